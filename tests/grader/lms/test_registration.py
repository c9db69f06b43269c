from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.core.cache import cache
from django.core.management import call_command
from django.db.models import F
from django.test import Client

from grader.dashboard.templatetags.grades import needing_attention
from grader.lms import outbound
from grader.lms.lti import addresses, keys, services
from grader.lms.models import Delivery, Invitation, Platform, Receiver, ToolKey
from tests.grader.lms.steps import ADA, GRACE, launch, let_pass, override, problem_link, sweep
from tests.support.lms import TOOL, SampleLms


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


def test_the_canvas_configuration_names_addresses_that_exist(instructor, lms):
    address = instructor.get("/teach/lms/").context["ours"]["canvas"]
    configuration = Client().get(address).json()
    (key,) = Client().get(configuration["public_jwk_url"]).json()["keys"]
    assert key.keys() == {"kty", "n", "e", "kid", "alg", "use"}
    for name in ("oidc_initiation_url", "target_link_uri"):
        assert "for an LMS to call" in Client().get(configuration[name]).text


def test_canvas_is_asked_for_tokens_with_the_token_url_as_audience(school, instructor, lms):
    Client().post(invitation_address(instructor, lms))
    lms.trust(lms.described["initiate_login_uri"], lms.described["jwks_uri"])
    platform = Platform.objects.get()
    assert gets_a_token(platform)
    platform.token_audience = lms.host  # As the first release stored it.
    assert gets_a_token(platform)
    platform.issuer = "https://another.example"
    assert platform.audience == lms.host


def gets_a_token(platform):
    cache.clear()
    with outbound.Session() as session, suppress(services.NoToken):
        return bool(services.Connector(platform, session).get_access_token([services.SCORE_SCOPE]))
    return False


def test_registering_anothers_client_id_gets_none_of_their_tokens(school, instructor, lms, fields):
    first = lms.register(school.other_instructor)
    instructor.post("/teach/lms/new/", fields)
    assert gets_a_token(first)
    with outbound.Session() as session, pytest.raises(services.NoToken):  # Nor the one that is cached.
        second = Platform.objects.get(owner=school.instructor)
        services.Connector(second, session).get_access_token([services.SCORE_SCOPE])


def test_two_canvas_sites_can_have_one_issuer_and_client_id(school, instructor, lms, settings):
    lms.register(school.other_instructor, shares_key=True)
    with SampleLms("canvas", settings.NERODE_URL) as second:
        settings.NERODE_OUTBOUND_ALLOWED_HOSTS += [second.host]
        second.fetch = lms.fetch
        assert "Nerode is registered" in Client().post(invitation_address(instructor, second)).text
        second.trust(second.described["initiate_login_uri"], second.described["jwks_uri"])
        assert launch(second, GRACE).context["platform"].owner == school.instructor
        assert gets_a_token(Platform.objects.get(owner=school.instructor))
    assert launch(lms, GRACE).context["platform"].owner == school.other_instructor


def test_the_addresses_given_out_before_registering_by_hand_are_that_registrations(instructor, lms, fields):
    ours = instructor.get("/teach/lms/").context["ours"]
    lms.trust(ours["login"], ours["key_set"])
    instructor.post("/teach/lms/new/", fields)
    assert gets_a_token(Platform.objects.get())
    assert instructor.get("/teach/lms/").context["ours"]["key_set"] != ours["key_set"]
    instructor.post(f"/teach/lms/{Platform.objects.get().pk}/delete/")
    assert Client().get(ours["key_set"]).status_code == 404 and not ToolKey.objects.exists()


def test_an_lms_that_had_the_shared_key_is_named_and_its_scores_wait_for_its_own(school, instructor, lms):
    platform = lms.register(school.instructor, shares_key=True)
    platform.connections.create(context_id="c1", course=school.course)
    platform.identities.create(subject=ADA.subject, user=school.student)
    launch(lms, ADA, **problem_link(school))
    override(school.problem, school.student, 7)
    for _ in range(3):
        sweep()
        let_pass(timedelta(days=4))
    assert (lms.score(ADA), Delivery.objects.get(kind="score").status) == (None, "pending")
    ours, course = addresses.for_registration(platform.own_keys), f"/teach/courses/{school.course.pk}"
    pages = (f"{course}/queue/", f"{course}/lms/", f"/teach/lms/{platform.pk}/")
    for text in (instructor.get(page).text for page in pages):
        assert (
            "Canvas needs Nerode's new key" in text and ours["key_set"] in text and "Public JWK URL" in text
        )

    assert needing_attention(school.course) == 1  # The tab's badge.
    lms.trust(ours["login"], ours["key_set"])
    lms.faults["scores"] = [500]  # The days of waiting do not count against it.
    for _ in range(2):
        sweep()
        let_pass(timedelta(minutes=10))
    assert lms.score(ADA) == (7, 10)
    assert not any("new key" in instructor.get(page).text for page in pages)
    assert [Client().get(f"/lti/{name}.json").status_code for name in ("jwks", "canvas")] == [404, 404]


def test_the_key_can_be_checked_without_a_grade_to_send(school, instructor, lms):
    platform = lms.register(school.instructor, shares_key=True)
    page, ours = f"/teach/lms/{platform.pk}/", addresses.for_registration(platform.own_keys)
    assert "This waits until" in instructor.post(page, {"check": ""}, follow=True).text
    lms.trust(ours["login"], ours["key_set"])
    assert "new key" not in instructor.post(page, {"check": ""}, follow=True).text


def test_a_new_key_is_published_before_it_signs_and_the_old_one_after_it_stops(school, lms, capsys):
    key_set = lms.register(school.instructor).own_keys

    def published_after(time):
        ToolKey.objects.update(signs_from=F("signs_from") - time)
        return len(lms.fetch(addresses.for_registration(key_set)["key_set"])["keys"])

    old = keys.signing_key(key_set)
    call_command("rotate_lti_key")
    assert (published_after(timedelta(0)), keys.signing_key(key_set)) == (2, old)
    assert (published_after(keys.NOTICE), keys.signing_key(key_set) != old) == (2, True)
    assert published_after(keys.GRACE) == 1
    second = keys.signing_key(key_set)
    call_command("rotate_lti_key", "--now")
    assert (published_after(timedelta(0)), keys.signing_key(key_set) != second) == (1, True)
