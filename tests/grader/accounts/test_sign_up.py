import pytest
from django.contrib.auth import get_user
from django.test import Client
from django.utils import timezone

from grader.accounts import views
from grader.accounts.models import Try
from submissions.models import User

URL = "/accounts/signup/"
FORM = {
    "first_name": "Sample",
    "email": "new@example.edu",
    "username": "newcomer",
    "password1": "plum kettle orbit",
    "password2": "plum kettle orbit",
}


def test_a_new_student_is_signed_in_and_taken_where_they_were_going(client, school):
    assert f"{URL}?next=/join/CODE/" in client.get("/join/CODE/", follow=True).text
    assert client.post(f"{URL}?next=/join/CODE/", {**FORM, "can_teach": "on"}).url == "/join/CODE/"
    user = get_user(client)
    assert (user.username, user.can_teach) == ("newcomer", False)


@pytest.mark.parametrize("target", ["https://elsewhere.example/", "//elsewhere.example", "logout"])
def test_nobody_is_sent_to_another_site(client, db, target):
    assert client.post(f"{URL}?next={target}", FORM).url == "/"


@pytest.mark.parametrize(
    ("field", "change"),
    [
        ("username", {"username": "STUDENT"}),
        ("username", {"username": "classmate@example.edu"}),
        *(
            ("password2", {"password1": p, "password2": p})
            for p in ("x7!q", "password1", "8273645190", "newcomer1")
        ),
    ],
)
def test_taken_names_and_weak_passwords_are_refused(client, school, field, change):
    assert list(client.post(URL, {**FORM, **change}).context["form"].errors) == [field]
    assert not User.objects.filter(first_name="Sample").exists()


def test_the_operator_can_switch_it_off(client, db, settings):
    settings.NERODE_SIGN_UP = False
    assert client.post(URL, FORM).status_code == 404
    assert URL not in client.get("/accounts/login/").text


def test_a_flood_waits_and_the_form_keeps_all_but_the_password(client, db, monkeypatch):
    monkeypatch.setattr(views, "SIGN_UPS", views.SIGN_UPS._replace(most=1))
    client.post(URL, {})
    response = client.post(URL, FORM)
    assert response.status_code == 429 and "newcomer" in response.text and "kettle" not in response.text
    Try.objects.update(expires_at=timezone.now())
    assert client.post(URL, FORM).status_code == 302


@pytest.mark.parametrize(("password", "signed_in"), [("a sample password", True), ("another guess", False)])
def test_the_second_click_on_sign_up_lands_in_the_new_account(db, password, signed_in):
    form = {"username": "sample", "first_name": "Sample", "email": "sample@example.edu"}
    Client().post("/accounts/signup/", form | dict.fromkeys(("password1", "password2"), "a sample password"))
    second = Client()
    second.post("/accounts/signup/", form | dict.fromkeys(("password1", "password2"), password))
    assert ("_auth_user_id" in second.session) == signed_in
    assert User.objects.count() == 1
