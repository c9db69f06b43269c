"""What an argument comes to for small values, and how a list of words is read. No language is consulted."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from automata.arguments import context_free
from automata.arguments.fooling import read_fooling_set
from automata.arguments.pumping import Pumping, read_pumping
from automata.arguments.reading import Family
from automata.arguments.word_lists import read_words
from automata.core.limits import Limits
from automata.core.options import Options
from automata.core.wording import count, quote
from automata.core.words import Alphabet, split_word
from automata.grading.kind import Kind, Table
from automata.languages.formulas import TooLarge, Undefined, variables
from automata.languages.predicates import coding_of

_SMALL_P = (1, 2, 3, 4)
_SMALL_PAIRS = ((0, 1), (0, 2), (1, 2))
"""Counted from the least i."""


Preview = tuple[Table, list[str]]
"""With the rules that the answer visibly breaks."""


class Previewed(Kind[Any, str]):
    """A kind whose answer is text, which a trial shows as a table."""

    @abstractmethod
    def preview(self, answer: str, options: Options) -> Preview: ...

    def tabulate(self, answer: str, options: Options) -> Table:
        return self.preview(answer, options)[0]

    def visible_faults(self, answer: str, given: Any, options: Options) -> list[str]:
        return self.preview(answer, options)[1]


def of_pumping(text: str, alphabet: Alphabet, limits: Limits) -> Preview:
    answer = read_pumping(text, alphabet, limits)
    words, short = _small_words(answer.word, answer.letter, alphabet)
    rows = [(*row, _exponent(answer, p, limits)) for p, row in zip(_SMALL_P, words, strict=True)]
    unpumped = ["With k = 1, x yᵏ z is w itself."] if answer.exponent_text == "1" else []
    return Table(("p", "w", "Length", "k"), rows, answer.notices), short + unpumped


def of_context_free(text: str, alphabet: Alphabet, limits: Limits) -> Preview:
    answer = context_free.read_answer(text, alphabet, limits)
    rows, short = _small_words(answer.word, answer.letter, alphabet)
    return Table(("p", "w", "Length"), rows, answer.notices), short


def _small_words(family: Family, letter: str, alphabet: Alphabet) -> tuple[list[Sequence[object]], list[str]]:
    """A row for each small p, and a sentence about the first word that is too short."""
    rows: list[Sequence[object]] = []
    short = []
    for p in _SMALL_P:
        word, length = _instance(family, alphabet, {letter: p})
        rows.append((p, word, "–" if length is None else length))
        if length is not None and length < p:
            short.append(f"For p = {p}, w has {count(length, 'symbol')}. It needs at least p.")
    return rows, short[:1]


def _exponent(answer: Pumping, p: int, limits: Limits) -> object:
    if {"|x|", "|y|"}.intersection(variables(answer.exponent)):
        return answer.exponent_text
    try:
        k = answer.exponent_at(p, 0, 1)
    except Undefined:
        return "(no number)"
    except TooLarge:
        return "(too large)"
    return k if k <= limits.pattern_symbols else "(too large)"


def of_fooling_set(text: str, alphabet: Alphabet, limits: Limits) -> Preview:
    answer = read_fooling_set(text, alphabet, limits)
    rows = []
    for i, j in ((answer.first + one, answer.first + other) for one, other in _SMALL_PAIRS):
        x_i, x_j = (_instance(answer.prefix, alphabet, {"i": index})[0] for index in (i, j))
        rows.append((i, j, x_i, x_j, _instance(answer.suffix, alphabet, {"i": i, "j": j})[0]))
    constant = not variables(answer.prefix.size)
    broken = ["x does not use i, so it is the same word every time."] if constant else []
    return Table(("i", "j", "x(i)", "x(j)", "z"), rows, answer.notices), broken


def of_words(text: str, alphabet: Alphabet, asked_for: int, limits: Limits) -> Preview:
    words = list(dict.fromkeys(read_words(text, alphabet, asked_for, limits)))
    rows = [(word and quote(word), len(split_word(word, alphabet))) for word in words]
    too_few = f"You gave {count(len(words), 'different word')}, and {asked_for} are asked for."
    return Table(("Word", "Length"), rows), [too_few] if len(words) < asked_for else []


def _instance(family: Family, alphabet: Alphabet, values: dict[str, int]) -> tuple[str, int | None]:
    """The word and its length, or else what stands in for it."""
    try:
        coded = family.word(values)
    except Undefined:
        return "(an exponent is negative or not whole)", None
    except TooLarge:
        return "(too long)", None
    return coded and quote(coding_of(alphabet).decode(coded)), len(coded)
