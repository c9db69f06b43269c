"""Languages that are known by a test of membership, because they need not be regular.

Inside, a word is a string with one character for each symbol, which `Coding` makes of named symbols. A test
also takes a `LongWord`, and raises TooLong if it would have to spell that out.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, product
from random import Random
from typing import Any, NamedTuple, TypeVar

from automata.core.errors import Note
from automata.core.limits import Budget
from automata.core.words import Alphabet, has_named_symbols, join_word, split_word
from automata.finite.equivalence import affordable_dfa
from automata.finite.machine import Automaton
from automata.languages.formulas import Formula
from automata.languages.long_words import Power, Word, spelt, work_for

Test = Callable[[Word, Budget], bool]
Generator = Callable[[int, Budget, Random | None], Iterable[str]]
"""The words of one length, perhaps with repeats. Given a `Random`, it gives some at random."""
Guess = Callable[[Budget, Random], Word]
"""A word of a set's form, of any length, that may well be in it. Raises Undefined and TooLarge."""
State = TypeVar("State")

_RANDOM_TRIES = 300


class Coding:
    """The codes are in the order of their symbols."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.named = has_named_symbols(alphabet)
        self.codes = "".join(chr(0x100 + place) for place in range(len(alphabet)) if self.named)
        self.codes = self.codes or "".join(alphabet)
        self.code_of = dict(zip(alphabet, self.codes, strict=True))
        self.symbol_of = dict(zip(self.codes, alphabet, strict=True))

    def encode(self, symbols: Iterable[str]) -> str:
        return "".join(map(self.code_of.__getitem__, symbols))

    def decode(self, coded: str) -> str:
        return join_word(map(self.symbol_of.__getitem__, coded), self.alphabet) if self.named else coded


coding_of = lru_cache(maxsize=32)(Coding)


class Structure(NamedTuple):
    """How a language was made. Proofs read this, since a test of membership tells them nothing."""

    operation: str
    """The name of a function in this module, `condition`, `set`, or empty if it is unknown."""
    operands: tuple["Predicate", ...] = ()
    formulas: tuple[Formula, ...] = ()
    """A `condition` has one, on the whole word. A `set` has those that are not among its `domains`."""
    pattern: tuple[Any, ...] = ()
    """Of a `set`, its factors."""
    domains: Mapping[str, "Predicate"] = {}
    """Of a `set`, the language of each word variable that is not free."""


UNKNOWN = Structure("")


@dataclass(frozen=True, eq=False)
class Predicate:
    """A language with `alphabet` and `accepts`. Every other attribute is internal."""

    alphabet: Alphabet
    holds: Test
    """Whether a coded word is in the language. Raises OverBudget."""
    generator: Generator | None = None
    """None when there is no better way than to test every word."""
    reason: str = ""
    """Why there is no automaton for it."""
    machine: Automaton | None = None
    """The automaton that it was made from."""
    viable_prefix: Callable[[str, Budget], int] | None = None
    """For one made from a grammar, how much of a word some word of the language starts with."""
    depth: int = 0
    """How many predicates lie below this one."""
    text: str = ""
    """The language expression that it was read from."""
    plus: str = "union"
    """What `+` means in the regular expressions within that text."""
    largest_constant: int = 0
    """The largest number in that text, or the number of states of its largest regular part."""
    numbers: Sequence[Formula] = ()
    """The formulas in that text that stand for numbers."""
    guesses: Sequence[Guess] = ()
    """One for each set in that text that has no automaton."""
    structure: Structure = field(default=UNKNOWN, repr=False)
    notices: Sequence[Note] = ()
    remake: tuple[Callable[..., Any], tuple[Any, ...]] | None = field(default=None, repr=False)
    """How to make it again, since closures cannot be pickled."""
    formalism = "language"

    @property
    def coding(self) -> Coding:
        return coding_of(self.alphabet)

    def accepts(self, word: str) -> bool:
        symbols = split_word(word, self.alphabet)
        return set(symbols) <= set(self.alphabet) and bool(self.holds(self.coding.encode(symbols), Budget()))

    def coded_words(self, length: int, budget: Budget, random: Random | None = None) -> Iterable[str]:
        """As a `Generator` gives them."""
        if self.generator:
            return self.generator(length, budget, random)
        return (
            word for word in any_words(self.coding.codes, length, budget, random) if self.holds(word, budget)
        )

    def words(self, length: int, budget: Budget | None = None) -> list[str]:
        """All those of this length, in code-point order. Raises OverBudget."""
        return [
            self.coding.decode(word) for word in sorted(set(self.coded_words(length, budget or Budget())))
        ]

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        if self.remake is None:
            raise TypeError("Only a whole language expression or an automaton can be pickled.")
        return self.remake


def any_words(codes: str, length: int, budget: Budget, random: Random | None = None) -> Iterator[str]:
    """Every word of this length in order, or else some at random."""
    words: Iterable[Iterable[str]] = product(codes, repeat=length)
    if random and len(codes) > 1:
        words = (random.choices(codes, k=length) for _ in range(_RANDOM_TRIES))
    for word in words:
        budget.spend(1 + length // 16)
        yield "".join(word)


def as_predicate(language: Automaton | Predicate) -> Predicate:
    if isinstance(language, Predicate):
        return language
    machine, coding = language, coding_of(language.alphabet)
    dfa = affordable_dfa(machine, Budget())
    remake = as_predicate, (machine,)
    if dfa is None:

        def simulate(word: Word, budget: Budget) -> bool:
            word = spelt(word)
            budget.spend(1 + len(word) * machine.graph.size)
            return machine.accepts(coding.decode(word))

        return Predicate(machine.alphabet, simulate, machine=machine, notices=machine.notices, remake=remake)
    rows = [dict(zip(coding.codes, targets, strict=True)) for targets in zip(*dfa.table, strict=True)] or [{}]

    def after(state: int, word: str, budget: Budget) -> int:
        budget.spend(1 + len(word) // 8)
        for code in word:
            state = rows[state][code]
        return state

    def after_power(state: int, power: Power, budget: Budget) -> int:
        """Once a state comes round again, only the exponent's remainder by the cycle matters."""
        repeats_to: dict[int, int] = {}
        while state not in repeats_to and len(repeats_to) < power.exponent:
            repeats_to[state] = len(repeats_to)
            state = after(state, power.base, budget)
        if len(repeats_to) == power.exponent:
            return state
        cycle = list(repeats_to)[repeats_to[state] :]
        return cycle[(power.exponent - len(repeats_to)) % len(cycle)]

    def holds(word: Word, budget: Budget) -> bool:
        if isinstance(word, str):
            return dfa.accepting[after(0, word, budget)]
        state = 0
        for power in word.powers:
            state = after_power(state, power, budget)
        return dfa.accepting[state]

    def generate(length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        budget.spend(length * dfa.edges // 4)
        live = [dfa.accepting]  # By the number of symbols still to come, whether each state can accept.
        for _ in range(length):
            live.append([any(live[-1][target] for target in row.values()) for row in rows])

        def step(state: int, word: str) -> int | None:
            target = rows[state][word[-1]]
            return target if live[length - len(word)][target] else None

        return _extend(coding.codes, 0, step, length, budget, random) if live[length][0] else iter(())

    return Predicate(
        machine.alphabet, holds, generate, machine=machine, notices=machine.notices, remake=remake
    )


def _extend(
    codes: str,
    start: State,
    step: Callable[[State, str], State | None],
    length: int,
    budget: Budget,
    random: Random | None,
) -> Iterator[str]:
    """Depth first, the words for none of whose prefixes `step` gives None."""
    pending = [("", start)]
    while pending:
        word, state = pending.pop()
        budget.spend(len(codes))
        if len(word) == length:
            yield word
            continue
        for code in random.sample(codes, len(codes)) if random else reversed(codes):
            if (target := step(state, word + code)) is not None:
                pending.append((word + code, target))


def palindromes(alphabet: Alphabet, reason: str) -> Predicate:
    def generate(length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        for half in any_words(coding_of(alphabet).codes, (length + 1) // 2, budget, random):
            yield half + half[: length // 2][::-1]

    def holds(word: Word, budget: Budget) -> bool:
        budget.spend(1 + work_for(word, 256))
        return word == word[::-1]

    return Predicate(alphabet, holds, generate, reason, structure=Structure("palindromes"))


def _derived(
    operation: str, parts: Sequence[Predicate], holds: Test, generator: Generator | None = None
) -> Predicate:
    reason = next((part.reason for part in parts if part.reason), "")
    depth, structure = 1 + max(part.depth for part in parts), Structure(operation, tuple(parts))
    return Predicate(parts[0].alphabet, holds, generator, reason, depth=depth, structure=structure)


def complement(language: Predicate) -> Predicate:
    return _derived("complement", [language], lambda word, budget: not language.holds(word, budget))


def union(left: Predicate, right: Predicate) -> Predicate:
    def generate(length: int, budget: Budget, random: Random | None) -> Iterable[str]:
        sides = random.sample([left, right], 2) if random else [left, right]
        return chain.from_iterable(side.coded_words(length, budget, random) for side in sides)

    return _derived(
        "union",
        [left, right],
        lambda word, budget: left.holds(word, budget) or right.holds(word, budget),
        generate if left.generator and right.generator else None,
    )


def intersection(left: Predicate, right: Predicate) -> Predicate:
    """Words come from a pattern if there is one, since a pattern usually has fewer than an automaton."""
    source, other = sorted([left, right], key=lambda side: (not side.generator, side.machine is not None))

    def generate(length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        for tries, word in enumerate(source.coded_words(length, budget, random)):
            if random and tries > _RANDOM_TRIES:
                return
            if other.holds(word, budget):
                yield word

    return _derived(
        "intersection",
        [left, right],
        lambda word, budget: left.holds(word, budget) and right.holds(word, budget),
        generate if source.generator else None,
    )


def difference(left: Predicate, right: Predicate) -> Predicate:
    return intersection(left, complement(right))


def reverse(language: Predicate) -> Predicate:
    return _derived(
        "reverse",
        [language],
        lambda word, budget: language.holds(word[::-1], budget),
        lambda length, budget, random: (word[::-1] for word in language.coded_words(length, budget, random)),
    )


def concatenation(left: Predicate, right: Predicate) -> Predicate:
    def holds(word: Word, budget: Budget) -> bool:
        word = spelt(word)
        cuts = range(len(word) + 1)
        return any(left.holds(word[:cut], budget) and right.holds(word[cut:], budget) for cut in cuts)

    def generate(length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        for cut in random.sample(range(length + 1), length + 1) if random else range(length + 1):
            yield from _joined(left.coded_words(cut, budget, random), right, length - cut, budget, random)

    return _derived("concatenation", [left, right], holds, generate)


def _joined(
    heads: Iterable[str], rest: Predicate, length: int, budget: Budget, random: Random | None
) -> Iterator[str]:
    """Each head before each word of `rest` with this length, or before one such word at random."""
    tails: Iterable[str] | None = None
    for head in heads:
        if tails is None:
            found = iter(rest.coded_words(length, budget, random))
            tails = dict.fromkeys(
                [tail for _, tail in zip(range(1), found, strict=False)] if random else found
            )
        if not tails:
            return
        for tail in tails:
            budget.spend(1)
            yield head + tail


def star(language: Predicate) -> Predicate:
    def holds(word: Word, budget: Budget) -> bool:
        word, cuts = spelt(word), [0]
        for end in range(1, len(word) + 1):
            if any(language.holds(word[cut:end], budget) for cut in reversed(cuts)):
                cuts.append(end)
        return cuts[-1] == len(word)

    def generate(length: int, budget: Budget, random: Random | None) -> Iterable[str]:
        """By length, from the shortest up. At random, one word of each length is kept."""
        pieces: list[list[str]] = [[]]
        words = [[""]]
        for size in range(1, length + 1):
            found = iter(language.coded_words(size, budget, random))
            pieces.append([word for _, word in zip(range(1), found, strict=False)] if random else [*{*found}])
            budget.spend(size + sum(len(words[cut]) * len(pieces[size - cut]) for cut in range(size)))
            joined = {
                head + tail for cut in range(size) for head in words[cut] for tail in pieces[size - cut]
            }
            words.append([random.choice(sorted(joined))] if random and joined else sorted(joined))
        return words[length]

    return _derived("star", [language], holds, generate)


def every_prefix(language: Predicate) -> Predicate:
    def generate(length: int, budget: Budget, random: Random | None) -> Iterable[str]:
        def step(_: bool, word: str) -> bool | None:
            return language.holds(word, budget) or None

        codes = language.coding.codes
        return _extend(codes, True, step, length, budget, random) if language.holds("", budget) else ()

    def holds(word: Word, budget: Budget) -> bool:
        word = spelt(word)
        return all(language.holds(word[:end], budget) for end in range(len(word) + 1))

    return _derived("every_prefix", [language], holds, generate)


def inverse_homomorphism(language: Predicate, images: Mapping[str, str], alphabet: Alphabet) -> Predicate:
    inner, outer = language.coding, coding_of(alphabet)
    table = {
        ord(outer.code_of[symbol]): inner.encode(split_word(image, inner.alphabet))
        for symbol, image in images.items()
    }
    return Predicate(
        alphabet,
        lambda word, budget: language.holds(word.translate(table), budget),
        reason=language.reason,
        depth=language.depth + 1,
    )
