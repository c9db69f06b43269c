"""Setting an example of a language, and pumping for a context-free one, on the form."""

import pytest
from django.urls import reverse

from submissions.models import Problem
from tests.grader.dashboard.authoring.forms import send

pytestmark = pytest.mark.slow


def create(teacher, school, **fields):
    page = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    return send(teacher, page, title="New", save="checked", alphabet="a b", **fields)


def test_a_faulty_condition_is_located_and_a_good_one_is_saved(teacher, school):
    fields = {"kind": "example", "reference_text": "a*b*", "pumping_model_answer": "a*"}
    refused = create(teacher, school, **fields, example_condition="X < L and infinit(X)")
    assert "►infinit" in refused.text and not Problem.objects.filter(title="New").exists()
    create(teacher, school, **fields, example_condition="X < L and infinite(X)")
    problem = Problem.objects.get(title="New")
    assert problem.authors_revision.public_settings["condition"] == "X < L and infinite(X)"
    assert school.hand_in(b"b*", problem=problem).result.verdict == "correct"
