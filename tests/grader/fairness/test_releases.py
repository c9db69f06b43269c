"""Nobody can use released solutions or scores to hand in."""

import pytest
from django.urls import reverse

from submissions import permissions
from submissions.coursework.assignments import change_assignment
from submissions.coursework.extensions import set_extension, set_section_extension, set_term_extension
from submissions.models import Membership
from submissions.people import merging
from submissions.work.intake import Refused
from tests.grader.fairness.steps import browser_of, hours, read, said, sign_up_and_join
from tests.support.classwork import drop
from tests.support.pages import press
from tests.support.school import RIGHT, WRONG


def sees_solution(school, user):
    client, pk = browser_of(user), school.problem.pk
    page, api = (
        client.get(reverse("portal:solution", args=[pk])),
        client.get(f"/api/v1/problems/{pk}/solution"),
    )
    assert (page.status_code, api.status_code) in ((200, 200), (404, 403))
    assert ("Solutions are out" in read(user, "portal:home")) == (page.status_code == 200)
    return page.status_code == 200


def extend(school, sort="own", student=None):
    student = student or school.student
    if sort == "own":
        set_extension(school.assignment, student, school.instructor, closes_at=hours(5))
    elif sort == "section":
        Membership.objects.filter(user=student).update(section="Evening")
        set_section_extension(school.assignment, "Evening", school.instructor, closes_at=hours(5))
    else:
        set_term_extension(student.memberships.get(), school.instructor, extra_hours=6)


def release(school, what, **fields):
    address = reverse(f"teach:release_{what}", args=[school.assignment.pk])
    page = browser_of(school.instructor).post(address, fields, follow=True)
    school.assignment.refresh_from_db()
    return said(page)


@pytest.mark.parametrize("sort", ["own", "section", "term"])
def test_a_second_account_cannot_read_the_solution_for_a_student_with_more_time(school, sort, monkeypatch):
    school.set_policy(solutions_at=hours(-1))
    extend(school, sort)
    second = sign_up_and_join(school)
    assert not sees_solution(school, second) and not sees_solution(school, school.classmate)
    assert "The solutions wait for student" in read(school.ta, "teach:assignment", school.assignment.pk)
    later = hours(6)
    monkeypatch.setattr("django.utils.timezone.now", lambda: later)
    assert sees_solution(school, second) and sees_solution(school, school.student)


def test_solutions_wait_for_nobody_who_has_left_or_has_only_more_attempts(school):
    school.set_policy(solutions_at=hours(-1), max_attempts=1)
    extend(school)
    drop(school.student)
    set_extension(school.assignment, school.classmate, school.instructor, extra_attempts=1)
    set_section_extension(school.assignment, "Empty", school.instructor, closes_at=hours(5))
    assert sees_solution(school, school.classmate)


def test_a_release_in_spite_of_named_students_covers_only_them(school):
    school.set_policy(due_at=hours(-1), closes_at=hours(-1))
    third = school.enrol("third")
    extend(school)
    assert "student (student@example.edu)" in read(
        school.instructor, "teach:release_solutions", school.assignment.pk
    )
    assert "The solutions wait for student" in release(school, "solutions")
    released_at = school.assignment.solutions_at
    assert not sees_solution(school, school.classmate)

    release(school, "solutions", despite=[school.student.pk, third.pk, "x"])
    assert school.assignment.solutions_at == released_at
    assert sees_solution(school, school.classmate) and not sees_solution(school, school.student)
    assert school.course.audit.get(action="solutions.not_waiting").student == school.student
    school.hand_in(RIGHT)

    extend(school, student=third)
    assert not sees_solution(school, school.classmate)


def test_putting_the_solutions_off_forgets_whom_they_did_not_wait_for(school):
    school.set_policy(solutions_at=hours(-1))
    extend(school)
    release(school, "solutions", despite=[school.student.pk])
    change_assignment(school.assignment, school.instructor, solutions_at=None)
    release(school, "solutions")
    assert not sees_solution(school, school.classmate)


