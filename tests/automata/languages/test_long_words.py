"""Words kept as powers, held to the same words spelt out."""

import re
from random import Random

import pytest

from automata import read_language
from automata.core.limits import Budget
from automata.languages import long_words
from automata.languages.long_words import LongWord, TooLong, common_prefix, joined, power, spelt
from automata.languages.predicates import as_predicate

BASES = ["a", "a", "b", "b", "ab", "ba", "aa", "aab", "abab"]


@pytest.fixture
def early(monkeypatch):
    """Words of a few symbols count as long, so that they can be spelt out and are often in a language."""
    monkeypatch.setattr(long_words, "LONGEST_STRING", 3)


def random_word(random):
    powers = [(random.choice(BASES), random.randrange(7)) for _ in range(random.randint(1, 4))]
    return joined(power(*each) for each in powers), "".join(base * times for base, times in powers)


def test_a_long_word_behaves_as_its_string_does(early):
    random = Random(1)
    for _ in range(1_500):
        (word, text), (other, other_text) = random_word(random), random_word(random)
        start, stop = sorted(random.choices(range(len(text) + 2), k=2))
        assert spelt(word[start:stop], 999) == text[start:stop]
        assert spelt(word[::-1] + other, 999) == text[::-1] + other_text
        assert (word == other, word == word[:start] + word[start:]) == (text == other_text, True)
        shared = common_prefix(word, other)
        assert text[:shared] == other_text[:shared]
        assert shared == min(len(text), len(other_text)) or text[shared] != other_text[shared]
        if isinstance(word, LongWord):
            factor = random.choice(BASES)
            assert word.count(factor) == len(re.findall(f"(?={factor})", text))


@pytest.mark.parametrize(
    "expression",
    [
        "{a^n b^m | n != 2m}",
        "{a^n b^m a^k | n + m > k}",
        "{(ab)^n a^m b^k | n < m + k}",
        "{w w}",
        "{w w^R} or {x a y | |x| = |y|}",
        "{(a^n b)^m | n > m}",
        "{a^n Σ^n b*}",
        "palindrome",
        "count(ab) > count(aa) and length % 5 != 2",
        "runs(a) * 3 < count(b)",
        'regex("(ab+ba+aaa)*b*")',
        "reverse({b^n a^m | n > m})",
        "inverse_homomorphism({a^n b^m | n > m}, a -> aa, b -> b)",
    ],
)
def test_membership_by_exponents_agrees_with_the_word_spelt_out(expression, early):
    language, random, answers = as_predicate(read_language(expression, "ab")), Random(2), set()
    for _ in range(400):
        word, text = random_word(random)
        answers.add(inside := bool(language.holds(word, Budget())))
        assert inside == language.accepts(text), text
    assert answers == {True, False}


def test_an_exponent_may_be_far_beyond_memory():
    language, n = read_language("{a^n b^m | n = 5m} and length % 7 == 0", "ab"), 7 * 10**40
    words = [joined([power("a", 5 * m), power("b", m + extra)]) for m, extra in ((n, 0), (n, 7), (n + 1, 0))]
    assert [language.holds(word, Budget(1_000)) for word in words] == [True, False, False]


def test_what_needs_every_symbol_says_so_and_does_not_guess():
    with pytest.raises(TooLong):
        read_language("star({a^n b^n})", "ab").holds(power("ab", 10**9), Budget())
