"""Answers that were once graded wrongly, each with the verdicts and the scores that are right for it."""

import json
from pathlib import Path

import pytest

CASES = json.loads((Path(__file__).parents[1] / "automata/grading/verdicts.json").read_text(encoding="utf-8"))

each_case = pytest.mark.parametrize(
    "case", CASES, ids=[f"{n}-{case['kind']}" for n, case in enumerate(CASES)]
)


def check(case, report):
    """`report` is None if the reference was refused."""
    allowed = case["verdict"] if isinstance(case["verdict"], list) else [case["verdict"]]
    assert (report["verdict"] if report else "unusable") in allowed, report and report["summary"]
    if "score" in case:
        assert case["score"][0] <= report["score"] <= case["score"][1], report["score_reason"]
    if "problem" in case:
        assert case["problem"] in [problem["code"] for problem in report["problems"]]
    if report and report["verdict"] == "invalid":
        assert {problem["code"] for problem in report["problems"]} == {"two_readings"}
