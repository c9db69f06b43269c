"""Testing the words of an argument, by their exponents where the language allows it."""

from collections import Counter

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.languages import patterns
from automata.languages.growth import never_falls
from automata.languages.long_words import LongWord, Word, spelt
from automata.languages.predicates import Predicate
from automata.languages.roots import Inexact

_WORK_FOR_A_LONG_WORD = 10_000
_MOST_MISSES = 20
"""After so many long words that their exponents did not settle, the rest are spelt out at once."""
_TESTS_BEFORE_LISTING = 10
_WORK_FOR_A_LIST = 40_000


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


class ListingMembership(Membership):
    """For thousands of words of a few lengths. Where the language has few of a length, they are listed once.

    Listing has an allowance of its own, so a language with too many words is tested as far as ever.
    """

    def __init__(self, language: Predicate, limits: Limits, work: int) -> None:
        super().__init__(language, limits, work)
        self._lists: dict[int, frozenset[str]] = {}
        self._tests = Counter[int]()
        self._for_lists = Budget(work // 5) if _lists_every_word(language) else None
        """None once a list has been too much work, since those of longer words would be more."""

    def holds(self, word: Word) -> bool:
        if isinstance(word, LongWord):
            return super().holds(word)
        length = len(word)
        if length in self._lists:
            self.budget.spend(2 + length // 256)
            return word in self._lists[length]
        self._tests[length] += 1
        if self._for_lists and self._tests[length] == _TESTS_BEFORE_LISTING:
            self._list(length, self._for_lists)
        return super().holds(word)

    def _list(self, length: int, budget: Budget) -> None:
        try:
            with budget.at_most(_WORK_FOR_A_LIST):
                self._lists[length] = frozenset(self.language.coded_words(length, budget))
        except OverBudget:
            self._for_lists = None


def _lists_every_word(language: Predicate) -> bool:
    """Whether it is a set whose variables are bounded by a word's length. Listing any other may miss some."""
    form = language.structure
    return form.operation == "set" and not form.domains and never_falls(patterns.length(form.pattern))
