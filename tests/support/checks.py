"""Problems whose check is slow, and taking the worker's part by hand."""

import json
from unittest.mock import patch

import pytest

from submissions import background
from submissions.coursework import checks, review
from submissions.models import RevisionCheck

LANGUAGE = "{a^n b^n | n >= 0}"
GOOD, BAD = "S -> aSb | ε", "S -> aSb | ab"


def form_fields(model_answer=GOOD, **changes):
    fields = {"title": "New", "kind": "grammar", "alphabet": "ab", "grammar_model_answer": model_answer}
    return fields | {"reference": "language", "reference_language": LANGUAGE, "save": "checked"} | changes


def course_file(*model_answers):
    shared = {"kind": "grammar", "alphabet": ["a", "b"], "reference": {"language": LANGUAGE}}
    problems = [
        {"title": f"Number {number}", **shared, "settings": {"model_answer": model_answer}}
        for number, model_answer in enumerate(model_answers, 1)
    ]
    file = {"format": 3, "assignments": [{"title": "Imported", "problems": problems}]}
    return json.dumps(file, indent=1, ensure_ascii=False).encode()


class Worker:
    """It does nothing until `finish`. `reviews` counts those that were made, by it or by anyone."""

    def __init__(self, reviewing):
        self._reviewing = reviewing

    @property
    def reviews(self):
        return self._reviewing.call_count

    def finish(self):
        while check := RevisionCheck.objects.exclude(overdue_at=None).first():
            checks.take_turn(check.pk)


@pytest.fixture
def worker():
    with (
        patch.object(background, "wake"),
        patch.object(review, "review_reference", wraps=review.review_reference) as reviewing,
    ):
        yield Worker(reviewing)
