"""Each student's feedback on an upload, as text at each problem's feedback level.

Staff choose when to hand it out, so scores that are held back are in it, unless the student could still
use it to hand in.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone

from automata.grading.reveal import redact
from grader.cli.feedback import feedback
from submissions.coursework.empty_word import respelt
from submissions.grades.overrides import show_points
from submissions.marking import showing
from submissions.models import BulkFile, BulkUpload, Grade, GroupFeedback, Override, Problem, Verdict
from submissions.people import classlist
from submissions.people.classlist import Student
from submissions.people.privacy import safe_name
from submissions.work import policy
from submissions.work.bulk.senders import Sender
from submissions.work.bulk.staging import sender_of

_AWAITING = "awaiting marking"
_HELD = "Your result is held until you can no longer hand in, or until staff admit your account."


class Letter(NamedTuple):
    student: Student
    senders: Sequence[Sender]
    points: Decimal | None
    out_of: Decimal
    text: str

    @property
    def path(self) -> str:
        """One that the LMS files under the student, if their work came from one."""
        prefix = next((sender.reply_to for sender in self.senders if sender.reply_to), "")
        student = self.student
        known_by = filter(None, (student.sortable_name, student.student_number or student.login))
        own = "".join(f"{safe_name(text)} " for text in known_by)
        return f"{prefix or own}feedback.txt"


def letters(upload: BulkUpload) -> Iterator[Letter]:
    """For each student who has a file in it. The points are the gradebook's."""
    files: dict[int | None, list[BulkFile]] = defaultdict(list)
    stored = upload.files.select_related("submission__result").defer("content", "submission__content")
    for file in stored.filter(submission__withdrawn_at=None).exclude(status=BulkFile.Status.LEFT_OUT):
        files[file.student_id].append(file)
    answered = {file.problem_id for own in files.values() for file in own}
    problems = [
        p for p in upload.assignment.problems.all() if upload.problem_id in (None, p.pk) or p.pk in answered
    ]
    grades = {(g.student_id, g.problem_id): g for g in Grade.objects.filter(problem__in=problems)}
    comments = {
        (o.student_id, o.problem_id): o.comment for o in Override.objects.filter(problem__in=problems)
    }
    shared = {(g.problem_id, g.fingerprint): g for g in GroupFeedback.objects.filter(problem__in=problems)}
    out_of = sum((problem.points for problem in problems), Decimal(0))
    granted, now = policy.Extensions([upload.assignment], None, problems), timezone.now()
    for pk, student in classlist.students(upload.assignment.course).items():
        if pk not in files:
            continue
        senders = [sender_of(file) for file in files[pk]]
        if not granted.terms(upload.assignment, pk).may_be_handed_feedback(now):
            yield Letter(
                student, senders, None, out_of, f"{student.name}\n{upload.assignment.title}\n\n{_HELD}\n"
            )
            continue
        lines, earned, held, complete = [], [], Decimal(0), True
        for problem in problems:
            if not granted.terms_on(problem, pk).may_be_handed_feedback(now):
                lines += [
                    "",
                    f"{problem.title}: its result is not released yet, and is left out of the total.",
                ]
                held += problem.points
                continue
            grade = grades.get((pk, problem.pk))
            points = grade.points if grade else None
            earned += [] if points is None else [points]
            own = [file for file in files[pk] if file.problem_id == problem.pk]
            waits = grade is not None and grade.awaits_marks
            complete &= not waits
            lines += ["", f"{problem.title}: {_AWAITING if waits else _standing(points, problem.points)}"]
            lines += _reasons(grade, own)
            lines += _mark(grade)
            for file in own:
                lines += _about(file, problem, shared)
            if comment := comments.get((pk, problem.pk)):
                lines.append(f"Comment: {comment}")
        for file in files[pk]:
            if not file.problem_id:
                lines += ["", _not_graded(file)]
        total = sum(earned, Decimal(0)) if earned and complete else None
        standing = _standing(total, out_of - held) if complete else _AWAITING
        text = "\n".join([student.name, f"{upload.assignment.title}: {standing}", *lines, ""])
        yield Letter(student, senders, total, out_of - held, text)


def _standing(points: Decimal | None, out_of: Decimal) -> str:
    return "no grade" if points is None else f"{show_points(points)} of {show_points(out_of)}"


def _reasons(grade: Grade | None, files: Sequence[BulkFile]) -> Iterator[str]:
    """Why the points may not be what the files below would suggest."""
    if grade and grade.overridden:
        yield "Staff set these points."
    elif grade and grade.counted_id and grade.counted_id not in {file.submission_id for file in files}:
        yield "These points are for an answer that you handed in at another time."
    elif not files:
        yield "No file was graded for this problem."
    if grade and grade.days_late and not grade.overridden:
        yield f"Days late: {grade.days_late}."


def _mark(grade: Grade | None) -> Iterator[str]:
    released = grade and grade.marked_points is not None and grade.writing
    if released and (mark := showing.to_staff(released)):
        yield f"Marked: {_standing(mark.points, mark.out_of)}"
        yield from (f"  {show_points(item.points)}: {item.text}" for item, has in mark.rubric if has)
        if mark.comment:
            yield f"  Comment: {mark.comment}"


def _not_graded(file: BulkFile) -> str:
    return f"{sender_of(file).inner} was not graded. {'' if file.submission else file.note}".strip()


def _about(
    file: BulkFile, problem: Problem, shared: Mapping[tuple[int, str], GroupFeedback]
) -> Iterator[str]:
    result = file.submission.result if file.submission else None
    if result is None:
        yield _not_graded(file)
        return
    group = shared.get((problem.pk, result.fingerprint))
    group = group if group and group.covers(result) else None
    if group and group.overrules:
        yield f"{sender_of(file).inner}: Overruled"
        yield "  It passed Nerode's check, which is not a proof."
    elif result.verdict == Verdict.HANDED_IN:
        yield f"{sender_of(file).inner}: Handed in"
    else:
        yield f"{sender_of(file).inner}: {result.get_verdict_display()}"
        lines = feedback(redact(result.report, problem.reveal))
        said = respelt({**result.report, "text": list(lines)}, problem.course.empty_word)["text"]
        yield from (f"  {line}" for line in said)
    if group:
        if group.score is not None:
            yield f"  Staff changed the score to {group.score:.0%}."
        if group.comment:
            yield f"  Comment: {group.comment}"
