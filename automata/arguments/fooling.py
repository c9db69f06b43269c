"""The argument by a fooling set: infinitely many words x(i), any two of which some suffix z tells apart.

Two such words must lead a DFA to different states, so no finite number of states is enough.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations
from typing import NamedTuple

from automata.arguments.bounds import FAR_APART, far_partners, is_nearly_right, small, values
from automata.arguments.family_notation import UsualNotation
from automata.arguments.membership import Membership
from automata.arguments.partners import in_one_number, solved_partners
from automata.arguments.reading import LOWER_BOUNDS, Argument, Choice, Family, example_word, value_or_none
from automata.arguments.remarks import require_every_value
from automata.arguments.slips import any_passes, near_words
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.languages.formulas import TooLarge, Undefined, variables
from automata.languages.long_words import Word, joined, length_of, power
from automata.languages.predicates import Predicate

_NAMES = {"x": "x", "prefix": "x", "y": "y", "xj": "y", "z": "z", "suffix": "z", "i": "i", "f": "F"}
_NOT_THE_FAMILY = {
    "y": "y must be another word of the same family: x, with j in place of i.",
    "F": "x must be the word of your set for each i. Give either the set or x.",
}
WORDS_COMPARED = 4
_WORK_FOR_A_FAR_PAIR = 20_000
_LONGEST_RUN_TRIED = 40


class FoolingSet(NamedTuple):
    prefix: Family
    suffix: Family
    first: int
    """The least i."""
    largest_constant: int
    notices: tuple[Note, ...] = ()

    @property
    def text(self) -> str:
        return f"x = {self.prefix.text}\nz = {self.suffix.text}" + f"\ni >= {self.first}" * (self.first > 1)


class Pair(NamedTuple):
    """Two words that the suffix does not tell apart. Each is coded, or None if an exponent is undefined."""

    i: int
    j: int
    x_i: Word | None
    x_j: Word | None
    z: Word | None
    both_in: bool = False


class Outcome(NamedTuple):
    pair: Pair | None
    """Within the bound, that with the smallest j, and then the smallest i."""
    checked_up_to: int
    holds_from: int | None = None
    """If the argument fails only for a few small i, the least i from which it held within the bound."""
    stopped: OverBudget | None = None
    """Why the check ended before its bound."""
    proved: bool = False
    """Whether it holds for every i and j."""

    @property
    def has_failed(self) -> bool:
        return self.pair is not None


def read_fooling_set(text: str, alphabet: Alphabet, limits: Limits) -> FoolingSet:
    example = f"Write two lines, such as x = {example_word(alphabet, 'i')} and z = {alphabet[0]}^j."
    notation = UsualNotation(alphabet)
    argument = Argument(text, example, alphabet, limits, notation.rewrite)
    given = _choices(argument)
    first = max((_least_index(argument, bound) for bound in given["i"]), default=1)
    prefix = argument.choose("x", given["x"] or given["F"], partial(argument.family, "x", ["i"]))
    suffix = argument.choose("z", given["z"], partial(argument.family, "z", ["i", "j"]))
    for name, index in (("y", "j"), ("F", "i")):
        for choice in given[name]:
            if not _same_words(prefix, argument.family(name, [index], choice), index, first):
                raise InputError(_NOT_THE_FAMILY[name])
    for letter in "ij":
        require_every_value(letter, argument.sentences, "i")
    notices = (*argument.notices, *notation.notices)
    return FoolingSet(prefix, suffix, first, argument.reading.largest_constant, notices)


def _choices(argument: Argument) -> dict[str, list[Choice]]:
    """By name. Those of i are its lower bounds, also in the form `i, j >= 3`."""
    given: dict[str, list[Choice]] = {name: [] for name in _NAMES.values()}
    for before, statement in zip([None, *argument.statements], argument.statements, strict=False):
        if not statement.relations:
            continue
        spelling, relation, value = statement.name, statement.relations[0], statement.sides[1]
        shared = spelling == "j" and before and before.name == "i" and not before.relations
        name = "i" if shared else _NAMES.get(spelling, _NAMES.get(statement.letter, ""))
        if name == "i" and not re.fullmatch(r"[^A-Za-z]*", value.text):
            continue
        if name and relation in (LOWER_BOUNDS if name == "i" else {"="}):
            given[name].append(Choice(statement, value))
        elif name and statement.alone and relation in {"=", *LOWER_BOUNDS}:
            raise InputError(
                f"{argument.example} A third line such as i >= 3 may say where the family starts."
            )
    return given


def _least_index(argument: Argument, bound: Choice) -> int:
    if (least := value_or_none(argument.number((), (), bound))) is None:
        raise InputError("The least i must be a whole number, as in i >= 3.")
    return max(1, least + (bound.statement.relations[0] == ">"))


def _same_words(prefix: Family, other: Family, index: str, first: int) -> bool:
    numbers = range(first, first + WORDS_COMPARED)
    return all(_word(other, **{index: number}) == _word(prefix, i=number) for number in numbers)


class _Pairs:
    """Tests pairs of one answer's words."""

    def __init__(self, answer: FoolingSet, words: Membership) -> None:
        self.answer, self.words = answer, words
        self._prefixes: dict[int, Word | None] = {}

    def unseparated(self, i: int, j: int) -> Pair | None:
        """Raises as `Membership.holds` does."""
        self.words.budget.spend(2 * self.answer.suffix.cost)
        for index in {i, j} - self._prefixes.keys():
            self.words.budget.spend(self.answer.prefix.cost)
            self._prefixes[index] = _word(self.answer.prefix, i=index)
        x_i, x_j, z = self._prefixes[i], self._prefixes[j], _word(self.answer.suffix, i=i, j=j)
        if x_i is None or x_j is None or z is None:
            return Pair(i, j, x_i, x_j, z)
        first_in = self.words.holds(joined([x_i, z]))
        return Pair(i, j, x_i, x_j, z, first_in) if first_in == self.words.holds(joined([x_j, z])) else None


