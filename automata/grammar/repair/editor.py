"""What the search needs to know of a grammar or a machine.

Either is a set of parts: its rules, or its moves and accepting states. One more part never removes a word.
So a word that is wrongly accepted must lose a part that it uses, and a missed one must gain a part.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Protocol, TypeVar

from automata.core.limits import Budget
from automata.grading.repair import Edit, Editable, Fault
from automata.grammar.credit.samples import samples_of
from automata.grammar.sides import Side

_LONGEST_TEST_WORD = 12
_MOST_TEST_WORDS = 40

Part = TypeVar("Part", bound=Hashable)


class Remedies(Protocol[Part]):
    """The new parts that could help to accept one missed word."""

    def admits(self, new: Part, instead_of: Part | None) -> bool: ...

    def additions(self) -> Iterator[Part]:
        """The simplest first."""


class Editor(Editable[Part]):
    """Its faults are `missed`, `extra`, `ambiguous`, `misgrouped` and `broken_rule`."""

    def __init__(self, answer: Side, reference: Side, budget: Budget) -> None:
        super().__init__(budget)
        self.answer, self.reference = answer, reference

    def later_faults(self, shortest: int) -> list[Fault]:
        """What to look for from this length on. On a large alphabet, all the short words say too little."""
        members, near_misses = (
            [word for word in words if shortest <= len(word) <= _LONGEST_TEST_WORD][:_MOST_TEST_WORDS]
            for words in samples_of(self.reference)
        )
        faults = [*(Fault("missed", w) for w in members), *(Fault("extra", w) for w in near_misses)]
        return sorted(faults, key=lambda fault: fault.progress)

    @abstractmethod
    def first_extra(self, parts: Sequence[Part]) -> Fault | None:
        """A short word that is wrongly accepted."""

    @abstractmethod
    def suspects(self, parts: Sequence[Part], fault: Fault) -> Iterable[Part]:
        """For any fault but a missed word, parts of which one must go."""

    @abstractmethod
    def remedies(self, parts: Sequence[Part], word: str) -> Remedies[Part]: ...

    @abstractmethod
    def variants(self, part: Part) -> Iterable[Part]:
        """What one slip could have turned into this part."""

    @abstractmethod
    def other_starts(self) -> Iterable[tuple[Part, Part]]:
        """The start, with each that could take its place."""

    @abstractmethod
    def by_itself(self, budget: Budget) -> "Editor[Part]":
        """An editor of the same answer that takes the answer's own language for the right one."""

    def counts(self, parts: Sequence[Part]) -> bool:
        """Whether these parts count on a stack."""
        return False

    def bottom_tests(self) -> Iterable[tuple[Edit, ...]]:
        """Groups of edits, each of which makes a machine test for the bottom of its stack."""
        return ()

    @abstractmethod
    def weight(self, part: Part) -> int:
        """How much there is to write in it."""


def one_slip_from(symbols: tuple[str, ...], choices: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """With a symbol dropped, replaced or put in, or with two swapped."""
    for place in range(len(symbols)):
        yield symbols[:place] + symbols[place + 1 :]
        yield from ((*symbols[:place], other, *symbols[place + 1 :]) for other in choices)
    for place in range(len(symbols) + 1):
        yield from ((*symbols[:place], other, *symbols[place:]) for other in choices)
    for second in range(len(symbols)):
        for first in range(max(0, second - 4), second):
            swapped = list(symbols)
            swapped[first], swapped[second] = symbols[second], symbols[first]
            yield tuple(swapped)
