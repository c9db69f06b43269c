"""One side of a comparison, whatever it was written as, with all that has been worked out about it.

Each thing has an allowance of work of its own. So a reference can be kept for many answers, and what is
known of it never depends on which answers came before.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import islice, product, zip_longest
from random import Random
from threading import Lock
from typing import TYPE_CHECKING, Any, Generic, TypeAlias

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet, join_word
from automata.finite.machine import Automaton
from automata.grammar import regular, simplifying
from automata.grammar.batches import Batch, Places
from automata.grammar.convertible import Convertible
from automata.grammar.grammar import Grammar
from automata.grammar.long_words import members
from automata.grammar.normal_forms import normalized
from automata.grammar.parsing import Chart
from automata.grammar.sampling import LONGEST, Sampler, pumped, through_each_rule
from automata.grammar.subalphabets import Symbols
from automata.grammar.words import BitSets, BitSetsOver, Representation, StringSets, Words, WordTable

if TYPE_CHECKING:
    from automata.grammar.totals import Counted
    from automata.languages.predicates import Predicate
    from automata.languages.within import Within

AnyLanguage: TypeAlias = "Grammar | Convertible | Automaton | Predicate"

SAMPLE_LENGTHS = (*range(6, 16), *range(16, 34), 36, 40, 41, 45, 48)
_SEED = 1
_FEW_RULES = 60
_OUTLINE_LENGTH = 5
_MOST_SUBALPHABETS = 256
_MOST_RULE_WORDS = 400
_MOST_DEEP_WORDS = 24
_EXPRESSION_DEPTH = 60
_LONGEST_STRETCHED = 4


class WordsByLength(Generic[Words]):
    def __init__(self, representation: Representation[Words], work_out: Callable[[int], Words]) -> None:
        self.representation: Representation[Words] = representation
        self._work_out: Callable[[int], Words] = work_out
        self._known: list[Words] = []
        self.costs: list[int] = []
        """The work that each known length took."""
        self._exhausted = False
        self._lock = Lock()  # Threads share a reference.

    def of_length(self, length: int) -> Words | None:
        """None from the length at which the work runs out."""
        with self._lock:
            while len(self._known) <= length and not self._exhausted:
                left = self.representation.budget.left
                try:
                    words = self._work_out(len(self._known))
                    self.costs.append(left - self.representation.budget.left)
                    self._known.append(words)
                except OverBudget:
                    self._exhausted = True
        return self._known[length] if length < len(self._known) else None


class Side:
    """`alphabet` holds the language's own. Raises OverBudget if a machine's grammar is too large to make.

    With `within`, every word that it lists, draws or holds is one of those. Its grammars stay whole.
    """

    def __init__(
        self, language: AnyLanguage, alphabet: Alphabet, limits: Limits, within: "Within | None" = None
    ) -> None:
        self.language, self.alphabet, self.limits, self.within = language, alphabet, limits, within
        self.valid = _side_of(within, alphabet) if within else None
        """The side of the words that are compared, unless all are."""
        self.bit_sets_over = lru_cache(maxsize=_MOST_SUBALPHABETS)(self._bit_sets_over)
        self.grammar: Grammar | None = None
        """None for a language expression that is not regular by its form."""
        self.predicate: Predicate | None = None
        if isinstance(language, Convertible):
            self.grammar = language.to_grammar().over(alphabet)
        elif isinstance(language, Automaton):
            self.grammar = regular.from_automaton(language.over(alphabet))
        elif isinstance(language, Grammar):
            self.grammar = language.over(alphabet)
        else:
            self.predicate = language
            codes = language.coding.code_of.items()
            self._from_codes = {ord(code): alphabet.index(symbol) for symbol, code in codes}
            self._to_codes = {number: code for code, number in self._from_codes.items()}
            self._own_codes = frozenset(map(chr, self._to_codes))

    def __reduce__(self) -> tuple[Any, ...]:
        return Side, (self.language, self.alphabet, self.limits, self.within)

    @cached_property
    def whole(self) -> "Side":
        """With the words that are not compared too."""
        return Side(self.language, self.alphabet, self.limits) if self.within else self

    def compares(self, word: str, budget: Budget) -> bool:
        return self.within is None or self.within.has(self.symbols(word), budget)

    def compared(self, length: int) -> int:
        """The bit set of the words that are compared, for a length that `bit_sets` has reached."""
        if self.valid:
            return self.valid.bit_sets.of_length(length) or 0
        return (1 << int(len(self.alphabet) ** length)) - 1

    def among_compared(self, words: Iterable[str], others: Iterable[str], budget: Budget) -> Iterator[str]:
        """Those of its own `words` that are compared, and those of the compared `others` that it holds.

        Few words of a grammar may be valid input, so they are sought from both ends.
        """
        for own, other in zip_longest(words, others):
            if own is not None and self.compares(own, budget):
                yield own
            if other is not None and self.holds(other, budget):
                yield other

    def spell(self, word: str) -> str:
        """As people write it."""
        return join_word(self.symbols(word), self.alphabet)

    def symbols(self, word: str) -> list[str]:
        return [self.alphabet[ord(code)] for code in word]

    def holds(self, word: str, budget: Budget) -> bool:
        if not self.compares(word, budget):
            return False
        if self.predicate:
            known = self._own_codes.issuperset(word)
            return known and bool(self.predicate.holds(word.translate(self._to_codes), budget))
        assert self.smallest
        return Chart(self.smallest, self.symbols(word), budget).accepts

    def accepted(self, batch: Batch, budget: Budget) -> Iterator[str]:
        """Those of its words that are in the language, shortest first."""
        if self.smallest is None:
            yield from (word for word in batch.words if self.holds(word, budget))
            return
        places = Places(batch, len(self.alphabet), budget)
        table = WordTable(self.smallest.binary, places)
        for length in batch.starts:
            words = places.listed(table.of_length(length), length)
            yield from (word for word in words if self.compares(word, budget)) if self.within else words

    @cached_property
    def compact(self) -> Grammar | None:
        """The grammar, with fewer variables if it came from a machine."""
        if self.grammar and isinstance(self.language, Convertible):
            with suppress(OverBudget):
                return simplifying.inlined(self.grammar, Budget(self.limits.work // 25))
        return self.grammar

    @cached_property
    def smallest(self) -> Grammar | None:
        """The grammar that words are worked out from. A machine may have a smaller one than `compact`."""
        if self.compact and isinstance(self.language, Convertible) and len(self.compact.rules) > _FEW_RULES:
            with suppress(OverBudget):
                other = self.language.other_grammar(Budget(self.limits.work // 10)).over(self.alphabet)
                return min(self.compact, other, key=lambda grammar: len(grammar.rules))
        return self.compact

    @cached_property
    def bit_sets(self) -> WordsByLength[int]:
        sets = BitSets(len(self.alphabet), Budget(self.limits.work // 2))
        return self._words(sets, self.valid.bit_sets if self.valid else None)

    def _bit_sets_over(self, symbols: Symbols) -> WordsByLength[int]:
        sets = BitSetsOver(symbols, Budget(self.limits.work // 5))
        if self.smallest:
            return self._words(sets, self.valid.bit_sets_over(symbols) if self.valid else None)

        def tested(length: int) -> int:
            sets.budget.spend(len(symbols) ** length)
            words = map("".join, product(map(chr, symbols), repeat=length))
            return sets.of((word for word in words if self.holds(word, sets.budget)), length)

        return WordsByLength(sets, tested)

    def outline_over(self, symbols: Symbols, budget: Budget) -> Hashable:
        """The short words over these symbols, of every variable. It is blind to the names of both."""
        if self.smallest and not self.within:
            table = WordTable(self.smallest.binary, BitSetsOver(symbols, budget))
            table.of_length(_OUTLINE_LENGTH)
            return tuple(tuple(sorted(words.values())) for words in table.by_length)
        return tuple(map(self.bit_sets_over(symbols).of_length, range(_OUTLINE_LENGTH + 1)))

    @cached_property
    def string_sets(self) -> WordsByLength[frozenset[str]]:
        return self.more_string_sets(self.limits.work // 100)

    def more_string_sets(self, work: int) -> WordsByLength[frozenset[str]]:
        return self._words(StringSets(len(self.alphabet), Budget(work)))

    def _words(
        self, sets: Representation[Words], valid: WordsByLength[Words] | None = None
    ) -> WordsByLength[Words]:
        """`valid` has the compared words, where they are worth listing. Otherwise each word is tested."""
        if not self.smallest:
            return WordsByLength(sets, lambda length: sets.of(self.generated(length, sets.budget), length))
        own = WordTable(self.smallest.binary, sets).of_length

        def compared(length: int) -> Words:
            if valid and (allowed := valid.of_length(length)) is not None:
                return own(length) & allowed
            words = sets.listed(own(length), length)
            return sets.of((word for word in words if self.compares(word, sets.budget)), length)

        return WordsByLength(sets, compared if self.within else own)

    def generated(self, length: int, budget: Budget, random: Random | None = None) -> Iterable[str]:
        """The words of a language expression that have this length, or some of them at random."""
        assert self.predicate
        coded = self.predicate.coded_words(length, budget, random)
        words = (word.translate(self._from_codes) for word in coded)
        return (word for word in words if self.compares(word, budget)) if self.within else words

    @cached_property
    def samples(self) -> list[str]:
        return self.draw(SAMPLE_LENGTHS)

    def draw(self, lengths: Sequence[int]) -> list[str]:
        """A word through each rule, and one of each length drawn with a fixed seed. Shortest first."""
        budget = Budget(self.limits.work // 20)
        if self.valid:
            return _shortest_first(
                self.among_compared(self.whole.draw(lengths), self.valid.draw(lengths), budget)
            )
        return _shortest_first(self._samples(lengths, budget, Random(_SEED)))

    def _samples(self, lengths: Sequence[int], budget: Budget, random: Random) -> Iterator[str]:
        if self.smallest is None:
            for length in lengths:
                yield from islice(self.generated(length, budget, random), 1)
            return
        yield from islice(through_each_rule(self.smallest.binary, budget), _MOST_RULE_WORDS)
        sampler = Sampler(self.smallest.binary, max(lengths, default=0), budget)
        yield from filter(None, (sampler.word(length, random) for length in lengths))

    @cached_property
    def long_words(self) -> list[Batch]:
        """Thousands of words of the language, to try on any number of answers."""
        return members(self)

    @property
    def depth(self) -> int:
        """More than a grammar of this size can count to with a variable for each number."""
        return self.smallest.binary.size + 1 if self.smallest else _EXPRESSION_DEPTH

    def deep_words(self, depth: int) -> list[str]:
        """Words of the language in which something is repeated so many times. Shortest first."""
        budget = Budget(self.limits.work // 20)
        if self.valid:
            words = self.among_compared(self.whole.deep_words(depth), self.valid.deep_words(depth), budget)
            return _shortest_first(words, _MOST_DEEP_WORDS)
        return _shortest_first(self._deep_words(depth, budget), _MOST_DEEP_WORDS)

    def _deep_words(self, depth: int, budget: Budget) -> Iterator[str]:
        if self.smallest:
            yield from pumped(self.smallest.binary, depth, budget)
            return
        times = min(depth, LONGEST // _LONGEST_STRETCHED)
        for length in range(1, _LONGEST_STRETCHED + 1):
            for word in islice(self.generated(length, budget), _LONGEST_STRETCHED):
                if self.holds(stretched := "".join(symbol * times for symbol in word), budget):
                    yield stretched
        yield from self._samples(range(2 * times, 2 * times + 4), budget, Random(_SEED))

    @cached_property
    def automaton(self) -> Automaton | None:
        """If the language is regular by its form."""
        if isinstance(self.language, Automaton):
            return self.language.over(self.alphabet)
        with suppress(OverBudget):
            if self.compact:
                return regular.to_automaton(self.compact, Budget(self.limits.work // 5))
        return None

    @cached_property
    def any_grammar(self) -> Grammar | None:
        """`compact`, or for a language expression one that is made for it, if its form allows."""
        if self.predicate:
            from automata.bounded.to_grammar import expression_grammar

            with suppress(OverBudget):
                return expression_grammar(self.predicate, Budget(self.limits.work // 10)).over(self.alphabet)
        return self.compact

    @cached_property
    def normalized(self) -> list[Grammar]:
        return normalized(self.any_grammar, Budget(self.limits.work // 25)) if self.any_grammar else []

    @cached_property
    def for_proofs(self) -> list[Grammar]:
        """`normalized`, and for a machine also its grammar by the other construction."""
        with suppress(OverBudget):
            if isinstance(self.language, Convertible):
                budget = Budget(self.limits.work // 25)
                other = self.language.other_grammar(budget).over(self.alphabet)
                return [*normalized(other, budget)[-1:], *self.normalized[-1:]]
        return self.normalized[::-1]

    @cached_property
    def counted(self) -> "Counted | None":
        """If it is proved to be a regular language with a running total, but perhaps for the empty word."""
        from automata.grammar.totals import as_counted

        with suppress(OverBudget):
            if self.for_proofs:
                return as_counted(self.for_proofs, Budget(self.limits.work // 20))
        return None


@lru_cache(maxsize=32)
def _side_of(within: "Within", alphabet: Alphabet) -> Side:
    return Side(within.language, alphabet, within.limits)


def _shortest_first(words: Iterable[str], most: int | None = None) -> list[str]:
    """The distinct words that come before their budget runs out."""
    found = set()
    with suppress(OverBudget):
        for word in words:
            found.add(word)
            if len(found) == most:
                break
    return sorted(found, key=lambda word: (len(word), word))
