"""How two languages differ, read off the product of their minimal DFAs.

A state of the product is a pair, one state from each side. A word is misjudged exactly when it ends in a
pair that disagrees about accepting, so listing and counting such words are questions about one graph.

Where only some words are compared, a pair also holds the state of their DFA. A word outside them counts as
rejected by both sides.
"""

from fractions import Fraction
from functools import cached_property
from itertools import compress

from automata.core.limits import Budget
from automata.core.words import join_word
from automata.finite.dfa import Dfa

LinkedWord = tuple["LinkedWord", int] | None
"""A word as a linked list of symbol numbers, last symbol outermost, so that prefixes are shared."""


class Difference:
    def __init__(self, answer: Dfa, reference: Dfa, budget: Budget, within: Dfa | None = None) -> None:
        within = within or Dfa(reference.alphabet, [[0]] * len(reference.alphabet), [True])
        self.answer = answer
        self.reference = reference
        self.following: list[list[int]] = []
        """For each pair, the pair that each symbol leads to. Pair 0 is the start."""
        pairs = [(0, 0, 0)]
        number = {(0, 0, 0): 0}
        rows = list(zip(answer.table, reference.table, within.table, strict=True))
        for ours, theirs, valid in pairs:
            budget.spend(1 + len(rows))
            targets = []
            for first, second, third in rows:
                pair = first[ours], second[theirs], third[valid]
                target = number.setdefault(pair, len(pairs))
                if target == len(pairs):
                    pairs.append(pair)
                targets.append(target)
            self.following.append(targets)
        self.compared = [within.accepting[valid] for _, _, valid in pairs]
        """For each pair, whether the words that end in it are compared."""
        self.verdicts = [
            (answer.accepting[ours], reference.accepting[theirs]) if compared else (False, False)
            for (ours, theirs, _), compared in zip(pairs, self.compared, strict=True)
        ]
        """For each pair, whether the answer accepts and whether the reference does."""
        self.accepts_too_much = (True, False) in self.verdicts
        self.accepts_too_little = (False, True) in self.verdicts

    @property
    def cases(self) -> set[tuple[bool, bool]]:
        """The verdicts that some compared word has."""
        return set(compress(self.verdicts, self.compared))

    def first_words(self, most: int) -> list[tuple[str, bool]]:
        """Up to `most` words wrongly accepted and as many wrongly rejected, shortest first and then in
        alphabetical order, each with whether it is in the language.

        Breadth first, but a pair is entered `most` times rather than once.
        """
        wanted = {False: most * self.accepts_too_much, True: most * self.accepts_too_little}
        entered = [1] + [0] * (len(self.following) - 1)
        queue: list[tuple[int, LinkedWord]] = [(0, None)]
        found = []
        for pair, linked in queue:
            accepted, in_language = self.verdicts[pair]
            if accepted != in_language and wanted[in_language]:
                wanted[in_language] -= 1
                found.append((self._spell(linked), in_language))
                if not any(wanted.values()):
                    break
            for symbol, target in enumerate(self.following[pair]):
                if entered[target] < most:
                    entered[target] += 1
                    queue.append((target, (linked, symbol)))
        return found

    def _spell(self, linked: LinkedWord) -> str:
        alphabet, symbols = self.reference.alphabet, []
        while linked:
            linked, symbol = linked
            symbols.append(alphabet[symbol])
        return join_word(reversed(symbols), alphabet)

    def count(self) -> int | None:
        """How many words are misjudged, or None for infinitely many."""
        return self._count

    @cached_property
    def _count(self) -> int | None:
        """There are finitely many when the pairs that can still reach a disagreement form no cycle."""
        sources: list[list[int]] = [[] for _ in self.following]
        for pair, targets in enumerate(self.following):
            for target in targets:
                sources[target].append(pair)
        words = {pair: 1 for pair, (ours, theirs) in enumerate(self.verdicts) if ours != theirs}
        queue = list(words)
        for pair in queue:
            for source in sources[pair]:
                if source not in words:
                    words[source] = 0
                    queue.append(source)

        waiting = {pair: sum(target in words for target in self.following[pair]) for pair in words}
        settled = [pair for pair, edges in waiting.items() if not edges]
        for pair in settled:
            for source in sources[pair]:
                words[source] += words[pair]
                waiting[source] -= 1
                if not waiting[source]:
                    settled.append(source)
        return words.get(0, 0) if len(settled) == len(words) else None

    def misjudged_share(self, longest: int, budget: Budget) -> Fraction:
        """The share of telling words that are misjudged, averaged over the lengths up to `longest`.

        At each length the telling words are the misjudged ones and the rarer of those in and out of the
        language, so rejecting nearly everything does not pass for knowing a sparse language. A length
        with no telling word is left out. Words are counted by pair, never listed.
        """
        shares = []
        words = {0: 1}
        for length in range(longest + 1):
            budget.spend(len(words) * (1 + len(self.reference.alphabet)) * (1 + length // 200))
            tally = dict.fromkeys([(False, False), (False, True), (True, False), (True, True)], 0)
            longer: dict[int, int] = {}
            for pair, number in words.items():
                tally[self.verdicts[pair]] += number * self.compared[pair]
                for target in self.following[pair]:
                    longer[target] = longer.get(target, 0) + number
            words = longer
            rare = tally[False, True] + tally[True, True] <= tally[False, False] + tally[True, False]
            wrong = tally[False, True] + tally[True, False]
            if telling := wrong + tally[rare, rare]:
                shares.append(-(-wrong * 10**6 // telling))
        return Fraction(sum(shares), 10**6 * len(shares)) if shares else Fraction(0)
