"""Slow checks are a worker's: nothing is saved until they pass, and pages read what was stored."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

import automata
from submissions.coursework import checks
from submissions.coursework.problems import copy_revision, save_problem
from submissions.models import Assignment, Problem, RevisionCheck
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.grader.dashboard.authoring.test_variants import REMAINDER
from tests.support.checks import BAD, GOOD, LANGUAGE, course_file, form_fields
from tests.support.checks import worker as worker
from tests.support.pages import press

AGAIN = "Save if it has passed"


@pytest.fixture
def blank(teacher, school):
    return teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))


@pytest.fixture
def saved(teacher, blank, worker):
    waiting = send(teacher, blank, **form_fields())
    worker.finish()
    press(teacher, waiting, AGAIN)
    return Problem.objects.get(title="New")


def page_of(teacher, problem, name="problem"):
    return teacher.get(reverse(f"teach:{name}", args=[problem.pk]))


def progress_of(teacher, page):
    return teacher.get(reverse("teach:checks"), {"ids": page.context["progress"]["ids"]})


def test_a_problem_is_saved_only_once_a_worker_has_passed_it(teacher, blank, worker):
    waiting = send(teacher, blank, **form_fields())
    assert "Not saved yet" in send(teacher, waiting, save="anyway").text
    assert "HX-Trigger" not in progress_of(teacher, waiting)
    assert worker.reviews == 0 and not Problem.objects.filter(title="New").exists()
    worker.finish()
    assert "checked" in progress_of(teacher, waiting)["HX-Trigger"]
    assert press(teacher, waiting, AGAIN).status_code == 302
    problem = Problem.objects.get(title="New")
    for name in ("problem", "edit_problem"):
        page = page_of(teacher, problem, name).text
        assert "aabb" in page and "Not checked yet" not in page
    assert (
        send(teacher, page_of(teacher, problem, "edit_problem"), points="3", save="checked").status_code
        == 302
    )
    assert worker.reviews == 1


def test_going_back_to_the_form_that_waited_makes_no_second_problem(teacher, blank, worker):
    typed = send(teacher, blank, **form_fields(save=None))
    waiting = press(teacher, typed, "Save")
    worker.finish()
    assert press(teacher, waiting, AGAIN).status_code == 302
    assert send(teacher, typed, save="checked").status_code == 302
    assert Problem.objects.filter(title="New").count() == 1


def test_a_model_answer_that_fails_never_comes_into_force(teacher, saved, worker):
    waiting = send(teacher, page_of(teacher, saved, "edit_problem"), grammar_model_answer=BAD, save="anyway")
    assert "Not saved yet" in waiting.text
    worker.finish()
    refused = send(teacher, waiting, save="anyway")
    assert "Nothing was saved" in refused.text and "The model answer does not pass" in refused.text
    assert saved.revisions.count() == 1


def test_a_check_that_passed_does_not_cover_what_is_typed_afterwards(teacher, blank, worker):
    waiting = send(teacher, blank, **form_fields())
    worker.finish()
    assert "Not saved yet" in press(teacher, waiting, AGAIN, grammar_model_answer=BAD).text
    assert not Problem.objects.filter(title="New").exists()


def test_a_serious_warning_from_the_worker_is_seen_before_saving(teacher, blank, worker):
    waiting = send(teacher, blank, **form_fields(given="text", given_text=GOOD))
    worker.finish()
    warned = press(teacher, waiting, AGAIN)
    assert "is itself a correct answer" in warned.text
    assert press(teacher, warned, "Save anyway").status_code == 302


def test_a_problem_that_was_never_reviewed_says_so_and_then_shows_its_fault(teacher, saved, worker):
    save_problem(saved, copy_revision(saved.authors_revision, settings={"model_answer": BAD}), None)
    assert "Not checked yet" in page_of(teacher, saved).text
    assert worker.reviews == 1
    worker.finish()
    for name in ("problem", "edit_problem"):
        assert "This problem does not pass its check" in page_of(teacher, saved, name).text


def test_only_the_reviews_that_problems_have_outlast_a_day(teacher, blank, saved, worker, monkeypatch):
    def left_after_a_day():
        RevisionCheck.objects.update(created_at=timezone.now() - timedelta(days=2))
        checks.delete_expired()
        return list(RevisionCheck.objects.values_list("pk", flat=True))

    own = RevisionCheck.objects.get().pk
    send(teacher, blank, **form_fields(BAD))
    assert left_after_a_day() == [own]
    monkeypatch.setattr(automata, "__version__", "99")
    assert "Not checked yet" in page_of(teacher, saved).text
    assert len(left_after_a_day()) == 1 and own not in left_after_a_day()
    saved.delete()
    assert left_after_a_day() == []


def test_a_check_that_keeps_killing_its_worker_saves_nothing_and_can_be_tried_again(teacher, blank, worker):
    waiting = send(teacher, blank, **form_fields())
    RevisionCheck.objects.update(tries=checks.MAX_TRIES)
    worker.finish()
    refused = press(teacher, waiting, AGAIN)
    assert "took too long" in refused.text and not Problem.objects.filter(title="New").exists()
    waiting = send(teacher, refused, save="checked")
    worker.finish()
    assert press(teacher, waiting, AGAIN).status_code == 302


def test_a_quick_problem_needs_no_worker(teacher, blank, worker):
    assert send(teacher, blank, **REMAINDER, variants="k: 4, 5").status_code == 302
    assert not RevisionCheck.objects.exists()


def test_many_variants_are_checked_by_a_worker_and_then_saved(teacher, blank, worker):
    fields = {"title": "New", "kind": "subset", "alphabet": "01", "generate": "on", "generate_count": "15"}
    waiting = send(teacher, blank, **fields, save="checked")
    assert "0 of 15 checks are done" in waiting.text
    worker.finish()
    press(teacher, waiting, AGAIN)
    problem = Problem.objects.get(title="New")
    assert [variant.size for variant in problem.revision.variants.all()] == [6] * 15

    send(teacher, page_of(teacher, problem, "edit_problem"), title="Renamed", save="checked")
    assert Problem.objects.get(title="Renamed").revision.number == 1


@pytest.mark.parametrize(
    "fields, fault",
    [
        (
            {**REMAINDER, "variants": "k: 2, 99, 3..39", "max_states": "50"},
            "With k = 99: No answer can be correct",
        ),
        (
            form_fields(reference_language="{a^n b^n | n >= [[k]]}", statement="[[k]]", variants="k: 0, 1"),
            "With k = 1: The model answer does not pass",
        ),
    ],
)
def test_a_variants_fault_that_the_preview_missed_is_found_by_the_worker(
    teacher, blank, worker, fields, fault
):
    page = send(teacher, blank, **fields)
    while AGAIN in page.text:
        assert fault not in page.text
        worker.finish()
        page = send(teacher, page, save="anyway")
    assert fault in page.text
    assert not Problem.objects.filter(title="New").exists()


def start_import(teacher, school, file, button="Import"):
    return press(teacher, reverse("teach:import_assignments", args=[school.course.pk]), button, file=file)


def test_an_import_waits_for_its_checks_and_each_is_made_once(teacher, school, worker):
    waiting = start_import(teacher, school, course_file(GOOD, f"{GOOD} | ab", GOOD))
    assert "0 of 2 checks are done" in waiting.text and worker.reviews == 0
    assert not Assignment.objects.filter(title="Imported").exists()
    worker.finish()
    assert press(teacher, waiting, "Import if").status_code == 302
    imported = Assignment.objects.get(title="Imported").problems.all()
    assert ["Not checked yet" in page_of(teacher, each).text for each in imported] == [False] * 3
    assert worker.reviews == 2


def test_an_import_with_one_bad_model_answer_changes_nothing_and_names_its_line(teacher, school, worker):
    waiting = start_import(teacher, school, course_file(GOOD, BAD))
    worker.finish()
    (fault,) = press(teacher, waiting, "Import if").context["faults"]
    assert fault.startswith("Line ") and "does not pass" in fault and "Number 2" in fault
    assert not Assignment.objects.filter(title="Imported").exists()


def test_checking_a_long_file_first_starts_a_few_checks_at_a_time(teacher, school, worker, monkeypatch):
    monkeypatch.setattr(checks, "MOST_STARTED", 1)
    page = start_import(teacher, school, course_file(GOOD, f"{GOOD} | ab"), "Check first")
    for started in (1, 2):
        assert RevisionCheck.objects.count() == started
        worker.finish()
        page = press(teacher, page, "Show what was found")
    assert "No faults" in page.text and not Assignment.objects.filter(title="Imported").exists()


def test_the_api_answers_without_a_worker_and_stores_what_it_found(teacher, school, worker):
    def create(model_answer):
        body = {"title": "New", "kind": "grammar", "settings": {"model_answer": model_answer}}
        body |= {"alphabet": ["a", "b"], "reference": {"form": "language", "content": LANGUAGE}}
        return Caller(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body)

    assert [(each.status_code, each.json()["code"]) for each in (create(BAD), create(BAD))] == [
        (422, "invalid_problem")
    ] * 2
    assert create(GOOD).status_code == 201
    assert "Not checked yet" not in page_of(teacher, Problem.objects.get(title="New")).text
    assert worker.reviews == 2
