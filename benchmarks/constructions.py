"""The time to a report on general constructions.

Each report starts from the texts of the reference and the answer, so the reference is applied afresh, which a
worker does only once. Times are CPU time, the least of three.
"""

import json
import time
from collections import Counter
from math import ceil
from pathlib import Path
from statistics import median

import yaml

import automata
from automata.constructions.syntax import parse

ROOT = Path(__file__).parents[1]
SLIPS = (("for some", "for all"), (" and ", " or "), ("≠", "="), ("A' = {new}", "A' = A"), ("δ(q, a)", "q"))

Case = tuple[str, str, dict[str, str]]


def from_the_tests() -> list[Case]:
    cases = json.loads((ROOT / "tests/automata/constructions/cases.json").read_text(encoding="utf-8"))
    return [(case["answer"], case["reference"], {}) for case in cases if case["kind"] == "construction"]


def from_the_bank() -> list[Case]:
    """Each reference as an answer, and with one slip."""
    bank = yaml.safe_load((ROOT / "submissions/coursework/bank/08_constructions.yaml").read_text("utf-8"))
    cases = []
    for problem in bank["assignments"][0]["problems"]:
        right = "Q' =" + problem["reference"].partition("Q' =")[2]
        answers = dict.fromkeys([right, *(right.replace(old, new, 1) for old, new in SLIPS)])
        cases += [(answer, problem["reference"], problem.get("settings", {})) for answer in answers]
    return cases


def graded(case: Case) -> tuple[str, float]:
    answer, reference, settings = case
    seconds = []
    for _ in range(3):
        parse.cache_clear()
        started = time.process_time()
        report = automata.grade(answer, reference, "construction", settings=settings)
        seconds.append(time.process_time() - started)
    return report.verdict, min(seconds)


if __name__ == "__main__":
    started = time.process_time()
    parse("Q' = Q")
    print(f"Making the parser, once in a process: {(time.process_time() - started) * 1e3:.0f} ms.")
    for name, cases in (("The test cases", from_the_tests()), ("From the bank", from_the_bank())):
        verdicts, times = zip(*map(graded, cases), strict=True)
        high = sorted(times)[ceil(0.95 * len(times)) - 1]
        print(
            f"{name}: {dict(Counter(verdicts))}. Median {median(times) * 1e3:.0f} ms, "
            f"95th percentile {high * 1e3:.0f} ms, slowest {max(times) * 1e3:.0f} ms."
        )
