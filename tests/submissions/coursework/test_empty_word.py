import pytest

import automata
from submissions.coursework.empty_word import respell, respelt


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        ("It rejects ε.", "It rejects λ."),
        ('"S ε" is no rule. Write S -> aSb | ε.', '"S ε" is no rule. Write S -> aSb | λ.'),
        ("Write ε. See character 3: ε+►+", "Write λ. See character 3: ε+►+"),
    ],
)
def test_what_is_quoted_stays_as_it_was_typed(said, shown):
    assert respell(said, "λ") == shown


@pytest.mark.parametrize(
    ("states", "alphabet", "shown"),
    [(["p"], ["a"], "λ"), (["{ε, a}"], ["a"], "ε"), (["p"], ["ε"], "ε"), (["p"], ["λ"], "ε")],
)
def test_a_message_is_respelt_unless_the_sign_could_be_a_name(states, alphabet, shown):
    report = {"machine": {"states": states, "alphabet": alphabet}, "summary": "ε and a lead to p."}
    assert respelt(report, "λ")["summary"] == f"{shown} and a lead to p."


def test_a_students_own_expression_and_its_repair_keep_their_sign():
    report = automata.grade("ε+a+b", "a+b").as_dict()
    shown = respelt(report, "λ")
    assert "ε" in report["hints"][0]["message"] and shown["hints"] == report["hints"]
    assert "ε" in shown["written"] and shown["expression_repair"] == report["expression_repair"]
