"""An instructor's way from nothing to a published assignment, and the problem form's moving parts."""

from django.urls import reverse
from playwright.sync_api import expect

from submissions import permissions
from submissions.models import Course, Problem
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session, sign_in
from tests.grader.dashboard.authoring.test_statements import picture
from tests.support.classwork import addresses
from tests.support.furnished import furnish, staff_addresses
from tests.support.school import RIGHT


def click(page, role, name):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).click()


def test_a_first_assignment_is_published_from_the_bank(school, live_server, open_page):
    page = open_page(live_server.url, timezone_id="Europe/Lisbon")
    sign_in(page, "instructor")
    page.goto("/teach/")
    assert_accessible(page)
    click(page, "link", "New course")
    page.get_by_label("Title").fill("Theory")
    click(page, "button", "Create course")
    click(page, "link", "New assignment")
    page.get_by_label("Title").fill("Homework 1")
    page.get_by_label("Due", exact=True).fill("2130-07-01T23:59")
    assert_accessible(page)
    click(page, "button", "Create assignment")
    click(page, "link", "Add from the bank")
    page.get_by_text("Preview Minimize a ring").click()
    expect(page.locator("details[open] .terms")).to_contain_text("3 states")
    page.get_by_role("checkbox", name="Minimize a ring").check()
    page.get_by_role("checkbox", name="Odd length").check()
    assert_accessible(page)
    click(page, "button", "Add the ticked problems")
    click(page, "button", "Publish")
    expect(page.locator("h1")).to_have_text("Homework 1 Open")
    expect(page.locator(".terms")).to_contain_text("1 Jul 2130, 23:59 WEST")
    assert_accessible(page)

    student = school.enrol("newcomer", course=Course.objects.get(title="Theory"))
    assert [problem.title for problem in permissions.problems(student)] == ["Odd length", "Minimize a ring"]


def test_a_drawn_reference_is_previewed_as_it_grows_and_survives_a_refusal(school, page):
    set_session(page, "instructor")
    page.goto(reverse("teach:new_problem", args=[school.assignment.pk]))
    page.locator("#id_reference").get_by_label("Draw a finite automaton").check()
    editor = Editor(page)
    with page.expect_file_chooser() as chooser:
        editor.choose_from_file_menu("Open a file")
    chooser.value.set_files({"name": "reference.json", "mimeType": "application/json", "buffer": RIGHT})
    expect(page.locator("#preview")).to_contain_text("2 states")
    page.get_by_label("Students hand in").select_option("subset")
    expect(page.get_by_label("Show the reference")).to_be_checked()
    expect(page.locator("#preview")).to_contain_text("already deterministic")
    page.get_by_label("Students hand in").select_option("regex")
    expect(page.locator("#preview")).not_to_contain_text("already deterministic")
    edges = editor.edges

    click(page, "button", "Save")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was saved")
    assert Editor(page).edges == edges
    assert_accessible(page)
    page.get_by_label("Title").fill("Drawn")
    page.get_by_label("Statement", exact=True).fill("Convert it.")
    image = {"name": "plan.png", "mimeType": "image/png", "buffer": picture()}
    page.get_by_label("Add an image").set_input_files(image)
    expect(page.locator("#preview")).to_contain_text("Convert it.")
    expect(page.locator("#preview img")).to_have_js_property("naturalWidth", 8)
    click(page, "button", "Save")
    assert {
        " ".join(edge)
        for edge in Problem.objects.get(title="Drawn").authors_revision.reference_document.body["transitions"]
    } == edges


def test_every_other_staff_page_is_accessible_on_a_dark_phone(school, live_server, open_page):
    """Pages are found among the routes, so a new one is checked without being listed."""
    pages = staff_addresses(furnish(school))
    checked_with_grades = addresses(school, school.student.submissions.get())
    page = open_page(live_server.url, viewport={"width": 390, "height": 800}, color_scheme="dark")
    set_session(page, "instructor")
    shown = set()
    parts_of_pages = {"checks"}
    for name in sorted(pages.keys() - checked_with_grades.keys() - parts_of_pages):
        answer = page.request.get(pages[name], max_redirects=0)
        if answer.status == 200 and answer.headers["content-type"].startswith("text/html"):
            page.goto(pages[name])
            assert_accessible(page)
            shown.add(name)
    assert shown >= {"home", "bank", "new_problem", "bulk_upload", "erase_member"}
