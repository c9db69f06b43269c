"""A score with its reason, and the scores that are the same in every kind."""

from dataclasses import replace
from typing import NamedTuple

from automata.grading.report import Report, ScoreBasis

MOST_CREDIT = 0.9
"""For a wrong answer."""


class Score(NamedTuple):
    value: float
    basis: ScoreBasis
    reason: str

    def given_to(self, report: Report) -> Report:
        return replace(report, score=self.value, score_basis=self.basis, score_reason=self.reason)


FULL_MARKS = Score(1.0, "correct", "The answer is correct, so it earns full credit.")
ALL_OR_NOTHING = Score(0.0, "all_or_nothing", "This problem gives credit only for a correct answer.")


def earning(value: float, basis: ScoreBasis, reason: str) -> Score:
    return Score(value, basis, f"{reason} That earns {value:.0%}.")


def for_mistakes(mistakes: int, size: int) -> float:
    """`size` is how many states, rules or moves the problem takes."""
    return float(round(MOST_CREDIT * max(0.0, 1 - mistakes / (size + 1)) ** 1.25, 2))
