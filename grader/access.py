"""Puts the rules of `submissions.permissions` in front of views. Every URL carries one of these rules.

`@requires(right)` looks up the URL's `course_id`, `assignment_id`, `problem_id` or `submission_id` among
the objects on which the user holds that right, and passes the object itself. Anything else is a 404, so
a page's existence gives nothing away. Other ids in the URL are the view's to look up within that object.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import cache_control

from grader.accounts.zones import browser_zone
from submissions import permissions
from submissions.models import Assignment, Course, Problem, Submission, User
from submissions.permissions import Right

View = Callable[..., HttpResponseBase]
_View = TypeVar("_View", bound=View)


_SCOPES: dict[str, tuple[Callable[[User, Right], QuerySet[Any]], tuple[str, ...]]] = {
    # What a user can reach, and what is loaded with it.
    "course": (permissions.courses, ()),
    "assignment": (permissions.assignments, ("course",)),
    "problem": (permissions.problems, ("revision", "assignment__course")),
    "submission": (permissions.submissions, ("result", "problem__revision", "problem__assignment__course")),
}


def _reached(scope: str, user: User, right: Right, pk: int) -> Course | Assignment | Problem | Submission:
    """Raises Http404."""
    reachable, related = _SCOPES[scope]
    rows = reachable(user, right)
    found: Course | Assignment | Problem | Submission
    found = get_object_or_404(rows.select_related(*related) if related else rows, pk=pk)
    if isinstance(found, Submission) and found.student_id == user.pk:
        found.student = user
    return found


class SignedInRequest(HttpRequest):
    """The type of `request` in a view behind `signed_in`, `requires` or `restricted`."""

    user: User
    course: Course | None


def _ruled(view: _View, rule: object) -> _View:
    view.access_rule = rule  # type: ignore[attr-defined]
    return view


def public(view: _View) -> _View:
    """Anyone may call it. If it has a credential of its own, such as a signature, the view checks that."""
    return _ruled(view, "public")


def signed_in(view: View) -> View:
    return _ruled(login_required(cache_control(private=True, no_cache=True)(view)), "signed in")


def restricted(allowed: Callable[[User], bool]) -> Callable[[View], View]:
    """For a page outside any one course. `allowed` is a function of `submissions.permissions`."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: SignedInRequest, **kwargs: Any) -> HttpResponseBase:
            if not allowed(request.user):
                raise PermissionDenied
            return view(request, **kwargs)

        return _ruled(signed_in(checked), allowed)

    return decorate


def requires(right: Right) -> Callable[[View], View]:
    """Staff pages show times in the course's zone. The others use the user's own."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: SignedInRequest, **kwargs: Any) -> HttpResponseBase:
            (name,) = (name for name in _SCOPES if f"{name}_id" in kwargs)
            found = _reached(name, request.user, right, kwargs.pop(f"{name}_id"))
            request.course = course = found if isinstance(found, Course) else found.course
            for_students = right is Right.ATTEND
            zone = zone_for(request.user, course, request) if for_students else ZoneInfo(course.time_zone)
            with timezone.override(zone):
                return view(request, **{name: found}, **kwargs)

        return _ruled(signed_in(checked), right)

    return decorate


def zone_for(user: User, course: Course, request: HttpRequest | None = None) -> ZoneInfo:
    """The zone that the user chose, or else their browser's, or else the course's."""
    return ZoneInfo(user.time_zone or (request and browser_zone(request)) or course.time_zone)


def page_context(request: HttpRequest) -> dict[str, object]:
    """What every template can use. Each question reaches the database only if a template asks it."""
    user, course = getattr(request, "user", None), getattr(request, "course", None)

    def ask(question: Callable[[User], bool]) -> object:
        return SimpleLazyObject(lambda: isinstance(user, User) and question(user))

    return {
        "course": course,
        "empty_word": course.empty_word if course else "ε",
        "may_use_dashboard": ask(permissions.may_use_dashboard),
        "may_grade": ask(lambda user: course is not None and permissions.may(user, Right.GRADE, course)),
        "may_configure": ask(
            lambda user: course is not None and permissions.may(user, Right.CONFIGURE, course)
        ),
    }
