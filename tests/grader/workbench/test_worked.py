import random

import automata
from automata.finite.notation.native import from_native
from grader.formalisms.finite import worked
from tests.automata.machines import accepts, random_nfa, words


def test_each_construction_keeps_the_language(monkeypatch):
    monkeypatch.setattr("automata.drawing.layout._graphviz", lambda *_: None)
    generator = random.Random(5)
    for _ in range(60):
        machine = random_nfa(generator, generator.randint(1, 5))
        dfa, minimal, expression = (
            automata.load(construction(machine)[-1].result.text, alphabet=machine.alphabet)
            for construction in (worked.determinizing, worked.minimizing, worked.eliminating)
        )
        for word in words(machine.alphabet, 5):
            assert {result.accepts(word) for result in (dfa, minimal, expression)} == {accepts(machine, word)}
        assert len(minimal.states) == len(automata.minimize(machine).states)


def test_rounds_too_long_to_list_still_give_the_minimal_dfa():
    machine = automata.load("a{400}")
    last = worked.minimizing(machine)[-1]
    assert last.steps["truncated"]
    assert automata.compare(from_native(last.result.native), machine).equivalent
