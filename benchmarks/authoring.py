"""What an author waits for: checking a costly problem, and showing a long statement."""

import os
import tempfile
from functools import partial

import django

from automata.grading.kind import Source
from benchmarks.kinds.timing import milliseconds

MODEL_ANSWER = "S -> AB | BA | A | B\nA -> CAC | a\nB -> CBC | b\nC -> a | b"
SENTENCE = r"Give a DFA for $\{w \mid w \text{ has N ones}\}$, with *few* states, as in (a+b)*a. "


def checking() -> None:
    from submissions.coursework import references, review

    rules = {"kind": "grammar", "settings": {"model_answer": MODEL_ANSWER}}
    specification = references.Specification(Source("language", "not {w w}"), ("a", "b"), rules=rules)
    first, later = (
        milliseconds(lambda: review.warnings(references.build(specification).revision)) for _ in range(2)
    )
    print(f"Checking a grammar for not {{w w}}: {first:.0f} ms at first, and then {later:.1f} ms")


def statements() -> None:
    from grader.portal.markup import to_html

    for sentences in (10, 100, 1000):
        text = "".join(SENTENCE.replace("N", str(number)) for number in range(sentences))
        least = min(milliseconds(partial(to_html, f"{text}{unseen}")) for unseen in range(5))
        print(f"A paragraph of {sentences:,} sentences: {least:.1f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="nerode-authoring-") as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="grader.settings", NERODE_DATA_DIR=folder)
        django.setup()
        checking()
        statements()
