from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions import permissions
from submissions.models import Assignment, Grade, GradeEvent, Override, Role
from submissions.people import memberships
from submissions.work.intake import Refused
from tests.support.pages import press, seen
from tests.support.school import RIGHT, UNREADABLE


def edit(teacher, school, **fields):
    url = reverse("teach:edit_assignment", args=[school.assignment.pk])
    page = teacher.post(url, {"title": "Week 1", "counted": "best", **seen(teacher, url), **fields})
    school.assignment.refresh_from_db()
    return page


def hours_from_now(hours):
    return f"{timezone.now() + timedelta(hours=hours):%Y-%m-%dT%H:%M}"


@pytest.fixture
def new_york(school):
    school.course.time_zone = "America/New_York"
    school.course.save()


def test_a_new_assignment_is_a_draft_and_needs_a_problem_to_be_published(teacher, school):
    url = reverse("teach:new_assignment", args=[school.course.pk])
    teacher.post(url, {"title": "Week 2", "counted": "best"})
    assignment = school.course.assignments.last()
    page = teacher.post(reverse("teach:publish", args=[assignment.pk]), follow=True)
    assert assignment.title == "Week 2"
    assert "Add a problem before you publish" in page.text
    assert assignment not in permissions.assignments(school.student)


def test_unpublishing_hides_an_assignment_and_publishing_brings_it_back(teacher, school):
    url = reverse("teach:publish", args=[school.assignment.pk])
    teacher.post(url, {"withdraw": ""})
    assert not permissions.problems(school.student)
    teacher.post(url)
    assert list(permissions.problems(school.student)) == [school.problem]
    assert [entry.action for entry in school.course.audit.all()[:2]] == [
        "assignment.published",
        "assignment.unpublished",
    ]


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("2030-01-15T23:59", datetime(2030, 1, 16, 4, 59, tzinfo=UTC)),
        ("2030-07-15 23:59", datetime(2030, 7, 16, 3, 59, tzinfo=UTC)),
        ("2030-11-03T01:30", datetime(2030, 11, 3, 6, 30, tzinfo=UTC)),  # The clock shows it twice.
    ],
)
def test_times_are_read_on_the_course_clock(teacher, school, new_york, typed, utc):
    edit(teacher, school, due_at=typed)
    assert school.assignment.due_at == utc


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"due_at": "2030-03-10T02:30"}, "There is no 02:30 on 2030-03-10 in America/New_York"),
        ({"due_at": "9999-12-31T23:59"}, "The year 9999"),
        ({"due_at": "2030-02-30T10:00"}, "Enter a date and a time"),
        ({"due_at": "2030-02-03"}, "Enter a date and a time"),
        ({"opens_at": "2030-02-03T10:00", "due_at": "2030-02-02T10:00"}, "is due before it opens"),
        ({"due_at": "2030-02-03T10:00", "closes_at": "2030-02-02T10:00"}, "closes before it is due"),
        ({"due_at": "2030-02-03T10:00", "solutions_at": "2030-02-02T10:00"}, "solutions before it is due"),
        ({"late_penalty": "101"}, "less than or equal to 100"),
        ({"max_attempts": "9" * 30}, "less than or equal to"),
    ],
)
def test_an_impossible_policy_is_refused_with_the_reason(teacher, school, new_york, fields, message):
    assert message in edit(teacher, school, title="Renamed", **fields).text
    assert school.assignment.title == "Week 1"


def test_saving_the_form_as_shown_moves_no_deadline(teacher, school, new_york):
    first_of_two = datetime(2030, 11, 3, 5, 30, 59, tzinfo=UTC)
    school.set_policy(due_at=first_of_two)
    assert (
        'value="2030-11-03T01:30"'
        in teacher.get(reverse("teach:edit_assignment", args=[school.assignment.pk])).text
    )
    edit(teacher, school, due_at="2030-11-03T01:30")
    assert school.assignment.due_at == first_of_two
    assert not school.course.audit.filter(action="assignment.edited")


def test_a_change_of_policy_reaches_grades_events_and_the_audit_log(teacher, school):
    school.hand_in(RIGHT)
    edit(teacher, school, due_at=hours_from_now(-30), late_penalty="12.5")
    assert Grade.objects.get().points == GradeEvent.objects.last().points == 7.5
    entry = school.course.audit.first()
    assert entry.actor == school.instructor
    assert "late penalty (% a day) from 0 to 12.5" in entry.description


