"""How an expression matches a word: which part of it takes each piece of the word."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from automata.core.limits import Budget
from automata.finite.repair.samples import Samples
from automata.regex.repair.compact import ONE_SYMBOL, SET, Branch, Legend, branches
from automata.regex.repair.matching import Matcher


class Match(NamedTuple):
    """The tokens from `start` to `end` match the symbols from `first` to `last`."""

    start: int
    end: int
    first: int
    last: int


def match_pieces(expression: str, legend: Legend, word: Sequence[str], budget: Budget) -> list[Match]:
    """One piece for each factor, or for each time round a starred group. Plain symbols are joined up."""
    samples = Samples()
    samples.add(word, in_language=False)
    matcher = Matcher(legend, samples, budget)
    pieces: list[Match] = []
    for piece in _Splitter(expression, matcher).pieces(Match(0, len(expression), 0, len(word))):
        last = pieces[-1] if pieces else None
        if last and last.end == piece.start and all(map(SET.match, expression[last.start : piece.end])):
            pieces[-1] = last._replace(end=piece.end, last=piece.last)
        else:
            pieces.append(piece)
    return pieces


class _Splitter:
    def __init__(self, expression: str, matcher: Matcher) -> None:
        self.expression, self.matcher = expression, matcher

    def pieces(self, whole: Match) -> Iterator[Match]:
        branch = self._branch(whole)
        cuts = self._cuts([self.expression[factor.start : factor.end] for factor in branch], whole)
        for (start, core, end), (first, last) in zip(branch, pairwise(cuts), strict=True):
            inside = Match(start + 1, core - 1, first, last)
            if core == start + 1 or ONE_SYMBOL.fullmatch(self.expression, start, core):
                yield Match(start, end, first, last)
            elif core == end:
                yield from self.pieces(inside)
            elif self.expression[core:end] in ("*", "+") and first < last:
                yield from self._rounds(inside)
            else:
                yield Match(start, end, first, last)

    def _rounds(self, inside: Match) -> Iterator[Match]:
        body, first = self.expression[inside.start : inside.end], inside.first
        while first < inside.last:
            last = next(
                last
                for last in range(first + 1, inside.last + 1)
                if self._matches(body, first, last) and self._matches(f"({body})*", last, inside.last)
            )
            branch = self._branch(inside._replace(first=first, last=last))
            yield Match(branch[0].start, branch[-1].end, first, last)
            first = last

    def _branch(self, whole: Match) -> Branch:
        return next(
            branch
            for branch in branches(self.expression, whole.start, whole.end)
            if self._matches(self.expression[branch[0].start : branch[-1].end], whole.first, whole.last)
        )

    def _cuts(self, factors: list[str], whole: Match) -> list[int]:
        """Each factor takes as little as leaves a match for the rest."""
        cuts = [whole.first]
        for place, factor in enumerate(factors, 1):
            rest, first = "".join(factors[place:]), cuts[-1]
            ends = (last for last in range(first, whole.last + 1) if self._matches(factor, first, last))
            cuts.append(next(last for last in ends if self._matches(rest, last, whole.last)))
        return cuts

    def _matches(self, expression: str, first: int, last: int) -> bool:
        return bool(self.matcher.run(expression, 1 << first) >> last & 1)
