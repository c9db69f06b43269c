from dataclasses import replace
from random import Random

import pytest

from benchmarks.mistakes import random_dfa, slips
from benchmarks.similarity import independent_class, named, plant_copy
from submissions.insight import nearness


def test_machines_are_near_when_two_edits_apart_whatever_their_names():
    random, far = Random(1), 0
    for _ in range(100):
        machine = random_dfa(random, 6)
        other = slips(random, machine, 2).drawing
        other = replace(other, states=tuple(random.sample(other.states, len(other.states))))
        assert nearness.machines(machine.drawing, other, 2)
        far += not nearness.machines(machine.drawing, random_dfa(random, 6).drawing, 2)
    assert far > 95


def test_expressions_are_near_when_two_short_stretches_differ():
    assert nearness.texts("(a|b)*aba(a|b)*", "(a|b)*abb(a|b)", 2)
    assert not nearness.texts("(a|b)*aba(a|b)*", "b*(ab*ab*)*aab", 2)


@pytest.mark.slow
def test_a_class_that_works_alone_is_not_named_and_a_copier_is():
    random = Random(2)
    work = independent_class(51, random, problems=4)
    plant_copy(work, 0, 1, random, redrawn=False)
    found = named(work)
    assert found.students == {0, 1}
    assert found.recurring == {(0, 1)}
