"""A page that was opened for one student, and is used after another has signed in on the same browser."""

import pytest
from django.contrib.auth import get_user
from django.core.files.uploadedfile import SimpleUploadedFile

from submissions.models import Draft, SecondLook, Submission
from tests.grader.portal.pages import hidden_fields
from tests.support.school import PASSWORD, WRONG

ANSWER = "(0+1)*1"


@pytest.fixture
def form(student, school, url):
    """The student's form, with the classmate now signed in."""
    fields = hidden_fields(student.get(url))
    student.force_login(school.classmate)
    return {**fields, "text": ANSWER}


def signing_in(page, username):
    return {**hidden_fields(page), "username": username, "password": PASSWORD}


@pytest.mark.parametrize("next_person", ["classmate", "stranger", "instructor"])
@pytest.mark.parametrize("accept", ["text/html", "application/json"])
def test_the_answer_is_held_unseen_until_its_author_signs_in(client, school, url, form, next_person, accept):
    client.force_login(getattr(school, next_person))
    held = client.post(url, form, HTTP_ACCEPT=accept)
    assert held.status_code == 403 and ANSWER not in held.text
    for again in (hidden_fields(held), signing_in(held, next_person)):
        held = client.post(url, again)
        assert held.status_code == 403 and ANSWER not in held.text
    assert not Submission.objects.exists() and not Draft.objects.exists()
    client.post(url, signing_in(held, "student"))
    submission = Submission.objects.get()
    assert (submission.student, bytes(submission.content)) == (school.student, ANSWER.encode())


def test_a_files_name_is_not_shown_either(client, url, form):
    held = client.post(url, {**form, "file": SimpleUploadedFile("mine.txt", b"0*")})
    assert "file mine.txt" not in held.text and hidden_fields(held)["held_name"] == "mine.txt"


def test_nobody_else_can_sign_in_to_take_a_held_answer(client, url, form):
    client.logout()
    refused = client.post(url, signing_in(client.post(url, form), "classmate"))
    assert "another account" in refused.text and ANSWER not in refused.text
    assert get_user(client).is_anonymous and not Submission.objects.exists()


@pytest.mark.parametrize("route", ["draft/", "try/"])
def test_it_saves_no_draft(client, url, form, route):
    assert client.post(url + route, form).status_code == 403
    assert not Draft.objects.exists()


def test_it_loads_no_draft_of_the_next_student(client, url, form):
    client.post(f"{url}draft/", {"text": "theirs", "version": 0})
    assert client.post(f"{url}draft/", {**form, "open_text": 1}).status_code == 403


def test_it_asks_for_no_second_look_until_its_author_is_back(student, school):
    page = f"/submissions/{school.hand_in(WRONG).pk}/"
    form = {**hidden_fields(student.get(page)), "reason": "I think it is right."}
    student.force_login(school.classmate)
    held = student.post(f"{page}second-look/", form)
    assert held.status_code == 403 and not SecondLook.objects.exists()
    student.force_login(school.student)
    student.post(f"{page}second-look/", hidden_fields(held))
    assert SecondLook.objects.get().reason == form["reason"]
