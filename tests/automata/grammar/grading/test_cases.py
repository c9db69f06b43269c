"""Derivations and forms, with the verdict and the problem code that each must get."""

import json
from pathlib import Path

import pytest

import automata

CASES = json.loads(Path(__file__).with_name("cases.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["answer"])
def test_the_verdict_and_the_problem(case):
    report = automata.grade(case["answer"], case["reference"], case["kind"], settings=case["settings"])
    assert report.verdict == case["verdict"]
    assert [problem.code for problem in report.problems] == ([case["problem"]] if "problem" in case else [])
