"""Whatever serves one student asks `Problem.question_for`, so that a variant needs to change only that."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
MODEL = "submissions/models/coursework.py"
ABOUT_THE_PROBLEM_ITSELF = (
    MODEL,
    "grader/api/authoring.py",
    "grader/api/coursework.py",
    "grader/dashboard/",
    "grader/workbench/practice.py",
    "submissions/coursework/",
    "submissions/grades/equal_answers.py",
    "submissions/sample/",
    "submissions/work/bulk/names.py",
    "submissions/work/regrades/__init__.py",
)


def files_with(pattern):
    return {
        str(path.relative_to(ROOT))
        for package in ("grader", "submissions")
        for suffix in ("py", "html")
        for path in (ROOT / package).rglob(f"*.{suffix}")
        if re.search(pattern, path.read_text())
    }


def test_the_field_is_touched_only_where_problems_are_saved():
    assert files_with(r"problem(\"\])?\.revision\b") == {"submissions/coursework/problems.py"}


def test_only_what_is_about_the_problem_itself_asks_for_the_authors_revision():
    asking = files_with(r"\bauthors_revision\b")
    assert MODEL in asking
    assert {path for path in asking if not path.startswith(ABOUT_THE_PROBLEM_ITSELF)} == set()


def test_students_are_shown_the_statement_of_their_question():
    reading = files_with(r"problem\.statement\b")
    assert MODEL in reading
    assert {path for path in reading if not path.startswith(ABOUT_THE_PROBLEM_ITSELF)} == set()
