"""A real Chromium on a live server. Every test fails on a console error, so on a CSP violation too."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import set_session
from tests.support.programs import need

expect.set_options(timeout=20_000)

CHROMIUM = ("chromium", "chromium-browser", "google-chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# A test's page is gone in a second, before optimized code or a process of its own repays what it cost.
FOR_SHORT_VISITS = [
    "--js-flags=--no-turbofan --no-maglev --single-threaded-gc --min-semi-space-size=32",
    "--disable-site-isolation-trials",
    "--in-process-gpu",
]


@pytest.fixture(scope="package")
def browser():
    """The headless shell is Chromium without its windows and toolbars, which are most of a profile's cost."""
    path = need("chromium-headless-shell", *CHROMIUM, install="Chromium (apt install chromium)")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET + FOR_SHORT_VISITS)


@pytest.fixture
def console_errors():
    """A test that provokes an error on purpose asserts on this list and clears it."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def open_page(browser, console_errors):
    """Opens a page in a fresh profile. Options are those of Playwright's new_context."""
    contexts = []

    def open_page(base_url, **options):
        contexts.append(browser.new_context(base_url=base_url, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and console_errors.append(message.text))
        page.on("pageerror", lambda error: console_errors.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(live_server, open_page):
    return open_page(live_server.url)


@pytest.fixture
def stage(live_server, open_page, school, settings):
    """Shows a piece of template to a signed-in student. `browser` holds options for `open_page`."""
    settings.ROOT_URLCONF = "tests.browser.stage"

    def stage(body, browser=None, **context):
        from tests.browser.stage import scene

        scene.update(body=body, context=context)
        page = open_page(live_server.url, **{"viewport": {"width": 1100, "height": 1000}, **(browser or {})})
        set_session(page, school.student.username)
        page.goto("/stage/")
        return page

    return stage
