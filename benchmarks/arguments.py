"""The proofs of pumping and fooling-set arguments against brute force, on seeded near misses.

Run `python -m benchmarks.arguments`. The arithmetic is asked directly, without the check that goes before it
in grading. Brute force spells out every word, and tests it with plain Python. Times are CPU time.
"""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations
from random import Random
from statistics import median, quantiles
from typing import NamedTuple

from automata.arguments.fooling import read_fooling_set
from automata.arguments.proofs import unpumped, unseparated
from automata.arguments.pumping import read_pumping
from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS
from automata.grading.exercise import Exercise
from automata.languages import read_language
from automata.languages.predicates import Predicate

ALPHABET = ("a", "b", "c")
LARGEST = 12
Test = Callable[[str], bool]
Power = tuple[str, int, int, int]
"""A word, and its exponent's weights for p or i, for j, and for 1."""


class Problem(NamedTuple):
    language: str
    holds: Test
    w: list[Power]
    k: str
    x: list[Power]
    z: list[Power]


def _blocks(shape: str, test: Callable[..., bool]) -> Test:
    def holds(word: str) -> bool:
        found = re.fullmatch(shape, word)
        return bool(found and test(*map(len, found.groups())))

    return holds


def _word(text: str) -> list[Power]:
    """From `a:1,0,2 b`, which is a^(p+2) b."""
    parts = (part.partition(":") for part in text.split())
    weights = [(base, [*map(int, (numbers or "0,0,1").split(","))]) for base, _, numbers in parts]
    return [(base, first, second, offset) for base, (first, second, offset) in weights]


_AB, _ABC, _A, _B = "(a*)(b*)", "(a*)(b*)(c*)", "a:1,0,0", "b:1,0,0"
PROBLEMS = [
    Problem(language, holds, _word(w), k, _word(x), _word(z))
    for language, holds, w, k, x, z in [
        ("{a^n b^n | n >= 0}", _blocks(_AB, lambda n, m: n == m), f"{_A} {_B}", "2", _A, _B),
        ("{a^n b^m | n > m}", _blocks(_AB, lambda n, m: n > m), f"a:1,0,1 {_B}", "0", _A, _B),
        ("{a^n b^m | n < m}", _blocks(_AB, lambda n, m: n < m), f"{_A} b:1,0,1", "p+1", _A, "b:0,1,0"),
        ("{a^n b^m | n != m}", _blocks(_AB, lambda n, m: n != m), f"{_A} b:1,0,1", "2", _A, _B),
        ("{a^n b^m | n <= m <= 2n}", _blocks(_AB, lambda n, m: n <= m <= 2 * n), f"{_A} {_B}", "2", _A, _B),
        (
            "{a^n b^m | n == m or (n % 3 == 1 and m % 4 == 2)}",
            _blocks(_AB, lambda n, m: n == m or (n % 3, m % 4) == (1, 2)),
            *("a:4,0,0 b:4,0,0", "2", "a:3,0,0", "b:3,0,0"),
        ),
        (
            "{a^i b^j c^k | i + j == k}",
            _blocks(_ABC, lambda i, j, k: i + j == k),
            *(f"{_A} {_B} c:2,0,0", "0", f"{_A} b", "c:1,0,1"),
        ),
        (
            "{a^i b^j c^k | i != 1 or j == k}",
            _blocks(_ABC, lambda i, j, k: i != 1 or j == k),
            *(f"a {_B} c:1,0,0", "2", f"a {_B}", "c:1,0,0"),
        ),
        (
            "{(ab)^n c^n | n >= 0}",
            _blocks("((?:ab)*)(c*)", lambda n, m: n == 2 * m),
            *("ab:1,0,0 c:1,0,0", "2", "ab:1,0,0", "c:1,0,0"),
        ),
        (
            "count(a) == 2 * count(b)",
            lambda w: w.count("a") == 2 * w.count("b"),
            f"{_B} a:2,0,0",
            "3",
            _B,
            "a:2,0,0",
        ),
        ("palindrome", lambda w: w == w[::-1], f"{_A} b {_A}", "2", f"{_A} b", _A),
        (
            "{w w^R | w in Σ*}",
            lambda w: w == w[::-1] and len(w) % 2 == 0,
            *(f"{_A} bb {_A}", "0", f"{_A} b", f"b {_A}"),
        ),
    ]
]
EXPONENTS: dict[str, Callable[[int, int, int], int]] = {
    **{str(k): lambda p, x, y, k=k: k for k in range(4)},  # type: ignore[misc]
    "p": lambda p, x, y: p,
    "p+1": lambda p, x, y: p + 1,
    "p-2": lambda p, x, y: p - 2,
    "|y|+1": lambda p, x, y: y + 1,
    "|x|+2": lambda p, x, y: x + 2,
}


@cache
def _language(text: str) -> Predicate:
    language = read_language(text, ALPHABET)
    assert isinstance(language, Predicate)
    return language


