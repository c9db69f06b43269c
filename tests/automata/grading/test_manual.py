"""docs/grading.md says what the code does."""

import re
from pathlib import Path

import pytest

import automata
from automata.grading.report import ReportDict

MANUAL = (Path(__file__).parents[3] / "docs" / "grading.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"^\| `(\S+)` \| `(\S+)` \| ([\d.]+) \|", MANUAL, re.MULTILINE)


def test_the_examples_get_the_scores_that_are_printed():
    assert len(EXAMPLES) >= 5
    for reference, answer, score in EXAMPLES:
        assert automata.grade(answer, reference).score == float(score), answer


@pytest.mark.parametrize("key", ReportDict.__annotations__)
def test_every_key_of_the_report_is_described(key):
    assert f"`{key}`" in MANUAL.partition("## The report")[2]
