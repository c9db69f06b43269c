"""What is particular to one page: what a conflict there offers, and what its buttons save."""

import pytest
from django.urls import reverse

from submissions.coursework import assignments
from submissions.coursework.coursefiles import writing
from submissions.coursework.extensions import set_extension, set_section_extension, set_term_extension
from submissions.grades.overrides import set_override
from submissions.models import (
    Extension,
    Invitation,
    Membership,
    Override,
    Problem,
    SecondLook,
    Submission,
    TermExtension,
)
from submissions.people import memberships
from submissions.people.roster.reading import Person
from tests.grader.portal.pages import words_of
from tests.support.classwork import hand_in_failed, points
from tests.support.pages import form_with, press
from tests.support.school import WRONG

CHOOSE = "Save these choices"


@pytest.fixture(autouse=True)
def signed_in(school, client):
    client.force_login(school.instructor)


def url(name, *objects):
    return reverse(f"teach:{name}", args=[one.pk for one in objects])


@pytest.fixture
def asked(school):
    """The page of an answer whose student asked for a second look."""
    answer = school.hand_in(WRONG)
    SecondLook.objects.create(submission=answer, reason="A sample request.")
    return url("submission", answer)


def test_a_comment_from_an_earlier_page_keeps_the_override_given_since(school, client, asked):
    stale = client.get(asked)
    set_override(school.problem, school.student, 7, "", school.instructor)
    conflict = press(client, stale, "Save", comment="Two lines\r\nof comment")
    assert "Points Saved now 7 In your form Blank" in words_of(conflict)
    assert press(client, conflict, CHOOSE).url == asked
    override = Override.objects.get()
    assert (override.points, override.comment.splitlines()) == (7, ["Two lines", "of comment"])


@pytest.mark.parametrize("button", ["Reply", "Save", "Withdraw"])
def test_each_button_of_an_answer_saves_the_points_and_the_reply(school, client, asked, button):
    press(client, asked, button, points="9", reply="You were right.")
    assert points(school) == {"student": 9}
    assert SecondLook.objects.get().reply == "You were right."
    assert Submission.objects.exists() == (button != "Withdraw")


def test_retry_saves_the_comment(school, client):
    press(client, url("submission", hand_in_failed(school)), "Retry", comment="Trying again.")
    assert Override.objects.get().comment == "Trying again."


def test_what_was_not_touched_is_left_alone(school, client, asked):
    stale = client.get(asked)
    press(client, asked, "Save", points="7")
    assert SecondLook.objects.get().answered_at is None
    assert press(client, stale, "Reply").status_code == 302
    assert SecondLook.objects.get().answered_at and points(school) == {"student": 7}


def test_bad_points_hold_back_the_reply_and_keep_it_on_the_page(school, client, asked):
    refused = press(client, asked, "Reply", points="seven", reply="You were right.")
    assert SecondLook.objects.get().answered_at is None
    press(client, refused, "Reply", points="7")
    assert (SecondLook.objects.get().reply, points(school)) == ("You were right.", {"student": 7})


def test_a_stale_policy_form_does_not_hold_released_scores_again(school, client):
    policy = url("edit_assignment", school.assignment)
    press(client, policy, "Save", scores_at="2090-01-01T00:00")
    stale = client.get(policy)
    press(client, url("release_scores", school.assignment), "Release")
    school.assignment.refresh_from_db()
    released = school.assignment.scores_at.replace(microsecond=0)
    press(client, press(client, stale, "Save", title="Exam"), CHOOSE)
    school.assignment.refresh_from_db()
    assert (school.assignment.title, school.assignment.scores_at) == ("Exam", released)


def test_a_blank_extension_form_adds_to_the_earlier_extension(school, client):
    press(
        client, url("edit_assignment", school.assignment), "Save", due_at="2090-01-01T00:00", max_attempts=1
    )
    school.assignment.refresh_from_db()
    later = school.assignment.due_at.replace(month=2, second=30)
    set_extension(school.assignment, school.student, school.instructor, due_at=later)
    page = url("extensions", school.assignment)
    conflict = press(client, page, "Save extension", student=school.student.pk, extra_attempts=2)
    assert "your page did not show it" in words_of(conflict)
    press(client, conflict, CHOOSE)
    assert list(Extension.objects.values_list("due_at", "extra_attempts")) == [(later, 2)]


def test_having_seen_one_students_extension_is_not_having_seen_anothers(school, client):
    school.set_policy(max_attempts=1)
    for student in (school.student, school.classmate):
        set_extension(school.assignment, student, school.instructor, extra_attempts=1)
    page = f"{url('extensions', school.assignment)}?student={school.student.pk}"
    assert press(client, page, "Save", student=school.classmate.pk, extra_attempts=5).status_code == 409