def decide(answer: FoolingSet, language: Predicate, limits: Limits) -> Outcome:
    """An argument that passes the check is then proved or refuted, if linear arithmetic can say."""
    outcome = check(answer, language, limits)
    if outcome.pair:
        return outcome
    from automata.arguments.proofs import unseparated

    with suppress(OverBudget):
        doubt = unseparated(answer.prefix.pattern, answer.suffix.pattern, answer.first, language)
        if doubt is None:
            return outcome._replace(proved=True)
        pairs = _Pairs(answer, Membership(language, limits, limits.work // 5))
        return outcome._replace(pair=pairs.unseparated(*doubt))
    return outcome


def check(answer: FoolingSet, language: Predicate, limits: Limits) -> Outcome:
    """A pair that is too long to test ends what counts as checked, but every other pair is still tried."""
    largest = max(answer.largest_constant, language.largest_constant)
    chosen = values(largest, answer.first)
    pairs = _Pairs(answer, Membership(language, limits, limits.work))
    found: Pair | None = None
    stopped: OverBudget | None = None
    reached, least = answer.first - 1, answer.first
    try:
        for place, j in enumerate(chosen):
            for i in [i for i in chosen[:place] if i >= least]:
                try:
                    if pair := pairs.unseparated(i, j):
                        found, least = found or pair, i + 1
                except TooLarge as error:
                    stopped = stopped or error
            reached += j == reached + 1 and not stopped
            if least > small(largest) + 1:
                break
    except OverBudget as error:
        stopped = stopped or error
    if not found:
        return Outcome(_far_failure(answer, reached, language, limits), reached, None, stopped)
    nearly = is_nearly_right(least - 1, largest, reached if stopped else None)
    return Outcome(found, reached, least if nearly else None, stopped)


def _far_failure(answer: FoolingSet, reached: int, language: Predicate, limits: Limits) -> Pair | None:
    """Each of the searches has its own allowance, so that a costly one cannot crowd out the others."""
    largest = max(answer.largest_constant, language.largest_constant)
    first_few = range(answer.first, answer.first + WORDS_COMPARED)
    reached = max(reached, answer.first)
    solved: list[tuple[int, int]] = []
    formulas, budget = in_one_number(language.numbers), Budget(limits.work // 10)
    with suppress(OverBudget):
        for i in first_few:
            partners = solved_partners(answer.prefix, answer.suffix, i, max(reached, i + 1), formulas, budget)
            solved += [(i, j) for j in partners]
    in_a_row = ((i, j) for j in far_partners(first_few[1], largest, reached) for i in first_few[:2])
    far_apart = ((i, j) for j in FAR_APART for i in (answer.first, j - 1) if j > reached)
    for candidates in (in_a_row, solved, far_apart):
        pairs = _Pairs(answer, Membership(language, limits, limits.work // 20))
        for i, j in candidates:
            with suppress(OverBudget), pairs.words.budget.at_most(_WORK_FOR_A_FAR_PAIR):
                if i < j and (pair := pairs.unseparated(i, j)):
                    return pair
            if not pairs.words.budget.left:
                break
    return None


def _word(family: Family, **indices: int) -> Word | None:
    try:
        return family.at(indices)
    except Undefined:
        return None


def is_stock(answer: FoolingSet, codes: str) -> bool:
    """Whether it could be written without reading the problem, as one with a fixed x or z can."""
    families = answer.prefix, answer.suffix
    return any(not variables(each.size) for each in families) or all(
        each.is_stock(codes) for each in families
    )


def suffix_works_in_part(answer: FoolingSet, language: Predicate, limits: Limits) -> bool:
    """Whether it tells apart at least half of the pairs of the family's first words."""
    pairs = _Pairs(answer, Membership(language, limits, limits.work // 50))
    first_pairs = list(combinations(range(answer.first, answer.first + WORDS_COMPARED), 2))
    with suppress(OverBudget):
        return 2 * sum(not pairs.unseparated(i, j) for i, j in first_pairs) >= len(first_pairs)
    return False


def is_one_slip_off(answer: FoolingSet, language: Predicate, limits: Limits) -> bool:
    """Whether one change to x or z makes the argument pass."""
    words = Membership(language, limits, limits.work // 25)
    first_pairs = list(combinations(range(answer.first, answer.first + WORDS_COMPARED + 1), 2))

    def starts_well(other: FoolingSet) -> bool:
        pairs = _Pairs(other, words)
        return not any(pairs.unseparated(i, j) for i, j in first_pairs)

    return any_passes(filter(starts_well, _changed(answer, language)), check, language, limits)


def _changed(answer: FoolingSet, language: Predicate) -> Iterator[FoolingSet]:
    for suffix in near_words(answer.suffix, language, "ij"):
        yield answer._replace(suffix=suffix)
    for prefix in near_words(answer.prefix, language, "i"):
        yield answer._replace(prefix=prefix)


def other_suffixes_would_do(answer: FoolingSet, language: Predicate, limits: Limits) -> bool:
    """Whether for any two of the family's first words, some suffix is found that tells them apart."""
    words = Membership(language, limits, limits.work // 50)
    with suppress(OverBudget):
        found = [_word(answer.prefix, i=answer.first + place) for place in range(WORDS_COMPARED)]
        family = [word for word in found if word is not None]
        if len(set(family)) < WORDS_COMPARED:
            return False
        pairs = list(combinations(family, 2))
        for z in _likely_suffixes(answer, family, language, words.budget):
            pairs = [(x, y) for x, y in pairs if words.holds(joined([x, z])) == words.holds(joined([y, z]))]
            if not pairs:
                return True
    return False


def _likely_suffixes(
    answer: FoolingSet, family: Sequence[Word], language: Predicate, budget: Budget
) -> Iterator[Word]:
    """The answer's own, the family's words either way round, runs, and the ends of the language's words."""
    indices = range(answer.first, answer.first + WORDS_COMPARED)
    yield from filter(None, (_word(answer.suffix, i=i, j=j) for i, j in combinations(indices, 2)))
    yield from (z for x in family for z in (x, x[::-1]))
    longest = max(map(length_of, family))
    for size in range(min(2 * longest + 2, _LONGEST_RUN_TRIED)):
        yield from (power(code, size) for code in language.coding.codes)
    short = [x for x in family if isinstance(x, str)]
    for length in range(min(map(len, short)), 3 * longest + 6) if short else ():
        for word in language.coded_words(length, budget):
            budget.spend(1)
            yield from (word[len(x) :] for x in short if word.startswith(x))
