"""Waiting for a worker's check, and deleting, with two tabs and a double click."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from submissions.models import Assignment, Problem, RevisionCheck
from tests.browser.steps import assert_accessible, set_session
from tests.browser.test_authoring import click
from tests.support.checks import BAD, GOOD, LANGUAGE, course_file
from tests.support.checks import worker as worker


@pytest.fixture
def form(school, page, worker):
    set_session(page, "instructor")
    page.goto(reverse("teach:new_problem", args=[school.assignment.pk]))
    page.get_by_label("Title").fill("New")
    page.get_by_label("Students hand in").select_option("grammar")
    page.locator("#id_alphabet").fill("ab")
    page.locator("#id_reference [value=language]").check()
    page.locator("[name=reference_language]").fill(LANGUAGE)
    return page


def double_click(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).dblclick()


def test_the_preview_shows_a_fault_and_a_mended_problem_saves_itself_once(form, worker):
    form.locator("[name=grammar_model_answer]").fill(BAD)
    expect(form.locator("#preview")).to_contain_text("Not checked yet")
    expect(form.locator("#preview pre").last).to_have_text(BAD)
    worker.finish()
    expect(form.locator("#preview")).to_contain_text("The model answer does not pass")

    form.locator("[name=grammar_model_answer]").fill(GOOD)
    double_click(form, "Save")
    expect(form.locator("[data-sends-when-checked]")).to_contain_text("Not saved yet")
    assert_accessible(form)
    worker.finish()
    expect(form.locator("main")).to_contain_text("Added “New”")
    problem = Problem.objects.get(title="New")

    RevisionCheck.objects.all().delete()
    form.goto(reverse("teach:problem", args=[problem.pk]))
    expect(form.locator("#review")).to_contain_text("Not checked yet")
    worker.finish()
    expect(form.locator("#review")).to_be_empty()


def test_a_form_that_is_changed_while_it_waits_is_not_sent(form, worker):
    form.locator("[name=grammar_model_answer]").fill(GOOD)
    click(form, "button", "Save")
    form.wait_for_load_state()
    form.get_by_label("Title").fill("Half a ti")
    worker.finish()
    expect(form.locator("[data-sends-when-checked]")).to_contain_text("The checks have ended")
    form.get_by_label("Title").fill("A whole title")
    click(form, "button", "Save if it has passed")
    assert [each.title for each in Problem.objects.all()] == ["Ends in 1", "A whole title"]


def test_an_import_goes_ahead_once_when_its_checks_have_passed(school, page, worker):
    set_session(page, "instructor")
    page.goto(reverse("teach:import_assignments", args=[school.course.pk]))
    file = {"name": "course.yaml", "mimeType": "text/plain", "buffer": course_file(GOOD, f"{GOOD} | ab")}
    page.get_by_label("A course file").set_input_files(file)
    double_click(page, "Import")
    expect(page.get_by_role("status")).to_contain_text("0 of 2 checks are done")
    worker.finish()
    expect(page.locator("main")).to_contain_text("Imported. The audit log")
    assert Assignment.objects.get(title="Imported").problems.count() == 2


def test_a_deletion_stops_for_what_another_tab_has_saved(school, page, console_errors):
    set_session(page, "instructor")
    page.goto(reverse("teach:delete_problem", args=[school.problem.pk]))
    other = page.context.new_page()
    other.goto(reverse("teach:edit_problem", args=[school.problem.pk]))
    other.get_by_label("Statement", exact=True).fill("Reworded.")
    click(other, "button", "Save")
    click(page, "button", "Delete")
    expect(page.locator("main")).to_contain_text("Edited “Ends in 1”: the statement.")
    assert "409" in console_errors.pop()
    double_click(page, "Delete it anyway")
    expect(page.locator("main")).to_contain_text("Deleted “Ends in 1”")
    assert not Problem.objects.exists()
