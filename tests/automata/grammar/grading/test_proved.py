import json
from pathlib import Path

import pytest

import automata
from automata.grading.exercise import Exercise
from automata.grading.reveal import redact

CASES = json.loads((Path(__file__).parents[1] / "proved.json").read_text(encoding="utf-8"))
BEYOND_PROOF = "count(a)^2 == count(b)^2"


def exercise(language, model="", kind="grammar", alphabet="ab"):
    return Exercise(automata.read_language(language, alphabet), kind, settings={"model_answer": model})


@pytest.mark.parametrize("case", [c for c in CASES if c["kind"] in ("grammar", "unambiguous", "pda")])
def test_right_answers_are_proved_and_wrong_ones_refuted(case):
    reference = case.get("reference") or automata.read_language(case["language"], case["alphabet"])
    report = automata.grade(case["answer"], reference, case["kind"])
    assert (report.verdict, report.checked_up_to) == (case["verdict"], None)


def test_an_answer_equal_to_the_model_is_said_to_be_as_certain():
    problem = exercise(BEYOND_PROOF, "S -> aSbS | bSaS | ε")
    report = redact(problem.grade_file("S -> SS | aSb | bSa | ε").as_dict(), "verdict")
    assert (report["checked_up_to"], report["details"]["equals_model"]) == (15, True)
    assert "as right as the model answer" in problem.grade_file("S -> aSb | bSa | SS | ε").summary
    assert "equals_model" not in exercise(BEYOND_PROOF).grade_file("S -> SS | aSb | bSa | ε").details


def test_a_wrong_model_makes_no_answer_right():
    wrong = "S -> aSb | bSa | ε"
    assert exercise(BEYOND_PROOF, wrong).grade_file(wrong).verdict == "incorrect"


@pytest.mark.parametrize("kind", ["grammar", "cnf", "pda"])
@pytest.mark.parametrize(
    "language", ["{a^n b^m | n != m}", "count(a) > count(b)", "{w w^R | w in contains(ab)}", "not palindrome"]
)
def test_a_problem_with_an_expression_needs_no_model_answer(language, kind):
    problem = exercise(language, kind=kind)
    solution = problem.kind.solution(problem.question).answer
    assert problem.grade_file(solution).verdict == "correct"
    assert "no_model_answer" not in [note.code for note in problem.kind.warnings(problem.question)]
