"""Extensions for a section, and for one student's whole term."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.coursework.assignments import create_assignment
from submissions.coursework.extensions import sections_changed
from submissions.models import Grade, Membership, SectionExtension, TermExtension
from submissions.work import policy
from submissions.work.intake import Refused
from tests.grader.dashboard.authoring.test_assignments import hours_from_now
from tests.support.pages import press
from tests.support.school import RIGHT


@pytest.fixture
def late(school):
    """Both students are late. The student is in two sections."""
    school.set_policy(due_at=timezone.now() - timedelta(hours=2), late_penalty=10)
    for student, section in ((school.student, "Lab 1; Lecture A"), (school.classmate, "Lab 10; Lecture A")):
        Membership.objects.filter(user=student).update(section=section)
        school.hand_in(RIGHT, student)
    return school


def points():
    return dict(Grade.objects.values_list("student__username", "points"))


def post(teacher, name, *args, **fields):
    return teacher.post(reverse(f"teach:{name}", args=args), fields, follow=True)


def test_a_sections_extension_covers_whoever_is_in_it_until_it_is_removed(teacher, late):
    page = post(teacher, "grant_extension", late.assignment.pk, section="Lab 1", due_at=hours_from_now(24))
    assert [row[0] for row in page.context["section_rows"]] == ["Lab 1"]
    assert points() == {"student": 10, "classmate": 9}
    Membership.objects.filter(user=late.classmate).update(section="Lab 1")
    sections_changed(late.course, [late.classmate.pk])
    assert points() == {"student": 10, "classmate": 10}
    press(teacher, reverse("teach:extensions", args=[late.assignment.pk]), "Remove")
    assert points() == {"student": 9, "classmate": 9}
    assert "Removed an extension for section “Lab 1”" in late.course.audit.first().description


def test_a_sections_extension_keeps_a_closed_assignment_open_for_it_alone(teacher, late):
    late.set_policy(closes_at=late.assignment.due_at)
    post(teacher, "grant_extension", late.assignment.pk, section="Lab 1", closes_at=hours_from_now(24))
    late.hand_in(RIGHT)
    with pytest.raises(Refused, match="closed"):
        late.hand_in(RIGHT, late.classmate)


@pytest.mark.parametrize("both", [False, True])
def test_an_extension_is_for_either_a_student_or_a_section(teacher, late, both):
    who = {"student": late.student.pk, "section": "Lab 1"} if both else {}
    page = post(teacher, "grant_extension", late.assignment.pk, due_at=hours_from_now(24), **who)
    assert "either a student or a section" in page.text
    assert not SectionExtension.objects.exists() and not late.assignment.extensions.exists()


def test_a_whole_term_extension_covers_past_and_future_assignments(teacher, late):
    post(
        teacher,
        "grant_term_extension",
        late.course.pk,
        student=late.student.pk,
        extra_hours=48,
        extra_attempts=1,
    )
    assert points() == {"student": 10, "classmate": 9}
    due = timezone.now() + timedelta(days=7)
    following = create_assignment(late.course, late.instructor, title="Week 2", due_at=due, max_attempts=3)
    terms = policy.terms_for(following, late.student)
    assert (terms.due_at, terms.max_attempts) == (due + timedelta(hours=48), 4)
    assert "Whole term" in teacher.get(reverse("teach:extensions", args=[following.pk])).text
    page = teacher.get(reverse("teach:term_extensions", args=[late.course.pk]), {"student": late.student.pk})
    assert page.context["form"]["extra_hours"].value() == 48
    press(teacher, reverse("teach:term_extensions", args=[late.course.pk]), "Remove")
    assert points() == {"student": 9, "classmate": 9}


def test_a_whole_term_extension_needs_one_of_the_class_and_something_to_grant(teacher, school):
    grant = ("grant_term_extension", school.course.pk)
    assert "one of this course’s students" in post(teacher, *grant, student=school.ta.pk, extra_hours=1).text
    assert "Give some extra hours" in post(teacher, *grant, student=school.student.pk).text
    assert not TermExtension.objects.exists()
