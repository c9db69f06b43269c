"""An upload's files by name, such as all those called `p2`, and whether they fit their problem.

A class names its files alike, so a wrong match is wrong for many at once. To catch it before grading, a few
files of each name are tried against their problem and, if they fail, against the others.
"""

import logging
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from submissions import background
from submissions.models import BulkFile, BulkUpload, Problem
from submissions.work.evaluation import grade_answer

logger = logging.getLogger(__name__)

SAMPLE = 8
_CPU_SECONDS = 5.0
"""What one request may spend on trying files. The preview says which names it did not reach."""


@dataclass
class Name:
    """The files of one name that have one problem, or none."""

    text: str
    problem: int | None
    files: list[BulkFile]
    varied: bool
    """A problem has variants, so a file cannot be judged until it has a student."""

    @property
    def sample(self) -> list[BulkFile]:
        """Spread evenly over the files, which are in order of student."""
        readable = [file for file in self.files if file.readable and (file.student_id or not self.varied)]
        size = min(SAMPLE, len(readable))
        return [readable[place * len(readable) // size] for place in range(size)]

    @property
    def right(self) -> Counter[int]:
        """By problem, how many of the sample are known to be correct for it."""
        return Counter(int(pk) for file in self.sample for pk, correct in file.tried.items() if correct)

    @property
    def fits(self) -> bool:
        """More than one in `SAMPLE` is right. A hard problem may have no more than that."""
        return self.problem is not None and self.right[self.problem] * SAMPLE > len(self.sample)

    def untried(self, problems: Iterable[int]) -> tuple[BulkFile, int] | None:
        """The next file and problem to try: its own problem first."""
        if self.fits:
            return None
        sample = self.sample
        pairs = ((file, pk) for pk in sorted(problems, key=lambda pk: pk != self.problem) for file in sample)
        return next(((file, pk) for file, pk in pairs if str(pk) not in file.tried), None)

    def better(self, problems: Iterable[int]) -> int | None:
        """The other problem that these files seem to answer."""
        right, sample = self.right, self.sample
        if self.fits or (self.problem and any(str(self.problem) not in file.tried for file in sample)):
            return None
        best = max(problems, key=right.__getitem__, default=0)
        return best if right[best] > 2 * right[self.problem or 0] else None


def by_name(files: Iterable[BulkFile], problems: Iterable[Problem] = ()) -> list[Name]:
    """Of the files that wait to be graded, the commonest name first."""
    alike = defaultdict(list)
    for file in files:
        if file.status == BulkFile.Status.WAITING:
            alike[name_of(file), file.problem_id].append(file)
    varied = any(problem.authors_revision.variation for problem in problems)
    names = (Name(text, problem, group, varied) for (text, problem), group in alike.items())
    return sorted(names, key=lambda name: (-len(name.files), name.text))


def name_of(file: BulkFile) -> str:
    return file.name or str(file.sender.get("inner", "")).casefold()


def try_samples(upload: BulkUpload) -> None:
    """Fill in `tried` as far as it is needed. Never call this in a transaction, since it runs the engine."""
    for_marks = upload.assignment.problems.filter(is_practice=False).select_related("revision")
    problems = {problem.pk: problem for problem in for_marks}
    if len(problems) > 1:
        tried = _try(by_name(upload.files.defer("content"), problems.values()), problems)
        BulkFile.objects.bulk_update(tried, ["tried"], batch_size=100)


def _try(names: Sequence[Name], problems: Mapping[int, Problem]) -> set[BulkFile]:
    """The files that were tried."""
    until = time.thread_time() + _CPU_SECONDS
    verdicts: dict[tuple[str, int, int | None], bool] = {}
    tried = set()
    for name in names:
        while time.thread_time() < until and (following := name.untried(problems)):
            file, pk = following
            case = file.digest, pk, file.student_id if problems[pk].authors_revision.variation else None
            if case not in verdicts:
                verdicts[case] = _is_correct(file, problems[pk])
            file.tried[str(pk)] = verdicts[case]
            tried.add(file)
    return tried


def _is_correct(file: BulkFile, problem: Problem) -> bool:
    """A failure of the engine must not keep the preview from showing."""
    try:
        revision = (
            problem.question_for(file.student_id).revision if file.student_id else problem.authors_revision
        )
        return grade_answer(revision, bytes(file.content), file.path, brief=True).verdict == "correct"
    except background.DATABASE_DOWN:
        raise
    except Exception:
        logger.exception("Trying bulk file %d failed.", file.pk)
        return False
