from pathlib import Path

import click
import pytest

import automata
from automata.finite.formalism import FORMALISM as FINITE
from tests.grader.cli.conftest import reports


def test_run_shows_each_word_with_its_states(nerode):
    result = nerode("run", "right.json", "01", "", "ε", "12")
    assert click.unstyle(result.stdout).splitlines() == [
        "01: accepted  p -0→ p -1→ q",
        "ε: rejected  p",
        "ε: rejected  p",
        "12: rejected  The word 12 holds 2. The alphabet is {0, 1}.",
    ]
    assert result.exit_code == 0


def test_run_prints_json(nerode):
    assert reports(nerode("run", "right.json", "1", "--json")) == [
        {"word": "1", "accepted": True, "run": [["p"], ["q"]]}
    ]


def test_sigma_matches_the_symbols_of_the_word(nerode):
    assert reports(nerode("run", "-", "01", "--json", stdin="Σ*1"))[0]["accepted"]


@pytest.mark.parametrize("arguments", [("run", "broken.txt", "0"), ("convert", "broken.txt", "--to", "json")])
def test_an_unreadable_file_is_named_with_the_cause(nerode, arguments):
    result = nerode(*arguments)
    assert result.exit_code == 2
    assert "broken.txt: This ( is never closed" in result.stderr


@pytest.mark.parametrize("target", [target for target in FINITE.targets if target != "svg"])
def test_what_convert_prints_is_read_back_as_the_same_language(nerode, target):
    printed = nerode("convert", "reference.txt", "--to", target, "--determinize").stdout
    assert automata.compare(automata.load(printed), automata.load("(0+1)*1")).equivalent


def test_minimize_writes_the_minimal_dfa_to_a_file(nerode):
    result = nerode("convert", "reference.txt", "--to", "json", "--minimize", "--steps", "-o", "out.json")
    assert automata.load(Path("out.json").read_bytes()) == automata.minimize(automata.load("(0+1)*1"))
    for heading in ("An NFA for (0|1)*1", "Subset construction", "(new)", "Partition refinement", "Round 0"):
        assert heading in result.stdout


def test_the_steps_of_elimination_end_in_the_expression(nerode):
    lines = nerode("convert", "wrong.json", "--to", "regex", "--steps").stdout.splitlines()
    assert "Remove q, whose loop reads 0|1." in lines
    assert lines[-1] == "0*1(0|1)*"


def test_a_place_that_cannot_be_written_is_named(nerode):
    result = nerode("convert", "right.json", "--to", "json", "-o", "absent/out.json")
    assert result.exit_code == 2
    assert "absent/out.json" in result.stderr
