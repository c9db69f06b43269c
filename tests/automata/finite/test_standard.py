"""What a prepared reference spares an answer, and that the answer's size is reported all the same."""

from automata import grade
from automata.core.limits import Budget, Limits
from automata.finite.grading.rules import Rules
from automata.finite.grading.standard import Standard
from automata.regex import read_expression
from tests.automata.machines import kth_from_right

FEW_SUBSETS = Limits(subsets=100)


def prepared(reference):
    standard = Standard.prepare(reference, Rules(), None, FEW_SUBSETS)
    assert standard.dfa is None
    return standard


def test_a_right_answer_builds_no_subsets_where_no_dfa_of_the_language_would_fit():
    budget = Budget(1_000_000)
    decision = prepared(kth_from_right(10)).decide(read_expression("Σ*1Σ^{9}", "01"), budget)
    assert decision.comparison.equivalent and decision.submission_dfa is None
    assert budget.left == 1_000_000


def test_a_right_answer_is_sized_where_only_the_reference_explodes():
    reference = read_expression("Σ*1Σ^{8} + Σ*0Σ^{8}", "01")
    assert not prepared(reference).every_dfa_is_too_large
    report = grade(read_expression("Σ^{9}Σ*", "01"), reference, limits=FEW_SUBSETS)
    assert (report.verdict, report.minimal_states) == ("correct", 10)


def test_a_wrong_answer_is_sized_where_no_dfa_of_the_language_would_fit():
    report = grade(kth_from_right(3), kth_from_right(10), limits=FEW_SUBSETS)
    assert (report.verdict, report.witness, report.minimal_states) == ("incorrect", "100", 8)


def test_running_out_of_work_does_not_show_that_a_dfa_is_large():
    limits = Limits(work=2_000)
    standard = Standard.prepare(kth_from_right(8), Rules(), None, limits)
    assert standard.dfa is None and standard.reversed_dfa
    assert not standard.every_dfa_is_too_large
