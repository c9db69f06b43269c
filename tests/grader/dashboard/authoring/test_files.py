from datetime import UTC, datetime

from django.urls import reverse

from submissions.models import Assignment, Course, Submission
from tests.grader.dashboard.authoring.forms import send
from tests.support.school import RIGHT


def test_an_exported_assignment_is_checked_and_then_imported_elsewhere(client, school):
    client.force_login(school.ta)
    exported = client.get(reverse("teach:export_assignment", args=[school.assignment.pk]))
    assert exported["Content-Disposition"] == 'attachment; filename="week-1.yaml"'
    client.force_login(school.other_instructor)
    form = client.get(reverse("teach:import_assignments", args=[school.other_course.pk]))
    checked = send(client, form, file=exported.content)
    assert "Created the problem “Ends in 1”" in checked.text
    assert not school.other_course.assignments.exists()
    send(client, checked, save="")
    copy = school.other_course.assignments.get()
    assert (copy.published, copy.problems.get().authors_revision.reference_document.body) == (
        False,
        school.problem.authors_revision.reference_document.body,
    )


def test_a_course_is_copied_for_next_term_without_its_people(teacher, school):
    school.set_policy(due_at=datetime(2030, 9, 10, 12, tzinfo=UTC))
    school.hand_in(RIGHT)
    form = teacher.get(reverse("teach:import_course"))
    send(teacher, form, original=school.course.pk, title="Next term", first_due="2031-01-21", save="")
    course = Course.objects.get(title="Next term")
    assert course.assignments.get().due_at == datetime(2031, 1, 21, 12, tzinfo=UTC)
    assert [member.user for member in course.memberships.all()] == [school.instructor]
    assert Submission.objects.count() == 1


def test_someone_elses_course_cannot_be_copied(teacher, school):
    page = send(
        teacher, teacher.get(reverse("teach:import_course")), original=school.other_course.pk, save=""
    )
    assert "original" in page.context["form"].errors
    assert Course.objects.count() == 2


def test_faults_are_listed_as_text(teacher, school):
    form = teacher.get(reverse("teach:import_assignments", args=[school.course.pk]))
    page = send(teacher, form, file=b"format: 1\nassignments:\n- title: A\n  <b>: 1\n  due: soon\n", save="")
    assert "Line 4: “&lt;b&gt;” is not a known key" in page.text and "Line 5: “soon”" in page.text
    assert Assignment.objects.count() == 1
