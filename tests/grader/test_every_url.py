"""Every URL, as every sort of visitor. A new URL fails here until the table says whom it is for.

The API's routes have their own table in api/test_coursework.py.
"""

import re

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from submissions.models import Assignment, Membership, Problem
from tests.support.furnished import furnish

INSTRUCTOR = {"instructor"}
STAFF = INSTRUCTOR | {"ta"}
MEMBERS = STAFF | {"student", "classmate"}
SIGNED_IN = MEMBERS | {"other_instructor", "stranger", "dropped"}

WHO_MAY = [
    # The student's own work is not the classmate's to see.
    (
        STAFF | {"student"},
        "portal:submission portal:progress portal:download portal:second_look portal:attachment",
    ),
    ({"student"}, "revoke_token"),
    (
        MEMBERS,
        "workbench:practice portal:start portal:time_left "
        "portal:assignment portal:problem portal:draft portal:try portal:preview portal:image lms:arrival",
    ),
    (
        SIGNED_IN,
        """portal:home portal:join tokens account password_change workbench:home
        workbench:turing workbench:grammars workbench:pumping workbench:drills
        diagrams:open diagrams:download diagrams:tidy diagrams:label
        diagrams:run verify_address lms:own_identity lms:other_account""",
    ),
    # The two students have an open problem that a drill would solve.
    (SIGNED_IN - {"student", "classmate"}, "workbench:drill"),
    (STAFF | {"other_instructor"}, "teach:home teach:checks"),
    (
        INSTRUCTOR | {"other_instructor"},
        "teach:new_course teach:import_course teach:bank teach:bank_entry lms:platforms lms:new_platform",
    ),
    (
        STAFF,
        """portal:solution teach:course teach:export_course teach:assignment teach:export_assignment
        teach:sittings teach:variants
        teach:extensions teach:problem teach:try_problem teach:revisions teach:gradebook teach:export_grades
        teach:student teach:queue teach:retry_all teach:audit teach:problem_submissions teach:grade
        teach:regrade teach:submission teach:retry teach:dismiss teach:assignment_gradescope
        teach:problem_gradescope teach:course_insight teach:insight teach:mistake teach:similarity
        lms:course lms:deliveries lms:resend lms:clear lms:dismiss
        teach:people teach:member teach:bulk teach:bulk_upload
        teach:bulk_assign teach:bulk_start teach:bulk_delete teach:bulk_report teach:bulk_feedback
        teach:bulk_worksheet teach:withdrawn teach:move_submission teach:withdraw_submission
        teach:restore_submission teach:withdrawn_file teach:bulk_withdraw teach:bulk_restore
        teach:images teach:term_extensions teach:dismiss_unreadable teach:reply_to_second_look teach:admit
        teach:marking teach:mark_next teach:mark teach:reserve_answers teach:rubric teach:import_marks
        teach:export_marks""",
    ),
    (
        INSTRUCTOR,
        """teach:release_marks
        teach:settings teach:delete_course teach:new_assignment teach:import_assignments
        teach:edit_assignment teach:publish teach:release_solutions teach:move_assignment
        teach:delete_assignment teach:add_from_bank teach:new_problem teach:grant_extension
        teach:restart
        teach:remove_extension teach:edit_problem teach:restore_revision teach:move_problem
        teach:delete_problem teach:start_regrade teach:apply_regrade teach:discard_regrade
        lms:platform lms:delete_platform lms:connection lms:link lms:choose lms:new_webhook lms:webhook
        lms:inbox teach:joining teach:import_roster teach:invite_class teach:invite_staff
        teach:withdraw_invitation teach:edit_member teach:drop_member teach:readmit_member
        teach:merge_member teach:export_member teach:erase_member teach:invite_student
        teach:bulk_add_students lms:people teach:upload_image teach:delete_image teach:grant_term_extension
        teach:remove_term_extension teach:remove_section_extension teach:release_scores
        teach:separate_member teach:new_stem teach:edit_stem teach:delete_stem teach:release_results""",
    ),
]
AUDIENCES = {name: audience for audience, names in WHO_MAY for name in names.split()}
# Open to the world, or guarded by a credential of their own, which their own tests try.
PUBLIC = """login logout sign_up password_reset password_reset_done password_reset_confirm invitation
    healthz readyz metrics lms:login lms:launch lms:enter lms:register lms:receive
    lms:own_login lms:own_key_set lms:own_canvas lms:new_tab"""
