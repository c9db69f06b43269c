"""A language's signature: which of the short words it holds, as one integer with a bit for each word.

Words are numbered by length, and within one length as numbers whose last symbol is the most significant
digit. So appending a symbol to every word of one length is a shift.
"""

from functools import reduce
from operator import or_

from automata.core.words import Alphabet
from automata.finite.descriptions.conditions import Condition, Formula, Word
from automata.finite.dfa import Dfa

MOST_WORDS = 1_700
LONGEST = 30


class ShortWords:
    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.counts = [1]
        """How many words there are of each length."""
        while (
            len(self.counts) <= LONGEST and sum(self.counts) + self.counts[-1] * len(alphabet) <= MOST_WORDS
        ):
            self.counts.append(self.counts[-1] * len(alphabet))
        self.offsets = [sum(self.counts[:length]) for length in range(len(self.counts))]
        self.of_length = [
            ((1 << n) - 1) << offset for n, offset in zip(self.counts, self.offsets, strict=True)
        ]
        self.all = sum(self.of_length)
        self.having = [
            {symbol: self._having(place, digit) for digit, symbol in enumerate(alphabet)}
            for place in range(len(self.counts) - 1)
        ]
        """For each place and symbol, the words that have that symbol there."""

    def _having(self, place: int, digit: int) -> int:
        block = ((1 << self.counts[place]) - 1) << digit * self.counts[place]
        words = 0
        for length in range(place + 1, len(self.counts)):
            words |= block << self.offsets[length]
            block = sum(block << copy * self.counts[length] for copy in range(len(self.alphabet)))
        return words

    def of_dfa(self, dfa: Dfa) -> int:
        words = 0
        reaching = {0: 1}
        for count, offset in zip(self.counts, self.offsets, strict=True):
            words |= sum(these for state, these in reaching.items() if dfa.accepting[state]) << offset
            if offset == self.offsets[-1]:
                break
            longer: dict[int, int] = {}
            for digit, row in enumerate(dfa.table):
                for state, these in reaching.items():
                    longer[row[state]] = longer.get(row[state], 0) | these << digit * count
            reaching = longer
        return words

    def of_formula(self, formula: Formula) -> int:
        parts = map(self.of_condition, formula.conditions)
        return reduce(int.__and__ if formula.connective == "and" else or_, parts)

    def of_condition(self, condition: Condition) -> int:
        words = self._satisfying(condition)
        return self.all ^ words if condition.negated else words

    def _satisfying(self, condition: Condition) -> int:
        word, number = condition.word, condition.number
        match condition.test:
            case "everything":
                return self.all
            case "word":
                return self._at(0, word) & sum(self.of_length[len(word) : len(word) + 1])
            case "contains":
                return reduce(or_, (self._at(place, word) for place in range(len(self.counts))))
            case "starts_with":
                return self._at(0, word)
            case "ends_with":
                return self._from_right(len(word), word)
            case "from_left":
                return self._at(number - 1, word)
            case "from_right":
                return self._from_right(number, word)
            case "repeats":
                times = range(1 + (len(self.counts) - 1) // len(word))
                return sum(self._at(0, word * n) & self.of_length[len(word) * n] for n in times)
            case "same_ends":
                return sum(self._at(0, (s,)) & self._from_right(1, (s,)) for s in self.alphabet)
            case "value":
                modulus = condition.modulus
                table = [[(2 * value + digit) % modulus for value in range(modulus)] for digit in (0, 1)]
                return self.of_dfa(Dfa(self.alphabet, table, [n == number for n in range(modulus)]))
        by_amount = self.of_length if condition.test == "length" else self._by_count(word)
        if condition.at_least:
            return sum(by_amount[number:])
        return sum(by_amount[number :: condition.modulus or len(by_amount)])

    def _at(self, place: int, word: Word) -> int:
        if place + len(word) > len(self.having):
            return 0
        words = self.all
        for having, symbol in zip(self.having[place:], word, strict=False):
            words &= having[symbol]
        return words

    def _from_right(self, distance: int, word: Word) -> int:
        return sum(self._at(place, word) & words for place, words in enumerate(self.of_length[distance:]))

    def _by_count(self, word: Word) -> list[int]:
        """The words in which this one occurs never, once, twice and so on."""
        by_count = [self.all]
        for place in range(len(self.having)):
            here = self._at(place, word)
            pairs = zip([*by_count, 0], [0, *by_count], strict=True)
            by_count = [same & ~here | fewer & here for same, fewer in pairs]
        return by_count
