"""A set's words are all found where one exponent rises slowly and another falls back."""

from itertools import product
from math import isqrt

import pytest

from automata.core.options import Options
from automata.formalisms import formalism_named

SETS = {
    "{a^floor(sqrt(n)) b^(n%3)}": lambda n: "a" * isqrt(n) + "b" * (n % 3),
    "{b^(n%3) a^floor(sqrt(n))}": lambda n: "b" * (n % 3) + "a" * isqrt(n),
    "{b^(n%2) a^floor(sqrt(n)) b^(n%3)}": lambda n: "b" * (n % 2) + "a" * isqrt(n) + "b" * (n % 3),
    "{a^min(n, 2) b^(n%3)}": lambda n: "a" * min(n, 2) + "b" * (n % 3),
}


@pytest.mark.parametrize("text", SETS)
def test_listing_and_membership_agree_with_spelling_out_every_n(text):
    language = formalism_named("language").parse(text, Options(("a", "b")))
    spelt = set(map(SETS[text], range(400)))
    for length in range(10):
        expected = sorted(word for word in spelt if len(word) == length)
        every = map("".join, product("ab", repeat=length))
        assert list(filter(language.accepts, every)) == expected
        assert language.words(length) == expected


def test_a_difference_of_primes_has_its_short_words():
    language = formalism_named("language").parse("{a^(n-m) | prime(n), prime(m)}", Options(("a",)))
    assert [length for length in range(12) if not language.accepts("a" * length)] == [7]
