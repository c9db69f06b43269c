from random import Random

import pytest

from automata import load
from tests.automata.files.drawing_tools.designer import latex, shapes, svg
from tests.automata.files.support import codes, refusal

pytestmark = pytest.mark.parametrize("export", [latex, svg])

CENTRES = {"p": 100 + 200j, "q": 300 + 200j, "r": 200 + 400j}
EDGES = [("p", "a", "q", 30), ("q", "b", "p", 30), ("q", "a, b", "r", 0), ("r", "ε", "r", 1.5)]
OVERLAID = [("p", "a", "q", 0), ("q", "b", "p", 0)]


def drawn(edges=EDGES):
    return list(shapes(CENTRES, "p", {"r"}, edges))


def transitions(edges):
    return {(p, symbol.strip(" ε"), q) for p, label, q, _ in edges for symbol in label.split(",")}


def test_random_drawings_are_rebuilt_exactly(export):
    random = Random(5)
    grid = [complex(100 + 170 * x, 100 + 170 * y) for x in range(4) for y in range(3)]
    for _ in range(40):
        centres = {
            f"q{i}": point + complex(random.randint(-25, 25), random.randint(-25, 25))
            for i, point in enumerate(random.sample(grid, 6))
        }
        names = list(centres)
        edges = [
            (random.choice(names), random.choice(["a", "b", "ε", "a, b"]), random.choice(names), bend)
            for bend in random.choices([0, 0, 20, -20, 45, -70], k=10)
        ]
        accepting = set(random.sample(names, 2))
        machine = load(export(shapes(centres, "q0", accepting, edges)))
        assert (machine.states, machine.starts, machine.accepting) == (tuple(names), ("q0",), accepting)
        assert set(machine.transitions) == transitions(edges)
        assert not machine.notices


def test_geometry_is_enough_whatever_the_order(export):
    random = Random(6)
    for _ in range(20):
        machine = load(export(random.sample(drawn(), len(drawn()))))
        assert (set(machine.transitions), machine.accepting) == (transitions(EDGES), {"r"})
    assert machine.layout["q"][0] - machine.layout["p"][0] == pytest.approx(200)


def test_only_the_order_tells_two_edges_on_one_line_apart(export):
    assert set(load(export(drawn(OVERLAID))).transitions) == transitions(OVERLAID)
    labels_last = sorted(drawn(OVERLAID), key=lambda shape: shape[0] == "text")
    assert "either of two edges" in refusal(export(labels_last))


def test_text_on_the_start_arrow_or_far_from_everything_is_no_label(export):
    every = drawn()
    after_start = next(i for i, shape in enumerate(every) if shape[0] == "line") + 1
    every.insert(after_start, ("text", "start", CENTRES["p"] - 70, -1))
    machine = load(export([*every, ("text", "Mine", 700 + 20j, 0)]))
    assert (set(machine.transitions), codes(machine)) == (transitions(EDGES), {"ignored"})


@pytest.mark.parametrize(
    ("lost", "mention"),
    [
        (lambda shape: shape[:2] == ("text", "b"), "q → p has no label"),
        (lambda shape: shape[0] == "head", "no arrowhead"),
        (lambda shape: shape[0] == "arc", "arrowhead is at the end of no line"),
        (lambda shape: shape[:2] == ("circle", CENTRES["q"]), "ends at no state"),
    ],
)
def test_a_drawing_with_a_part_missing_is_refused(export, lost, mention):
    assert mention in refusal(export(shape for shape in drawn() if not lost(shape)))
