from tests.browser.steps import assert_accessible


def test_the_sign_in_page_is_accessible_and_styled(page):
    page.goto("/accounts/login/")
    assert_accessible(page)
    assert page.evaluate("getComputedStyle(document.body).margin") == "0px"
