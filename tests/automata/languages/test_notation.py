"""Languages in the notations of textbooks and course notes, each against a brute-force predicate."""

import math
import re
from random import Random

import pytest

from automata import InputError, read_language
from automata.core.limits import Budget
from automata.core.spellings import EMPTY_SET_COMMANDS, EMPTY_WORD_COMMANDS
from automata.languages.predicates import as_predicate
from tests.automata.languages.test_sets import blocks, doubled, excess, prefixes, prime, shaped
from tests.automata.machines import words


def square(number):
    return math.isqrt(number) ** 2 == number


def cuts(word):
    return [(word[:cut], word[cut:]) for cut in range(len(word) + 1)]


def mirrored(word):
    return word == word[::-1] and len(word) % 2 == 0


def ab(condition):
    return shaped("ab", condition)


def abc(condition):
    return shaped("abc", condition)


EQUAL = ab(lambda n, m: n == m)
LANGUAGES = [
    ("ab", r"$L = \{a^nb^n | n \geq 0\}$", EQUAL),
    ("ab", r"L_1 = \left\{ \mathtt{a}^{n}\mathtt{b}^{n} \;\middle|\; n \in \mathbb{N} \right\}", EQUAL),
    ("ab", r"A = \{ a^m b^m \mid m \ge 0 \}.", EQUAL),
    ("ab", "L₂ = {𝑎ⁿ𝑏ⁿ ∣ 𝑛 ⩾ 0}", EQUAL),
    ("ab", "{aˆn bˆn\u200b : n ≥ 0}", EQUAL),
    ("ab", "{a^n b^n; n ≥ 0}", EQUAL),
    ("ab", "{a^n b^n s.t. n >= 0}", EQUAL),
    ("ab", "{a**n b**n}", EQUAL),
    ("ab", r"\{a^n b^n \mid n \in \mathbb{N}^+\}", ab(lambda n, m: n == m > 0)),
    ("ab", "{a^n b^2n | n ∈ N}", ab(lambda n, m: m == 2 * n)),
    ("ab", "{a^x b^2x}", ab(lambda n, m: m == 2 * n)),
    ("ab", "{a^n b^n+1}", ab(lambda n, m: m == n + 1)),
    ("ab", "{a^n b^m | n ≠ m and n, m ≥ 1}", ab(lambda n, m: n != m and n and m)),
    ("ab", "{a^n b^m | n ≤ m ≤ 2n}", ab(lambda n, m: n <= m <= 2 * n)),
    ("ab", "{a^n b^m | |n - m| = 2}", ab(lambda n, m: abs(n - m) == 2)),
    ("ab", "{a^n b^m | n/m is even}", ab(lambda n, m: m and n % (2 * m) == 0)),
    ("ab", "{a^n b^m | m = kn for some k}", ab(lambda n, m: m % n == 0 if n else m == 0)),
    ("ab", "{a^n b^m | n > 0, m is a multiple of n}", ab(lambda n, m: n and m % n == 0)),
    ("ab", "{a^n b^m | n + m is not divisible by 3}", ab(lambda n, m: (n + m) % 3)),
    ("ab", "{a^n b^m | n divides m}", ab(lambda n, m: m % n == 0 if n else m == 0)),
    ("ab", r"\{a^i b^j \mid \gcd(i, j) = 1\}", ab(lambda n, m: math.gcd(n, m) == 1)),
    ("ab", "{a^n b^m | n, m are odd}", ab(lambda n, m: n % 2 and m % 2)),
    ("ab", "{a^n b^m | n even, m odd}", ab(lambda n, m: n % 2 == 0 and m % 2)),
    ("ab", "{a^i b^j | i, j in N and j = i²}", ab(lambda n, m: m == n * n)),
    ("ab", r"\{a^n b^{\lfloor n/2 \rfloor}\}", ab(lambda n, m: m == n // 2)),
    ("ab", "{a^n b^m | n mod 3 = m mod 2}", ab(lambda n, m: n % 3 == m % 2)),
    ("ab", "{a^n b^m | n <> m}", ab(lambda n, m: n != m)),
    ("ab", r"\{a^n b^m \mid n \not= m\}", ab(lambda n, m: n != m)),
    ("ab", r"\{a^n b^m \mid n \not\equiv m \pmod{3}\}", ab(lambda n, m: (n - m) % 3)),
    ("ab", "{a^n b^n} ∪ {a^n b^2n}", ab(lambda n, m: m in (n, 2 * n))),
    ("ab", "Σ* - {a^n b^n}", lambda w: not EQUAL(w)),
    ("ab", r"Σ* \ {a^n b^n}", lambda w: not EQUAL(w)),
    (
        "ab",
        "{(ab)^n a^k : n > k, k ≥ 0}",
        lambda w: any(w == "ab" * n + "a" * k for n in range(6) for k in range(n)),
    ),
    ("ab", "{bba(ba)^n a^(n-1)}", lambda w: any(w == "bba" + "ba" * n + "a" * (n - 1) for n in (1, 2, 3))),
    ("ab", "{(a^n b)^n}", lambda w: w in ("", "ab", "aabaab")),
    ("abc", "{a^i b^j c^k | i, j, k ≥ 0 and if i = 1 then j = k}", abc(lambda i, j, k: i != 1 or j == k)),
    (
        "abc",
        "{a^i b^j c^k | i = j or j = k where i, j, k ≥ 1}",
        abc(lambda i, j, k: i * j * k and j in (i, k)),
    ),
    ("abc", "{a^i b^j c^k | i, j ≥ k ≥ 1}", abc(lambda i, j, k: min(i, j) >= k >= 1)),
    ("abc", "{a^i b^j c^{i-j}}", abc(lambda i, j, k: k == i - j)),
    ("abc", "{a^m b^n c^{mn}}", abc(lambda i, j, k: k == i * j)),
    ("a", r"\{a^n \mid n \text{ is a perfect square}\}", lambda w: square(len(w))),
    ("a", "{a^n | n is not a square}", lambda w: not square(len(w))),
    ("a", "{a^n | n is a power of 2}", lambda w: len(w) in (1, 2, 4, 8)),
    ("a", "{a^p | p prime}", lambda w: prime(len(w))),
    ("a", "{a^p : p is a prime number}", lambda w: prime(len(w))),
    ("a", "{a^n | n is composite}", lambda w: len(w) > 1 and not prime(len(w))),
    ("a", "{a^{2^n}}", lambda w: len(w) in (1, 2, 4, 8)),
    ("a", "{a^{n!} | n ≥ 1}", lambda w: len(w) in (1, 2, 6)),
    ("a", "{a^{n(n+1)/2}}", lambda w: len(w) in (0, 1, 3, 6, 10)),
    ("01", "{ww^R | w ∈ (0+1)*}", mirrored),
    ("01", r"\{ww^{\mathrm{rev}} \mid w \in \{0,1\}^*\}", mirrored),
    ("01", r"\{ww^{\mathcal{R}} \mid w \in \Sigma^+\}", lambda w: w and mirrored(w)),
    ("01", "{ww | w ∈ (0 ∪ 1)^*}", doubled),
    ("01", "{ww | w ∈ 0*1}", lambda w: doubled(w) and re.fullmatch("(0*1){2}", w)),
    (
        "01",
        "{0 w w | w ∈ {0}* ∪ {1}* - {11} and |w| > 0}",
        lambda w: re.fullmatch("0((00)+|(11)+)", w) and w != "01111",
    ),
    ("01", "{w | w = wᴿ}", lambda w: w == w[::-1]),
    ("01", "{w ∈ Σ* : w is not a palindrome}", lambda w: w != w[::-1]),
    ("01", "{w ∈ {0,1}* | #(0,w) = 2·#(1,w)}", lambda w: w.count("0") == 2 * w.count("1")),
    ("01", r"\{w \mid \#_0(w) < \#_1(w)\}", lambda w: excess(w) < 0),
    ("01", "{w : |w|_0 ≠ |w|_1}", excess),
    ("01", "{w : n₀(w) = n₁(w) + 1}", lambda w: excess(w) == 1),
    ("01", "{xy | x, y ∈ Σ*, |x| = |y|, x ≠ y}", lambda w: len(w) % 2 == 0 and not doubled(w)),
    ("01", "{x x^R y | |x|, |y| ≥ 1}", lambda w: any(x and y and mirrored(x) for x, y in cuts(w))),
    ("01", "{wtw | w, t ∈ {0,1}^+}", lambda w: any(w[:n] == w[-n:] for n in range(1, (len(w) + 1) // 2))),
    (
        "01",
        "{1^k y | y ∈ {0,1}*, count(1, y) ≤ k, k ≥ 1}",
        lambda w: any(x and blocks(x, "1") and y.count("1") <= len(x) for x, y in cuts(w)),
    ),
    ("01", "{0^n w | |w| = n}", lambda w: len(w) % 2 == 0 and "1" not in w[: len(w) // 2]),
    ("01", "{0^n10^n}", lambda w: w.count("1") == 1 and w == w[::-1]),
    ("01#", "{w#w | w ∈ {0,1}*}", lambda w: w.count("#") == 1 and len(set(w.split("#"))) == 1),
    ("()", "{(^n )^n}", lambda w: w == "(" * (len(w) // 2) + ")" * (len(w) // 2)),
    (
        "01",
        "every_prefix(count(0) >= count(1)) and count(0) = count(1)",
        lambda w: min(map(excess, prefixes(w))) == excess(w) == 0,
    ),
    ("ab", "{a^n b^n}{b^n a^n}", lambda w: any(EQUAL(x) and EQUAL(y[::-1]) for x, y in cuts(w))),
    ("ab", "{a^n b^n} · {b}*", ab(lambda n, m: n <= m)),
    ("ab", "{a^n b^n | n > 0}*", lambda w: w == "".join(filter(EQUAL, re.findall("a+b+", w)))),
]


@pytest.mark.parametrize(("alphabet", "text", "wanted"), LANGUAGES, ids=[case[1] for case in LANGUAGES])
def test_a_language_means_what_its_notation_says(alphabet, text, wanted):
    language, longest = as_predicate(read_language(text, alphabet)), {1: 12, 2: 7, 3: 5}[len(alphabet)]
    members = [word for word in words(alphabet, longest) if wanted(word)]
    assert [word for word in words(alphabet, longest) if language.accepts(word)] == members
    assert [word for length in range(longest + 1) for word in language.words(length)] == members
    assert all(map(wanted, list(language.coded_words(longest, Budget(), Random(1)))[:20]))


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("{a^n*b^n}", "two ways"),
        ("{a^n+b^n}", "two ways"),
        ("{a^n b^{log(n)}}", "log has no meaning"),
        ("{a^n b^{lg n}}", "lg has no meaning"),
        ("{a^i b^j a^k | i > j, k}", "k stands alone"),
        ("{anbn | n ≥ 0}", "a^n"),
        ("{wwR}", "w^R"),
        ("a^n b^n", "braces"),
        ("{a^{n}^{2}}", "second exponent"),
        ("{w | w has a nice shape}", "See character"),
    ],
)
def test_what_could_be_misread_is_refused(text, mentions):
    with pytest.raises(InputError) as refusal:
        read_language(text, "ab")
    assert mentions in str(refusal.value)


@pytest.mark.parametrize("empty", [*(f"\\{command}" for command in EMPTY_WORD_COMMANDS), "ɛ", "є"])
def test_the_empty_word_is_spelt_as_in_every_other_reader(empty):
    for text in (f"{{{empty}, ab}}", f"word({empty}) or word(ab)", f"{{w | w = {empty} or w = ab}}"):
        assert list(filter(read_language(text, "ab").accepts, ["", "a", "ab", "ba"])) == ["", "ab"], text


@pytest.mark.parametrize("command", EMPTY_SET_COMMANDS)
def test_the_empty_set_is_spelt_as_in_every_other_reader(command):
    language = read_language(f"word(a) \\cup \\{command}", "ab")
    assert list(filter(language.accepts, ["", "a", "b"])) == ["a"]
