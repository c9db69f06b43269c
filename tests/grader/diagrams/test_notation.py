import pytest

import automata
from grader.diagrams.notation import respell_expression, respell_message


@pytest.mark.parametrize(
    ("typed", "alphabet", "shown"),
    [
        ("(a+eps)b", "ab", "(a|λ)b"),
        ("open + ε", ["open", "xεy"], "⟨open⟩|λ"),
        ("xεy", ["open", "xεy"], "⟨xεy⟩"),
        ("aε", "aε", "a\\ε"),
        ("λ+ε", "λ", "\\λ|ε"),
    ],
)
def test_a_respelt_expression_keeps_its_language(typed, alphabet, shown):
    machine = automata.load(typed, alphabet=alphabet)
    assert respell_expression(machine.expression, "λ") == shown
    assert automata.compare(automata.load(shown, alphabet=alphabet), machine).equivalent


@pytest.mark.parametrize(
    ("states", "alphabet", "shown"),
    [(["p"], ["a"], "λ"), (["{ε, a}"], ["a"], "ε"), (["p"], ["ε"], "ε"), (["p"], ["λ"], "ε")],
)
def test_a_message_is_respelt_unless_the_sign_could_be_a_name(states, alphabet, shown):
    report = {"machine": {"states": states, "alphabet": alphabet}}
    assert respell_message("ε and a lead to p.", report, "λ") == f"{shown} and a lead to p."
