"""What an author waits for: checking a costly problem, and showing a long statement."""

import json
import os
import tempfile
from collections.abc import Callable
from functools import partial
from typing import Any

import django
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from benchmarks.kinds.timing import in_a_fork, milliseconds

MODEL_ANSWER = "S -> AB | BA | A | B\nA -> CAC | a\nB -> CBC | b\nC -> a | b"
FORM: dict[str, Any] = {
    "title": "Not a square",
    "kind": "grammar",
    "alphabet": "ab",
    "grammar_model_answer": MODEL_ANSWER,
    "reference": "language",
    "reference_language": "not {w w}",
    "given": "none",
    "starter": "none",
    "points": 10,
    "reveal": "counterexamples",
    "plus": "union",
    "save": "checked",
}
PROBLEMS = [
    {
        "title": name,
        "kind": "grammar",
        "alphabet": ["a", "b"],
        "reference": {"language": "not {w w}"},
        "settings": {"model_answer": MODEL_ANSWER.replace("C", name)},
    }
    for name in "XYZ"
]
COURSE_FILE = {"format": 3, "assignments": [{"title": "Imported", "problems": PROBLEMS}]}
SENTENCE = r"Give a DFA for $\{w \mid w \text{ has N ones}\}$, with *few* states, as in (a+b)*a. "


def checking() -> None:
    """This process serves the pages. The worker is a fork of it, and so leaves nothing warm in it."""
    from django.db import connection
    from django.test import Client
    from django.urls import reverse

    from submissions.coursework import assignments, courses
    from submissions.models import Problem, RevisionCheck, User

    def timed(what: str, request: Callable[[], Any], expected: str) -> None:
        replies = []
        spent = milliseconds(lambda: replies.append(request()))
        assert expected in replies[0].text, what
        print(f"  {what}: {spent:.0f} ms")

    def work() -> None:
        waiting = list(RevisionCheck.objects.exclude(overdue_at=None).values_list("pk", flat=True))
        connection.close()
        spent = ", ".join(f"{in_a_fork(take_turn, pk):.0f}" for pk in waiting)
        print(f"  The worker: {spent} ms")

    author, client = User.objects.create(username="sample"), Client(SERVER_NAME="localhost")
    course = courses.create_course(author, title="Sample")
    assignment = assignments.create_assignment(course, author, title="Sample")
    client.force_login(author)
    new = reverse("teach:new_problem", args=[assignment.pk])
    client.post(new, FORM | {"reference_language": "{a^n b^n}", "save": []})  # It loads the modules.
    RevisionCheck.objects.all().delete()

    print("A grammar problem for not {w w}, with a model answer:")
    timed("Save, which starts the check", partial(client.post, new, FORM), "Not saved yet")
    work()
    timed("Save, once it has passed", partial(client.post, new, FORM, follow=True), "Added")
    problem = Problem.objects.get()
    assert problem.authors_revision.settings == {"model_answer": MODEL_ANSWER}
    page = reverse("teach:problem", args=[problem.pk])
    for view in ("Its staff page", "Its staff page again"):
        timed(view, partial(client.get, page), "First words in")

    def send_file() -> Any:
        file = SimpleUploadedFile("course.yaml", json.dumps(COURSE_FILE).encode())
        address = reverse("teach:import_assignments", args=[course.pk])
        return client.post(address, {"file": file, "save": ""}, follow=True)

    print("A course file with three of them:")
    timed("Import, which starts the checks", send_file, "Not imported yet")
    work()
    timed("Import, once they have passed", send_file, "Imported.")


def take_turn(check_id: int) -> float:
    from submissions.coursework import checks

    return milliseconds(partial(checks.take_turn, check_id))


def statements() -> None:
    from grader.portal.markup import to_html

    for sentences in (10, 100, 1000):
        text = "".join(SENTENCE.replace("N", str(number)) for number in range(sentences))
        least = min(milliseconds(partial(to_html, f"{text}{unseen}")) for unseen in range(5))
        print(f"A paragraph of {sentences:,} sentences: {least:.1f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="nerode-authoring-") as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="grader.settings", NERODE_DATA_DIR=folder)
        django.setup()
        call_command("migrate", verbosity=0)
        checking()
        statements()
