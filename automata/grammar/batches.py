"""Parsing thousands of words at once, by the table of Cocke, Younger and Kasami with one bit for each word.

The words of a batch lie side by side: of w words, the kth has its position p at bit p·w + k. The places
from which a variable derives the next n symbols are then one integer, and a rule takes one shift and one
`and` for all the words together. That is about a hundred times as fast as a `Chart` for each.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from collections.abc import Iterable, Iterator

from automata.core.limits import Budget
from automata.grammar.words import Representation

ROOM = {16: 3_000, 24: 2_500, 32: 1_000, 48: 400, 72: 120, 100: 40}
"""By the length of its longest word, how many words a batch takes. The work grows with that length cubed."""
LONGEST_BATCHED = max(ROOM)
_BITS_PER_STEP = 8_192


class Batch:
    """Words of about one length, shortest first."""

    def __init__(self, words: Iterable[str]) -> None:
        self.words = sorted(words, key=lambda word: (len(word), word))
        self.longest = len(self.words[-1])
        self.width = len(self.words)
        padded = "".join(word.ljust(self.longest, word[0]) for word in self.words)
        text = "".join(padded[position :: self.longest] for position in range(self.longest))[::-1]
        used = set(text)
        zeros = dict.fromkeys(map(ord, used), "0")
        self.places = {symbol: int(text.translate(zeros | {ord(symbol): "1"}), 2) for symbol in used}
        """Of each symbol. What pads a short word is never looked at."""
        self.starts: dict[int, int] = {}
        """By length, the first places of the words that have it."""
        for lane, word in enumerate(self.words):
            self.starts[len(word)] = self.starts.get(len(word), 0) | 1 << lane


def in_batches(words: Iterable[str]) -> list[Batch]:
    """As many as there is `ROOM` for, with the earlier ones preferred. The empty word is left out."""
    chosen: dict[int, list[str]] = {longest: [] for longest in ROOM}
    batch_of = [min(longest for longest in ROOM if size <= longest) for size in range(LONGEST_BATCHED + 1)]
    for word in dict.fromkeys(words):
        if 0 < len(word) <= LONGEST_BATCHED:
            chosen[batch_of[len(word)]].append(word)
    return [Batch(listed[: ROOM[longest]]) for longest, listed in chosen.items() if listed]


class Places(Representation[int]):
    """Words of one length, as the places in a batch at which one of them begins."""

    empty = 0

    def __init__(self, batch: Batch, symbols: int, budget: Budget) -> None:
        super().__init__(symbols, budget)
        self.batch = batch

    def of(self, words: Iterable[str], length: int) -> int:
        batch, found = self.batch, 0
        for word in words:
            places = (1 << (batch.longest + 1) * batch.width) - 1
            for position, symbol in enumerate(word):
                places &= batch.places.get(symbol, 0) >> position * batch.width
            found |= places
        return found

    def join(self, heads: int, head_length: int, tails: int, tail_length: int) -> int:
        self.budget.spend(1 + tails.bit_length() // _BITS_PER_STEP)
        return heads & tails >> head_length * self.batch.width

    def listed(self, words: int, length: int) -> Iterator[str]:
        """Those that are whole words of the batch."""
        digits = format(words & self.batch.starts.get(length, 0), "b")[::-1]
        return (word for word, digit in zip(self.batch.words, digits, strict=False) if digit == "1")

    def count(self, words: int) -> int:
        return words.bit_count()

    def charge(self, words: int) -> None:
        self.budget.spend(1 + words.bit_length() // (4 * _BITS_PER_STEP))
