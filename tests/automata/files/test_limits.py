import json
import subprocess
import sys
from pathlib import Path

import pytest

from automata import Automaton, load
from automata.core.limits import Limits
from tests.automata.files.support import jff, refusal
from tests.automata.notations import dump

ROOT = Path(__file__).parents[3]
MACHINE = Automaton.build(
    states="pqrs",
    alphabet="abc",
    starts="p",
    accepting="s",
    transitions=[("p", "a", "q"), ("p", "b", "q"), ("q", "c", "r"), ("r", "a", "s"), ("s", "", "p")],
    layout={state: (100 * i, 0) for i, state in enumerate("pqrs")},
)


def run_python(*arguments):
    return subprocess.run(
        [sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout


@pytest.mark.parametrize("target", ["json", "jff", "table", "dot", "tikz"])
@pytest.mark.parametrize(("limit", "size"), [("states", 4), ("edges", 5), ("symbols", 3)])
def test_each_limit_holds_exactly_in_each_format(target, limit, size):
    text = dump(MACHINE, target)
    assert load(text, limits=Limits(**{limit: size})).states == MACHINE.states
    message = refusal(text, limits=Limits(**{limit: size - 1}))
    assert limit in message and f"limit is {size - 1}" in message


def test_the_size_of_a_file_is_counted_in_bytes():
    assert load("ε", limits=Limits(file_bytes=2)).accepts("")
    assert "1 bytes" in refusal("ε", limits=Limits(file_bytes=1))
    assert "1 MB" in refusal(b"a" * 1_000_001)


def test_the_steps_inside_a_string_label_count_as_states():
    assert load(jff("aaaa"), limits=Limits(states=5)).accepts("aaaa")
    assert "long labels" in refusal(jff("aaaaa"), limits=Limits(states=5))


@pytest.mark.slow
def test_hostile_files_are_dealt_with_under_a_cap_on_memory_and_time():
    results = json.loads(run_python("-m", "tests.automata.files.hostile"))
    assert len(results) > 50
    assert [(word, message) for word, message in results if word and word not in message] == []


def test_a_native_file_is_read_without_loading_the_other_readers():
    code = (
        "import sys; before = set(sys.modules); import automata; "
        f"automata.load({dump(MACHINE, 'json')!r}); print(*set(sys.modules) - before)"
    )
    unwanted = {"openpyxl", "defusedxml", "chardet", "zipfile", "automata.files.draft"}
    assert unwanted.isdisjoint(run_python("-c", code).split())


def test_a_file_as_jflap_saves_it_is_read_without_guessing_its_encoding():
    code = f"import sys, automata; automata.load({dump(MACHINE, 'jff').encode()!r}); print(*sys.modules)"
    assert "chardet" not in run_python("-c", code).split()
