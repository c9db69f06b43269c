"""Setting derivations, and the form of a grammar, through the form, the API and course files."""

import pytest
from django.urls import reverse

from submissions.models import Problem
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.grader.dashboard.authoring.test_context_free import create
from tests.grader.portal.pages import words_of

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("kind", "settings", "right", "wrong", "solution"),
    [
        ("derivation", {"word": "01", "order": "rightmost"}, "S => 0T => 01", "S => 01", "⇒ 01 by T → 1"),
        (
            "grammar",
            {"form": ["no-unit", "ll1"]},
            "S -> 01 | 1",
            "S -> 0T | T\nT -> 1",
            "Remove the unit rules",
        ),
    ],
)
def test_a_problem_goes_every_way(teacher, school, kind, settings, right, wrong, solution):
    fields = {f"{kind}_{name}": value for name, value in settings.items()}
    page = create(teacher, school, kind=kind, reference_text="S -> 0T | T\nT -> 1", **fields)
    assert page.status_code == 302, words_of(page)
    problem = Problem.objects.get(title="New")
    send(teacher, teacher.get(reverse("teach:edit_problem", args=[problem.pk])), save="checked")
    assert [revision.settings for revision in problem.revisions.all()] == [settings]

    answers = [school.hand_in(text.encode(), problem=problem) for text in (right, wrong)]
    assert [answer.result.verdict for answer in answers] == ["correct", "incorrect"]
    urls = [
        *(reverse(f"teach:{name}", args=[problem.pk]) for name in ("problem", "insight", "similarity")),
        reverse("teach:submission", args=[answers[1].pk]),
        reverse("teach:mistake", args=[problem.pk, answers[1].result.fingerprint]),
    ]
    assert [url for url in urls if teacher.get(url).status_code != 200] == []
    assert solution in words_of(teacher.get(reverse("portal:solution", args=[problem.pk])))

    reply = Caller(school.instructor).send(
        "patch", f"problems/{problem.pk}", {"reference": {"form": "file", "content": "S -> 0T | 11\nT -> 1"}}
    )
    assert reply.status_code == 200, reply.text
    assert reply.json()["settings"].items() >= settings.items()
    exported = teacher.get(reverse("teach:export_assignment", args=[school.assignment.pk])).content
    teacher.force_login(school.other_instructor)
    form = teacher.get(reverse("teach:import_assignments", args=[school.other_course.pk]))
    send(teacher, send(teacher, form, file=exported), save="")
    revisions = [each.authors_revision for each in Problem.objects.filter(title="New")]
    assert [(r.settings, r.shows_reference) for r in revisions] == [(settings, kind == "derivation")] * 2
