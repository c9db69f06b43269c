import json
from pathlib import Path

import pytest

from tests.grader.cli.conftest import reports


def results(nerode, *arguments):
    nerode("grade", "reference.txt", *arguments, "--gradescope", "--output", "results.json")
    return json.loads(Path("results.json").read_text())


def test_a_correct_answer_gets_every_point(nerode):
    written = results(nerode, "right.json", "--points", "7.5", "--title", "Ends in 1")
    (test,) = written["tests"]
    assert (written["score"], test["score"], test["max_score"]) == (7.5, 7.5, 7.5)
    assert (test["name"], test["status"], test["output_format"]) == ("Ends in 1", "passed", "text")


@pytest.mark.parametrize(
    ("level", "shown"),
    [
        ([], "word"),
        (["--reveal", "verdict"], ""),
        (["--reveal", "location"], "word hint"),
        (["--reveal", "repair"], "word hint edit"),
    ],
)
def test_nothing_above_the_level_is_written(nerode, level, shown):
    (full,) = reports(nerode("grade", "reference.txt", "wrong.json", "--json"))
    written = results(nerode, "wrong.json", *level)
    parts = {
        "word": "-1→",
        "hint": full["hints"][0]["message"],
        "edit": full["repair"]["edits"][0]["message"],
    }
    text = json.dumps(written, ensure_ascii=False)
    assert [name for name, part in parts.items() if part in text] == shown.split()
    assert written["score"] == pytest.approx(100 * full["score"])


def test_an_unreadable_file_beside_the_answer_does_no_harm(nerode):
    assert results(nerode, "broken.txt", "right.json")["score"] == 100


def test_handing_in_several_guesses_earns_nothing(nerode):
    written = results(nerode, "right.json", "wrong.json")
    assert written["score"] == 0
    assert "Hand in just one" in written["tests"][0]["output"]


def test_a_student_is_told_why_nothing_was_graded(nerode):
    Path("submission").mkdir()
    assert "No file" in results(nerode, "submission")["tests"][0]["output"]
    assert "never closed" in results(nerode, "broken.txt")["tests"][0]["output"]


def test_an_unusable_reference_writes_no_grade(nerode):
    assert nerode("grade", "broken.txt", "right.json", "--gradescope", "-o", "results.json").exit_code == 2
    assert not Path("results.json").exists()
