"""A word problem about a grammar or a pushdown automaton, from the form to the solution."""

import json
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.coursework.coursefiles.reading import read
from submissions.models import Problem
from tests.grader.dashboard.authoring.forms import send
from tests.grader.dashboard.authoring.test_context_free import GRAMMAR, create, drawn
from tests.grader.portal.pages import words_of
from tests.support.kinds import EQUAL, MACHINE

RULES = "The given grammar: S → aSb | ε"


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ({"reference_text": GRAMMAR, "given": "reference"}, RULES),
        ({"reference_text": EQUAL, "given": "text", "given_text": GRAMMAR}, RULES),
        (
            {"reference": "pushdown", "reference_pushdown": drawn(MACHINE), "given": "reference"},
            "The given machine",
        ),
    ],
)
def test_it_is_saved_shown_graded_and_solved(teacher, school, fields, shown):
    assert create(teacher, school, kind="word", word_words="2", **fields).status_code == 302
    problem = Problem.objects.get(title="New")
    assert "aaabbb" in teacher.get(reverse("teach:problem", args=[problem.pk])).text
    send(teacher, teacher.get(reverse("teach:edit_problem", args=[problem.pk])), save="checked")
    assert problem.revisions.count() == 1

    right, wrong = (school.hand_in(text, problem=problem) for text in (b"ab\naabb", b"ab\naab"))
    assert (right.result.verdict, float(wrong.result.score)) == ("correct", 0.5)
    teacher.force_login(school.student)
    page = teacher.get(f"/problems/{problem.pk}/")
    assert shown in words_of(page) + page.text
    assert "aab is not in the language" in words_of(teacher.get(f"/submissions/{wrong.pk}/"))
    past = timezone.now() - timedelta(days=1)
    school.set_policy(due_at=past, closes_at=past, solutions_at=past)
    assert "ε and ab" in words_of(teacher.get(f"/problems/{problem.pk}/solution/"))


def test_a_course_file_may_hold_one(db):
    problem = {"title": "New", "kind": "word", "reference": GRAMMAR, "given": GRAMMAR}
    text = json.dumps({"format": 2, "assignments": [{"title": "Week", "problems": [problem]}]})
    assert read(text).assignments[0].problems[0].revision.question().reference.accepts("aabb")
