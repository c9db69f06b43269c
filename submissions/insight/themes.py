"""A problem's many mistakes, gathered into a handful of themes by what their reports have in common.

It is the greedy method for set cover: take the statement that is true of the most students, then the one
that is true of the most of the rest. A bare word stands only for mistakes that have no description, and comes
after the sentences. What is true of one student is no theme.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from automata.core.feedback import other_faults
from submissions.insight.mistakes import Mistake

MOST_THEMES = 6


class Statement(NamedTuple):
    """What can be true of several mistakes."""

    sort: Literal["description", "rule", "word"]
    code: str
    """The description's or the rule's code, or the word's fault: `rejected`, `accepted` or a heading."""
    text: str = ""
    """The description's language, or the word."""


class Theme(NamedTuple):
    statement: Statement | None
    """None for the mistakes that are left over."""
    mistakes: list[Mistake]

    @property
    def students(self) -> int:
        return len({student for mistake in self.mistakes for student in mistake.members})


def statements(report: Mapping[str, Any]) -> Iterator[Statement]:
    for description in report.get("descriptions", ()):
        yield Statement("description", description["code"], description["language"])
    other = other_faults(report)
    for example in report["counterexamples"]:
        word, misjudged = example["word"], "rejected" if example["reference_accepts"] else "accepted"
        yield Statement("word", other.get(word, misjudged), word)
    if report["witness"] is None:
        yield from (Statement("rule", problem["code"]) for problem in report["problems"])


def themes(mistakes: Sequence[Mistake], reports: Mapping[int, Mapping[str, Any]]) -> list[Theme]:
    """`reports` has that of each mistake's example. Each mistake is in one theme, and keeps its order."""
    true_of: dict[Statement, list[Mistake]] = defaultdict(list)
    for mistake in mistakes:
        report = reports.get(mistake.example.submission_id)
        for statement in dict.fromkeys(statements(report)) if report else ():
            if statement.sort != "word" or not (report and report.get("descriptions")):
                true_of[statement].append(mistake)
    found: list[Theme] = []
    taken: set[str] = set()
    while len(found) < MOST_THEMES:
        open_themes = (
            Theme(statement, [mistake for mistake in group if mistake.fingerprint not in taken])
            for statement, group in true_of.items()
        )
        best = max((theme for theme in open_themes if theme.students > 1), key=_worth, default=None)
        if best is None:
            break
        found.append(best)
        taken.update(mistake.fingerprint for mistake in best.mistakes)
    rest = [mistake for mistake in mistakes if mistake.fingerprint not in taken]
    return [*found, Theme(None, rest)] if rest else found


def _worth(theme: Theme) -> tuple[bool, int]:
    return theme.statement is not None and theme.statement.sort != "word", theme.students
