"""A small machine in each format, with its runs. It is read, written in each format, and read again."""

import json
from pathlib import Path

import pytest

import automata
from automata.turing.formalism import FORMALISM

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def assert_runs(machine, runs, *, outputs=True):
    for expected in runs:
        run = machine.run(expected["word"])
        assert run.outcome.replace("loops", "running") == expected["outcome"], expected
        if outputs and expected["output"] is not None:
            assert run.output == expected["output"]
            assert run.output_from_head == expected["output"][expected["head"] :]


def read(case):
    tape = "one-way" if case["format"] in ("sipser", "kozen") else "two-way"
    return automata.load_turing((CASES / case["file"]).read_bytes(), alphabet=case["alphabet"], tape=tape)


each_case = pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])


@each_case
def test_it_runs_as_its_tool_or_textbook_runs_it(case):
    machine = read(case)
    assert machine.tapes == case["tapes"]
    assert_runs(machine, case["runs"])
    if "two_way_runs" in case:
        assert_runs(automata.load_turing((CASES / case["file"]).read_bytes()), case["two_way_runs"])


@each_case
@pytest.mark.parametrize("target", ["text", "json"])
def test_it_reads_back_the_same(case, target):
    machine = read(case)
    again = automata.load_turing(FORMALISM.write(machine, target))
    assert (again, again.layout) == (machine, machine.layout)


@each_case
def test_its_jflap_file_has_the_same_runs(case):
    assert_runs(automata.load_turing(FORMALISM.write(read(case), "jff")), case["runs"])


@each_case
@pytest.mark.parametrize("load", [automata.load, automata.load_grammar, automata.load_pushdown])
def test_other_readers_refuse_it(case, load):
    with pytest.raises(automata.InputError, match=None if load is automata.load else "Turing machine"):
        load((CASES / case["file"]).read_bytes(), alphabet=case["alphabet"])