@pytest.mark.parametrize("by", ["/problems/{}/solution/", "/api/v1/problems/{}/solution"])
@pytest.mark.parametrize("sort", ["own", "section", "term", "policy"])
def test_granting_time_to_someone_who_has_seen_the_solution_says_so(school, sort, by):
    school.set_policy(solutions_at=hours(-1))
    for user in (school.student, school.student, school.ta):
        client = browser_of(user)
        if by.startswith("/api/"):
            client.logout()
        assert client.get(by.format(school.problem.pk)).status_code == 200
    page = {
        "term": ("teach:term_extensions", school.course.pk),
        "policy": ("teach:assignment", school.assignment.pk),
    }.get(sort, ("teach:extensions", school.assignment.pk))
    assert "opened the solutions" not in read(school.instructor, *page)
    if sort == "policy":
        change_assignment(school.assignment, school.instructor, solutions_at=hours(5))
    else:
        extend(school, sort)
        extend(school, sort, school.classmate)
    text = read(school.instructor, *page)
    assert "student (student@example.edu) opened the solutions of “Week 1”" in text
    assert text.count("opened the solutions") == 1


@pytest.mark.parametrize("due", [-1, 1, None])
@pytest.mark.parametrize("closes", [48, None])
def test_releasing_held_scores_ends_handing_in(school, due, closes):
    school.set_policy(due_at=due and hours(due), closes_at=closes and hours(closes), scores_at=hours(24))
    wrong = school.hand_in(WRONG)
    assert "closed the assignment" in release(school, "scores")
    assert permissions.report_for(school.student, wrong)["verdict"] == "incorrect"
    with pytest.raises(Refused, match="closed"):
        school.hand_in(RIGHT)


def test_so_does_the_time_of_their_release_but_an_extension_keeps_its_time_and_its_hold(school):
    school.set_policy(due_at=hours(-2), scores_at=hours(-1))
    set_extension(school.assignment, school.classmate, school.instructor, due_at=hours(1))
    with pytest.raises(Refused, match="closed"):
        school.hand_in(RIGHT)
    theirs = school.hand_in(WRONG, school.classmate)
    assert permissions.report_for(school.classmate, theirs)["verdict"] == permissions.HELD


def test_scores_that_are_set_for_before_the_due_time_wait_for_it(school):
    school.set_policy(due_at=hours(1), scores_at=hours(-1))
    assert permissions.report_for(school.student, school.hand_in(WRONG))["verdict"] == permissions.HELD


def test_clearing_the_hold_says_that_it_closes_nothing(school):
    school.set_policy(scores_at=hours(1))
    client = browser_of(school.instructor)
    press(client, reverse("teach:edit_assignment", args=[school.assignment.pk]), "Save", scores_at="")
    assert "can read their feedback and hand in again" in said(client.get(reverse("portal:home")))


def test_merging_two_accounts_keeps_what_either_has_seen(school):
    school.set_policy(solutions_at=hours(-1))
    assert sees_solution(school, school.classmate)
    merging.merge(school.classmate.memberships.get(), school.student, school.instructor)
    extend(school)
    assert "student (student@example.edu) opened" in read(school.ta, "teach:assignment", school.assignment.pk)


def test_a_held_report_has_only_the_notices_that_are_known_to_say_nothing_of_the_verdict(school):
    school.set_policy(scores_at=hours(1))
    result = school.hand_in(b"(0+1)*1.").result
    read_as = result.report["notices"]
    assert read_as
    result.report["notices"] = [*read_as, {"code": "added_next_year", "message": "It is nearly right."}]
    assert permissions.report_for_student(result, school.problem)["notices"] == read_as


def test_clearing_the_time_of_the_scores_asks_first_once_work_is_in(school):
    school.set_policy(scores_at=hours(1))
    school.hand_in(WRONG)
    client = browser_of(school.instructor)
    asked = press(client, reverse("teach:edit_assignment", args=[school.assignment.pk]), "Save", scores_at="")
    school.assignment.refresh_from_db()
    assert "could hand in again" in asked.text and school.assignment.scores_at
    press(client, asked, "Save", lift_hold="on")
    school.assignment.refresh_from_db()
    assert school.assignment.scores_at is None
