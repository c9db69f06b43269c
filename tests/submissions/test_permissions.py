from datetime import timedelta
from itertools import product

from django.utils import timezone

from submissions import permissions
from submissions.models import Course, Membership, Role
from submissions.permissions import Right

RIGHTS = {
    Role.STUDENT: {Right.ATTEND},
    Role.TA: {Right.ATTEND, Right.GRADE},
    Role.INSTRUCTOR: set(Right),
}


def test_a_right_needs_the_role_a_place_in_the_course_and_for_students_an_open_assignment(school):
    now, user = timezone.now(), school.student
    school.hand_in(b"1")
    tomorrow = now + timedelta(days=1)
    times = (None, now - timedelta(days=1), tomorrow)
    here, elsewhere = Course.objects.filter(pk=school.course.pk), Course.objects.exclude(pk=school.course.pk)
    for role, dropped_at, published, opens_at in product(Role, (None, now), (True, False), times):
        Membership.objects.filter(user=user).update(role=role, dropped_at=dropped_at)
        school.set_policy(published=published, opens_at=opens_at)
        visible = role != Role.STUDENT or (published and opens_at != tomorrow)
        for user.confined_to, right in product((None, here, elsewhere), Right):
            held = right in RIGHTS[role] and visible and not dropped_at and user.confined_to is not elsewhere
            assert permissions.assignments(user, right).count() == held
            assert permissions.submissions(user, right).count() == held


def test_a_role_in_one_course_gives_nothing_in_another(school):
    Membership.objects.create(course=school.other_course, user=school.student, role=Role.INSTRUCTOR)
    school.hand_in(b"1", school.classmate)
    assert not permissions.submissions(school.student).exists()
    assert not permissions.problems(school.student, Right.GRADE).exists()
