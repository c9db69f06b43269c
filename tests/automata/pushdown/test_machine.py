import pickle
from itertools import pairwise
from random import Random

from automata.core.limits import Budget
from automata.pushdown.conversion import furthest_run
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.machine import Move, Pushdown
from tests.automata.grammar.grammars import language, random_grammar, random_pushdown, simulate
from tests.automata.machines import words

EVERY_WORD = list(words("ab", 4))


def assert_is_a_run(run, machine, word):
    assert run[0][1:] == (machine.start, 0, machine.stack)
    for before, after in pairwise(run):
        move = machine.moves[after.move]
        assert (move.source, move.target) == (before.state, after.state)
        assert "".join(move.read) == word[before.read : after.read]
        assert before.stack[: len(move.pop)] == move.pop
        assert after.stack == move.push + before.stack[len(move.pop) :]


def test_a_machine_accepts_what_simulation_does_and_shows_its_run():
    random, accepted = Random(4), 0
    for _ in range(120):
        machine = random_pushdown(random)
        for word in EVERY_WORD:
            run = machine.converted.run(word, Budget())
            assert machine.accepts(word) == simulate(machine, word)[0] == (run is not None)
            if run:
                accepted += 1
                assert_is_a_run(run, machine, word)
                assert run[-1].read == len(word)
                assert (
                    run[-1].state in machine.accepting if machine.accept_by == "final" else not run[-1].stack
                )
        run = furthest_run(machine, word := random.choice(EVERY_WORD), Budget())
        assert_is_a_run(run, machine, word)
        assert run[-1].read == simulate(machine, word)[1]
    assert accepted > 150


def test_the_machine_of_a_grammar_has_its_language_though_empty_moves_loop():
    random = Random(5)
    for accept_by in ("final", "empty") * 20:
        grammar = random_grammar(random)
        machine = to_pushdown(grammar, accept_by)
        assert {word for word in EVERY_WORD if machine.accepts(word)} == language(grammar, 4)


def test_a_machine_that_has_been_used_can_go_to_another_process():
    machine = Pushdown.build(start="p", accepting="p", moves=[Move("p", ("a",), (), ("X",), "p")])
    assert machine.accepts("aa")
    assert pickle.loads(pickle.dumps(machine)).accepts("aaa")
