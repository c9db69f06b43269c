import pytest

import automata
from grader.diagrams.notation import respell_expression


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
