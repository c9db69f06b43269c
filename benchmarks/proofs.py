"""The time to a report on pumping and fooling-set arguments and on example words.

The answers are the bank's model answers, and each with one change. With NERODE_CORPUS set, the cases in
proofs.json beside that folder are timed too. Each report starts from the text of the language. Times are CPU
time, the least of three, beside a wrong homework DFA's in the same run.
"""

import json
import os
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

import yaml

import automata

ROOT = Path(__file__).parents[1]
CHANGES = ((r"k = .*", "k = 1"), (r"\^p", "^3"), (r"\^p", "^(p+1)"), (r"z = .*", "z = ε"), (r"\^i", "^(2i)"))


class Case(NamedTuple):
    kind: str
    language: str
    alphabet: str
    answer: str


def from_the_bank() -> Iterator[Case]:
    bank = yaml.safe_load((ROOT / "submissions/coursework/bank/09_proofs.yaml").read_text(encoding="utf-8"))
    for problem in bank["assignments"][0]["problems"]:
        model, alphabet = problem["settings"]["model_answer"], "".join(map(str, problem["alphabet"]))
        for answer in dict.fromkeys([model, *(re.sub(old, new, model, count=1) for old, new in CHANGES)]):
            yield Case(problem["kind"], problem["reference"]["language"], alphabet, answer)


def beside_the_corpus() -> Iterator[Case]:
    if corpus := os.environ.get("NERODE_CORPUS"):
        for case in json.loads((Path(corpus).parent / "proofs.json").read_text(encoding="utf-8")):
            yield Case(*(case[field] for field in Case._fields))


def graded(case: Case) -> tuple[str, float]:
    seconds = []
    for _ in range(3):
        started = time.process_time()
        report = automata.grade(case.answer, automata.read_language(case.language, case.alphabet), case.kind)
        seconds.append(time.process_time() - started)
    return report.verdict, min(seconds)


if __name__ == "__main__":
    _, for_dfa = graded(Case("dfa", "ends_with(01)", "01", (ROOT / "examples/wrong.jff").read_text("utf-8")))
    print(f"A wrong DFA's report: {for_dfa * 1e3:.1f} ms.")
    for name, cases in (("From the bank", from_the_bank()), ("proofs.json", beside_the_corpus())):
        if results := [graded(case) for case in cases]:
            verdicts, times = zip(*results, strict=True)
            print(
                f"{name}: {dict(Counter(verdicts))}. Median {median(times) * 1e3:.1f} ms, "
                f"slowest {max(times) * 1e3:.0f} ms, which is {max(times) / for_dfa:.0f} times the DFA's."
            )
