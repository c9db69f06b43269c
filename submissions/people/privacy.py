"""All that a course holds on one student: a copy of it, and erasing it."""

import json
import re
from collections.abc import Iterator

from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction
from django.db.models import Count, Q, QuerySet

from submissions import audit, permissions
from submissions.marking import showing
from submissions.models import (
    BulkFile,
    BulkUpload,
    Course,
    Membership,
    Problem,
    Role,
    Submission,
    TermExtension,
    User,
)
from submissions.models.grades import SecondLook
from submissions.people import memberships
from submissions.people.memberships import CannotChange
from submissions.work import policy


def safe_name(text: str) -> str:
    """One part of a path that any system can unpack."""
    return re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", text)[-100:].strip(". ") or "file"


def export(member: Membership) -> Iterator[tuple[str, bytes]]:
    """Files, by path, fit to pass on to the student: a report says no more than they could already see."""
    user, course = member.user, member.course
    in_course = Q(problem__assignment__course=course)
    yield (
        "person.json",
        _json(
            {
                "course": course.title,
                "account": User.objects.values("username", "first_name", "last_name", "email").get(
                    pk=user.pk
                ),
                **{
                    name: getattr(member, name)
                    for name in (*memberships.DETAILS, "admission", "joined_at", "dropped_at")
                },
            }
        ),
    )
    titles = ("problem__assignment__title", "problem__title")
    problems = Problem.objects.filter(assignment__course=course).select_related("assignment")
    held = {problem_id for problem_id, _ in policy.scores_held(problems, [user.pk])}
    released = in_course & ~Q(problem__in=held)
    changes = course.audit.filter(student=user)
    if held:  # An entry does not record its problem.
        changes = changes.exclude(action__startswith="grade.")
    asked = SecondLook.objects.filter(
        submission__student=user, submission__problem__assignment__course=course
    )
    if problems.filter(marked_points__isnull=False, marks=Problem.Marks.HIDDEN).exists() or held:
        changes = changes.exclude(action__startswith="mark.")
    tables = {
        "grades": user.grades.filter(released).values(
            *titles, "points", "out_of", "days_late", "overridden", "attempts", "counted", "awaits_marks"
        ),
        "comments": user.overrides.filter(released).values(*titles, "points", "comment", "updated_at"),
        "extensions": user.extensions.filter(assignment__course=course).values(
            "assignment__title", "due_at", "closes_at", "extra_attempts", "time_factor"
        ),
        "drafts": user.drafts.filter(in_course).values(*titles, "kind", "content", "saved_at", "others"),
        "term_extension": TermExtension.objects.filter(membership=member).values(
            "extra_hours", "extra_attempts", "time_factor"
        ),
        "exams_started": member.sittings.values("assignment__title", "started_at"),
        "solutions_opened": member.solution_views.values("assignment__title", "seen_at"),
        "second_looks": asked.values("submission", "reason", "asked_at", "reply"),
        "changes": changes.values("created_at", "action", "description"),
    }
    if deals := user.deals.filter(in_course).values(*titles, "key", "dealt_at"):
        tables["variants"] = deals
    for name, rows in tables.items():
        yield f"{name}.json", _json([{_heading(key): value for key, value in row.items()} for row in rows])
    someone_elses = Q(moved_to__isnull=False) & ~Q(moved_to__student=user)
    handed_in = _stored_for(user).filter(in_course).exclude(someone_elses)
    handed_in = handed_in.select_related("problem__assignment", "result")
    for submission in handed_in.prefetch_related("results", "problem__group_feedback").iterator(10):
        problem, result = submission.problem, submission.result
        folder = (
            f"submissions/{safe_name(problem.assignment.title)}/{safe_name(problem.title)}/{submission.pk}"
        )
        yield f"{folder}/upload/{safe_name(submission.filename or 'answer.txt')}", bytes(submission.content)
        shown = None if problem.pk in held else result
        mark = showing.to_student(submission) if submission.is_writing else None
        record = {
            "received_at": submission.received_at,
            "channel": submission.channel,
            "status": submission.status,
            "withdrawn_at": submission.withdrawn_at,
            "justification": submission.is_justification,
            "mark": mark and mark.as_dict(),
            "comments": [each.comment for each in problem.group_feedback.all() if each.covers(shown)],
            "results": [
                {
                    "graded_at": each.created_at,
                    "in_force": each == result,
                    "report": permissions.report_for_student(each, problem),
                }
                for each in submission.results.all()
            ],
        }
        yield f"{folder}/results.json", _json(record)


def _stored_for(user: User) -> QuerySet[Submission]:
    return Submission.including_withdrawn.filter(student=user)


def _heading(lookup: str) -> str:
    return lookup.removesuffix("__title").rpartition("__")[2]


def _json(value: object) -> bytes:
    text = json.dumps(value, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
    return text.encode(errors="backslashreplace")


def account_goes_too(member: Membership) -> bool:
    """Whether the account is used for nothing but this course."""
    user = member.user
    elsewhere = _stored_for(user).exclude(problem__assignment__course=member.course_id)
    return not (
        user.can_teach
        or user.is_superuser
        or user.memberships.exclude(pk=member.pk).exists()
        or elsewhere.exists()
    )


def _unmatched(course: Course) -> QuerySet[BulkFile]:
    return BulkFile.objects.filter(upload__assignment__course=course, student=None)


def _could_only_be_theirs(member: Membership) -> list[int]:
    """A file that was left out while it might be theirs still has their name in its path."""
    files = _unmatched(member.course).values_list("pk", "candidates")
    return [pk for pk, candidates in files if candidates == [member.user_id]]


def uploads_left_unerased(member: Membership) -> QuerySet[BulkUpload]:
    """The uploads that will still have files of no known student. `unmatched` says how many."""
    files = _unmatched(member.course).exclude(pk__in=_could_only_be_theirs(member))
    files = files.exclude(status=BulkFile.Status.NOT_WORK)
    uploads = BulkUpload.objects.filter(files__in=files).exclude(status=BulkUpload.Status.UNPACKING)
    return uploads.annotate(unmatched=Count("files")).order_by("pk")


@transaction.atomic
def erase(member: Membership, actor: User) -> bool:
    """Whether the account went too. Results, regrade items, invitations and LMS rows follow their owners."""
    member = memberships.locked(member)
    if member.role != Role.STUDENT:
        raise CannotChange("Only a student's data can be erased. Change their role first.")
    user, course, whole = member.user, member.course, account_goes_too(member)
    user.bulk_files.filter(upload__assignment__course=course).delete()
    BulkFile.objects.filter(pk__in=_could_only_be_theirs(member)).delete()
    BulkUpload.objects.filter(assignment__course=course, files=None, overdue_at=None).delete()
    misfiled = Submission.including_withdrawn.filter(moved_to__student=user)  # Theirs, under another's name.
    for rows in (user.grade_events, user.grades, user.overrides, user.drafts, misfiled, _stored_for(user)):
        rows.filter(problem__assignment__course=course).delete()
    user.deals.filter(problem__assignment__course=course).delete()
    user.extensions.filter(assignment__course=course).delete()
    course.audit.filter(student=user).delete()
    (user if whole else member).delete()
    audit.log(course, actor, "member.erased", "Erased a student's data.")
    return whole
