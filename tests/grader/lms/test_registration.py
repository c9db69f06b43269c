from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.core.management import call_command
from django.db.models import F
from django.test import Client

from grader.lms.lti import keys
from grader.lms.models import Invitation, Platform, Receiver, ToolKey
from tests.grader.lms.steps import ADA, GRACE, launch
from tests.support.lms import TOOL


@pytest.fixture
def instructor(school, client):
    client.force_login(school.instructor)
    return client


@pytest.fixture
def fields(lms):
    urls = {"login_url": "authorize", "token_url": "token", "key_set_url": "keys"}
    return {
        "name": "Sample LMS",
        "issuer": lms.issuer,
        "client_id": lms.client_id,
        "origins": f"{lms.origin}/courses\nHTTPS://LMS.example:443",
        **{name: f"{lms.origin}/{path}" for name, path in urls.items()},
    }


def invitation_address(instructor, lms, token="sample-token"):
    instructor.post("/teach/lms/", {"invite": ""})
    invitation = Invitation.objects.get().token
    assert invitation in instructor.get("/teach/lms/").text
    query = {"openid_configuration": f"{lms.origin}/configuration", "registration_token": token}
    return f"/lti/register/?invitation={invitation}&{urlencode(query)}"


def test_registering_by_hand_and_accepting_the_first_deployment(instructor, lms, fields):
    instructor.post("/teach/lms/new/", fields)
    platform = Platform.objects.get()
    assert platform.origins == [lms.origin, "https://lms.example"]
    assert "deployment 7 is not registered" in launch(lms, GRACE).text
    assert "Accept this deployment" in instructor.get(f"/teach/lms/{platform.pk}/").text
    instructor.post(f"/teach/lms/{platform.pk}/", {"accept": "7"})
    assert "first visit" in launch(lms, GRACE).text
    assert "already exists" in instructor.post("/teach/lms/new/", fields).text


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("origins", "*"),
        ("origins", "https://lms.example;script-src *"),
        ("token_url", "https://127.0.0.1/token"),
        ("key_set_url", "http://lms.example/keys"),
        ("login_url", "javascript:alert(1)"),
        ("client_id", "a\0b"),
    ],
)
def test_a_bad_value_is_refused_beside_its_field(instructor, fields, name, value):
    assert list(instructor.post("/teach/lms/new/", {**fields, name: value}).context["form"].errors) == [name]


def test_a_registration_is_its_owners_alone(school, platform, client, fields):
    client.force_login(school.other_instructor)
    assert platform.client_id not in client.get("/teach/lms/").text
    for path in (f"/teach/lms/{platform.pk}/", f"/teach/lms/{platform.pk}/delete/"):
        assert client.post(path, fields).status_code == 404
    client.force_login(school.ta)
    assert client.post("/teach/lms/new/", fields).status_code == 403


@pytest.mark.parametrize("spelling", [str, str.upper, "00{}".format])
def test_nobody_registers_under_anothers_client_id(school, instructor, lms, fields, spelling):
    """We would sign requests for access tokens in that name, and the real LMS would honour them."""
    lms.register(school.other_instructor)
    lms.issuer, lms.client_id = lms.origin, spelling(lms.client_id)
    borrowed = {**fields, "issuer": lms.issuer, "client_id": lms.client_id}
    assert "Someone else has registered" in instructor.post("/teach/lms/new/", borrowed).text
    assert "Someone else has registered" in Client().post(invitation_address(instructor, lms)).text
    instructor.post("/teach/lms/new/", {**borrowed, "client_id": "its-own"})
    own = Platform.objects.get(owner=school.instructor)
    assert "Someone else has registered" in instructor.post(f"/teach/lms/{own.pk}/", borrowed).text


def test_a_test_copy_of_an_lms_may_share_its_client_id(instructor, platform, fields):
    instructor.post("/teach/lms/new/", {**fields, "issuer": "https://canvas.test.instructure.com"})
    assert Platform.objects.filter(client_id=platform.client_id).count() == 2


def test_removing_a_registration_ends_its_sign_ins_and_keeps_the_course(school, instructor, lms, connection):
    browser = launch(lms, ADA).client
    instructor.post(f"/teach/lms/{connection.platform_id}/delete/")
    assert browser.get(f"/problems/{school.problem.pk}/").status_code == 404
    assert not Receiver.objects.exists() and school.student.memberships.exists()


@pytest.mark.parametrize("rules", ["canvas", "moodle"])
def test_an_lms_registers_itself_once(school, instructor, lms, rules):
    address, administrator = invitation_address(instructor, lms), Client(enforce_csrf_checks=True)
    assert administrator.get(address).status_code == 200
    assert lms.received == []
    assert "Nerode is registered" in administrator.post(address).text
    assert (Platform.objects.get().owner, Platform.objects.get().origins) == (school.instructor, [lms.origin])
    assert lms.described["redirect_uris"] == [f"{lms.tool_url}/lti/launch/"]
    assert ("placements" in lms.described[TOOL]["messages"][0]) == (rules == "canvas")
    assert "first visit" in launch(lms, GRACE).text
    assert administrator.post(address).status_code == 403


@pytest.mark.parametrize("rules", ["moodle"])
def test_a_failed_registration_says_why_and_keeps_the_invitation(instructor, lms):
    assert "401" in Client().post(invitation_address(instructor, lms, "stale")).text
    address = invitation_address(instructor, lms)
    lms.faults["configuration"] = [(200, {}, b"<html>")]
    assert "no usable JSON" in Client().post(address).text
    lms.issuer = "https://other.example"
    assert "not on the site of the issuer" in Client().post(address).text
    assert Invitation.objects.exists() and not Platform.objects.exists()


def test_without_an_invitation_nothing_is_fetched(lms, client):
    assert client.post(f"/lti/register/?openid_configuration={lms.origin}/configuration").status_code == 403
    assert lms.received == []


def test_the_canvas_configuration_names_addresses_that_exist(client, db, settings):
    configuration = client.get("/lti/canvas.json").json()
    assert client.get(configuration["public_jwk_url"]).json()["keys"][0].keys() == {
        "kty",
        "n",
        "e",
        "kid",
        "alg",
        "use",
    }
    for name in ("oidc_initiation_url", "target_link_uri"):
        assert "for an LMS to call" in client.get(configuration[name]).text


def test_a_new_key_is_published_before_it_signs_and_the_old_one_after_it_stops(lms, client, capsys):
    def published_after(time):
        ToolKey.objects.update(signs_from=F("signs_from") - time)
        return len(client.get("/lti/jwks.json").json()["keys"])

    old = keys.signing_key()
    call_command("rotate_lti_key")
    assert (published_after(timedelta(0)), keys.signing_key()) == (2, old)
    assert (published_after(keys.NOTICE), keys.signing_key() != old) == (2, True)
    assert published_after(keys.GRACE) == 1
    second = keys.signing_key()
    call_command("rotate_lti_key", "--now")
    assert (published_after(timedelta(0)), keys.signing_key() != second) == (1, True)
