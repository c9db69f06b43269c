"""Staff's own points and comments: for one student, or for a group of answers that are alike."""

from decimal import Decimal

from django.db import transaction
from django.utils.text import Truncator

from submissions import audit
from submissions.grades import attention, calculation, equal_answers
from submissions.locks import lock_members
from submissions.models import Grade, GroupFeedback, Override, Problem, Submission, User, Verdict


def show_points(points: Decimal | None) -> str:
    return "no grade" if points is None else f"{points.normalize():f}"


@transaction.atomic
def set_override(problem: Problem, student: User, points: Decimal | None, comment: str, by: User) -> None:
    """Without points, the attempts decide the grade. With neither points nor comment, the override goes.

    Giving points settles the student's undecided and failed answers, and taking them away reopens those.
    """
    lock_members(problem.assignment.course_id, [student.pk])
    lookup = {"problem": problem, "student": student}
    old = Override.objects.filter(**lookup).first() or Override()
    grade = Grade.objects.filter(**lookup).values_list("points", flat=True)
    before = grade.first()
    if points is None and not comment:
        Override.objects.filter(**lookup).delete()
    elif (points, comment) != (old.points, old.comment):
        Override.objects.update_or_create(
            problem=problem, student=student, defaults={"points": points, "comment": comment, "author": by}
        )
    if points is not None or old.points is not None:
        attention.in_doubt(Submission.objects.filter(**lookup)).update(settled=points is not None)
    calculation.refresh(problem, [student.pk])

    if points != old.points:
        verb = "Removed the override on" if points is None else "Overrode"
        description = f"{verb} “{problem.title}”: from {show_points(before)} to {show_points(grade.first())}."
        audit.log(problem.course, by, "grade.overridden", description, student)
    if comment != old.comment:
        audit.log(
            problem.course, by, "grade.commented", _describe_comment(comment, f"“{problem.title}”"), student
        )


@transaction.atomic
def set_group_feedback(
    problem: Problem,
    fingerprint: str,
    score: Decimal | None,
    comment: str,
    by: User,
    verdict: str = Verdict.INCORRECT,
) -> None:
    """`score`, from 0 to 1, replaces the engine's. Late penalties and overrides still apply.

    It reaches the groups that are proved equal to this one too, unless they have a reply of their own.
    """
    lock_members(problem.assignment.course_id)
    lookup = {"problem": problem, "fingerprint": fingerprint}
    old = GroupFeedback.objects.filter(**lookup).first() or GroupFeedback()
    copies = GroupFeedback.objects.filter(problem=problem, follows__fingerprint=fingerprint)
    reached = [fingerprint, *copies.values_list("fingerprint", flat=True)]
    if score is None and not comment:
        GroupFeedback.objects.filter(**lookup).delete()
        equal_answers.start(problem)
    else:
        reply = {"verdict": verdict, "score": score, "comment": comment, "author": by}
        GroupFeedback.objects.update_or_create(
            problem=problem, fingerprint=fingerprint, defaults={**reply, "follows": None}
        )
        copies.update(**reply)
        equal_answers.start(problem, fingerprint)

    noun = "mistake" if verdict == Verdict.INCORRECT else "unproved answer"
    group = f"the {noun} {fingerprint[:8]} in “{problem.title}”"
    if score != old.score:
        members = problem.submissions.filter(result__fingerprint__in=reached)
        calculation.refresh(problem, set(members.values_list("student_id", flat=True)))
        share = "the engine's score" if score is None else f"{show_points(score * 100)}%"
        audit.log(problem.course, by, "group.scored", f"Set {group} to {share}.")
    if comment != old.comment:
        audit.log(problem.course, by, "group.commented", _describe_comment(comment, group))


def _describe_comment(comment: str, about: str) -> str:
    if not comment:
        return f"Removed the comment on {about}."
    return f"Commented on {about}: {Truncator(comment).chars(300)}"
