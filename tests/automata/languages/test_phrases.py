"""References as instructors say them, against tests written in Python."""

import re
from itertools import product

import pytest

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget
from automata.finite.machine import Automaton
from automata.languages import building, read_language

WORDS = ["".join(word) for length in range(8) for word in product("ab", repeat=length)]


def cuts(word):
    return [(word[:cut], word[cut:]) for cut in range(len(word) + 1)]


REGULAR = {
    "{w | w starts with a and ends with a}": lambda w: w[:1] == w[-1:] == "a",
    "{w | w does not contain aa}": lambda w: "aa" not in w,
    "w has even length": lambda w: len(w) % 2 == 0,
    "w doesn't contain aa or bb": lambda w: "aa" not in w and "bb" not in w,
    "{w | w contains neither the substring ab nor ba}": lambda w: "ab" not in w and "ba" not in w,
    "{w | w begins with an a and ends with a b}": lambda w: w[:1] + w[-1:] == "ab",
    "{w | w has at least three a's and at most 2 b's}": lambda w: w.count("a") > 2 >= w.count("b"),
    "{w | w has an even number of as and an odd number of bs}": lambda w: w.count("a") % 2 < w.count("b") % 2,
    "{w | w starts with a and has odd length, or starts with b and has even length}": lambda w: (
        w[:1] == "ba"[len(w) % 2]
    ),
    "{w | w starts and ends with the same symbol}": lambda w: w != "" and w[0] == w[-1],
    "{w | w has no two consecutive b's}": lambda w: "bb" not in w,
    "{w | the length of w is at most 5}": lambda w: len(w) <= 5,
    "{w | the number of a's in w is divisible by 3}": lambda w: w.count("a") % 3 == 0,
    "{w | every odd position of w is a b}": lambda w: "a" not in w[::2],
    r"\{w \in \{a,b\}^* \mid w \text{ contains } aba \text{ as a substring}\}": lambda w: "aba" in w,
    r"\overline{\{w \mid w \text{ ends in } ab\}}": lambda w: not w.endswith("ab"),
    'substring(regex("abba"))': lambda w: w in "abba",
    r'\sqrt{regex("(aaa)*b*")}': lambda w: re.fullmatch("(aaa)*b*", w + w),
    '{xay | xy ∈ regex("b*")}': lambda w: w.count("a") == 1,
    '{yx | xy ∈ regex("(aab)*")}': lambda w: any(re.fullmatch("(aab)*", x + y) for y, x in cuts(w)),
    "{x y | x b y^R ∉ contains(ab), |x| = 2}": lambda w: len(w) > 1 and "ab" not in w[:2] + "b" + w[:1:-1],
    '{x | ∃y: xy ∈ regex("(aab)*") and |x| = |y|}': lambda w: len(w) % 3 == 0 and w == "aab" * (len(w) // 3),
    "{x | xy ∈ word(abb) for some y}": lambda w: "abb".startswith(w),
}
OTHERS = {
    "{w | w has more a's than b's}": lambda w: w.count("a") > w.count("b"),
    "{w | w is not a palindrome}": lambda w: w != w[::-1],
    r"\{a^{\binom{n}{2}} \mid n \ge 0\}": lambda w: w in ("", "a", "aaa", "a" * 6),
    r"\{a^n b^{\lfloor \sqrt{n} \rfloor}\}": lambda w: any(
        w == "a" * n + "b" * int(n**0.5) for n in range(8)
    ),
    r"\overline{\{a^{n}b^{n}\}}": lambda w: w != "a" * (len(w) // 2) + "b" * (len(w) // 2),
}


@pytest.mark.parametrize("text", REGULAR | OTHERS)
def test_it_means_what_it_says(text):
    language = read_language(text, "ab")
    assert list(filter(language.accepts, WORDS)) == list(filter((REGULAR | OTHERS)[text], WORDS))
    assert isinstance(language, Automaton) == (text in REGULAR)


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("{w | w contains two a's}", "exactly two a's"),
        ("{w | w does not contain aa and bb}", "two ways"),
        ("{w | w contains no aa or bb}", "each part in full"),
        ("{w | w does not start with a or end with b}", "each part in full"),
        ("{w | w starts with a or ends with a and has even length}", "comma"),
        (r"\{w \mid w \text{ has odd length} \land \lvert w \rvert \geq many\}", r"\rvert \geq ►many"),
        ("{w | w starts with a and looks nice}", "and looks ►nice"),
        (r"\{w \overline{w}\}", "A bar"),
    ],
)
def test_a_refusal_quotes_what_was_typed(text, mentions):
    with pytest.raises(InputError) as refusal:
        read_language(text, "ab")
    assert mentions in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "count(a) == 1000000000",
        "count(a) + count(b) == 1000",
        "{a^n | n = 10^9}",
        "from_left(1000000000, a)",
        "every_prefix(|count(a) - count(b)| <= 10^9)",
    ],
)
def test_a_huge_machine_is_refused_before_it_is_built(text, monkeypatch):
    budget = Budget(10_000_000)
    monkeypatch.setattr(building, "Budget", lambda _: budget)
    with pytest.raises(OverBudget):
        read_language(text, "ab")
    assert budget.left > 9_990_000
