import os
from collections import Counter
from random import Random

import pytest

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.turing.right_moving import reader_of
from automata.turing.sweep import ACCEPT, LOOPS, OUTCOMES, RUNNING, Sweeper
from benchmarks.turing import machine
from tests.automata.turing.plain import random_machine, simulate, words_up_to

MACHINES = int(os.environ.get("NERODE_TEST_MACHINES", "120"))
BOUNCES = (
    "r ~ ~ S go; go a a R go; go b b R go; go _ a L back; back a a L back; back b b L back; back _ a R go"
)


def test_runs_and_shared_runs_agree_with_a_plain_simulator():
    random, words, seen = Random(1), words_up_to(3), Counter()
    for _ in range(MACHINES):
        tried = random_machine(random)
        sweeper = Sweeper(tried, Budget(), random.choice([None, "whole"]))
        table = sweeper.table(3)
        for number, word in enumerate(words):
            expected, output = simulate(tried, word, depth=40, width=30)
            run = tried.run(word, steps=2_000 if expected else 300)
            seen[run.outcome] += 1
            if expected:
                assert run.outcome == expected, (tried, word)
            elif run.outcome in ("accept", "reject"):
                assert simulate(tried, word, depth=400, width=2_000)[0] == run.outcome, (tried, word)
            if expected == "accept" and not run.chose and not tried.end_marker:
                assert run.output == output, (tried, word)
            shared = table.outcomes[number]
            if shared == RUNNING and run.outcome != "running":
                shared = sweeper.run(word.translate({97: 0, 98: 1}), 2_000).outcome
            elif shared == ACCEPT and sweeper.output:
                assert table.outputs[number] == run.output, (tried, word)
            assert run.outcome == "running" or shared == OUTCOMES[run.outcome], (tried, word)
    assert min(seen[outcome] for outcome in ("accept", "reject", "loops")) > 150
    assert seen["running"] < seen["loops"] / 3


def test_the_moves_of_a_cycle_do_repeat():
    random, checked = Random(2), 0
    for _ in range(2 * MACHINES):
        tried = random_machine(random, choices=False)
        run = tried.run("abab", steps=300)
        if run.cycle:
            start, length, _ = run.cycle
            taken = []
            assert simulate(tried, "abab", depth=start + 6 * length + 20, taken=taken)[0] is None
            assert (
                taken[start : start + 6 * length]
                == [tried.moves[i] for i in run.path[start : start + length]] * 6
            )
            checked += 1
    assert checked > 30


def test_a_machine_that_never_goes_back_is_read_as_an_automaton():
    random = Random(3)
    for _ in range(MACHINES):
        tried = random_machine(random, ways="RRRS", tapes=1)
        reader = reader_of(tried, Budget())
        for word in words_up_to(3):
            memory = reader.start
            for symbol in word:
                memory = reader.step(memory, "ab".index(symbol))
            outcome, expected = reader.outcome(memory), simulate(tried, word, depth=25)[0]
            assert outcome == OUTCOMES[expected] if expected else outcome in (LOOPS, RUNNING), (tried, word)


@pytest.mark.parametrize(
    ("moves", "tape", "outcome", "shifts"),
    [
        ("p a a S p", "two-way", "loops", (0,)),
        ("p ~ b R p", "two-way", "loops", (1,)),
        ("p ~ b L p", "two-way", "loops", (-1,)),
        ("p ~ b L p", "one-way", "loops", (0,)),
        ("p a a R q; q ~ ~ L p; p a a L yes0", "two-way", "loops", (0,)),
        ("p a a L q; q a a R yes", "one-way", "accept", None),
        ("p a a L q; q a a R yes", "two-way", "reject", None),
        (BOUNCES, "two-way", "running", None),
    ],
)
def test_how_a_run_ends(moves, tape, outcome, shifts):
    run = machine(moves, "ab", tape=tape).run("ab", steps=2_000)
    assert (run.outcome, run.cycle and run.cycle.shifts) == (outcome, shifts)


def test_running_out_of_steps_is_no_rejection():
    with pytest.raises(OverBudget, match="still running"):
        machine(BOUNCES, "ab").accepts("a")


def test_the_output_keeps_inner_blanks_and_no_end_marker():
    run = machine("s ⊢ ⊢ R p; p a a R q; q b _ R r; r a a S yes", "ab", end_marker="⊢").run("abab")
    assert (run.output, run.output_from_head) == ("a□ab", "ab")
