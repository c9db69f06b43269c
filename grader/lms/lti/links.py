"""An LMS's course and its activities, tied to our course and its assignments and problems."""

import re
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from grader.lms.lti import addresses, identities, keys
from grader.lms.lti.claims import DEEP_LINKING, Launch
from grader.lms.models import Connection, Link, Platform
from submissions import audit, permissions
from submissions.coursework import courses
from submissions.models import Assignment, Course, Membership, Problem, Role, User
from submissions.permissions import Right

Target = Assignment | Problem
_MOODLES_LARGEST_MAXIMUM = 100


def connectable(platform: Platform, user: User) -> QuerySet[Course]:
    return permissions.courses(user, Right.CONFIGURE) & permissions.courses_open_to_platform(platform.owner)


@transaction.atomic
def connect(
    platform: Platform,
    launch: Launch,
    user: User,
    course: Course | None,
    *,
    time_zone: str,
    trusts_numbers: bool,
) -> Connection:
    """To one of `connectable`, or to a new course, which a registration's owner then teaches too."""
    identities.lock(platform)
    if made_meanwhile := platform.connections.filter(context_id=launch.context_id).first():
        return made_meanwhile
    if course is None:
        course = courses.create_course(
            user, title=launch.course_title, time_zone=time_zone, open_to_join=False
        )
        if (owner := platform.owner) and owner != user and not permissions.may_manage_every_platform(owner):
            Membership.objects.create(course=course, user=owner, role=Role.INSTRUCTOR)
    connection = platform.connections.create(
        context_id=launch.context_id, title=launch.course_title, course=course, trusts_numbers=trusts_numbers
    )
    audit.log(course, user, "lms.connected", f"Connected the course to {connection}.")
    return connection


def name_of(target: Target) -> str:
    """How an LMS's activity names what it opens. The LMS stores this, so its form never changes."""
    return f"{'problem' if isinstance(target, Problem) else 'assignment'}-{target.pk}"


def _found(name: str, **course: object) -> Target | None:
    match = re.fullmatch(r"(problem|assignment)-([0-9]{1,18})", name)
    if match is None:
        return None
    assignments = Assignment.objects.filter(**course)
    if match[1] == "problem":
        return Problem.objects.filter(assignment__in=assignments, pk=match[2]).first()
    return assignments.filter(pk=match[2]).first()


def named(course: Course, name: str) -> Target | None:
    """Never something of another course, which a copied LMS course will ask for."""
    return _found(name, course=course)


def original(platform: Platform, name: str) -> Target | None:
    """An LMS copies an activity along with its name for the target, which is in the course copied from."""
    return _found(name, course__lms_connections__platform=platform)


def _counterpart(connection: Connection, name: str) -> Target | None:
    """What has the original's titles in this course, if exactly one thing has."""
    source = original(connection.platform, name)
    found: list[Target] = []
    if isinstance(source, Problem):
        same_assignment = connection.course.assignments.filter(title=source.assignment.title)
        found += Problem.objects.filter(assignment__in=same_assignment, title=source.title)[:2]
    elif source:
        found += connection.course.assignments.filter(title=source.title)[:2]
    return found[0] if len(found) == 1 else None


def follow(connection: Connection, launch: Launch) -> Link | None:
    """The launch's link, kept up to date with it. None if nobody has said what it opens."""
    link = connection.links.filter(resource_id=launch.link_id).first()
    target = named(connection.course, launch.target) or (
        link.target if link else _counterpart(connection, launch.target)
    )
    if target is None:
        return None
    # A launch may leave the column out, as for a user who is not graded. That is not its removal.
    line_item = launch.line_item or (link.line_item if link else "")
    if link and (link.target, link.line_item, link.title) == (target, line_item, launch.link_title[:200]):
        return link
    return point(connection, launch.link_id, launch.link_title, target, line_item)


@transaction.atomic
def point(connection: Connection, resource_id: str, title: str, target: Target, line_item: str) -> Link:
    """The grades that exist already are sent to the column too."""
    described = {
        "title": title[:200],
        "problem": target if isinstance(target, Problem) else None,
        "assignment": target if isinstance(target, Assignment) else None,
        "line_item": line_item,
        "stale": True,
    }
    if line_item:  # One column has one source, and what arrived in another column says nothing about it.
        connection.links.filter(line_item=line_item).exclude(resource_id=resource_id).delete()
        connection.links.filter(resource_id=resource_id).exclude(line_item__in=(line_item, "")).delete()
    return connection.links.update_or_create(resource_id=resource_id, defaults=described)[0]


def _column_maximum(platform: Platform, target: Target) -> float:
    """Moodle's form takes only a whole number up to 100. Scores carry our maximum, so the LMS rescales."""
    problems = [target] if isinstance(target, Problem) else target.problems.all()
    points = sum(problem.points for problem in problems)
    if points == int(points) and points <= _MOODLES_LARGEST_MAXIMUM:
        return int(points)
    return float(points) if platform.is_canvas else _MOODLES_LARGEST_MAXIMUM


def known_maximum(link: Link) -> Decimal:
    """The column's maximum as it was read from the LMS. Until then, the one that a deep link asks for."""
    return link.maximum or Decimal(str(_column_maximum(link.connection.platform, link.target)))


def deep_link_response(platform: Platform, claims: dict[str, Any], target: Target | None) -> str:
    """The signed choice. Without a target, it tells the LMS that nothing was chosen."""
    resources = []
    settings = claims[f"{DEEP_LINKING}deep_linking_settings"]
    if target:
        resource = DeepLinkResource().set_title(_public_title(target)).set_url(addresses.ours("lms:launch"))
        resource.set_custom_params({"nerode_target": name_of(target)})
        if (points := _column_maximum(platform, target)) and settings.get("accept_lineitem") is not False:
            column = LineItem().set_score_maximum(points).set_label(_public_title(target))
            resource.set_lineitem(column.set_resource_id(name_of(target)))
        resources.append(resource)
    deep_link = DeepLink(keys.registration(platform), Launch.model_validate(claims).deployment, settings)
    message = {
        name: value for name, value in deep_link.get_message_jwt(resources).items() if value is not None
    }
    message |= {"aud": platform.issuer, "sub": platform.client_id}  # Blackboard requires `sub`.
    return str(deep_link.encode_jwt(message))  # type: ignore[no-untyped-call]


def _public_title(target: Target) -> str:
    """The LMS shows it to everyone, so that of an exam's problem gives only its number."""
    if isinstance(target, Problem) and target.assignment.must_be_started:
        number = list(target.assignment.problems.values_list("pk", flat=True)).index(target.pk) + 1
        return f"{target.assignment.title}, problem {number}"
    return target.title
