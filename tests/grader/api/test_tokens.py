import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from grader.api.models import Token


def status_with(client, secret):
    return client.get("/api/v1/problems", headers={"Authorization": f"Bearer {secret}"}).status_code


def test_the_command_prints_a_token_that_is_stored_only_as_a_hash(school, client):
    call_command("create_token", "student", stdout=(output := StringIO()))
    secret = output.getvalue().strip()
    assert status_with(client, secret) == 200
    assert secret[10:] not in str(Token.objects.values().get())
    call_command("revoke_tokens", "student", stdout=output)
    assert status_with(client, secret) == 401


def test_the_command_names_an_unknown_user(db):
    with pytest.raises(CommandError, match="no user named nobody"):
        call_command("create_token", "nobody")


def test_a_token_is_shown_once_and_revoked_only_by_its_owner(school, client):
    client.force_login(school.student)
    secret = re.search(r"nerode_[\w-]+", client.post("/accounts/tokens/", {"name": "script"}).text)[0]
    assert secret not in client.get("/accounts/tokens/").text
    revoke = f"/accounts/tokens/{Token.objects.get().pk}/revoke/"
    client.force_login(school.classmate)
    assert client.post(revoke).status_code == 404
    assert status_with(client, secret) == 200
    client.force_login(school.student)
    client.post(revoke)
    assert status_with(client, secret) == 401


def test_neither_a_session_nor_a_disabled_users_token_opens_the_api(school, client):
    client.force_login(school.student)
    assert client.get("/api/v1/problems").json()["code"] == "unauthorized"
    secret = Token.issue(school.ta, "test")
    school.ta.is_active = False
    school.ta.save()
    assert status_with(client, secret) == 401
