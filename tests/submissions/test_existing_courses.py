"""What the upgrade that brought admission does to a course that is under way."""

from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.utils import timezone

from submissions import permissions
from submissions.models import Membership, User
from submissions.people import admission
from submissions.work import policy
from tests.support.school import WRONG


def upgrade():
    for operation in import_module("submissions.migrations.0006_existing_courses").Migration.operations:
        operation.code(apps, None)


def test_members_keep_their_feedback_and_namesakes_among_those_who_came_by_code_are_shown(school):
    school.set_policy(max_attempts=1)
    listed = [school.enrol(name).pk for name in ("one", "another")]
    by_code = [school.student.pk, school.classmate.pk]
    Membership.objects.filter(user__in=listed).update(roster_name="Sample, Bo")
    User.objects.filter(pk__in=listed).update(first_name="Bo", last_name="Sample")
    User.objects.filter(pk__in=by_code).update(first_name="Al", last_name="Sample")
    upgrade()
    assert admission.to_check(school.course) == ([], [by_code])
    assert permissions.report_for(school.student, school.hand_in(WRONG))["verdict"] == "incorrect"


@pytest.mark.parametrize(
    ("days", "closes", "held"),
    [
        ({"scores_at": -1, "due_at": 2}, None, False),
        ({"scores_at": 1, "due_at": 2}, 2, True),
        ({"scores_at": 1, "closes_at": 2}, 2, True),
        ({"due_at": -2, "scores_at": 1}, 1, True),
        ({"due_at": -2, "scores_at": -1}, -1, False),
    ],
)
def test_nobody_loses_time_before_their_deadline_and_a_released_exam_is_closed(school, days, closes, held):
    now = timezone.now()
    school.set_policy(**{name: now + timedelta(days=count) for name, count in days.items()})
    upgrade()
    school.assignment.refresh_from_db()
    terms = policy.terms(school.assignment)
    assert (terms.closes_at, terms.scores_held(now)) == (closes and now + timedelta(days=closes), held)
