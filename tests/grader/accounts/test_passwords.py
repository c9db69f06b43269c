import re

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.test import Client

from grader.accounts.guessing import FAILURES
from grader.accounts.views import RESET_MAILS
from grader.api.models import Token
from submissions.models import User
from tests.support.school import PASSWORD

NEW = {"new_password1": "plum kettle orbit", "new_password2": "plum kettle orbit"}


def ask(client, email="student@example.edu"):
    return client.post("/accounts/reset/", {"email": email})


def follow(client, mail):
    link = re.search(r"/accounts/reset/\S+", mail.body)[0]
    return client.get(link, follow=True)


def test_the_link_comes_from_the_configured_address_and_works_once(client, school, mailoutbox, settings):
    settings.NERODE_URL = "https://nerode.school.example"
    ask(client, "Student@Example.edu")
    (mail,) = mailoutbox
    assert mail.to == ["student@example.edu"] and "https://nerode.school.example/accounts/reset/" in mail.body
    client.post(follow(client, mail).request["PATH_INFO"], NEW)
    assert get_user(client).check_password(NEW["new_password1"])
    assert "has been used" in follow(Client(), mail).text


@pytest.mark.parametrize(("wanted", "reached"), [("/join/ABCD/", "/join/ABCD/"), ("//school.example/", "/")])
def test_the_wanted_page_is_reached_in_another_browser(client, school, mailoutbox, wanted, reached):
    forgot = re.search(r'href="([^"]*)">Forgot', client.get("/accounts/login/", {"next": wanted}).text)[1]
    client.post(forgot, {"email": "student@example.edu"})
    phone = Client()
    ((form, _),) = follow(phone, mailoutbox[0]).redirect_chain
    assert phone.post(form, NEW).url == reached


def test_someone_without_a_password_gets_their_first(client, db, mailoutbox):
    User.objects.create_user("listed", "listed@example.edu")
    ask(client, "listed@example.edu")
    client.post(follow(client, mailoutbox[0]).request["PATH_INFO"], NEW)
    assert get_user(client).username == "listed"


def test_an_unknown_address_gets_the_same_answer(client, school, mailoutbox):
    assert ask(client, "nobody@example.edu").url == ask(client).url
    assert len(mailoutbox) == 1


def test_a_mailbox_cannot_be_flooded(client, school, mailoutbox):
    statuses = [ask(client).status_code for _ in range(RESET_MAILS.most + 1)]
    assert statuses[-2:] == [302, 429] and len(mailoutbox) == RESET_MAILS.most
    assert ask(client, "classmate@example.edu").status_code == 302


def test_a_reset_lifts_the_lock(client, school, mailoutbox):
    form = {"username": "student", "password": NEW["new_password1"]}
    statuses = [client.post("/accounts/login/", form).status_code for _ in range(FAILURES.most + 1)]
    assert statuses[-1] == 429
    ask(client)
    client.post(follow(client, mailoutbox[0]).request["PATH_INFO"], NEW)
    assert Client().post("/accounts/login/", form).status_code == 302


def test_a_change_needs_the_old_password_and_signs_other_devices_out(client, school):
    other = Client()
    for device in (client, other):
        device.force_login(school.student)
    assert client.post("/accounts/password/", {**NEW, "old_password": "a guess"}).status_code == 200
    assert client.post("/accounts/password/", {**NEW, "old_password": PASSWORD}).status_code == 302
    assert (client.get("/").status_code, other.get("/").status_code) == (200, 302)


@pytest.mark.parametrize("way", ["reset", "change", "command"])
def test_a_new_password_ends_every_token_and_other_sign_in(client, school, mailoutbox, monkeypatch, way):
    token, classmates = (Token.issue(user, "Sample") for user in (school.student, school.classmate))
    other = Client()
    other.force_login(school.student)
    if way == "reset":
        ask(client)
        client.post(follow(client, mailoutbox[0]).request["PATH_INFO"], NEW)
    elif way == "change":
        client.force_login(school.student)
        client.post("/accounts/password/", {**NEW, "old_password": PASSWORD})
    else:
        monkeypatch.setattr("getpass.getpass", lambda prompt: NEW["new_password1"])
        call_command("changepassword", "student")
    assert (Token.owner_of(token), Token.owner_of(classmates)) == (None, school.classmate)
    assert other.get("/").status_code == 302


def test_a_stronger_hash_of_the_same_password_ends_no_token(client, school):
    weak = make_password(PASSWORD, salt="short")
    User.objects.filter(pk=school.student.pk).update(password=weak)
    token = Token.issue(school.student, "Sample")
    client.post("/accounts/login/", {"username": "student", "password": PASSWORD})
    assert Token.owner_of(token).password != weak
