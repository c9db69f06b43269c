"""Stock answers: those that could be written without reading the problem, known by their language.

However near one comes to the reference, that is luck, so its credit is capped. Each is taken over the
symbols that the answer uses, and with or without the empty word.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from automata.core.graphs import adjacency, components, connected
from automata.core.words import Alphabet
from automata.finite.dfa import Dfa
from automata.grading.score import Score, earning

MOST_FOR_STOCK = 0.2
_LARGEST_DFA = 6


class Stock(NamedTuple):
    name: str
    """It completes the reason for the score."""
    yields_to_a_slip: bool = False
    """Whether it is particular enough that, one mistake from correct, it is taken for that mistake."""
    regular: bool = True

    @property
    def cap(self) -> Score:
        reason = "The answer is a stock one, which could be written without reading the problem"
        return earning(MOST_FOR_STOCK, "stock", f"{reason}: {self.name}.")


LIST = Stock("a finite list of words")
ONLY_EMPTY_WORD = Stock("the empty word alone")
SHORT_LIST = Stock("a list of very short words", yields_to_a_slip=True)
LONGEST_IN_SHORT_LIST = 2


class _Machine(NamedTuple):
    name: str
    states: str
    """For each state from 0, where it goes on x, on y and on any other symbol. A dash is nowhere."""
    accepting: str
    yields_to_a_slip: bool = False

    def as_stock(self, alphabet: Alphabet, used: Sequence[str], x: str, y: str) -> tuple[Stock, Dfa]:
        rows = [*self.states.split(), "---"]
        dead = len(rows) - 1
        columns = [[dead if row[n] == "-" else int(row[n]) for row in rows] for n in range(3)]
        special = {y: columns[1], x: columns[0]}
        table = [special.get(s, columns[2]) if s in used else [dead] * len(rows) for s in alphabet]
        stock = Stock(self.name.format(x=x, y=y), self.yields_to_a_slip)
        return stock, Dfa(alphabet, table, [str(state) in self.accepting for state in range(len(rows))])


_REPEATED = _Machine("{x} repeated", "0--", "0")
_ALL_OVER_SOME = _Machine("every word over some of the symbols", "000", "0", yields_to_a_slip=True)
_ALL = _Machine("words of any length", "000", "0")
_ABOUT_LENGTH = (
    _Machine("words of even length", "111 000", "0"),
    _Machine("words of odd length", "111 000", "1"),
    _Machine("words whose length is a multiple of three", "111 222 000", "0", yields_to_a_slip=True),
    _Machine("words of at least two symbols", "111 222 222", "2", yields_to_a_slip=True),
)
_ABOUT_ONE_SYMBOL = (
    _Machine("words that start with {x}", "1-- 111", "1"),
    _Machine("words that end in {x}", "100 100", "1"),
    _Machine("words that contain {x}", "100 111", "1"),
    _Machine("words with an even number of {x}'s", "100 011", "0"),
    _Machine("words with an odd number of {x}'s", "100 011", "1"),
)
_ABOUT_TWO_SYMBOLS = (
    _Machine("some {x}'s and then some {y}'s", "01- -1-", "01"),
    _Machine("{x} and {y} in turn", "1-- -0-", "0", yields_to_a_slip=True),
    _Machine("words that end in {x} and then {y}", "100 120 100", "2", yields_to_a_slip=True),
    _Machine("words that contain {x} and then {y}", "100 120 222", "2", yields_to_a_slip=True),
)


def regular_stock(alphabet: Alphabet, used: Sequence[str]) -> Iterator[tuple[Stock, Dfa]]:
    """The infinite stock languages that an answer with these symbols could have."""
    if len(used) == 1:
        machines = (_REPEATED, *_ABOUT_LENGTH)
    else:
        machines = (_ALL if len(used) == len(alphabet) else _ALL_OVER_SOME, *_ABOUT_LENGTH)
    yield from (machine.as_stock(alphabet, used, x, x) for x in used[:1] for machine in machines)
    if len(used) > 1:
        yield from (machine.as_stock(alphabet, used, x, x) for x in used for machine in _ABOUT_ONE_SYMBOL)
        for x, y in permutations(used[:2]):
            yield from (machine.as_stock(alphabet, used, x, y) for machine in _ABOUT_TWO_SYMBOLS)


def stock_list(longest: int, *, reference_is_finite: bool) -> Stock | None:
    """For a finite answer whose longest word has this length. A finite language does call for a list."""
    if not longest:
        return ONLY_EMPTY_WORD
    if reference_is_finite:
        return SHORT_LIST if longest <= LONGEST_IN_SHORT_LIST else None
    return LIST


def stock_of_dfa(answer: Dfa, reference: Dfa | None) -> Stock | None:
    """Both are minimal. A reference that is too large to build is taken to be infinite."""
    if (longest := longest_word(answer)) is not None:
        finite = reference is not None and longest_word(reference) is not None
        return stock_list(longest, reference_is_finite=finite)
    if answer.size > _LARGEST_DFA or (reference and _agree_but_for_empty_word(answer, reference)):
        return None
    live = live_states(answer)
    used = [s for s, row in zip(answer.alphabet, answer.table, strict=True) if not live.isdisjoint(row)]
    candidates = regular_stock(answer.alphabet, used)
    return next((stock for stock, dfa in candidates if _agree_but_for_empty_word(answer, dfa)), None)


def live_states(dfa: Dfa) -> set[int]:
    """Those from which some word is accepted."""
    backwards = adjacency({(target, state) for row in dfa.table for state, target in enumerate(row)})
    return connected((state for state in range(dfa.size) if dfa.accepting[state]), backwards)


def longest_word(dfa: Dfa) -> int | None:
    """The length of a minimal DFA's longest word, or None if it has infinitely many."""
    live = live_states(dfa)
    following = {state: list({row[state] for row in dfa.table} & live) for state in live}
    longest: dict[int, int] = {}
    for state, *others in components(following):
        if others or state in following[state]:
            return None
        longest[state] = max((1 + longest[target] for target in following[state]), default=0)
    return longest.get(0, 0)


def _agree_but_for_empty_word(first: Dfa, second: Dfa) -> bool:
    rows = list(zip(first.table, second.table, strict=True))
    pending = list({(ours[0], theirs[0]) for ours, theirs in rows})
    seen = set(pending)
    for here, there in pending:
        if first.accepting[here] != second.accepting[there]:
            return False
        new = {(ours[here], theirs[there]) for ours, theirs in rows} - seen
        seen |= new
        pending += new
    return True