def _slipped(random: Random, word: list[Power], *, with_j: bool = False) -> list[Power]:
    word = list(word)
    for _ in range(random.choice([0, 1, 1, 2])):
        place = random.randrange(len(word))
        base, first, second, offset = word[place]
        word[place : place + 1] = random.choice(
            [
                [(base, first, second, offset + random.choice([-1, 1, 2, 5]))],
                [(base, first + 1, second, offset)],
                [(base, second, first, offset) if with_j else (base, first, second, offset + 1)],
                [(random.choice(["a", "b", "ab", "aa"]), first, second, offset)],
                [(random.choice(ALPHABET), 0, 0, 1), word[place]],
            ]
        )
    if random.random() < 0.4:
        more = random.randint(1, 3)
        word = [(base, first, second, offset + more * first) for base, first, second, offset in word]
    return word


def _typed(word: list[Power], letter: str) -> str:
    return " ".join(
        f"({base})^({f'{first}{letter}+' * bool(first)}{f'{second}j+' * bool(second)}{offset})".replace(
            "+-", "-"
        )
        for base, first, second, offset in word
    )


def _spelt(word: list[Power], i: int, j: int = 0) -> str | None:
    powers = [(base, first * i + second * j + offset) for base, first, second, offset in word]
    return None if any(times < 0 for _, times in powers) else "".join(base * times for base, times in powers)


def _pumping(problem: Problem, random: Random) -> tuple[str, Callable[[], tuple[bool, bool]]]:
    """An answer, and a function that says whether it is proved and whether brute force agrees."""
    word, k = _slipped(random, problem.w), random.choice([problem.k, random.choice([*EXPONENTS])])
    text = f"w = {_typed(word, 'p')}\nk = {k}"

    def fails(p: int, x: int, y: int) -> bool:
        w, times = _spelt(word, p), EXPONENTS[k](p, x, y)
        if w is None or len(w) < p or not problem.holds(w) or times < 0:
            return True
        return problem.holds(w[:x] + w[x : x + y] * times + w[x + y :])

    def compare() -> tuple[bool, bool]:
        answer = read_pumping(text, ALPHABET, DEFAULT_LIMITS)
        doubts = unpumped(answer.word.pattern, answer.exponent, "p", _language(problem.language))
        splits = ((p, x, end - x) for p in range(1, LARGEST) for x, end in combinations(range(p + 1), 2))
        first = next((split[0] for split in splits if fails(*split)), None)
        if not doubts:
            return True, first is None
        is_real = not k.isdigit() or fails(doubts[0].p, *doubts[0].split)
        return False, is_real and (first is None or doubts[0].p <= first)

    return text, compare


def _fooling(problem: Problem, random: Random) -> tuple[str, Callable[[], tuple[bool, bool]]]:
    x, z = problem.x, _slipped(random, problem.z, with_j=True)
    x, least = random.choice([x, _slipped(random, x)]), random.choice([1, 1, 3])
    text = f"x = {_typed(x, 'i')}\nz = {_typed(z, 'i')}\ni >= {least}"

    def fails(i: int, j: int) -> bool:
        x_i, x_j, suffix = _spelt(x, i), _spelt(x, j), _spelt(z, i, j)
        if x_i is None or x_j is None or suffix is None:
            return True
        return problem.holds(x_i + suffix) == problem.holds(x_j + suffix)

    def compare() -> tuple[bool, bool]:
        answer = read_fooling_set(text, ALPHABET, DEFAULT_LIMITS)
        pair = unseparated(answer.prefix.pattern, answer.suffix.pattern, least, _language(problem.language))
        pairs = ((i, j) for j in range(least, 2 * LARGEST) for i in range(least, j))
        first = next((each for each in pairs if fails(*each)), None)
        return pair is None, pair == first or bool(pair and not first and fails(*pair))

    return text, compare


def near_misses(kind: str, count: int, seed: int = 1) -> Iterator[tuple[Problem, str, str]]:
    """Each with what the arithmetic made of it: proved, refuted, out of reach, or WRONG."""
    random = Random(seed)
    for number in range(count):
        problem = PROBLEMS[number % len(PROBLEMS)]
        text, compare = (_pumping if kind == "pumping" else _fooling)(problem, random)
        try:
            proved, agrees = compare()
        except OverBudget:
            yield problem, text, "out of reach"
        else:
            yield problem, text, ("proved" if proved else "refuted") if agrees else "WRONG"


def main(count: int = 2_400, graded: int = 360) -> None:
    for kind in ("pumping", "fooling-set"):
        found = list(near_misses(kind, count))
        print(f"{kind}: {dict(Counter(outcome for _, _, outcome in found))}")
        seconds, verdicts = [], Counter[str]()
        for problem, text, _ in found[:graded]:
            exercise, started = Exercise(_language(problem.language), kind), time.process_time()
            report = exercise.grade(text)
            seconds.append(time.process_time() - started)
            verdicts["only checked" if report.checked_up_to else report.verdict] += 1
        print(
            f"  Reports on the first {graded}: {dict(verdicts)}, median {median(seconds) * 1e3:.0f} ms, "
            f"95th percentile {quantiles(seconds, n=20)[-1] * 1e3:.0f} ms."
        )


if __name__ == "__main__":
    main()
