"""How many correct answers are proved right, how long their reports take, and whether any proof is wrong.

Run `python -m benchmarks.proving`, or name some of its parts. The answers are model-written, in proving.yaml.
Times are CPU time, and include preparing the reference for a problem's first answer.
"""

import sys
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import yaml

from automata import read_language
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.grading.exercise import Exercise
from automata.grammar.ambiguity import find_ambiguity
from automata.grammar.comparison import Reference
from automata.grammar.normal_forms import chomsky_normal_form
from automata.grammar.sides import Side
from automata.grammar.transformations import steps_to_forms
from automata.pushdown.from_grammar import to_pushdown
from benchmarks.contextfree import grammar, machine, spread, timed
from tests.automata.grammar import near_misses

TRIALS = 2_000


def batches() -> dict[str, list[dict[str, Any]]]:
    return yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))


def _share(proved: list[bool]) -> str:
    return f"{sum(proved)} of {len(proved)} ({sum(proved) / len(proved):.0%})"


def shares() -> None:
    """A problem's first grammar is no answer to itself."""
    for name, problems in batches().items():
        proved, seconds, methods = defaultdict(list), [], Counter()
        for problem in problems:
            grammars = [*map(grammar, [*problem["grammars"], *problem.get("unambiguous", ())])]
            references = {"a grammar": grammars[0]}
            if "language" in problem:
                references["an expression"] = read_language(problem["language"], grammars[0].alphabet)
            answers = {"grammar": grammars, "pda": [*map(machine, problem.get("machines", ()))]}
            for sort, reference in references.items():
                for kind, written in answers.items():
                    exercise = Exercise(reference, kind)
                    for answer in (answer for answer in written if answer != reference):
                        report, took = timed(partial(exercise.grade, answer))
                        assert report.verdict == "correct", (answer, report.summary)
                        proved[sort].append(report.checked_up_to is None)
                        methods[report.details["proof"]] += 1
                        seconds.append(took)
        print(f"{name}: " + ", ".join(f"{_share(each)} against {sort}" for sort, each in proved.items()))
        print(f"  {dict(methods)}. Reports: {spread(seconds)}.")


def normal_forms() -> None:
    for name, problems in batches().items():
        proved = defaultdict(list)
        for own in (grammar(problem["grammars"][0]) for problem in problems):
            reference, steps = Reference(own), steps_to_forms(own, ["greibach"], Budget())
            forms = {
                "Chomsky": chomsky_normal_form(own, Budget()),
                "Greibach": steps[-1].grammar if steps else own,
                "machine": to_pushdown(own),
            }
            for form, answer in forms.items():
                proved[form].append(bool(reference.compare(answer).proof))
        print(f"{name}: " + ", ".join(f"{form} {_share(each)}" for form, each in proved.items()))


def unambiguous() -> None:
    """Of all the grammars in which no word with two trees is found."""
    for name, problems in batches().items():
        texts = {text for each in problems for text in (*each["grammars"], *each.get("unambiguous", ()))}
        sides = (Side(each, each.alphabet, DEFAULT_LIMITS) for each in map(grammar, sorted(texts)))
        found = [each for each in map(find_ambiguity, sides) if each.word is None]
        print(f"{name}: {_share([each.checked_up_to is None for each in found])} proved unambiguous.")


def soundness() -> None:
    """Stops at the first claim that brute force refutes."""
    for method in near_misses.METHODS:
        claims = near_misses.claims(method, Random(2), TRIALS)
        print(f"{method.__name__}: {claims} claims in {TRIALS} trials, all true.", flush=True)


PARTS = {part.__name__: part for part in (shares, normal_forms, unambiguous, soundness)}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