@pytest.mark.parametrize(("choice", "reference"), [({}, "1*0"), ({"reference": "text"}, "0*1")])
def test_a_conflict_over_a_problem_offers_each_reference(school, client, choice, reference):
    page = url("edit_problem", school.add_problem("Second", "0*1"))
    stale = client.get(page)
    press(client, page, "Save", reference_text="1*0")
    conflict = press(client, stale, "Save", statement="New words")
    assert "Reference Saved now 1*0 In your form 0*1" in words_of(conflict)
    assert words_of(conflict).count("Saved now") == 2
    press(client, conflict, CHOOSE, **choice)
    problem = Problem.objects.get(title="Second")
    assert (problem.statement, problem.authors_revision.reference_document.body["text"]) == (
        "New words",
        reference,
    )


def test_a_conflict_over_a_problem_holds_its_uploaded_file(school, client):
    page = url("edit_problem", school.problem)
    stale = client.get(page)
    press(client, page, "Save", points="5")
    conflict = press(client, stale, "Save", reference="file", reference_file=WRONG)
    assert "(secretA, 0, secretA)" in words_of(conflict) and "(q, 0, q)" in words_of(conflict)
    press(client, conflict, CHOOSE)
    problem = Problem.objects.get()
    assert (problem.points, problem.authors_revision.reference_document.body["states"]) == (5, ["p", "q"])


def test_a_course_file_replaces_only_what_its_sender_was_shown(school, client):
    def policy():
        school.assignment.refresh_from_db()
        return school.assignment.max_attempts

    exported = writing.write(school.course).encode()
    assignments.change_assignment(school.assignment, school.ta, max_attempts=3)
    shown = press(client, url("import_assignments", school.course), "Import", file=exported, update="on")
    assert "attempts from 3 to none" in words_of(shown) and policy() == 3
    assignments.change_assignment(school.assignment, school.ta, max_attempts=4)
    shown = press(client, shown, "Import")
    assert "attempts from 4 to none" in words_of(shown) and policy() == 4
    press(client, shown, "Import")
    assert policy() is None


def test_an_invitation_goes_to_the_address_that_was_just_typed(school, client):
    (place,) = memberships.add_places(
        school.course, [Person("Jo", "Li", "typo@example.edu")], school.instructor
    )
    press(client, url("member", school.course, place.user), "E-mail an invitation", email="jo@example.edu")
    assert Invitation.objects.get().email == "jo@example.edu"


def test_dropping_saves_the_section_beside_it(school, client):
    press(client, url("member", school.course, school.student), "Drop", section="Lab 2")
    assert Membership.objects.filter(section="Lab 2").exclude(dropped_at=None).exists()


def test_a_double_click_shows_the_one_token_twice(client):
    form = form_with(client.get(reverse("tokens")), "")
    first, second = (form.send(client, name="Sample") for _ in range(2))
    assert first.context["secret"] in second.text and second.text.count("Revoke Sample") == 1


@pytest.mark.parametrize("removed", ["student", "section"])
def test_remove_saves_the_extension_typed_beside_it(school, client, removed):
    school.set_policy(max_attempts=1)
    if removed == "student":
        set_extension(school.assignment, school.student, None, extra_attempts=1)
    else:
        set_section_extension(school.assignment, "Lab & co", None, extra_attempts=1)
    refused = press(client, url("extensions", school.assignment), "Remove", extra_attempts=3)
    assert "Nothing was saved" in refused.text
    press(client, refused, "Remove", student=school.classmate.pk)
    assert list(Extension.objects.values_list("student", "extra_attempts")) == [(school.classmate.pk, 3)]
    assert not school.assignment.section_extensions.exists()


def test_remove_saves_the_whole_term_extension_typed_beside_it(school, client):
    set_term_extension(school.student.memberships.get(), None, extra_hours=1)
    press(client, url("term_extensions", school.course), "Remove", student=school.classmate.pk, extra_hours=3)
    assert list(TermExtension.objects.values_list("membership__user", "extra_hours")) == [
        (school.classmate.pk, 3)
    ]


def test_remove_does_not_save_a_form_that_was_left_as_it_was(school, client):
    school.set_policy(max_attempts=1)
    for student in (school.classmate, school.student):
        set_extension(school.assignment, student, None, extra_attempts=1)
    page = client.get(f"{url('extensions', school.assignment)}?student={school.student.pk}")
    set_extension(school.assignment, school.student, None, extra_attempts=2)
    form = form_with(page, "Remove")
    form.buttons = [
        b
        for b in form.buttons
        if b.get("formaction") == url("remove_extension", school.assignment, school.classmate)
    ]
    assert form.send(client, "Remove").status_code == 302
    assert list(Extension.objects.values_list("student", "extra_attempts")) == [(school.student.pk, 2)]
