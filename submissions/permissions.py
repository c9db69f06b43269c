"""Who may see and do what. Every way in asks here.

Rights come from a role in a course and from nothing else: a superuser has none in a course they are not in.
"""

from collections.abc import Collection, Mapping
from enum import Enum
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from automata.formalisms import FORMALISMS
from automata.grading.reading_notices import reading_notices
from automata.grading.reveal import redact
from submissions.coursework.empty_word import respelt
from submissions.models import (
    Assignment,
    Course,
    Grade,
    Image,
    Membership,
    Problem,
    Result,
    Role,
    Sitting,
    Submission,
    User,
    Verdict,
)
from submissions.work import policy
from submissions.work.attempts import COSTS_AN_ATTEMPT, attempts_elsewhere


class Right(Enum):
    """Each right, with the roles that hold it."""

    ATTEND = (Role.STUDENT, Role.TA, Role.INSTRUCTOR)
    """See what is published and open, start an exam, hand in, and see one's own work."""
    GRADE = (Role.TA, Role.INSTRUCTOR)
    """See references and everyone's work; override, comment, and hand in for a student."""
    CONFIGURE = (Role.INSTRUCTOR,)
    """Change problems, policy, people and integrations."""


def _holding(user: User, right: Right) -> QuerySet[Membership]:
    held = Membership.objects.filter(user=user, dropped_at=None, role__in=right.value)
    return held if user.confined_to is None else held.filter(course__in=user.confined_to)


def courses(user: User, right: Right = Right.ATTEND) -> QuerySet[Course]:
    return Course.objects.filter(pk__in=_holding(user, right).values("course"))


def may(user: User, right: Right, course: Course) -> bool:
    return _holding(user, right).filter(course=course).exists()


def may_create_courses(user: User) -> bool:
    return user.confined_to is None and (user.can_teach or user.is_superuser)


def may_accept_invitations(user: User) -> bool:
    """A sign-in that an LMS vouched for does not speak for the whole account."""
    return user.confined_to is None


def may_register_platforms(user: User) -> bool:
    """Any instructor may, because a registration reaches no further than `courses_open_to_platform`."""
    return may_create_courses(user)


def may_manage_every_platform(user: User | None) -> bool:
    """The operator, who can read the database anyway."""
    return user is not None and user.is_active and user.is_superuser and user.confined_to is None


def courses_open_to_platform(owner: User | None) -> QuerySet[Course]:
    """The courses that an LMS registration may be connected to, and sign people in to.

    Whoever registers a platform can make it vouch for anyone. So an instructor's serves only the courses
    that they run anyway, and a sign-in through it is `confined_to` those. The operator's can serve any.
    """
    if may_manage_every_platform(owner):
        return Course.objects.all()
    return courses(owner, Right.CONFIGURE) if owner and owner.is_active else Course.objects.none()


def may_use_dashboard(user: User) -> bool:
    return may_create_courses(user) or _holding(user, Right.GRADE).exists()


def may_use_bank(user: User) -> bool:
    """It holds solutions, and one course's TA may be another's student."""
    return may_create_courses(user) or _holding(user, Right.CONFIGURE).exists()


def _reachable(user: User, right: Right, path: str, *, owned: bool = False) -> Q:
    """Assignments, at the end of `path`, on which the user holds the right.

    Staff reach all of a course's. A student reaches what is published and open and, where the rows are
    `owned`, only their own. What is inside one with a time limit or an access code waits until they have
    started. It is one join, to the one membership that a user has in a course.
    """

    def where(**lookups: object) -> Q:
        return Q(**{path + name: value for name, value in lookups.items()})

    member = where(course__memberships__user=user, course__memberships__dropped_at=None)
    if user.confined_to is not None:
        member &= where(course__in=user.confined_to)
    if right is not Right.ATTEND:
        return member & where(course__memberships__role__in=right.value)
    as_student = where(published=True) & (where(opens_at=None) | where(opens_at__lte=timezone.now()))
    if path:
        started = Sitting.objects.filter(assignment=OuterRef(f"{path}pk"), membership__user=user)
        as_student &= where(time_limit_minutes=None, access_code="") | Q(Exists(started))
    if owned:
        as_student &= Q(student=user)
    return member & (where(course__memberships__role__in=Right.GRADE.value) | as_student)


