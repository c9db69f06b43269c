"""Testing the words of an argument, by their exponents where the language allows it."""

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.languages.long_words import LongWord, Word, spelt
from automata.languages.predicates import Predicate
from automata.languages.roots import Inexact

_WORK_FOR_A_LONG_WORD = 10_000
_MOST_MISSES = 20
"""After so many long words that their exponents did not settle, the rest are spelt out at once."""


class Membership:
    """One allowance of work, and the answers that it has paid for."""

    def __init__(self, language: Predicate, limits: Limits, work: int) -> None:
        self.language, self.longest, self.budget = language, limits.pattern_symbols, Budget(work)
        self._known: dict[str, bool] = {}
        self._misses = 0

    def holds(self, word: Word) -> bool:
        """Raises TooLarge if just this word cannot be tested, and otherwise OverBudget."""
        if isinstance(word, LongWord):
            return self._holds_long(word)
        self.budget.spend(2 + len(word) // 256)
        if word not in self._known:
            self._known[word] = bool(self.language.holds(word, self.budget))
        return self._known[word]

    def _holds_long(self, word: LongWord) -> bool:
        if self._misses < _MOST_MISSES:
            try:
                with self.budget.at_most(_WORK_FOR_A_LONG_WORD):
                    return bool(self.language.holds(word, self.budget))
            except Inexact:
                raise
            except OverBudget:
                self._misses += 1
        self.budget.spend(1 + min(word.length, self.longest) // 256)
        return bool(self.language.holds(spelt(word, self.longest), self.budget))
