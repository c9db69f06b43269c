"""Starting an exam, its clock, and the drawing that is handed in when it runs out."""

from datetime import timedelta

from django.db.models import F
from playwright.sync_api import expect

from submissions.models import Draft, Sitting, Submission
from submissions.work import last_drafts
from tests.browser.steps import assert_accessible, set_session
from tests.support.school import RIGHT


def test_the_clock_follows_the_server_and_the_editors_draft_is_handed_in(live_server, open_page, school):
    school.set_policy(time_limit_minutes=30, access_code="kleene")
    page = open_page(live_server.url, viewport={"width": 1366, "height": 900})
    set_session(page, "student")
    page.goto(f"/assignments/{school.assignment.pk}/")
    page.get_by_label("Access code").fill("Kleene")
    page.get_by_role("button", name="Start").click()
    page.get_by_role("link", name="Ends in 1").click()
    expect(page.get_by_role("timer")).to_contain_text("29:")
    assert_accessible(page)
    with page.expect_response(lambda response: "/draft/" in response.url):
        page.locator("#draw input[type=file]").set_input_files(
            {"name": "mine.json", "mimeType": "application/json", "buffer": RIGHT}
        )
    Sitting.objects.update(started_at=F("started_at") - timedelta(minutes=31))
    Draft.objects.update(saved_at=F("saved_at") - timedelta(minutes=31))
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.get_by_role("timer")).to_have_text("Time is up")
    last_drafts.hand_in(Sitting.objects.get().pk)
    assert Submission.objects.get().channel == Submission.Channel.DRAFT
    page.goto("/workbench/practice/")
    page.get_by_label("The subset construction: medium").click()
    expect(page.get_by_role("button", name="Add state")).to_be_visible()
