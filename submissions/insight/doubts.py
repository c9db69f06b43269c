"""Signs that a problem's reference or alphabet is wrong: hardly anyone solves it, and many fail alike."""

from collections.abc import Sequence
from typing import NamedTuple

from automata.core.words import show_set
from submissions.grades import unreadable
from submissions.insight import mistakes, progress
from submissions.models import Course, Problem, Result

FEWEST_STUDENTS = 5
HARDLY_ANYONE = 0.15
"""The largest share of those who answered that may have solved it."""
MANY = 0.4
"""The least share of them that must agree."""


class Doubt(NamedTuple):
    problem: Problem
    message: str
    example_id: int
    """A submission that shows it."""
    revised: bool
    """Whether the problem has changed since that was graded, so that only a regrade may be left to do."""


def about(course: Course, problems: Sequence[Problem]) -> list[Doubt]:
    """Only a problem that hardly anyone has solved costs queries of its own."""
    found = []
    for problem, figures in zip(problems, progress.by_problem(course, problems), strict=True):
        answered = figures.tried + figures.unreadable
        if answered < FEWEST_STUDENTS or figures.solved > HARDLY_ANYONE * answered:
            continue
        if sign := _same_symbol(problem, figures, MANY * answered) or _same_language(
            problem, MANY * answered
        ):
            finding, example_id = sign
            solved = f"Of {answered:,} students who answered, {figures.solved or 'none'} solved this problem"
            current = Result.objects.filter(submission=example_id, revision=problem.revision_id or 0).exists()
            found.append(Doubt(problem, f"{solved}, and {finding}", example_id, not current))
    return found


def _same_symbol(problem: Problem, figures: progress.Progress, many: float) -> tuple[str, int] | None:
    if figures.unreadable < many:
        return None
    summary = unreadable.by_problem(unreadable.answers(problem.course).filter(problem=problem)).get(
        problem.pk
    )
    shared = (
        {symbol: count for symbol, count in summary.symbols.most_common(5) if count >= many}
        if summary
        else {}
    )
    if not summary or not shared:
        return None
    finding = f"{min(shared.values()):,} or more use each of {show_set(sorted(shared))}"
    if len(shared) == 1:
        finding = f"{max(shared.values()):,} use the symbol {min(shared)}"
    return f"{finding}, outside its alphabet. The alphabet may be wrong.", min(summary.latest.values())


def _same_language(problem: Problem, many: float) -> tuple[str, int] | None:
    found = mistakes.mistakes(mistakes.class_answers(problem))
    commonest = next((mistake for mistake in found if mistake.example.witness is not None), None)
    if commonest is None or len(commonest.members) < many:
        return None
    finding = f"{len(commonest.members):,} agree on one other language. The reference may be wrong."
    return finding, commonest.example.submission_id