SCOPES = ("course_id", "assignment_id", "problem_id")


def routes(patterns, prefix="", namespace=""):
    for each in patterns:
        if not isinstance(each, URLResolver):
            yield (
                f"{namespace}{each.name}",
                f"{prefix}{each.pattern}",
                getattr(each.callback, "access_rule", None),
            )
        elif each.namespace != "api":
            yield from routes(
                each.url_patterns,
                f"{prefix}{each.pattern}",
                f"{each.namespace}:" * bool(each.namespace) or namespace,
            )


ROUTES = list(routes(get_resolver().url_patterns))
GUARDED = [(name, route) for name, route, _ in ROUTES if name in AUDIENCES]


def address(route, values):
    return "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda match: str(values[match[1]]), route)


def browser_of(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


def lets_in(client, url):
    """Whether GET or POST gets past the gate. Whatever the request changes is undone."""
    statuses = []
    for method in (client.get, client.post):
        with transaction.atomic():
            response = method(url)
            transaction.set_rollback(True)
        assert response.status_code < 500
        sent_to_sign_in = response.get("Location", "").startswith("/accounts/login/")
        statuses.append(401 if sent_to_sign_in else response.status_code)
    return any(status not in (401, 403, 404, 405) for status in statuses)


def test_every_url_has_a_rule_and_a_row_in_the_table():
    assert [name for name, _, rule in ROUTES if rule is None] == []
    assert {name for name, _, rule in ROUTES if rule == "public"} == set(PUBLIC.split())
    assert {name for name, _, rule in ROUTES if rule != "public"} == set(AUDIENCES)


@pytest.mark.slow
def test_each_url_lets_in_exactly_its_audience(school):
    values = furnish(school)
    school.dropped = school.enrol("dropped", "ta")
    Membership.objects.filter(user=school.dropped).update(dropped_at=timezone.now())
    visitors = {who: browser_of(getattr(school, who, None)) for who in (*SIGNED_IN, "anonymous")}
    wrong = {}
    for name, route in GUARDED:
        own = {"submission_id": values["writing_id"]} if name == "portal:attachment" else {}
        url = address(route, values | own)
        admitted = {who for who, client in visitors.items() if lets_in(client, url)}
        audience = AUDIENCES[name] - ({"dropped"} if route == "join/<str:code>/" else set())
        if admitted != audience:
            wrong[route] = admitted ^ audience
    assert wrong == {}


def test_another_courses_things_cannot_be_reached_through_ones_own_course(school):
    values = furnish(school)
    assignment = Assignment.objects.create(course=school.other_course, title="Their own")
    problem = school.add_problem("Their own", "1")
    Problem.objects.filter(pk=problem.pk).update(assignment=assignment)
    values |= dict(zip(SCOPES, (school.other_course.pk, assignment.pk, problem.pk), strict=True))
    nested = [route for _, route in GUARDED if route.count("_id>") > 1]
    assert len(nested) > 5
    outsider = browser_of(school.other_instructor)
    assert [route for route in nested if lets_in(outsider, address(route, values))] == []


@pytest.mark.slow
def test_an_id_too_large_for_the_database_is_just_not_found(school):
    values, instructor = furnish(school), browser_of(school.instructor)
    for _, route in GUARDED:
        for name in re.findall(r"<int:(\w+)>", route):
            assert not lets_in(instructor, address(route, values | {name: 10**30})), route
