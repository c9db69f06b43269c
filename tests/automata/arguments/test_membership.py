"""Looking words up in a list must give the answers that testing each one gives."""

from itertools import product

import pytest

from automata.arguments.membership import ListingMembership, Membership
from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS
from automata.languages import read_language

WORDS = ["".join(word) for length in range(10) for word in product("ab", repeat=length)]


def members(sort, language, work=DEFAULT_LIMITS.work):
    return list(filter(sort(read_language(language, "ab"), DEFAULT_LIMITS, work).holds, WORDS))


@pytest.mark.parametrize(
    "language",
    [
        "{a^n b^n a^n}",
        "{a^i b^j a^k | i < j < k}",
        "{w w | w in everything}",
        "{a^n b^m | n == 2^k and m > k}",
        "{a^floor(sqrt(n)) b^m | m < n}",
        "{a^floor(sqrt(n)) b^(n % 3)}",
        "count(a) == count(b)",
    ],
)
def test_a_list_has_the_words_that_pass_the_test(language):
    assert members(ListingMembership, language) == members(Membership, language) != []


def test_a_language_with_few_words_takes_less_work():
    assert members(ListingMembership, "{a^n b^n a^n}", 8_000) == ["", "aba", "aabbaa", "aaabbbaaa"]
    with pytest.raises(OverBudget):
        members(Membership, "{a^n b^n a^n}", 8_000)


def test_words_are_still_tested_when_there_are_too_many_to_list():
    words = ListingMembership(read_language("{w w | w in everything}", "ab"), DEFAULT_LIMITS, 100_000)
    halves = ["a" * count + "b" * (30 - count) for count in range(31)]
    assert all(words.holds(half + half) and not words.holds(half + "ab" * 15) for half in halves)
