"""Set-builder notation and conditions, each against a brute-force predicate."""

import pickle
import random
import re
from itertools import groupby, product

import pytest

from automata import Automaton, InputError, read_language
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.languages import read_regular_language
from automata.languages.formulas import is_prime
from tests.automata.machines import words


def blocks(word, symbols):
    """The lengths of the blocks, if the word is a block of each symbol in order."""
    found = re.fullmatch("".join(f"({symbol}*)" for symbol in symbols), word)
    return [len(block) for block in found.groups()] if found else None


def shaped(symbols, condition):
    return lambda word: (sizes := blocks(word, symbols)) is not None and condition(*sizes)


def runs(word, symbol):
    return [len(list(run)) for key, run in groupby(word) if key == symbol]


def prefixes(word):
    return [word[:end] for end in range(len(word) + 1)]


def factors(word):
    return {word[start:end] for end in range(len(word) + 1) for start in range(end + 1)}


def excess(word, first="0", second="1"):
    return word.count(first) - word.count(second)


def prime(number):
    return number > 1 and all(number % divisor for divisor in range(2, number))


def doubled(word):
    return word == 2 * word[: len(word) // 2]


EQUAL_BLOCKS = shaped("01", lambda n, m: n == m)

REGULAR = [
    ("01", "every_run(0, length % 2 == 1)", lambda w: all(n % 2 for n in runs(w, "0"))),
    ("01", "runs(1, even(length)) == 1", lambda w: sum(n % 2 == 0 for n in runs(w, "1")) == 1),
    ("01", "runs(0) + runs(1) <= 3", lambda w: len(runs(w, "0") + runs(w, "1")) <= 3),
    (
        "01",
        "every_prefix(abs(count(0) - count(1)) <= 2)",
        lambda w: all(abs(excess(p)) <= 2 for p in prefixes(w)),
    ),
    ("01", "every_prefix(2 > |count(1) - count(0)|)", lambda w: all(abs(excess(p)) < 2 for p in prefixes(w))),
    (
        "01",
        "every_prefix(-1 <= count(0) - count(1) < 3 and not contains(000))",
        lambda w: all(-1 <= excess(p) < 3 for p in prefixes(w)) and "000" not in w,
    ),
    (
        "01",
        "every_prefix(count(0) >= count(1) and count(1) + 2 >= count(0))",
        lambda w: all(0 <= excess(p) <= 2 for p in prefixes(w)),
    ),
    ("01", "every_prefix(count(0) >= 1)", lambda w: False),
    ("abc", "count(b) + count(c) == 3", lambda w: w.count("b") + w.count("c") == 3),
    ("ab", "count(a) + 2*count(b) < 5", lambda w: w.count("a") + 2 * w.count("b") < 5),
    ("ab", "count(a) == 3 - count(b)", lambda w: len(w) == 3),
    ("ab", "count(a) * count(b) >= 4", lambda w: w.count("a") * w.count("b") >= 4),
    ("01", "(count(0) - count(1)) % 3 == 1", lambda w: excess(w) % 3 == 1),
    ("01", "count(0) = count(1) (mod 3)", lambda w: excess(w) % 3 == 0),
    ("01", "count(0) % 2 == count(1) % 3", lambda w: w.count("0") % 2 == w.count("1") % 3),
    ("01", "value % 3 == length % 2", lambda w: int(w or "0", 2) % 3 == len(w) % 2),
    ("ab", "subsequence(aab)", lambda w: re.search("a.*a.*b", w)),
    ("ab", "contains(length == 3 and count(a) == 2)", lambda w: re.search("aab|aba|baa", w)),
    (
        "ab",
        'starts_with(regex("a*b")) and ends_with({aa, b})',
        lambda w: "b" in w and w.endswith(("aa", "b")),
    ),
    ("01", "every_position(position % 2 == 1, 1)", lambda w: "0" not in w[::2]),
    ("abc", "every_position(position % 3 == 0, a, b)", lambda w: "c" not in w[2::3]),
    ("ab", "count(a, position % 2 == 0) is odd", lambda w: w[1::2].count("a") % 2),
    ("ab", "2 <= length < 5", lambda w: 2 <= len(w) < 5),
    ("ab", "length > 2 - length > 4", lambda w: 2 < len(w) <= 4),
    ("ab", "length > 2 - (length > 4) - contains(aa)", lambda w: 2 < len(w) <= 4 and "aa" not in w),
    ("01", "{0^n 1^m | (n + m) % 5 == 0}", shaped("01", lambda n, m: (n + m) % 5 == 0)),
    ("01", "{0^n 1^m : n, m ≥ 1}", shaped("01", lambda n, m: n and m)),
    ("01", "{0^n 1^m | 1 <= n, m <= 3}", shaped("01", lambda n, m: 1 <= n <= 3 and 1 <= m <= 3)),
    ("01", "{0^{2n} 1^(3m+1)}", shaped("01", lambda n, m: n % 2 == 0 and m % 3 == 1)),
    ("01", "{0^n 1^m | n ≡ m (mod 2), nm > 2}", shaped("01", lambda n, m: (n - m) % 2 == 0 and n * m > 2)),
    ("01", "{0^n 1^n | n <= 3}", shaped("01", lambda n, m: n == m <= 3)),
    ("01", "{0^n 1^m | n < m < 4}", shaped("01", lambda n, m: n < m < 4)),
    ("01", "{(01)^n 1* | n is odd}", lambda w: re.fullmatch("01(0101)*1*", w)),
    ("01", "{x 0 Σ^2 | x ∈ {0,1}*}", lambda w: w[-3:-2] == "0"),
    ("01", "{w ∈ {0,1}* : |w| is even and #0(w) > 1}", lambda w: len(w) % 2 == 0 and w.count("0") > 1),
    ("01", "{0 w^R | w in starts_with(1), w != 10}", lambda w: w[:1] + w[1:][-1:] == "01" and w != "001"),
    ("01", "{w | contains(11)}", lambda w: "11" in w),
    ("ab", "{ab, ε, b^3}", lambda w: w in ("ab", "", "bbb")),
    ("ab", "{ab, b}* - {}", lambda w: re.fullmatch("(ab|b)*", w)),
]
NOT_REGULAR = [
    ("01", "{0^n 1^n | n >= 0}", EQUAL_BLOCKS),
    ("01", "L = {0ⁿ1ⁿ ∣ n ∈ ℕ}.", EQUAL_BLOCKS),
    ("01", r"$\{\, \mathtt{0}^{n}1^n \mid n \geq 0 \,\}$", EQUAL_BLOCKS),
    ("01", "{0^n1^m where n = m}", EQUAL_BLOCKS),
    ("01", "{0^2n 1^n+1}", shaped("01", lambda n, m: m and n == 2 * (m - 1))),
    ("01", "{0²ⁿ1ⁿ⁺¹}", shaped("01", lambda n, m: m and n == 2 * (m - 1))),
    ("01", "{0^i 1^j | i ≠ j}", shaped("01", lambda n, m: n != m)),
    ("01", "{0^i 1^j | j <= i <= 2j}", shaped("01", lambda n, m: m <= n <= 2 * m)),
    ("01", "{0^i 1^j | i = j/2}", shaped("01", lambda n, m: 2 * n == m)),
    ("01", "{0^(n-m) 1^m | n is even}", shaped("01", lambda n, m: (n + m) % 2 == 0)),
    ("01", "{0^i 1^j | j = k*i for some k}", shaped("01", lambda n, m: m % n == 0 if n else m == 0)),
    ("01", "{0^n 1^m 0^n | m > 0}", lambda w: re.fullmatch(r"(0*)1+\1", w)),
    ("01", "{0^n 1* 0^n}", lambda w: re.fullmatch(r"(0*)1*\1", w)),
    ("01", "{(0^n 1)^n}", lambda w: any(w == ("0" * n + "1") * n for n in range(4))),
    ("01", "{0^n Σ^n}", lambda w: len(w) % 2 == 0 and "1" not in w[: len(w) // 2]),
    ("abc", "{a^i b^j c^k | i + j == k}", shaped("abc", lambda i, j, k: i + j == k)),
    ("abc", "{a^i b^j c^k | i,j,k ≥ 0 and i = j or i = k}", shaped("abc", lambda i, j, k: i in (j, k))),
    ("abc", "{a^i b^j c^k | k = max(i, j)}", shaped("abc", lambda i, j, k: k == max(i, j))),
    ("1", "{1^(n*n) | n >= 0}", lambda w: round(len(w) ** 0.5) ** 2 == len(w)),
    ("1", "{1^{2^n}}", lambda w: len(w).bit_count() == 1),
    ("1", "{1^n! | n > 1}", lambda w: len(w) in (2, 6, 24)),
    ("1", "{1^n | prime(n)}", lambda w: prime(len(w))),
    ("1", "length is not prime", lambda w: not prime(len(w))),
    ("1", "{1^(m n) | m, n > 1}", lambda w: len(w) > 1 and not prime(len(w))),
    ("1", "{1^n | n = k^2 + 1}", lambda w: len(w) in (1, 2, 5, 10, 17, 26, 37)),
    ("01", "{w w | w in everything}", doubled),
    ("01", "not {ww : w ∈ Σ*}", lambda w: not doubled(w)),
    ("01", "{wwᴿ | w ∈ {0,1}⁺}", lambda w: w and len(w) % 2 == 0 and w == w[::-1]),
    ("01", "{w^n | n >= 2, |w| >= 2}", lambda w: re.fullmatch(r"(..+)\1+", w)),
    ("01", "{w^n | |w| = 2}", lambda w: re.fullmatch(r"|(..)\1*", w)),
    ("01", "{x 0 y | |x| = |y|}", lambda w: len(w) % 2 and w[len(w) // 2] == "0"),
    ("01", "{xy | |x| = |y|, x ≠ y}", lambda w: len(w) % 2 == 0 and not doubled(w)),
    ("01", "{w 1^|w|}", lambda w: len(w) % 2 == 0 and "0" not in w[len(w) // 2 :]),
    (
        "01#",
        "{x # y | x, y ∈ {0,1}*, |x| = 2|y|}",
        lambda w: w.count("#") == 1 and 3 * w.find("#") == 2 * len(w) - 2,
    ),
    ("01#", "{x#y | y = x^R}", lambda w: len(w) % 2 and w == w[::-1] and w[len(w) // 2] == "#"),
    ("01", "{w | w = w^R}", lambda w: w == w[::-1]),
    ("01", "{w | w is not a palindrome}", lambda w: w != w[::-1]),
    ("01", "palindrome and length % 2 == 1", lambda w: w == w[::-1] and len(w) % 2),
    ("01", "count(0) > count(1)", lambda w: excess(w) > 0),
    ("01", "{w : n_0(w) = 2 |w|_1}", lambda w: w.count("0") == 2 * w.count("1")),
    ("01", "1 <= count(0) - count(1) <= 2", lambda w: 1 <= excess(w) <= 2),
    ("01", "prime(value)", lambda w: prime(int(w or "0", 2))),
    ("01", "every_run(0, prime(length))", lambda w: all(map(prime, runs(w, "0")))),
    (
        "01",
        "every_prefix(count(0) >= count(1)) and count(0) == count(1)",
        lambda w: min(map(excess, prefixes(w))) == 0 == excess(w),
    ),
    ("01", "contains(palindrome and length > 3)", lambda w: any(f == f[::-1] and f[3:] for f in factors(w))),
    ("01", "star({0^n 1^n})", lambda w: w[:1] != "1" and runs(w, "0") == runs(w, "1")),
    ("01", "reverse({0^n 1^n}) or {1^n | n < 3}", lambda w: EQUAL_BLOCKS(w[::-1]) or w in ("1", "11")),
    ("01", "{0^n 1^n} or palindrome", lambda w: EQUAL_BLOCKS(w) or w == w[::-1]),
    ("01", 'concat({0^n 1^n}, regex("0*"))', lambda w: EQUAL_BLOCKS(w.rstrip("0"))),
    ("ab", "inverse_homomorphism({0^n 1^n}, a -> 00, b -> 1)", shaped("ab", lambda n, m: 2 * n == m)),
    ("()", '{"("^n ")"^n}', lambda w: EQUAL_BLOCKS(w.replace("(", "0").replace(")", "1"))),
]
LONGEST = {1: 40, 2: 8, 3: 6}


@pytest.mark.parametrize(("alphabet", "text", "meaning"), REGULAR, ids=[case[1] for case in REGULAR])
def test_what_is_regular_by_its_form_gives_the_right_automaton(alphabet, text, meaning):
    machine = read_language(text, alphabet)
    assert isinstance(machine, Automaton)
    every = words(alphabet, LONGEST[len(alphabet)])
    assert [word for word in every if machine.accepts(word) != bool(meaning(word))] == []


@pytest.mark.parametrize(("alphabet", "text", "meaning"), NOT_REGULAR, ids=[case[1] for case in NOT_REGULAR])
def test_any_other_language_tests_and_lists_its_words(alphabet, text, meaning):
    language, longest = read_language(text, alphabet), LONGEST[len(alphabet)]
    every = sorted(words(alphabet, longest), key=lambda word: (len(word), word))
    members = [word for word in every if meaning(word)]
    assert not isinstance(language, Automaton)
    assert language.alphabet == tuple(sorted(alphabet))
    assert [word for word in every if language.accepts(word)] == members
    assert [word for length in range(longest + 1) for word in language.words(length)] == members
    drawn = next(iter(language.coded_words(len(members[-1]), Budget(), random.Random(1))))
    assert drawn in members


@pytest.mark.slow
def test_random_sets_hold_the_words_that_all_small_values_spell():
    rng, every, automata = random.Random(3), list(words("01", 7)), 0
    bases = ["0", "1", "01", "00"]
    exponents = ["n", "m", "k", "n", "m", "2*n", "m+1", "n+k", "n*m", "2", "1", "k-1"]
    numbers = ["n", "m", "k", "n+m", "n-k", "2*m", "(n-m)%3", "k%2", "n*k", "abs(m-2)", "1", "2", "3"]
    for _ in range(80):
        pattern = [(rng.choice(bases), rng.choice(exponents)) for _ in range(rng.randint(1, 4))]
        letters = sorted({c for _, exponent in pattern for c in exponent if c.isalpha()})
        usable = [number for number in numbers if set(re.findall("[nmk](?![a-z])", number)) <= set(letters)]
        relations = ["==", "!=", "<", ">="]
        condition = rng.choice([" and ", " or "]).join(
            f"{rng.choice(usable)} {rng.choice(relations)} {rng.choice(usable)}" for _ in range(2)
        )
        oracle = compile(f"({condition}), [{','.join(exponent for _, exponent in pattern)}]", "", "eval")
        members = set()
        for values in product(range(12), repeat=len(letters)):
            holds, times = eval(oracle, dict(zip(letters, values, strict=True)))
            if holds and min(times) >= 0:
                members.add("".join(base * n for (base, _), n in zip(pattern, times, strict=True)))
        text = "{" + " ".join(f"({base})^({exponent})" for base, exponent in pattern) + f" | {condition}}}"
        language = read_language(text, "01")
        automata += isinstance(language, Automaton)
        assert [word for word in every if language.accepts(word) != (word in members)] == [], text
    assert 15 < automata < 65


def test_a_long_word_takes_little_work():
    for text, word in (("{0^n 1^n}", "0" * 50_000 + "1" * 50_000), ("{w w}", ("0" * 49_999 + "1") * 2)):
        language = read_language(text, "01")
        assert language.holds(word, Budget(5_000))
        assert not language.holds(word[:-2] + "10", Budget(5_000))


def test_a_search_that_is_too_long_says_so():
    with pytest.raises(OverBudget):
        read_language("{u v w x y z | |u| + |v| + |w| + |x| + |y| = -1 - |z|}", "01").holds(
            "0" * 99, Budget(10**4)
        )


def test_named_symbols_stand_apart_in_a_pattern():
    language = read_language("{open^n (close close)^n}", ["open", "close"])
    assert language.accepts("open close close")
    assert not language.accepts("open close")
    assert not language.accepts("shut")
    assert language.words(3) == ["open close close"]


def test_a_language_can_go_to_another_process():
    assert pickle.loads(pickle.dumps(read_language("{0^n 1^n}", "01"))).words(4) == ["0011"]


def test_primes_are_those_of_trial_division():
    assert [n for n in range(1600, 3400) if is_prime(n) != prime(n)] == []
    assert is_prime(2**61 - 1)
    assert not is_prime(3_215_031_751)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("{a^n b^n}", "n occurs twice"),
        ("{a^i b^j | i < j}", "condition on i and j"),
        ("{a^(n*n)}", "not a sum of multiples"),
        ("contains(a) and count(a) == count(b)", "cannot keep count of them. See character 26"),
        ("not palindrome", "first half"),
    ],
)
def test_where_an_automaton_is_needed_the_refusal_gives_the_reason(text, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read_regular_language(text, "ab")


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("{a^n c^n}", "c is not a symbol"),
        ("{a^n b^n | n >= 0", "never closed"),
        ("{a^n | m > 0}", "m is not in the word"),
        ("{a^n | w in everything}", "must stand before the bar"),
        ("{w | w > 2}", "write |w|"),
        ("{w a^n | n + w > 2}", "Its length is |w|"),
        ("{a^n + 1}", "as in 0^(n+1)"),
        ("{a^}", "exponent is missing"),
        ("{(a* b)^n}", "star cannot stand inside"),
        ("{a^n | n % 0 = 1}", "from 1 up"),
        ("prefix(palindrome)", "needs a language that has a finite automaton"),
        ("length == " + "1+" * 100 + "1", "nested more than 60"),
        ("not " * 100 + "palindrome", "More than 60"),
        ("length == 9^9^9^9", "more work"),
        ("{" + "a^n b" * 30 + "}", "more than 50 parts"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_explained(text, mentions):
    with pytest.raises(InputError, match=re.escape(mentions)):
        read_language(text, "ab")


@pytest.mark.slow
def test_a_garbled_set_gives_a_language_or_an_input_error():
    rng = random.Random(7)
    pieces = [
        re.findall(r"[a-z_]{2,}|[<>=!]=|.", case[1]) for case in REGULAR + NOT_REGULAR if case[0] == "01"
    ]
    built = 0
    for _ in range(600):
        tokens = list(rng.choice(pieces))
        start = rng.randrange(len(tokens))
        tokens[start : start + rng.randint(0, 2)] = rng.choices(rng.choice(pieces), k=rng.randint(0, 2))
        try:
            language = read_language("".join(tokens), "01")
            accepted = [word for word in words("01", 4) if language.accepts(word) and len(word) == 4]
            assert isinstance(language, Automaton) or language.words(4) == sorted(accepted), "".join(tokens)
        except InputError as error:
            assert str(error)
        else:
            built += 1
    assert built > 100
