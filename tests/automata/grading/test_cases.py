"""Regression cases, kept as data in cases.json."""

import json
from pathlib import Path

import pytest

import automata

CASES = json.loads((Path(__file__).parent / "cases.json").read_text())


def read(source, alphabet):
    return automata.load(source if isinstance(source, str) else json.dumps(source), alphabet=alphabet)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case_gets_the_expected_report(case):
    reference = read(case["reference"], case["alphabet"])
    report = automata.grade(read(case["submission"], case["alphabet"]), reference, case["kind"]).as_dict()

    assert {key: report[key] for key in case["expect"]} == case["expect"]
    assert (report["score"] == 1) == (report["verdict"] == "correct")
    assert json.loads(json.dumps(report)) == report
    if "problem" in case:
        assert case["problem"] in [problem["code"] for problem in report["problems"]]
    if "score_range" in case:
        low, high = case["score_range"]
        assert low <= report["score"] <= high
    if "repair_edits" in case:
        assert len(report["repair"]["edits"]) == case["repair_edits"]
        assert report["repair"]["smallest"]
    if report["repair"]:
        repaired = read(report["repair"]["machine"], case["alphabet"])
        assert automata.grade(repaired, reference, case["kind"]).verdict == "correct"
