"""Drawings are worked out once, large machines wait to be asked for, and a repair shows what really goes."""

import html
import json
import os
import re
import subprocess
import sys
import zlib
from types import SimpleNamespace

import pytest
from django.template import RequestContext, Template

import automata
from automata.drawing import layout
from automata.formalisms import to_document
from grader import allowance
from grader.diagrams import cache, pictures
from tests.automata.grading.machines import machine
from tests.grader.diagrams.test_tags import document, render, settings_of
from tests.support.school import native


@pytest.fixture(autouse=True)
def work(monkeypatch, settings, tmp_path):
    """How often Graphviz and the router have been run, starting with nothing kept."""
    settings.DATA_DIR = tmp_path
    counts, route = SimpleNamespace(layouts=0, routings=0), pictures.route

    def lay_out(shape, _seconds):
        counts.layouts += 1
        return [(130 * (i % 6), 130 * (i // 6)) for i in range(len(shape.widths))]

    def counted_route(*arguments):
        counts.routings += 1
        return route(*arguments)

    monkeypatch.setattr(layout, "_graphviz", lay_out)
    monkeypatch.setattr(pictures, "route", counted_route)
    return counts


def ring(size, name="s"):
    edges = [f"{name}{i} {step - 1} {name}{(i + step) % size}" for i in range(size) for step in (1, 2)]
    return document(native(" ".join(f"{name}{i}" for i in range(size)), f"{name}0", edges))


def test_a_drawing_is_worked_out_once_and_kept_without_its_text(work, tmp_path):
    first, again = (render("{% show machine %}", machine=ring(5, "secret")) for _ in range(2))
    assert first == again
    assert (work.layouts, work.routings) == (1, 1)
    files = [path.read_bytes() for path in (tmp_path / "diagrams").iterdir()]
    kept = [zlib.decompress(content.partition(b".")[2]) for content in files]  # After a pickled expiry time.
    assert len(kept) == 2
    assert b"secret" not in b"".join(kept)


@pytest.mark.slow
def test_another_process_finds_what_this_one_kept(tmp_path):
    cache.keep(cache.key_for("input", 1.5), [(1, 2)])
    script = (
        "import pathlib, sys; from django.conf import settings; from grader.diagrams import cache;"
        "settings.configure(DATA_DIR=pathlib.Path(sys.argv[1]));"
        "print(cache.find(cache.key_for('input', 1.5)))"
    )
    environment = os.environ | {"NERODE_DATA_DIR": str(tmp_path)}
    child = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True, env=environment)
    assert child.stdout.strip() == b"[(1, 2)]", child.stderr


def test_what_is_kept_is_bounded(monkeypatch, tmp_path):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 6)
    for number in range(30):
        cache.keep(cache.key_for(number), number)
    assert len(list((tmp_path / "diagrams").iterdir())) <= 6
    assert cache.find(cache.key_for(29)) == 29


def test_a_damaged_or_unwritable_cache_costs_only_time(settings, tmp_path):
    drawn = render("{% show machine %}", machine=ring(5))
    for path in (tmp_path / "diagrams").iterdir():
        path.write_bytes(b"damaged")
    assert render("{% show machine %}", machine=ring(5)) == drawn
    settings.DATA_DIR = path
    assert render("{% show machine %}", machine=ring(5)) == drawn


def test_a_machine_too_large_to_read_is_a_table_until_it_is_asked_for(work):
    size = pictures.MOST_READABLE_STATES + 1
    markup = render("{% show machine %}", machine=ring(size))
    assert "<svg" not in markup
    assert markup.count("<tr data-state") == size
    assert settings_of(markup)["url"] == "/diagrams/open/"
    assert (work.layouts, work.routings) == (0, 0)


def test_a_reader_without_allowance_still_gets_the_page_and_what_is_kept(rf, school, settings, work):
    def page(shown, user):
        request = rf.get("/")
        request.user, request.session = user, {}
        source = Template("{% load formalisms %}{% show machine %}")
        return source.render(RequestContext(request, {"machine": shown}))

    allowance.work_seconds().record(school.student.pk, settings.NERODE_WORK_SECONDS_PER_MINUTE)
    assert "<svg" in page(ring(4), school.student)
    refused = page(ring(20), school.student)
    assert "<svg" not in refused
    assert "Draw it anyway" in refused
    assert work.layouts == 0
    assert page(ring(20), school.classmate) == page(ring(20), school.student) != refused


def test_a_player_drawn_in_the_browser_costs_no_layout_or_routing(work):
    report = automata.grade(
        automata.load(json.dumps(ring(5).body)), automata.load("0*", alphabet="01")
    ).as_dict()
    markup = render("{% player report brief=True %}", report=report)
    assert "<nerode-picture" in markup
    assert "<table" not in markup
    assert (work.layouts, work.routings) == (0, 0)


def marked_states(answer, reference, kind):
    """The marks on the states before and after the repair."""
    report = automata.grade(answer, reference, kind).as_dict()
    figures = re.findall(r"<figure.*?</figure>", render("{% player report %}", report=report), re.S)
    pattern = r'<g class="state mark-(\w+)"[^>]*><title>([^<]*)'
    return [{name: mark for mark, name in re.findall(pattern, figure)} for figure in figures]


def test_a_state_that_stays_is_not_drawn_as_one_that_goes():
    ends_in_b = "p a p; p b q; q a p; q b q"
    assert marked_states(machine(ends_in_b, "p q"), machine(ends_in_b, "q"), "dfa") == [{"p": "changed"}] * 2
    twins = machine("p a r; r a p; p b q; r b q", "q")
    before, after = marked_states(twins, machine("p a p; p b q", "q"), "minimal")
    assert (before, after) == ({"r": "removed"}, {})


@pytest.mark.parametrize(
    "shown",
    [
        machine("p a p; p a q; p - q; q b r", "p r"),
        machine("{p} a {p,q}; {p} b ∅; {p,q} a {p,q}; {p,q} b {p}; ∅ a ∅; ∅ b ∅", "{p,q}"),
        machine("0 0 1; 1 1 0; 0 1 0", "1"),
        automata.load(
            native("even_0s q'", "q'", ["even_0s open q'", "q' close q'"], alphabet=["open", "close"])
        ),
        machine("p a q; q ab p; q b q", ""),
    ],
    ids=["nfa", "sets", "numbers", "named symbols", "strings"],
)
def test_the_table_on_a_page_reads_back_as_the_machine(shown):
    markup = render("{% show machine %}", machine=to_document(shown))
    rows = [
        re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row) for row in re.findall(r"<tr.*?</tr>", markup, re.S)
    ]
    copied = "\n".join("\t".join(html.unescape(re.sub("<[^>]*>", "", cell)) for cell in row) for row in rows)
    read = automata.load(copied, alphabet=shown.alphabet)
    assert (read.states, read.starts, read.accepting) == (shown.states, shown.starts, shown.accepting)
    assert set(read.transitions) == set(shown.transitions)
