"""Credit for words, for the test for the bottom of the stack, and the cap on stock answers."""

from functools import cache
from pathlib import Path
from statistics import correlation

import pytest
import yaml

from tests.automata.grammar.grading.reports import ANBN, PALINDROMES, edits, exercise, graded, lines

MARKED = yaml.safe_load((Path(__file__).parent / "wrong_grammars.yaml").read_text(encoding="utf-8"))
STATEMENTS = (
    "S -> if C then S | if C then S else S | while C do S | id = E; C -> E < E; E -> E + E | id | num"
)


@cache
def marks_and_reports(brief):
    return [
        (mark, prepared.grade_file(lines(answer)))
        for problem in MARKED
        for prepared in [exercise(problem["reference"], brief=brief)]
        for mark, answer in problem["answers"]
    ]


def test_scores_follow_the_marks():
    marks, reports = zip(*marks_and_reports(brief=False), strict=True)
    assert correlation(marks, [report.score for report in reports]) >= 0.75
    assert all(report.score <= 0.2 for mark, report in zip(marks, reports, strict=True) if mark <= 1)


def test_credit_for_words_spreads():
    scores = [report.score for _, report in marks_and_reports(brief=True)]
    assert {int(score * 5) for score in scores} == {0, 1, 2, 3}
    assert sum(score > 0.7 for score in scores) <= 4


def test_grammars_that_one_rule_would_complete_are_told_apart_by_their_words():
    answers = [
        "S -> aSb | bSa | abS | baS | Sab | Sba | cS | Sc | ε",
        "S -> aSb | bSa | abS | baS | cS | ε",
        "S -> aSb | bSa | cS | ε",
    ]
    good, fair, poor = (graded(answer, MARKED[0]["reference"]) for answer in answers)
    assert {len(edits(report)) for report in (good, fair, poor)} == {1}
    assert good["score"] - 0.1 > fair["score"] > poor["score"] >= 0.5


@pytest.mark.parametrize(
    ("reference", "answer", "least", "most"),
    [
        (STATEMENTS, "S -> id = id | id = num | S do", 0, 0.2),
        (STATEMENTS, STATEMENTS.replace("id = E", "id = E + E"), 0.5, 0.9),
        ("S -> ictS | ictSeS | s", "S -> s | icts | Sttttt", 0, 0.2),
        ("S -> aSbb | ε", ANBN, 0.2, 0.2),
        ("S -> aSb | ab", ANBN, 0.6, 0.9),
        ("S -> aS | b", "S -> aS", 0, 0),
        ("S -> aSb | aS | ε", "S -> aSb | aS | Sb | ε", 0.6, 0.9),
        ("S -> ab | abba | baab", "S -> ab | abba", 0.6, 0.9),
        ("S -> ab | ε", "S -> ε", 0, 0.2),
        ("S -> aSA | b; A -> a | b | c", "S -> aA | b; A -> a | b | c", 0.5, 0.9),
        (PALINDROMES, "S -> aSa | bSb | ε", 0.5, 0.9),
    ],
)
def test_the_cap_is_for_answers_with_nothing_of_the_problem_in_them(reference, answer, least, most):
    assert least <= graded(answer, reference)["score"] <= most


COUNTING = "p -> p: a, ε/A; p -> q: ε, ε/ε; q -> q: b, A/ε"


@pytest.mark.parametrize(
    ("reference", "answer"),
    [
        ("{a^n b^n}", f"start: p; accept: r; {COUNTING}; q -> r: ε, ε/ε"),
        (ANBN, f"start: p; accept: q; {COUNTING}"),
        (ANBN, f"start: p; stack: Z; accept: q; {COUNTING}"),
        (ANBN, f"start: s; accept: q; s -> p: ε, ε/$; {COUNTING}"),
        (ANBN, "start: p; accept: p, q; p -> p: a, ε/A; p -> q: b, A/ε; q -> q: b, A/ε"),
        ("S -> aSbS | ε", "start: p; accept: p; p -> p: a, ε/A; p -> p: b, A/ε"),
        ("S -> Sc | T; T -> aTb | ε", f"start: p; accept: r; {COUNTING}; q -> r: ε, ε/ε; r -> r: c, ε/ε"),
        (
            "S -> aSa | bSb | ε",
            "start: p; accept: q; p -> p: a, ε/A; p -> p: b, ε/B; p -> q: ε, ε/ε; q -> q: a, A/ε; "
            "q -> q: b, B/ε",
        ),
        (
            "S -> aSbS | bSaS | ε",
            "start: p; accept: p; p -> p: a, ε/A; p -> p: b, ε/B; p -> p: a, B/ε; p -> p: b, A/ε",
        ),
        (
            "S -> TU; T -> aTb | ε; U -> cUd | ε",
            f"start: p; accept: f; {COUNTING}; q -> r: ε, ε/ε; r -> r: c, ε/A; r -> t: ε, ε/ε; "
            "t -> t: d, A/ε; t -> f: ε, ε/ε",
        ),
    ],
)
def test_a_missing_test_for_the_bottom_of_the_stack_is_one_slip(reference, answer):
    report = graded(answer, reference, "pda")
    assert report["score_reason"].startswith("The test for the bottom of the stack is missing, in a machine")
    assert report["score"] >= 0.6
    assert [hint["code"] for hint in report["hints"]] == ["look_at_stack"]
    assert graded(report["details"]["repair"]["text"], reference, "pda")["verdict"] == "correct"


def test_a_missing_move_may_push_two_symbols():
    answer = f"start: p; stack: Z; accept: r; {COUNTING}; q -> r: ε, Z/Z; p -> p: c, ε/ε"
    report = graded(answer, "S -> aSb | aSbb | cS | ε", "pda")
    assert edits(report) == ["Add the move from p to p on a, ε → AA."]


def test_a_slip_beside_the_missing_test_is_a_second_mistake():
    report = graded(f"start: p; accept: q; {COUNTING.replace('ε/A', 'ε/AA')}", ANBN, "pda")
    assert report["score_reason"].startswith("The test for the bottom of the stack is missing and one move")
    assert 0.3 <= report["score"] < 0.6
    assert edits(report)[-1] == "Change the move from p to p on a, ε → AA to be a, ε → A."
