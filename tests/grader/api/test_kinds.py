"""Kinds with settings of their own, from an instructor's request to a student's verdict."""

import pytest

from submissions.models import Problem
from submissions.work import jobs

EXAMPLE = {
    "kind": "example",
    "reference": {"form": "regex", "content": "a*b*"},
    "settings": {"condition": "X ⊆ L and infinite(X) and infinite(L - X)", "model_answer": "aaab*"},
}
CF_PUMPING = {
    "kind": "cf-pumping",
    "reference": {"form": "language", "content": "{a^n b^n a^n | n >= 0}"},
    "settings": {"model_answer": "w = a^(p+1) b^(p+1) a^(p+1)"},
}
WITHIN = {
    "kind": "regex",
    "reference": {"form": "regex", "content": "(a+b)*b"},
    "settings": {"within": "a*b*"},
}


@pytest.mark.parametrize(
    ("body", "right", "outcome", "wrong"),
    [
        (EXAMPLE, b"a*", "proved", b"a*b*"),
        (CF_PUMPING, b"w = a^p b^p a^p", "checked", b"w = a^p b^p"),
        (WITHIN, b"a*bb*", "proved", b"a*b*"),
    ],
)
def test_it_is_created_and_answered(school, as_user, body, right, outcome, wrong):
    path, student = f"assignments/{school.assignment.pk}/problems", as_user(school.student)
    made = as_user(school.instructor).send("post", path, {"title": "New", "alphabet": ["a", "b"], **body})
    assert made.status_code == 201, made.text
    problem, public = Problem.objects.get(title="New"), dict(body["settings"])
    secret = public.pop("model_answer", "(a+b)*b")  # Without one, the reference.
    sent = student.get(f"problems/{problem.pk}")
    assert public.items() <= sent.json()["settings"].items() and secret not in sent.text
    for answer, expected in ((wrong, "wrong"), (right, outcome)):
        pk = student.upload(problem, answer).json()["id"]
        jobs.process(pk)
        graded = student.get(f"submissions/{pk}")
        assert graded.json()["outcome"] == expected and secret not in graded.text
    assert student.get("grades", problem=problem.pk).json()["items"][0]["points"] == "10.00"
