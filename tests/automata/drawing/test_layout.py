import itertools
import json
import math
import subprocess
import threading
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata.drawing import layout
from automata.drawing.lettering import RADIUS
from tests.automata.machines import machine, machines, seeded

DIAMOND = machine("p a q, p b r, q a s, r a s, s a p", accepting="s")


def positions(automaton, **options):
    return layout.positions(automaton.drawing, **options)


def closest_pair(places):
    return min((math.dist(a, b) for a, b in itertools.combinations(places.values(), 2)), default=math.inf)


@pytest.fixture
def children(monkeypatch):
    """What each Graphviz process is given, starting with nothing cached."""
    inputs, run = [], subprocess.run

    def watched(command, **options):
        inputs.append(options["input"])
        return run(command, **options)

    monkeypatch.setattr(subprocess, "run", watched)
    monkeypatch.setattr(layout, "TIME_LIMIT", 60)
    layout._graphviz.cache_clear()
    return inputs


def test_a_sensible_drawing_is_left_exactly_as_it_is():
    drawn = {"p": (50, 300), "q": (180, 210), "r": (190, 390), "s": (400, 300)}
    assert positions(replace(DIAMOND, layout=drawn)) == drawn


def test_a_state_without_a_position_joins_the_others():
    drawn = {"p": (50, 300), "q": (180, 210), "r": (190, 390)}
    places = positions(replace(DIAMOND, layout=drawn))
    assert places.items() >= drawn.items()
    assert closest_pair(places) > 2 * RADIUS


@pytest.mark.parametrize("unit", [0.01, 1, 1e7])
def test_coordinates_in_any_unit_keep_their_arrangement(unit):
    square = {"p": (0, 0), "q": (unit, 0), "r": (0, unit), "s": (unit, unit)}
    places = positions(replace(DIAMOND, layout=square))
    assert places == {"p": (0, 0), "q": (120, 0), "r": (0, 120), "s": (120, 120)}


@seeded
@given(machines(8), st.lists(st.tuples(*[st.floats() | st.sampled_from([0, 5, 100])] * 2), max_size=8))
def test_whatever_the_coordinates_states_end_up_apart_and_within_reach(automaton, points):
    drawn = replace(automaton, layout=dict(zip(automaton.states, points, strict=False)))
    places = positions(drawn, graphviz=False)
    assert tuple(places) == automaton.states
    assert closest_pair(places) > 2 * RADIUS
    assert all(math.dist(a, b) < 10_000 for a in places.values() for b in places.values())


def test_graphviz_runs_once_for_a_shape_and_is_given_no_text(children):
    places = positions(DIAMOND)
    assert places["p"][0] < places["q"][0] < places["s"][0]
    assert places != positions(DIAMOND, graphviz=False)
    renamed = machine('" a <, " b ;, < a }, ; a }, } a "', start='"')
    assert list(positions(renamed).values()) == list(places.values())
    (given_to_graphviz,) = children
    program, *numbers = json.loads(given_to_graphviz)
    assert program == "dot"
    assert '"' not in json.dumps(numbers)


def test_a_chain_needs_no_graphviz(children):
    places = positions(machine("p a q, q a r, r b q"))
    assert len({y for _, y in places.values()}) == 1
    assert children == []


def test_when_time_runs_out_the_plain_layout_stands_in_and_is_not_waited_for_again(children, monkeypatch):
    monkeypatch.setattr(layout, "TIME_LIMIT", 0.001)
    assert positions(DIAMOND) == positions(DIAMOND) == positions(DIAMOND, graphviz=False)
    assert len(children) == 1


def test_when_graphviz_fails_the_plain_layout_stands_in(children, monkeypatch, tmp_path):
    monkeypatch.setattr(layout, "_CHILD", tmp_path / "missing.py")
    assert positions(DIAMOND) == positions(DIAMOND, graphviz=False)
    assert len(children) == 1


def test_graphviz_that_cannot_be_loaded_is_reported_once_and_not_tried_again(
    children, monkeypatch, tmp_path, caplog
):
    (tmp_path / "pygraphviz.py").write_text("raise ImportError('libX11.so.6 is missing')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(layout, "_cannot_load", threading.Event())
    for automaton in (DIAMOND, machine("p a q, p b r"), DIAMOND):
        assert positions(automaton) == positions(automaton, graphviz=False)
    assert len(children) == 1
    [warning] = caplog.records
    assert warning.levelname == "WARNING"
    assert "libX11.so.6" in warning.message
