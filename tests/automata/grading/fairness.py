"""The properties of fair credit, to which the tests of every kind hold it."""

from statistics import mean

ALPHABET_SIZES = (2, 3, 5, 8, 16)
MOST_FOR_BLIND = 0.2
LEAST_FOR_A_SLIP = 0.5


def alphabet_of(size):
    """It has no e, which can stand for the empty word."""
    return "abcdfghijklmnopq"[:size]


def assert_blind_answers_earn_little(reports):
    """`reports` maps each wrong answer that could be written without reading the problem to its report."""
    assert reports
    assert {answer: r.score for answer, r in reports.items() if r.score > MOST_FOR_BLIND} == {}


def assert_one_slip_earns_half(reports):
    """`reports` is for wrong answers one slip from a right one. Leave out any that is also a blind answer."""
    assert reports
    assert {answer: r.score for answer, r in reports.items() if r.score < LEAST_FOR_A_SLIP} == {}


def assert_a_further_slip_does_not_pay(pairs):
    """Each pair has the report of a wrong answer, and that of the same answer with one more slip."""
    assert pairs
    assert mean(after.score for _, after in pairs) <= mean(before.score for before, _ in pairs)
