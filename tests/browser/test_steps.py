import pytest

from tests.browser.steps import assert_accessible


def test_the_accessibility_check_reports_a_fault_that_appears_later(page):
    page.goto("/accounts/login/")
    assert_accessible(page)
    page.evaluate("document.querySelector('main').append(document.createElement('button'))")
    with pytest.raises(AssertionError, match="button-name"):
        assert_accessible(page)
