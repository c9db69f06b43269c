"""The preview's table from file names to problems."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.filenames import shown_titles
from grader.writes.versions import Stored
from submissions.models import BulkFile, Problem
from submissions.work.bulk import names
from submissions.work.bulk.names import Name

_MOST_ROWS = 100
LEAVE_OUT = "out"


class Row(NamedTuple):
    name: Name
    better: Problem | None
    """The problem that its files seem to answer, if that is not the one that they have."""
    right_here: int
    right_there: int
    checked: bool

    @property
    def stored(self) -> Stored:
        return stored_name(self.name.files[0])


def stored_name(file: BulkFile) -> Stored:
    """One file stands for all that have its name and problem."""
    chosen = LEAVE_OUT if file.status == BulkFile.Status.LEFT_OUT else str(file.problem_id or "")
    return Stored(f"name {file.pk}", {"name": chosen}, f"The problem for files named like {file.path}")


def choices(problems: Sequence[Problem]) -> list[tuple[int, str]]:
    titles = shown_titles([problem.title for problem in problems])
    return [(each.pk, title) for each, title in zip(problems, titles, strict=True) if not each.is_practice]


def table(files: Iterable[BulkFile], problems: Sequence[Problem]) -> dict[str, object]:
    """What needs a decision comes first. The rest is in the order of the problems."""
    problems = [problem for problem in problems if not problem.is_practice]
    if len(problems) < 2:
        return {}
    by_id = {problem.pk: problem for problem in problems}
    rows = []
    for name in names.by_name(files, problems):
        better, right = name.better(by_id) or 0, name.right
        checked = name.untried(by_id) is None
        rows.append(Row(name, by_id.get(better), right[name.problem or 0], right[better], checked))
    places: dict[int | None, int] = {pk: place for place, pk in enumerate(by_id)}
    shown = sorted(rows, key=lambda row: (not _misfit(row), len(row.name.files) == 1))[:_MOST_ROWS]
    return {
        "names": sorted(shown, key=lambda row: (not _misfit(row), places.get(row.name.problem, -1))),
        "names_not_shown": len(rows) - len(shown),
        "misfits": sum(len(row.name.files) for row in rows if _misfit(row)),
        "unchecked": sum(not row.checked for row in rows),
    }


def _misfit(row: Row) -> bool:
    return bool(row.better and row.name.problem)
