"""Answers that are wrong for their own variant and right for another.

Grading each against every variant would cost too much. So another variant is tried only where there is a
sign: the answer has its language, or a classmate's right answer to it has the same language or the same
bytes, or it differs only in its symbols and the answer could not be read. Each finding is then graded.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from submissions.models import Problem, Revision, Submission, Variant, Verdict
from submissions.people import classlist
from submissions.work.evaluation import ANSWERS_PART, grade_answer

MOST_GRADED = 400
_MOST_FOR_AN_ANSWER = 12


class Finding(NamedTuple):
    submission_id: int
    student_id: int
    own: Variant
    other: Variant


class Findings(NamedTuple):
    found: list[Finding]
    complete: bool
    """False if there were more signs than could be followed."""

    @property
    def students(self) -> int:
        return len({finding.student_id for finding in self.found})


class _Answer(NamedTuple):
    pk: int
    student_id: int
    key: str
    verdict: str
    fingerprint: str
    digest: str

    def signs(self) -> Iterator[str]:
        yield self.digest
        if self.fingerprint:
            yield self.fingerprint[:ANSWERS_PART]


def findings(problem: Problem, revision: Revision) -> Findings:
    """The newest answers first."""
    if not revision.variation:
        return Findings([], complete=True)
    variants = {each.key: each for each in revision.variants.defer("reference_document", "given_document")}
    answers = _answers(problem, variants)
    right_for: dict[str, dict[str, None]] = defaultdict(dict)
    for variant in variants.values():
        right_for[variant.language[:ANSWERS_PART]][variant.key] = right_for[variant.family][variant.key] = (
            None
        )
    for answer in answers:
        for sign in answer.signs() if answer.verdict == Verdict.CORRECT else ():
            right_for[sign][answer.key] = None

    found, left = list[Finding](), MOST_GRADED
    for answer in (each for each in answers if each.verdict != Verdict.CORRECT):
        own = variants[answer.key]
        keys = [key for sign in answer.signs() for key in right_for[sign]]
        if answer.verdict == Verdict.INVALID:
            keys += right_for[own.family]
        else:
            keys = [k for k in keys if variants[k].renaming == own.renaming or k in right_for[answer.digest]]
        for key in [key for key in dict.fromkeys(keys) if key != own.key][:_MOST_FOR_AN_ANSWER]:
            if (left := left - 1) < 0:
                return Findings(found, complete=False)
            if _is_right(answer.pk, revision, revision.identity, key):
                found.append(Finding(answer.pk, answer.student_id, own, variants[key]))
                break
    return Findings(found, complete=True)


def _answers(problem: Problem, keys: dict[str, Variant]) -> list[_Answer]:
    graded = Submission.objects.filter(
        problem=problem,
        student__in=classlist.enrolled_ids(problem.course),
        result__verdict__in=(Verdict.CORRECT, Verdict.INCORRECT, Verdict.INVALID),
    )
    columns = ("pk", "student", "result__variant__key", "result__verdict", "result__fingerprint", "content")
    rows = graded.order_by("-pk").values_list(*columns).iterator(200)
    return [_Answer._make((*row[:-1], hashlib.sha256(row[-1]).hexdigest())) for row in rows if row[2] in keys]


@lru_cache(maxsize=4 * MOST_GRADED)
def _is_right(submission_id: int, revision: Revision, identity: object, key: str) -> bool:
    answer, other = (
        Submission.objects.get(pk=submission_id),
        revision.as_variant(revision.variants.get(key=key)),
    )
    return grade_answer(other, bytes(answer.content), answer.filename, brief=True).verdict == "correct"
