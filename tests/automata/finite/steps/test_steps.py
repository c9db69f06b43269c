import json
import random

import pytest
from hypothesis import given

from automata import compare, determinize, minimize
from automata.finite.steps import elimination_steps, refinement_steps, subset_steps
from automata.regex import read_expression
from tests.automata.machines import accepts, kth_from_right, machine, machines, random_dfa, seeded


def test_the_subset_table_shows_each_move_before_and_after_its_closure():
    steps = subset_steps(machine("p a p, p a q, q - r", accepting="r"))
    assert steps["closures"] == [{"state": "q", "states": ["q", "r"]}]
    assert [(row["name"], row["accepting"]) for row in steps["rows"]] == [
        ("{p}", False),
        ("{p, q, r}", True),
        ("∅", False),
    ]
    assert steps["rows"][0]["cells"][0] == {
        "symbol": "a",
        "moved": ["p", "q"],
        "states": ["p", "q", "r"],
        "target": "{p, q, r}",
        "new": True,
    }
    assert not steps["rows"][1]["cells"][0]["new"]


@seeded
@given(machines(6))
def test_the_subset_table_is_the_determinized_machine(original):
    rows = subset_steps(original)["rows"]
    edges = tuple((row["name"], cell["symbol"], cell["target"]) for row in rows for cell in row["cells"])
    assert edges == determinize(original).transitions


def test_refinement_names_what_it_drops_and_adds():
    steps = refinement_steps(machine("p a q, p b r, q a s, r a s, x a p", accepting="s"))
    assert (steps["unreachable"], steps["dead_state"], steps["determinized"]) == (["x"], "dead", False)
    assert [[split["word"] for split in worked["splits"]] for worked in steps["rounds"]] == [
        [""],
        ["a"],
        ["aa"],
    ]
    assert steps["rounds"][-1]["groups"] == [["p"], ["dead"], ["q", "r"], ["s"]]


@seeded
@given(machines(8))
def test_each_word_splits_its_group_and_the_last_groups_are_the_minimal_states(original):
    steps = refinement_steps(original)
    dfa = determinize(original) if steps["determinized"] else original
    for worked in steps["rounds"]:
        for split in worked["splits"]:
            assert len(split["word"]) == worked["number"]
            assert split["accepting"] and split["rejecting"]
            assert all(accepts(dfa, split["word"], [state]) for state in split["accepting"])
            assert not any(accepts(dfa, split["word"], [state]) for state in split["rejecting"])
    assert len(steps["rounds"][-1]["groups"]) == len(minimize(original).states)


def test_elimination_shows_the_edges_after_each_removal():
    steps = elimination_steps(machine("p a q, q b q, p b x", accepting="q"))
    assert steps["useless"] == ["x"]
    assert [(removal["state"], removal["loop"]) for removal in steps["removals"]] == [("p", None), ("q", "b")]
    assert steps["removals"][0]["edges"][0] == {
        "source": "start",
        "target": "q",
        "expression": "a",
        "changed": True,
    }
    assert steps["expression"] == "ab*"


@seeded
@given(machines(6))
def test_elimination_ends_in_an_expression_for_the_language(original):
    assert compare(read_expression(elimination_steps(original)["expression"]), original).equivalent


@pytest.mark.parametrize(
    ("work", "large"),
    [
        (subset_steps, kth_from_right(30)),
        (refinement_steps, kth_from_right(30)),
        (refinement_steps, minimize(read_expression("a^{1500}"))),
        (elimination_steps, random_dfa(random.Random(1), 300, missing=0)),
    ],
)
def test_steps_are_plain_data_and_stop_when_they_grow_too_long(work, large):
    steps = work(large)
    text = json.dumps(steps)
    assert steps["truncated"]
    assert json.loads(text) == steps
    assert len(text) < 2_000_000
