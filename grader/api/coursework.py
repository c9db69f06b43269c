"""Reading courses, assignments and problems."""

from collections.abc import Mapping
from functools import partial

from django.db.models import QuerySet
from ninja import Query, Router

from automata.formalisms import as_given, as_written, stated_of
from automata.grading.settings import BESIDE_KIND, COMPLETE, MAX_STATES
from grader.api.common import Caller, Failure, Id, Paging, find, responses
from grader.api.schemas import AssignmentOut, CourseOut, Page, ProblemOut, SolutionOut, Start
from grader.portal.views import starting
from grader.writes.versions import digest
from submissions import permissions
from submissions.coursework import releases
from submissions.coursework.problems import SETTINGS
from submissions.marking import rubrics
from submissions.models import Assignment, Problem, Stem, User
from submissions.models.coursework import StudentQuestion
from submissions.permissions import Right
from submissions.work import policy, sittings

router = Router(tags=["Coursework"])


class AssignmentFilter(Paging):
    course: Id | None = None


class ProblemFilter(AssignmentFilter):
    assignment: Id | None = None


def visible_problems(user: User) -> QuerySet[Problem]:
    return permissions.problems(user).select_related("assignment__course", "revision", "stem")


def version_of(problem: Problem) -> str:
    rubric = [] if problem.marked_points is None else rubrics.of(problem)
    return digest([problem.pk, problem.revision_id, *(getattr(problem, name) for name in SETTINGS), *rubric])


def _under_settings(settings: Mapping[str, object]) -> dict[str, object]:
    """Without those that have keys of their own."""
    beside = {setting.name for setting in BESIDE_KIND}
    return {name: value for name, value in settings.items() if name not in beside}


def show_stem(stem: Stem) -> dict[str, object]:
    given = stem.given_document and as_written(stem.given_document)
    return {"id": stem.pk, "title": stem.title, "statement": stem.statement, "given": given}


def _question(problem: Problem, reader: User) -> StudentQuestion:
    """Staff get the statement with its marks, so that sending it back loses none."""
    written = problem.authors_revision
    if written.variation and permissions.may(reader, Right.GRADE, problem.course):
        return StudentQuestion(problem, written)
    return problem.question_for(reader.pk)


def show_problem(problem: Problem, reader: User) -> dict[str, object]:
    question = _question(problem, reader)
    revision = question.revision
    varied = None if revision.variant else revision.variation
    return {
        "variants": varied and varied | {"count": revision.variants.count()},
        "id": problem.pk,
        "course": problem.assignment.course_id,
        "assignment": problem.assignment_id,
        "title": problem.title,
        "statement": question.statement,
        "stem": question.stem and show_stem(question.stem),
        "part": problem.letter or None,
        "max_attempts": problem.own_attempt_limit,
        "is_practice": problem.is_practice,
        "holds_result": problem.holds_result,
        "kind": revision.kind,
        "alphabet": revision.alphabet,
        "points": problem.points,
        "revision": revision.number,
        "version": version_of(problem),
        "complete": COMPLETE.value(revision.settings),
        "max_states": MAX_STATES.value(revision.settings),
        "partial_credit": revision.partial_credit,
        "settings": _under_settings(revision.public_settings),
        "reveal": problem.reveal,
        "given": revision.given_document and as_written(revision.given_document),
        "stated": stated_of(revision.reference_document),
        "starter": question.starter and question.starter.body,
        **_marking(problem, reader),
    }


def _marking(problem: Problem, reader: User) -> dict[str, object]:
    if problem.marked_points is None:
        return {"justification": None, "rubric": None, "marks": None}
    asked = {"prompt": problem.justification_prompt, "points": problem.marked_points}
    is_staff = permissions.may(reader, Right.GRADE, problem.course)
    return {
        "justification": asked if problem.asks_justification else None,
        "rubric": list(problem.rubric.values("points", "text")) if is_staff else None,
        "marks": problem.marks,
    }


@router.get("courses", response=responses({200: Page[CourseOut]}))
def list_courses(request: Caller, query: Query[Paging]) -> dict[str, object]:
    return query.of(permissions.courses(request.auth).order_by("id"), CourseOut.from_orm)


@router.get("assignments", response=responses({200: Page[AssignmentOut]}))
def list_assignments(request: Caller, query: Query[AssignmentFilter]) -> dict[str, object]:
    rows = permissions.assignments(request.auth).order_by("id")
    granted = policy.Extensions(rows, [request.auth.pk])
    return query.of(rows, partial(_show_assignment, granted, request.auth), course=query.course)


def _show_assignment(granted: policy.Extensions, reader: User, assignment: Assignment) -> dict[str, object]:
    terms = granted.terms(assignment, reader.pk)
    return {
        "id": assignment.pk,
        "course": assignment.course_id,
        "title": assignment.title,
        "published": assignment.published,
        "opens_at": assignment.opens_at,
        "due_at": terms.due_at,
        "closes_at": terms.closes_at,
        "grace_minutes": assignment.grace_minutes,
        "scores_at": terms.scores_at,
        "max_attempts": terms.max_attempts,
        "time_limit_minutes": terms.minutes_allowed,
        "needs_access_code": bool(assignment.access_code),
        "must_be_started": terms.must_be_started,
        "started_at": terms.started_at,
        "ends_at": terms.clock_ends_at,
    }


@router.post("assignments/{assignment_id}/start", response=responses({200: AssignmentOut}, 403, 429))
def start_assignment(request: Caller, assignment_id: Id, body: Start) -> dict[str, object]:
    """Starts the caller's time limit, and shows them the problems. Starting again changes nothing."""
    user = request.auth
    assignment = find(permissions.assignments(user), assignment_id)
    try:
        starting.start_within_limit(assignment, user, body.access_code)
    except starting.Paused as refusal:
        raise Failure(429, "rate_limited", str(refusal)) from refusal
    except sittings.NotStarted as refusal:
        code = "wrong_code" if isinstance(refusal, sittings.WrongCode) else "forbidden"
        raise Failure(403, code, str(refusal)) from refusal
    return _show_assignment(policy.Extensions([assignment], [user.pk]), user, assignment)


@router.get("problems", response=responses({200: Page[ProblemOut]}))
def list_problems(request: Caller, query: Query[ProblemFilter]) -> dict[str, object]:
    rows = visible_problems(request.auth).order_by("id")
    return query.of(
        rows,
        partial(show_problem, reader=request.auth),
        assignment__course=query.course,
        assignment=query.assignment,
    )


@router.get("problems/{problem_id}", response=responses({200: ProblemOut}))
def get_problem(request: Caller, problem_id: Id) -> dict[str, object]:
    return show_problem(find(visible_problems(request.auth), problem_id), request.auth)


@router.get("problems/{problem_id}/solution", response=responses({200: SolutionOut}, 403))
def get_solution(request: Caller, problem_id: Id) -> dict[str, object]:
    """For staff, and for students once solutions are released to them."""
    problem = find(visible_problems(request.auth), problem_id)
    if not permissions.may_see_solution(request.auth, problem):
        raise Failure(403, "forbidden", "The solution has not been released.")
    releases.record_view(problem.assignment, request.auth)
    revision = _question(problem, request.auth).revision
    is_staff = permissions.may(request.auth, Right.GRADE, problem.course)
    return {
        "reference": revision.reference_document and as_written(as_given(revision.reference_document)),
        "settings": _under_settings(revision.solution_settings | (revision.settings if is_staff else {})),
    }
