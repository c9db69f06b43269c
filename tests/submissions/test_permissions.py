from datetime import timedelta
from itertools import product

from django.utils import timezone

from submissions import permissions
from submissions.models import Course, Membership, Role
from submissions.permissions import Right


def test_the_rule_for_rows_in_hand_is_the_rule_for_queries(school):
    now, user, answers = timezone.now(), school.student, set()
    membership = Membership.objects.get(user=user)
    times = (None, now - timedelta(days=1), now + timedelta(days=1))
    limits = (None, Course.objects.filter(pk=school.course.pk), Course.objects.exclude(pk=school.course.pk))
    for role, dropped_at, published, opens_at in product(Role, (None, now), (True, False), times):
        membership.role, membership.dropped_at = role, dropped_at
        membership.save()
        school.set_policy(published=published, opens_at=opens_at)
        for user.confined_to, right in product(limits, Right):
            held = permissions.holds(user, membership, right, school.assignment)
            assert permissions.assignments(user, right).count() == held
            answers.add(held)
    assert answers == {True, False}


def test_a_role_in_one_course_gives_nothing_in_another(school):
    Membership.objects.create(course=school.other_course, user=school.student, role=Role.INSTRUCTOR)
    school.hand_in(b"1", school.classmate)
    assert not permissions.submissions(school.student).exists()
    assert not permissions.problems(school.student, Right.GRADE).exists()
