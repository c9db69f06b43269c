"""How a pushdown automaton accepts: as the problem says, or else as the machine does."""

import pytest

import automata
from automata import load_pushdown
from tests.automata.notations import dump

MATCHED = "S -> aSb | ε"
# a^n b^m with m ≤ n by final state, that with m = n and also c by empty stack, and just m = n by both.
MOVES = "start: p\naccept: q\np -> p: a, ε/A\np -> q: ε, ε/ε\nq -> q: b, A/ε\ns -> s: c, ε/ε\n"
STRAY = MOVES + "p -> s: c, ε/ε\n"
EMPTYING = "start: p\nstack: Z\np -> p: a, ε/A\np -> q: ε, ε/ε\nq -> q: b, A/ε\nq -> q: ε, Z/ε\n"


def grade(answer, **settings):
    return automata.grade(answer, MATCHED, "pda", settings=settings)


@pytest.mark.parametrize(
    ("line", "way", "witness"),
    [
        ("", "final", "a"),
        ("accept by: final state", "final", "a"),
        ("Accepts by accepting state", "final", "a"),
        ("accept by: empty stack", "empty", "c"),
        ("This PDA accepts by empty stack.", "empty", "c"),
        ("accept by: both", "both", None),
        ("acceptance: final state and empty stack", "both", None),
        ("Accepts by empty stack and final state.", "both", None),
        ("accept by: accepting state with an empty stack", "both", None),
    ],
)
def test_a_machine_is_taken_at_its_word_even_where_another_way_would_be_correct(line, way, witness):
    for answer in (STRAY + line, load_pushdown(STRAY + line)):
        report = grade(answer)
        assert (report.as_dict()["details"]["pushdown"]["accept_by"], report.witness) == (way, witness)


@pytest.mark.parametrize(("way", "witness"), [("final", "a"), ("empty", "c"), ("both", None)])
def test_the_problems_way_goes_before_the_machines(way, witness):
    assert grade(STRAY + "accept by: empty stack", accept_by=way).witness == witness


def test_with_no_accepting_state_it_accepts_by_empty_stack_and_is_told_so():
    report = grade(EMPTYING)
    assert report.verdict == "correct" and "accepts by empty stack" in report.notices[-1].message
    assert grade(EMPTYING + "accept by: final state").witness == ""


def test_one_whose_stack_never_empties_has_forgotten_its_accepting_state():
    report = grade(EMPTYING.replace("q -> q: ε, Z/ε", "q -> r: ε, Z/Z"))
    assert [notice.code for notice in report.notices] == ["no_accepting"]
    assert report.as_dict()["details"]["repair"]["pushdown"]["accepting"] == ["r"]


def test_a_slip_in_a_machine_that_accepts_by_both_is_explained_and_repaired():
    report = grade(MOVES.replace("b, A/ε", "b, A/A") + "accept by: both")
    assert "no run then ends in an accepting state with an empty stack" in report.summary
    assert grade(report.as_dict()["details"]["repair"]["text"]).verdict == "correct"


@pytest.mark.parametrize("target", ["text", "json", "jff"])
@pytest.mark.parametrize("way", ["final", "empty", "both"])
@pytest.mark.parametrize("text", [STRAY, EMPTYING])
def test_every_file_that_we_write_keeps_the_way(target, way, text):
    machine = load_pushdown(text, accept_by=way)
    again = load_pushdown(dump(machine, target), accept_by="either")
    assert again.accept_by == way
    words = ("", "a", "c", "ab", "aab", "abb")
    assert [*map(again.accepts, words)] == [*map(machine.accepts, words)]
