import json
import math
from dataclasses import replace

import pytest

import automata
from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.drawing.layout import arrange
from submissions.insight.hashes import layout_hash, machine_hash
from tests.support.classwork import ENDS_IN_11, drawn
from tests.support.school import native

BY_HAND = [(71, 143), (203, 96), (318, 171)]


def at(points, names="abcdefgh"):
    return Drawing(tuple(names), (), frozenset(), (), layout=dict(zip(names, points, strict=False)))


def wrong(content, **changes):
    report = {"witness": "1", "score_basis": "partial", "expression": None, "machine": json.loads(content)}
    return report | changes


def test_a_copy_matches_though_renamed_and_moved():
    moved = at([(x + 35, y - 20) for x, y in reversed(BY_HAND)], "xyz")
    assert layout_hash(at(BY_HAND), []) == layout_hash(moved, []) != ""


def test_another_drawing_does_not_match():
    assert layout_hash(at(BY_HAND), []) != layout_hash(at([(71, 143), (203, 96), (318, 175)]), [])


@pytest.mark.parametrize(
    "points",
    [
        [],
        BY_HAND[:2],
        [(0, 0)] * 4,
        [(100, 90), (250, 90), (400, 90)],
        [(60, 60), (180, 60), (60, 180), (300, 180)],
        [(300 + 150 * math.cos(i * math.tau / 5), 300 + 150 * math.sin(i * math.tau / 5)) for i in range(5)],
    ],
)
def test_few_states_rows_grids_and_circles_are_no_evidence(points):
    assert layout_hash(at(points), []) == ""


def test_our_own_arrangement_is_no_evidence():
    machine = automata.minimize(automata.load("(0+1)*1(0+1)(0+1)"))
    assert layout_hash(replace(machine.drawing, layout=arrange(machine.drawing)), []) == ""


def test_only_the_states_added_to_the_starter_are_evidence():
    starter, added = at(BY_HAND), [(97, 301), (233, 277), (401, 330)]
    assert layout_hash(starter, [starter]) == ""
    assert layout_hash(at([(x + 9, y + 9) for x, y in BY_HAND]), [starter]) == ""
    assert layout_hash(at([*BY_HAND, added[0]]), [starter]) == ""
    assert layout_hash(at([*BY_HAND, *added]), [starter]) == layout_hash(at(added), [])


def test_a_wrong_machine_matches_whatever_its_names_and_order():
    renamed = native("s u t", "u", ["u 1 u", "u 0 s", "t 1 u", "t 0 s", "s 1 t", "s 0 s"])
    other = native("a b c", "c", ["a 0 a", "a 1 b", "b 0 b", "b 1 c", "c 0 a", "c 1 c"])
    hashes = [machine_hash(wrong(content), []) for content in (ENDS_IN_11, renamed, other)]
    assert "" != hashes[0] == hashes[1] != hashes[2]


def test_right_trivial_and_handed_out_machines_are_no_evidence():
    assert machine_hash(wrong(ENDS_IN_11, witness=None), []) == ""
    assert machine_hash(wrong(ENDS_IN_11, score_basis="trivial"), []) == ""
    assert machine_hash(wrong(ENDS_IN_11), [automata.load(ENDS_IN_11).drawing]) == ""


def test_grading_stores_both_hashes_and_knows_the_starter(school):
    answer = drawn(ENDS_IN_11, *BY_HAND)
    result = school.hand_in(answer).result
    assert result.layout_hash and result.machine_hash
    school.problem.starter_document = Document("finite", 1, json.loads(answer))
    school.problem.save()
    result = school.hand_in(answer).result
    assert (result.layout_hash, result.machine_hash) == ("", "")
