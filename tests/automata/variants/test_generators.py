import hashlib
import json
from itertools import product

import pytest

import automata
from automata.formalisms import to_document
from automata.variants.generators import GENERATORS, generate, settled

AB = ("a", "b")
WORDS = ["".join(word) for length in range(9) for word in product(AB, repeat=length)]


def several(kind, **sizes):
    return [generate(kind, AB, sizes, str(seed)) for seed in range(6)]


def test_an_nfa_has_the_stated_sizes_and_an_empty_move_that_matters():
    for nfa in several("subset", states=4, answer_states=6):
        assert len(nfa.states) == 4
        assert len(automata.determinize(nfa).states) == len(automata.minimize(nfa).states) == 6
        careless = automata.Automaton.build(
            states=nfa.states,
            alphabet=AB,
            starts=nfa.starts,
            accepting=nfa.accepting,
            transitions=[edge for edge in nfa.transitions if edge[1]],
        )
        assert any(nfa.accepts(word) != careless.accepts(word) for word in WORDS)


def test_a_dfa_to_minimize_has_states_that_no_word_of_one_symbol_parts():
    for dfa in several("minimal", states=7, answer_states=4):
        move = {(source, symbol): target for source, symbol, target in dfa.transitions}
        first_round = {tuple(q in dfa.accepting for q in (p, move[p, "a"], move[p, "b"])) for p in dfa.states}
        assert len(dfa.reachable()) == 7
        assert len(first_round) < len(automata.minimize(dfa).states) == 4


def test_the_other_conversions_have_their_sizes_and_leave_work_to_do():
    for machine in several("regex", states=3, answer_symbols=7):
        assert (len(machine.states), sum(map(automata.to_expression(machine).count, AB))) == (3, 7)
    for machine in several("nfa", symbols=5, answer_states=4):
        assert (sum(map(machine.expression.count, AB)), len(automata.minimize(machine).states)) == (5, 4)
    for kind in ("epsilon-free", "cnf"):
        for given in several(kind)[:2]:
            assert automata.grade(given, given, kind, partial_credit=False).verdict == "incorrect"


def test_an_unstated_size_of_the_answer_is_still_the_same_for_all():
    assert settled("subset", AB, {"states": 5}) == {"states": 5, "answer_states": 7}


def test_a_seed_gives_the_same_given_in_every_release():
    """Otherwise an edit after an upgrade would give students other machines."""
    bodies = [to_document(generate(kind, AB, {}, "1")).body for kind in GENERATORS]
    assert hashlib.sha256(json.dumps(bodies).encode()).hexdigest()[:12] == "a6fba700027c"


@pytest.mark.parametrize(
    ("kind", "sizes", "said"),
    [
        ("pumping", {}, "only for the kinds"),
        ("subset", {"states": 40}, "from 3 to 8 states"),
        ("cnf", {"states": 4}, "Its sizes are variables, answer_rules"),
        ("subset", {"states": 3, "answer_states": 9}, "none had states: 3 and answer_states: 9"),
    ],
)
def test_what_cannot_be_generated_is_refused(kind, sizes, said):
    with pytest.raises(automata.InputError, match=said):
        generate(kind, AB, sizes, "1")
