import json

import pytest

from tests.automata.files.support import assert_language
from tests.automata.finite.notation.test_native import NATIVE


@pytest.mark.parametrize(
    "document",
    [
        {
            "states": [0, 1],
            "initial_state": 0,
            "final_states": [1],
            "transitions": {"0": {"a": 0, "": [1]}, "1": {"b": 1}},
        },
        {
            "states": ["p", "q"],
            "input_symbols": ["a", "b"],
            "initial_state": ["p"],
            "final_states": ["q"],
            "epsilon_symbol": "e",
            "transitions": {"p": {"a": ["p"], "e": ["q"]}, "q": {"b": ["q"], "a": []}},
        },
        {
            "States": ["p", "q"],
            "startState": "p",
            "acceptStates": ["q"],
            "delta": {"p,a": "p", "p,ε": "q", "q,b": "q"},
        },
        NATIVE | {"transitions": [{"from": p, "symbol": a, "to": q} for p, a, q in NATIVE["transitions"]]},
    ],
)
def test_other_programs_json_is_read(document):
    assert_language(json.dumps(document), "a*b*")
