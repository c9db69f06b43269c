"""The manual says what the code does."""

import re
from pathlib import Path

import pytest

import automata
from automata.grading.kinds import KINDS, kind_named
from automata.grading.report import ReportDict

DOCS = Path(__file__).parents[3] / "docs"
FINITE = (DOCS / "finite-automata.md").read_text(encoding="utf-8")
REPORT = (DOCS / "report.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"^\| `(\S+)` \| `(\S+)` \| ([\d.]+) \|", FINITE, re.MULTILINE)


def test_the_examples_get_the_scores_that_are_printed():
    assert len(EXAMPLES) >= 5
    for reference, answer, score in EXAMPLES:
        assert automata.grade(answer, reference).score == float(score), answer


@pytest.mark.parametrize("key", ReportDict.__annotations__)
def test_every_key_of_the_report_is_described(key):
    assert f"`{key}`" in REPORT.partition("## Details")[0]


@pytest.mark.parametrize("kind", KINDS)
def test_every_detail_that_a_kind_shows_is_described(kind):
    assert [key for key in kind_named(kind).details if not re.search(rf"`(details\.)?{key}`", REPORT)] == []