def assignments(user: User, right: Right = Right.ATTEND) -> QuerySet[Assignment]:
    return Assignment.objects.filter(_reachable(user, right, ""))


def problems(user: User, right: Right = Right.ATTEND) -> QuerySet[Problem]:
    return Problem.objects.filter(_reachable(user, right, "assignment__"))


def submissions(user: User, right: Right = Right.ATTEND) -> QuerySet[Submission]:
    """Justifications too."""
    return Submission.with_justifications.filter(_reachable(user, right, "problem__assignment__", owned=True))


def scores_held(user: User, problem: Problem) -> bool:
    """Whether this user must not yet see a score, a verdict, feedback or a comment. Staff always may."""
    held = policy.scores_held([problem], [user.pk])
    return bool(held) and not may(user, Right.GRADE, problem.course)


def problems_held(user: User) -> set[int]:
    """The ids of all the problems for which `scores_held` is true."""
    attended = Problem.objects.filter(assignment__course__in=courses(user)).select_related("assignment")
    attended = attended.exclude(assignment__course__in=courses(user, Right.GRADE))
    candidates = attended.defer("statement", "starter_document", "assignment__description")
    return {problem_id for problem_id, _ in policy.scores_held(candidates, [user.pk])}


def grades(user: User) -> QuerySet[Grade]:
    reachable = Grade.objects.filter(_reachable(user, Right.ATTEND, "problem__assignment__", owned=True))
    return reachable.exclude(problem__in=problems_held(user))


def solutions_out(own_terms: Mapping[Assignment, policy.Terms]) -> set[int]:
    """The ids of those assignments whose solutions a student with these terms may see."""
    now = timezone.now()
    due = [assignment for assignment, terms in own_terms.items() if terms.solutions_released(now)]
    return {pk for pk, students in policy.solutions_wait_for(due).items() if not students}


def may_see_solution(user: User, problem: Problem) -> bool:
    if may(user, Right.GRADE, problem.course):
        return True
    assignment, now = problem.assignment, timezone.now()
    return (
        not problem.is_practice  # Its own page shows those of instances that are not in use for marks.
        and policy.terms(assignment).solutions_released(now)  # No extension brings them forward.
        and assignment.pk in solutions_out({assignment: policy.terms_for(assignment, user)})
        and problems(user).filter(pk=problem.pk).exists()
    )


def problems_barring_tools(user: User) -> list[Problem]:
    """The problems that the workbench must not do or check for this user: those still open to them.

    A problem is open to a student until it closes, they have used its attempts, or they have been told that
    they solved it. An instructor can exempt an assignment, or have only the close count.
    """
    now = timezone.now()
    # Not `courses(user)`, since a sign-in through one LMS must not free them from another course's exam.
    places = Membership.objects.filter(user=user, role=Role.STUDENT, dropped_at=None)
    candidates = list(
        Assignment.objects.filter(
            Q(opens_at=None) | Q(opens_at__lte=now),
            course__in=places.values("course"),
            published=True,
            allows_workbench=False,
        )
    )
    listed = Problem.objects.filter(assignment__in=candidates, is_practice=False).select_related(
        "revision", "assignment__course"
    )
    listed = listed.defer("statement", "starter_document", "revision__reference_document")
    every = list(listed.order_by("assignment__position", "assignment", "position"))
    granted = policy.Extensions(candidates, [user.pk], every)
    unclosed = {each.pk for each in candidates if not granted.terms(each, user.pk).closed(now)}
    theirs = {each: granted.terms_on(each, user.pk) for each in every if each.assignment_id in unclosed}
    running = [problem for problem, terms in theirs.items() if not terms.closed(now)]
    own = Q(student=user, problem__in=running)
    solved = set(Grade.objects.filter(own).exclude(solved_on=None).values_list("problem", flat=True))
    used = attempts_elsewhere(user, running)
    # An answer that waits for its verdict may yet turn out to be unreadable, and cost nothing.
    spent = Submission.objects.filter(own, COSTS_AN_ATTEMPT).exclude(result=None)
    used.update(spent.values_list("problem", flat=True))

    def is_open(problem: Problem) -> bool:
        terms = theirs[problem]
        if problem.course.conversions_off:
            return True
        if terms.scores_held(now) and problem.asks_justification:  # Handing that in takes no attempt.
            return True
        known_solved = problem.pk in solved and not terms.scores_held(now)
        return not (known_solved or terms.attempts_left(used[problem.pk]) == 0)

    return list(filter(is_open, running))


