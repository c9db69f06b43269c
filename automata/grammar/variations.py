"""Words that are likely to be in a language without coming from its rules: the neighbours of its words, and
words of a few runs. Whoever uses one must test it.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, count, pairwise, product
from random import Random

_MOST_REPEATS = 14


def of_few_runs(symbols: Sequence[str], runs: int, shortest: int) -> Iterator[str]:
    """Every word of so many runs, from this length up. There is no end to them, unless there are none."""
    orders = [
        order
        for order in product(symbols, repeat=runs)
        if all(one != other for one, other in pairwise(order))
    ]
    for length in count(shortest) if orders else ():
        for cuts in combinations(range(1, length), runs - 1):
            sizes = [end - start for start, end in pairwise((0, *cuts, length))]
            yield from ("".join(map(str.__mul__, order, sizes)) for order in orders)


def variations(words: Sequence[str], symbols: Sequence[str], random: Random) -> Iterator[str]:
    """An endless sequence, each a small change to one or two of these words."""
    varied = _Variations(words, symbols, random)
    ways = (varied.in_runs, varied.repeated, varied.nested, varied.in_runs, varied.reordered, varied.edited)
    while words:
        for way in ways:
            yield way(varied.word())


def shortenings(word: str) -> Iterator[str]:
    """The word less one stretch, less two stretches of one or two symbols, and less three symbols."""
    places = range(len(word) + 1)
    for start, end in combinations(places, 2):
        yield word[:start] + word[end:]
    for (first, second), one, other in product(combinations(places, 2), (1, 2), (1, 2)):
        yield word[:first] + word[first + one : second] + word[second + other :]
    run_starts = [place for place, symbol in enumerate(word) if word[place - 1 : place] != symbol]
    for first, second, third in combinations(run_starts[:20], 3):
        yield word[:first] + word[first + 1 : second] + word[second + 1 : third] + word[third + 1 :]


class _Variations:
    def __init__(self, words: Sequence[str], symbols: Sequence[str], random: Random) -> None:
        self.words, self.symbols, self.random = words, symbols, random

    def below(self, bound: int) -> int:
        """Several times as fast as `randrange`."""
        return int(self.random.random() * bound)

    def word(self) -> str:
        return self.words[self.below(len(self.words))]

    def cuts(self, word: str) -> tuple[int, int]:
        one, other = self.below(len(word) + 1), self.below(len(word) + 1)
        return (one, other) if one < other else (other, one)

    def in_runs(self, word: str) -> str:
        """Its symbols, or those of some copies of it, laid out in a few runs. Their proportions stay."""
        copies, runs = 1 + self.below(1 + 24 // (len(word) + 1)), []
        for symbol, times in Counter(word * copies).items():
            for _ in range(self.below(3)):
                runs.append(symbol * (size := self.below(times + 1)))
                times -= size
            runs.append(symbol * times)
        self.random.shuffle(runs)
        return "".join(runs)

    def repeated(self, word: str) -> str:
        """With one or two short stretches pumped."""
        (first, second), times = self.cuts(word), 1 + self.below(_MOST_REPEATS)
        one, other = word[first : first + 1 + self.below(2)], word[second : second + self.below(3)]
        return word[:first] + one * times + word[first:second] + other * times + word[second:]

    def nested(self, word: str) -> str:
        """With another word inside it, or in place of a stretch."""
        start, end = self.cuts(word)
        return word[:start] + self.word() + word[end if self.below(3) == 0 else start :]

    def reordered(self, word: str) -> str:
        start, end = self.cuts(word)
        if self.below(2):
            return word[:start] + word[start:end][::-1] + word[end:]
        return word[:start] + word[end:] + word[start:end]

    def edited(self, word: str) -> str:
        """With a symbol added, dropped or replaced."""
        place, symbol = self.below(len(word) + 1), self.symbols[self.below(len(self.symbols))]
        return word[:place] + symbol * self.below(2) + word[place + self.below(2) :]
