import pytest
from django.contrib.auth import get_user
from django.test import Client

from grader.accounts.throttle import client_address
from tests.support.school import PASSWORD


def signs_in(username, password=PASSWORD, address="192.0.2.1"):
    client = Client(REMOTE_ADDR=address)
    client.post("/accounts/login/", {"username": username, "password": password})
    return get_user(client).is_authenticated


@pytest.mark.parametrize("name", ["student", "Student", " STUDENT@example.edu "])
def test_a_username_in_any_case_or_an_address_will_do(school, name):
    assert signs_in(name)
    assert not signs_in(name, "another password")


def test_a_null_character_is_only_a_failure(school):
    assert not signs_in("stu\0dent") and not signs_in("student", "pass\0word")


def test_guessing_locks_one_account_at_one_address(school, settings):
    for number in range(settings.AXES_FAILURE_LIMIT):
        signs_in(("student", "STUDENT", "student@example.edu")[number % 3], "a guess")
    assert not signs_in("student")
    assert signs_in("classmate")
    assert signs_in("student", address="192.0.2.2")


def test_a_classmate_signing_in_does_not_clear_the_count(school, settings):
    for _ in range(settings.AXES_FAILURE_LIMIT):
        signs_in("student", "a guess")
        assert signs_in("classmate")
    assert not signs_in("student")


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "198.51.100.7", "192.0.2.1"),
        (1, "203.0.113.9, 198.51.100.7", "198.51.100.7"),
        (2, "203.0.113.9, 198.51.100.7, 192.0.2.5", "198.51.100.7"),
        (2, "198.51.100.7", "192.0.2.1"),
        (1, "unknown", "192.0.2.1"),
        (1, "2001:db8::1:2", "2001:db8::"),
        (1, "::ffff:198.51.100.7", "198.51.100.7"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, address):
    settings.NERODE_PROXIES = proxies
    assert client_address(rf.get("/", REMOTE_ADDR="192.0.2.1", HTTP_X_FORWARDED_FOR=forwarded)) == address