def test_releasing_solutions_shows_them_and_closes_the_assignment(teacher, school):
    url = reverse("teach:release_solutions", args=[school.assignment.pk])
    teacher.get(url)
    assert not permissions.may_see_solution(school.student, school.problem)
    teacher.post(url)
    school.assignment.refresh_from_db()
    assert permissions.may_see_solution(school.student, school.problem)
    with pytest.raises(Refused, match="closed"):
        school.hand_in(RIGHT)


def test_solutions_are_not_released_before_the_due_time(teacher, school):
    edit(teacher, school, due_at=hours_from_now(5))
    page = teacher.post(reverse("teach:release_solutions", args=[school.assignment.pk]), follow=True)
    assert "cannot be released before" in page.text
    assert Assignment.objects.get().solutions_at is None


def test_a_draft_with_last_terms_dates_warns_before_it_is_published(teacher, school):
    school.set_policy(published=False, solutions_at=timezone.now() - timedelta(days=200))
    page = teacher.get(reverse("teach:assignment", args=[school.assignment.pk]))
    assert "students see the solutions at once" in page.text


def test_problems_and_assignments_move_one_place_and_stop_at_the_ends(teacher, school):
    second, third = school.add_problem("Second", "0*"), school.add_problem("Third", "1*")
    for _ in range(3):
        teacher.post(reverse("teach:move_problem", args=[third.pk]), {"direction": "up"})
    assert list(school.assignment.problems.all()) == [third, school.problem, second]
    later = Assignment.objects.create(course=school.course, title="Week 2")
    teacher.post(reverse("teach:move_assignment", args=[school.assignment.pk]), {"direction": "down"})
    assert list(school.course.assignments.all()) == [later, school.assignment]


@pytest.mark.parametrize("what", ["problem", "assignment"])
def test_nothing_that_holds_work_or_a_grade_is_deleted(teacher, school, what):
    row = getattr(school, what)
    url = reverse(f"teach:delete_{what}", args=[row.pk])
    submission = school.hand_in(UNREADABLE)
    assert "It holds 1 submission" in teacher.post(url).text
    submission.delete()
    override = Override.objects.create(problem=school.problem, student=school.student, points=5)
    assert "a grade or comment that staff gave" in teacher.post(url).text
    override.delete()
    teacher.get(url)
    assert type(row).objects.exists()
    press(teacher, url, "Delete")
    assert not type(row).objects.exists()
    assert school.course.audit.first().action == f"{what}.deleted"


def test_the_assignment_page_counts_each_problems_submissions(teacher, school):
    school.add_problem("Untouched", "0*")
    school.hand_in(RIGHT)
    school.hand_in(RIGHT, school.classmate)
    page = teacher.get(reverse("teach:assignment", args=[school.assignment.pk]))
    assert [problem.submission_count for problem in page.context["problems"]] == [2, 0]


def test_the_count_is_of_the_class_like_the_list_it_leads_to(teacher, school):
    for who in (school.student, school.classmate, school.ta):
        school.hand_in(RIGHT, who)
    memberships.drop(school.classmate.memberships.get(), school.instructor)
    page = teacher.get(reverse("teach:assignment", args=[school.assignment.pk]))
    assert [problem.submission_count for problem in page.context["problems"]] == [1]


@pytest.mark.parametrize("what", ["problem", "assignment", "course"])
def test_staffs_practice_answers_go_with_what_is_deleted(teacher, school, what):
    row = getattr(school, what)
    school.hand_in(RIGHT, school.instructor)
    school.hand_in(UNREADABLE, school.ta)
    press(teacher, reverse(f"teach:delete_{what}", args=[row.pk]), "Delete")
    assert not type(row).objects.filter(pk=row.pk).exists()


def test_what_a_ta_handed_in_as_a_student_is_not_practice(teacher, school):
    school.hand_in(RIGHT)
    school.hand_in(RIGHT, school.instructor)
    memberships.change_role(school.student.memberships.get(), Role.TA, school.instructor)
    assert (
        "It holds 1 submission"
        in teacher.post(reverse("teach:delete_problem", args=[school.problem.pk])).text
    )
    assert school.problem.submissions.count() == 2


@pytest.mark.parametrize(
    ("typed", "minutes"), [({}, 5), ({"grace_minutes": ""}, 0), ({"grace_minutes": 2}, 2)]
)
def test_the_grace_period_of_a_new_assignment(teacher, school, typed, minutes):
    url = reverse("teach:new_assignment", args=[school.course.pk])
    assert teacher.get(url).context["form"]["grace_minutes"].value() == 5
    teacher.post(url, {"title": "Week 2", "counted": "best", **typed})
    assert school.course.assignments.last().grace_minutes == minutes