def may_see_image(user: User, course: Course, name: str) -> bool:
    """A student sees one only where they can read the text that shows it, so not an exam's beforehand."""
    if may(user, Right.GRADE, course):
        return True
    statements = problems(user).filter(assignment__course=course, statement__contains=name)
    descriptions = assignments(user).filter(course=course, description__contains=name)
    prompts = problems(user).filter(assignment__course=course, justification_prompt__contains=name)
    stems = problems(user).filter(assignment__course=course, stem__statement__contains=name)
    return name in Image.named_in(
        *prompts.values_list("justification_prompt", flat=True),
        *stems.values_list("stem__statement", flat=True),
        *statements.values_list("statement", flat=True),
        *descriptions.values_list("description", flat=True),
    )


HELD = "held"
"""The verdict of a report whose own verdict is held back."""
NEVER_HELD = (Verdict.INVALID, Verdict.HANDED_IN)
"""These say nothing of right or wrong."""
_OWN_ANSWER = ("machine", "expression", "answer")


def _without_outcome(report: Mapping[str, Any], until: str) -> Mapping[str, Any]:
    allowed = reading_notices()
    own = {
        "verdict": Verdict.UNDECIDED,
        "summary": f"Your answer was read and is handed in. Its result is held until {until}.",
        "notices": [note for note in report.get("notices", ()) if note["code"] in allowed],
        "details": {key: value for key, value in report.get("details", {}).items() if key in FORMALISMS},
        **{key: report.get(key) for key in _OWN_ANSWER},
    }
    return {**redact(own, Problem.Reveal.VERDICT), "verdict": HELD, "score": None}


def report_for_student(
    result: Result, problem: Problem, terms: policy.Terms | None = None
) -> Mapping[str, Any]:
    """The report at the problem's feedback level, which is also all that an LMS is sent.

    While the student's scores are held, it has only their own answer and how it was read. An unreadable
    answer is still reported in full, since they must be able to hand in another. A caller that has the
    student's `terms` on the problem saves a query by passing them.
    """
    return respelt(_revealed(result, problem, terms), problem.course.empty_word)


def _revealed(result: Result, problem: Problem, terms: policy.Terms | None) -> Mapping[str, Any]:
    if policy.may_hold_scores(problem) and result.verdict not in NEVER_HELD:
        terms = terms or policy.terms_on(problem, result.submission.student_id)
        if terms.awaits_admission:
            return _without_outcome(result.report, "the course staff admit your account")
        if terms.result_held:
            return _without_outcome(result.report, "nobody can hand in, or the course staff release it")
        if terms.scores_held(timezone.now()):
            return _without_outcome(result.report, "scores are released")
    return redact(result.report, problem.reveal)


def report_for(user: User, submission: Submission) -> Mapping[str, Any] | None:
    """As much of the current report as this user may see. Take the submission from `submissions(user)`."""
    if submission.result is None:
        return None
    if may(user, Right.GRADE, submission.course):
        report: Mapping[str, Any] = submission.result.report
        return respelt(report, submission.course.empty_word)
    return report_for_student(submission.result, submission.problem)


def reports_for_staff(user: User, submission_ids: Collection[int]) -> dict[int, Mapping[str, Any]]:
    """By submission, the current reports of those that this user may grade, in one query."""
    graded = submissions(user, Right.GRADE).filter(pk__in=submission_ids, result__isnull=False)
    rows = graded.values_list("pk", "result__report", "problem__assignment__course__empty_word")
    return {pk: respelt(report, empty_word) for pk, report, empty_word in rows}
