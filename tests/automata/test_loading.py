"""Which formalism a file goes to."""

import os
import subprocess
import sys

import pytest

from automata.core.errors import InputError, OtherFormalism
from automata.core.options import Options
from automata.formalisms import FORMALISMS, load_first
from tests.automata.test_formalisms import MACHINE, SAMPLES

OPTIONS = Options(("a", "b"))


@pytest.mark.parametrize(("name", "text"), SAMPLES)
def test_each_sample_goes_to_its_own_formalism(name, text):
    assert load_first(text, OPTIONS, list(FORMALISMS)).formalism == name


@pytest.mark.parametrize("name", ["finite", "grammar"])
def test_a_refusal_names_the_formalism_that_would_read_the_file(name):
    with pytest.raises(OtherFormalism, match="This is a pushdown automaton") as refused:
        load_first(MACHINE, OPTIONS, [name])
    assert refused.value.formalism == "pushdown"


def test_a_failed_try_leaves_the_drawing_as_it_was_for_the_next():
    graph = 'digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label="a"] }'
    machine = load_first(graph, OPTIONS, ["pushdown"], otherwise=["pushdown", "finite"])
    assert (machine.transitions, machine.notices) == ((("p", "a", "q"),), ())


def test_the_faults_of_a_claimed_file_are_its_claimants():
    with pytest.raises(InputError, match="neither a variable nor a symbol"):
        load_first("S -> aSc | ε", OPTIONS, ["finite", "grammar"])


def test_faults_come_in_one_order_under_any_hash_seed():
    grammar = 'S -> "DCBA"\n' + "\n".join(f"{name} -> a" for name in "ABCD")
    code = (
        f"import automata\ntry: automata.load_grammar({grammar!r})\nexcept ValueError as error: print(error)"
    )
    for seed in "12":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
        assert [line.split()[2] for line in printed.splitlines()] == list("ABCD")


def test_a_stack_label_that_is_lined_up_in_tikz_is_no_word_of_a_finite_automaton():
    label = r"$\begin{aligned} a, Z &\to AZ \end{aligned}$"
    with pytest.raises(InputError, match="how a pushdown automaton is labelled"):
        load_first(
            rf"\node[state, initial] (p) {{p}}; \path (p) edge node {{{label}}} (p);", Options(), ["finite"]
        )
