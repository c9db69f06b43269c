"""The three guards, tried on a course's own forms."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from grader.accounts.models import Receipt
from grader.writes import receipts
from submissions.coursework import courses
from submissions.locks import members_locked
from submissions.models import Course
from tests.grader.portal.pages import words_of
from tests.support.pages import form_with, forms_of, press


@pytest.fixture
def teacher(client, school):
    client.force_login(school.instructor)
    return client


@pytest.fixture
def settings_page(school):
    return reverse("teach:settings", args=[school.course.pk])


def new_course_form(client):
    (form,) = forms_of(client.get(reverse("teach:new_course")))
    return form


def send_at_once(client, form, titles):
    def send(title):
        tab = Client()
        tab.cookies.update(client.cookies)
        try:
            return form.send(tab, title=title)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(titles)) as pool:
        return list(pool.map(send, titles))


def test_a_form_sent_twice_makes_one_thing_and_both_land_on_it(teacher):
    form = new_course_form(teacher)
    first, second = (form.send(teacher, title="Logic") for _ in range(2))
    course = Course.objects.get(title="Logic")
    assert first["Location"] == second["Location"] == reverse("teach:course", args=[course.pk])


def test_going_back_and_typing_something_else_makes_another(teacher):
    form = new_course_form(teacher)
    form.send(teacher, title="Logic")
    form.send(teacher, title="Logic II")
    new_course_form(teacher).send(teacher, title="Logic")
    assert Course.objects.filter(title__startswith="Logic").count() == 3


@pytest.mark.django_db(transaction=True)
def test_a_second_request_waits_for_the_first(school, teacher, monkeypatch):
    form, create, second_waits = new_course_form(teacher), courses.create_course, threading.Event()

    def create_slowly(*arguments, **settings):
        assert second_waits.wait(60)
        return create(*arguments, **settings)

    monkeypatch.setattr(courses, "create_course", create_slowly)
    monkeypatch.setattr(receipts, "sleep", lambda _: second_waits.set())
    places = {reply["Location"] for reply in send_at_once(teacher, form, ["Logic", "Logic"])}
    assert places == {reverse("teach:course", args=[Course.objects.get(title="Logic").pk])}


def test_a_form_whose_first_request_never_ended_is_not_acted_on_again(teacher, monkeypatch):
    form = new_course_form(teacher)
    form.send(teacher, title="Logic")
    Receipt.objects.update(reply="")
    monkeypatch.setattr(receipts, "_LONGEST_WAIT_SECONDS", 0)
    waiting = form.send(teacher, title="Logic")
    assert "not known yet" in words_of(waiting)
    assert form_with(waiting, "Send it again").values["form_key"] == form.values["form_key"]
    assert Course.objects.filter(title="Logic").count() == 1


def test_a_refused_form_leaves_no_receipt_and_old_ones_are_cleared(teacher):
    form = new_course_form(teacher)
    assert form.send(teacher, title="").status_code == 200
    assert not Receipt.objects.exists()
    form.send(teacher, title="Logic")
    receipts.delete_expired()
    assert Receipt.objects.update(expires_at=timezone.now() - timedelta(seconds=1)) == 1
    receipts.delete_expired()
    assert not Receipt.objects.exists()


def test_a_double_click_on_save_says_once_that_it_saved(teacher, settings_page):
    form = form_with(teacher.get(settings_page), "Save")
    form.send(teacher, title="Logic")
    assert words_of(form.send(teacher, title="Logic", follow=True)).count("Saved the course") == 1
    assert words_of(form.send(teacher, title="Logic", follow=True)).count("Saved the course") == 1


def test_a_tab_left_open_does_not_write_as_the_next_person(school, teacher):
    form = new_course_form(teacher)
    teacher.force_login(school.other_instructor)
    refusal = form.send(teacher, title="Logic")
    assert refusal.status_code == 403
    assert press(teacher, refusal, "Send it again").status_code == 403
    assert not Course.objects.filter(title="Logic").exists()

    teacher.force_login(school.instructor)
    press(teacher, refusal, "Send it again")
    assert Course.objects.get(title="Logic").memberships.get().user == school.instructor


def test_a_conflict_shows_both_and_at_first_keeps_each_persons_change(school, teacher, settings_page):
    stale = teacher.get(settings_page)
    press(teacher, settings_page, "Save", title="Theirs", empty_word="λ")
    conflict = press(teacher, stale, "Save", title="<b>Mine</b>", term="Spring")
    assert conflict.status_code == 409
    assert "Title Saved now Theirs In your form <b>Mine</b>" in words_of(conflict)
    assert "Saved now λ (lambda) In your form ε (epsilon)" in words_of(conflict)
    assert Course.objects.filter(title="Theirs", term="").exists()

    press(teacher, conflict, "Save these choices")
    assert Course.objects.filter(title="<b>Mine</b>", term="Spring", empty_word="λ").exists()


@pytest.mark.django_db(transaction=True)
def test_of_two_edits_that_both_read_the_same_version_one_is_saved(teacher, settings_page, monkeypatch):
    form, both_have_read = form_with(teacher.get(settings_page), "Save"), threading.Barrier(2)

    def lock_together(course_id):
        both_have_read.wait(60)
        return members_locked(course_id)

    monkeypatch.setattr("grader.dashboard.authoring.courses.members_locked", lock_together)
    replies = send_at_once(teacher, form, ["First", "Second"])
    assert sorted(reply.status_code for reply in replies) == [302, 409]


def test_the_conflict_page_can_itself_be_stale(school, teacher, settings_page):
    stale = teacher.get(settings_page)
    press(teacher, settings_page, "Save", title="Second")
    conflict = press(teacher, stale, "Save", title="Mine")
    press(teacher, settings_page, "Save", title="Third")
    assert "Saved now Third" in words_of(press(teacher, conflict, "Save these choices"))


def test_a_form_that_comes_back_with_errors_has_seen_nothing_new(teacher, settings_page):
    stale = teacher.get(settings_page)
    press(teacher, settings_page, "Save", term="Theirs")
    with_errors = press(teacher, stale, "Save", title="")
    assert press(teacher, with_errors, "Save", title="Mine").status_code == 409


def test_a_form_with_no_version_never_replaces(teacher, settings_page):
    assert press(teacher, settings_page, "Save", title="Mine", saw=None).status_code == 409


def test_two_people_who_make_the_same_change_have_no_conflict(teacher, settings_page):
    stale = teacher.get(settings_page)
    press(teacher, settings_page, "Save", title="Logic")
    assert press(teacher, stale, "Save", title="Logic").status_code == 302
