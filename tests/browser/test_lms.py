"""Nerode on localhost, in the frame of an LMS on 127.0.0.1. To a browser those are two sites."""

import json
from urllib.parse import urlencode

import pytest
from django.core.cache import cache
from playwright.sync_api import expect

from grader.lms.models import Handshake, Inbox, Platform, Webhook
from tests.browser.conftest import CHROMIUM, QUIET
from tests.browser.steps import assert_accessible, sign_in
from tests.grader.lms.steps import ADA, GRACE, override, problem_link, sweep
from tests.support.lms import Person, SampleLms
from tests.support.programs import need
from tests.support.school import PASSWORD, RIGHT


@pytest.fixture
def lms(live_server, settings, school):
    cache.clear()
    settings.NERODE_URL = live_server.url
    with SampleLms("moodle", live_server.url) as server:
        settings.NERODE_OUTBOUND_ALLOWED_HOSTS = [server.host]
        yield server


@pytest.fixture
def connected(school, lms):
    platform = lms.register(school.instructor)
    platform.connections.create(context_id="c1", title="Theory", course=school.course)
    platform.identities.create(subject=ADA.subject, user=school.student)
    platform.identities.create(subject=GRACE.subject, user=school.instructor)


def hand_in(place):
    place.get_by_role("tab", name="Upload").click()
    place.locator("#file").set_input_files({"name": "a.json", "mimeType": "text/plain", "buffer": RIGHT})
    place.get_by_role("button", name="Submit file").click()
    expect(place.get_by_role("heading", name="Correct", exact=True)).to_be_visible()
    place.get_by_text("Your attempts and grade").click()
    expect(place.get_by_text("is on its way to Moodle")).to_be_visible()


def test_from_registration_to_a_grade_all_inside_the_frame(school, lms, page, open_page):
    sign_in(page, "instructor")
    page.goto("/teach/lms/")
    page.get_by_role("button", name="Make the address").click()
    offer = {"openid_configuration": f"{lms.origin}/configuration", "registration_token": "sample-token"}
    address = f"{page.locator('pre').inner_text()}&{urlencode(offer)}"
    tool = page.frame_locator("iframe")
    page.goto(f"{lms.origin}/course?{urlencode({'frame': address})}")
    page.evaluate("addEventListener('message', (event) => { document.title = event.data.subject; })")
    tool.get_by_role("button", name="Register").click()
    expect(page).to_have_title("org.imsglobal.lti.close")
    Platform.objects.update(name="Moodle")

    page.goto(lms.course_page(GRACE, deep_link=True))
    tool.get_by_label("Username").fill("instructor")
    tool.get_by_label("Password").fill(PASSWORD)
    tool.get_by_role("button", name="Sign in and connect").click()
    tool.get_by_label("Sample course").check()
    tool.get_by_role("button", name="Connect").click()
    tool.get_by_role("button", name="Only this problem: Ends in 1").click()
    expect(tool.get_by_text("Added to the course")).to_be_visible()
    target = lms.chosen[0]["custom"]["nerode_target"]

    page.goto(lms.course_page(GRACE, target=target))
    tool.get_by_role("link", name="LMS", exact=True).click()
    tool.get_by_role("button", name="Send all again").click()
    expect(tool.get_by_text("Sending 0 grades again.")).to_be_visible()

    student = open_page(lms.origin)
    student.goto(lms.course_page(ADA, target=target))
    tool = student.frame_locator("iframe")
    tool.get_by_role("button", name="Continue").click()
    hand_in(tool)
    sweep()
    assert lms.score(ADA) == (10, 10)
    expect(tool.get_by_text("has arrived in Moodle")).to_be_visible()
    tool.get_by_role("button", name="Sign out").click()
    expect(tool.get_by_text("Reload this page of your course")).to_be_visible()

    page.goto("/teach/lms/")  # The sign-in outside the frame was never touched.
    expect(page.get_by_role("heading", name="LMS registrations")).to_be_visible()


def test_a_browser_that_blocks_cookies_in_the_frame_gets_a_new_tab(school, lms, connected, browser, tmp_path):
    blocked = {"cookies": {f"{lms.tool_url},http://127.0.0.1": {"setting": 2}}}
    (tmp_path / "Default").mkdir()
    (tmp_path / "Default/Preferences").write_text(
        json.dumps({"profile": {"content_settings": {"exceptions": blocked}}})
    )
    path = need(*CHROMIUM, install="Chromium")  # The headless shell reads no preferences.
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=path, args=QUIET
    ) as context:
        page = context.pages[0]
        page.goto(lms.course_page(ADA, **problem_link(school)))
        with context.expect_page() as opened:
            page.frame_locator("iframe").get_by_role("link", name="Open in a new tab").click()
        hand_in(opened.value)


def test_a_cookie_lost_after_the_login_does_not_need_a_second_login(school, lms, connected, page):
    def lose_the_cookie(handler):
        Handshake.objects.update(browser="not the one in the cookie")
        return lms.serve_authorize(handler.received)

    lms.faults["authorize"] = [lose_the_cookie]
    page.goto(lms.course_page(ADA, **problem_link(school)))
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_role("button", name="Continue as Ada Sample").click()
    expect(opened.value.get_by_role("heading", level=1)).to_contain_text("Ends in 1")
    assert len(lms.requests_to("authorize")) == 1


def test_every_page_is_accessible_on_a_phone(school, lms, connected, page):
    page.set_viewport_size({"width": 390, "height": 800})
    webhook = Webhook.objects.create(course=school.course, url=f"{lms.origin}/hook")
    Inbox.objects.create(course=school.course)
    lms.faults["hook"] = [400, 200]
    for student in (school.student, school.classmate):
        override(school.problem, student, 7)

    def check(heading):
        expect(page.get_by_role("heading", level=1)).to_contain_text(heading)
        assert_accessible(page)

    for person, launch, heading in [
        (Person("new-sub"), {}, "Welcome"),
        (GRACE, {"course": "c2"}, "Connect"),
        (ADA, {}, "Not ready yet"),
        (GRACE, {}, "What should"),
    ]:
        page.goto(lms.login_url(person, **launch))
        check(heading)
    page.get_by_role("button", name="Whole assignment").click()
    page.wait_for_url("**/teach/assignments/*/")
    sweep()
    sign_in(page, "instructor")
    base = f"/teach/courses/{school.course.pk}/lms/"
    for address, heading in {
        base: "LMS and webhooks",
        f"{base}connections/{school.course.lms_connections.get().pk}/people/": "Who is who",
        "/accounts/": "Your account",
        f"{base}deliveries/": "Delivery log",
        f"/teach/courses/{school.course.pk}/gradebook/export/?format=moodle": "Files for Moodle",
        f"{base}webhooks/{webhook.pk}/": "Webhook to",
        f"{base}inbox/": "Webhook in",
        "/teach/lms/": "LMS registrations",
        f"/teach/lms/{Platform.objects.get().pk}/": "Moodle",
    }.items():
        page.goto(address)
        check(heading)
