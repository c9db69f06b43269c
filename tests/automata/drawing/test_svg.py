import re
from dataclasses import replace
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import pytest
from hypothesis import given

from automata import Automaton, InputError
from automata.drawing import layout
from automata.drawing.lettering import RADIUS, caption
from automata.drawing.svg import render
from tests.automata.machines import machine, machines, seeded

ROW = {"p": (0, 0), "q": (120, 0), "r": (240, 0)}


def drawn(automaton, **options):
    return ElementTree.fromstring(render(automaton.drawing, standalone=False, **options))


def points_of(picture, arrow):
    """Points along an arrow, by the Bernstein polynomials."""
    path = picture.find(f"g[@data-arrow='{arrow}']/path[@class='line']").get("d")
    a, b, c, d = (complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path))
    steps = [i / 40 for i in range(41)]
    return [(1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d for t in steps]


def words_of(element):
    return "".join(element.find("text").itertext())


@seeded
@given(machines(6))
def test_the_picture_holds_the_whole_machine_inside_its_frame(automaton):
    places = layout.positions(automaton.drawing, graphviz=False)
    picture = drawn(automaton, places=places)
    names = automaton.states
    assert tuple(words_of(g) for g in picture.findall("g[@data-state]")) == names
    rings = [g for g in picture.findall("g[@data-state]") if g.find("rect[@class='ring']") is not None]
    assert set(map(words_of, rings)) == automaton.accepting
    assert {names[int(g.get("data-entry"))] for g in picture.findall("g[@data-entry]")} == set(
        automaton.starts
    )

    left, top, width, height = map(float, picture.get("viewBox").split())
    edges = set()
    for arrow in picture.findall("g[@data-arrow]"):
        source, target = (names[int(number)] for number in arrow.get("data-arrow").split("-"))
        edges |= {(source, label.strip("ε"), target) for label in words_of(arrow).split(", ")}
        points = points_of(picture, arrow.get("data-arrow"))
        assert abs(points[0] - complex(*places[source])) == pytest.approx(RADIUS, abs=1)
        assert RADIUS < abs(points[-1] - complex(*places[target])) < RADIUS + 9
        assert all(left < p.real < left + width and top < p.imag < top + height for p in points)
    assert edges == set(automaton.transitions)


def test_an_edge_bends_round_a_state_in_its_way():
    picture = drawn(replace(machine("p a q, q a r, p b r"), layout=ROW))
    assert min(abs(point - 120) for point in points_of(picture, "0-2")) > RADIUS + 5
    assert all(point.imag == 0 for point in points_of(picture, "0-1"))


def test_edges_both_ways_part():
    picture = drawn(replace(machine("p a q, q a p"), layout=ROW))
    assert points_of(picture, "0-1")[20].imag < -8
    assert points_of(picture, "1-0")[20].imag > 8


def test_a_loop_points_away_from_an_edge():
    picture = drawn(replace(machine("p a p, p b q"), layout={"p": (0, 0), "q": (0, -130)}))
    assert all(point.imag > 0 for point in points_of(picture, "0-0"))


def test_a_long_name_widens_its_state_and_a_huge_one_is_cut_short():
    picture = drawn(machine(f"p a {{q0;q1;q2}}, p b {'x' * 500}"))
    short, long, huge = (float(rect.get("width")) for rect in picture.findall("g/rect[@class='outline']"))
    assert 2 * RADIUS == short < long < huge < 300
    assert picture.find("g[@data-state='2']/title").text == "x" * 500


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["b", "", "a"], "λ, a, b"),
        ("0123456789x", "0–9, x"),
        ("abcd", "a, b, c, d"),
        ([" "], "␣"),
        (["x" * 50], "x" * 29 + "…"),
    ],
)
def test_labels_are_merged_into_one_caption(labels, expected):
    assert caption(labels, "λ") == expected


def test_names_labels_titles_and_marks_stay_text():
    name = "<script>\"'&\x01"
    automaton = Automaton.build(
        states=[name], alphabet="<", starts=[name], accepting=[], transitions=[(name, "<", name)]
    )
    picture = drawn(automaton, title='"><script>', state_marks={name: '" onload="'})
    assert {element.tag for element in picture.iter()} == {
        "svg",
        "g",
        "title",
        "rect",
        "path",
        "text",
        "tspan",
    }
    assert not {"onload", "style", "id"} & {key for element in picture.iter() for key in element.attrib}
    assert words_of(picture.find("g[@data-state]")) == "<script>\"'&\ufffd"


def test_only_the_marked_label_of_an_arrow_is_marked():
    picture = drawn(machine("p a q, p b q"), edge_marks={("p", ("b",), "q"): "removed"})
    assert [span.text for span in picture.findall(".//tspan[@class='label mark-removed']")] == ["b"]
    assert picture.find("g[@data-arrow]").get("class") == "arrow"


def test_a_file_of_its_own_is_in_the_svg_namespace():
    assert ElementTree.fromstring(render(machine("p a q").drawing)).tag == "{http://www.w3.org/2000/svg}svg"


def test_a_machine_too_big_to_draw_is_refused_with_the_limit():
    chain = machine(",".join(f"s{i} a s{i + 1}" for i in range(layout.MOST_STATES)), start="s0")
    with pytest.raises(InputError, match="the limit is 150 states"):
        render(chain.drawing)


def random_dfa(random, size):
    edges = [f"s{i} {symbol} s{random.randrange(size)}" for i in range(size) for symbol in "ab"]
    return machine(", ".join(edges), start="s0")


def crowding(automaton):
    """How many pairs of arrowheads touch, and how many captions are nearer another's line than their own."""
    picture = drawn(automaton, places=layout.positions(automaton.drawing, graphviz=False))
    arrows = {g.get("data-arrow"): g for g in picture.findall("g[@data-arrow]")}
    lines = {key: points_of(picture, key) for key in arrows}
    tips = [re.match(r"M(.*?),(.*?)L", g.find("path[@class='head']").get("d")) for g in arrows.values()]
    tips = [complex(float(tip[1]), float(tip[2])) for tip in tips]
    strays = 0
    for key, arrow in arrows.items():
        centre = complex(float(arrow.find("text").get("x")), float(arrow.find("text").get("y")) - 5)
        strays += key != min(lines, key=lambda other: min(abs(point - centre) for point in lines[other]))
    return sum(abs(a - b) < 9 for a, b in combinations(tips, 2)), strays, len(arrows)


def test_arrowheads_stay_apart_and_a_caption_is_nearest_its_own_line():
    random = Random(1)
    heads, strays, arrows = map(sum, zip(*(crowding(random_dfa(random, 7)) for _ in range(30)), strict=True))
    assert heads == 0
    assert strays <= arrows / 100
