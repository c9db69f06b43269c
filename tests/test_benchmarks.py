from automata.grading.kinds import KINDS
from benchmarks.kinds.inputs import CASES


def test_the_benchmark_has_an_input_for_every_kind():
    assert CASES.keys() == KINDS.keys()
