"""The fewest edits found that make an expression correct.

Every single edit is tried on a sample of words. Then the few that leave the fewest words misjudged are each
followed by every second edit: a beam search. An expression that passes the sample is written in
the student's notation, read again and compared with the reference. If that fails, the witness joins the
sample.
"""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from typing import NamedTuple, get_args

from automata.core.errors import OverBudget, TwoReadings
from automata.core.words import split_word
from automata.finite.dfa import Dfa
from automata.finite.grading.standard import Standard
from automata.finite.repair.samples import Samples, Word
from automata.regex import read_expression
from automata.regex.repair.edits import NARROWS, WIDENS, Code, Edit, Vocabulary, edits_of
from automata.regex.repair.matching import Matcher
from automata.regex.repair.spelling import Spelling

BEAM = (1, 6)
"""How many expressions are edited a first and a second time."""
SEARCH_WORK = 12_000
CHECK_WORK = 200_000
WORK_OF_A_CHECK = 400
MOST_SYMBOLS = 4
LONGEST_ALTERNATIVE = 3
_PREFERENCE = {code: place for place, code in enumerate(get_args(Code))}


class Finding(NamedTuple):
    repair: tuple[Edit, ...] = ()
    """Empty if none was found."""
    first_step: Edit | None = None
    """Failing that, the edit that does most good among those that put the witness right."""


class _Attempt(NamedTuple):
    expression: str
    edits: tuple[Edit, ...]
    wrong: int
    """The ends of the sample words that it misjudges."""


def find_edits(spelling: Spelling, standard: Standard, misjudged: Mapping[Word, bool]) -> Finding:
    """`misjudged` says of each word whether it is in the language, and the witness is its first.

    Raises InputError if an edit cannot be written in this spelling.
    """
    search = _Search(spelling, standard, misjudged)
    with suppress(OverBudget):
        return Finding(search.run(), search.first_step)
    return Finding((), search.first_step)


class _Search:
    def __init__(self, spelling: Spelling, standard: Standard, misjudged: Mapping[Word, bool]) -> None:
        self.spelling, self.standard = spelling, standard
        self.budget, self.checks = standard.budget(SEARCH_WORK), standard.budget(CHECK_WORK)
        self.vocabulary = _vocabulary(spelling, misjudged, standard.dfa)
        self.first_step: Edit | None = None
        self.seen = {spelling.compact}
        self.samples = Samples()
        for word, in_language in {**misjudged, **standard.samples()}.items():
            self.samples.add(word, in_language)
        self.matcher = Matcher(spelling.legend, self.samples, self.budget)

    def run(self) -> tuple[Edit, ...]:
        expression = self.spelling.compact
        attempts = [_Attempt(expression, (), self.matcher.misjudged(expression))]
        for width in BEAM:
            following: list[_Attempt] = []
            for attempt in self._best(attempts, width):
                for edit in self._edits(attempt):
                    edited = edit.applied_to(attempt.expression)
                    if edited not in self.seen:
                        self.seen.add(edited)
                        edits, wrong = (*attempt.edits, edit), self.matcher.misjudged(edited)
                        if not wrong and self._is_repair(edits):
                            return edits
                        following.append(_Attempt(edited, edits, wrong or self.matcher.misjudged(edited)))
            attempts = following
            self.first_step = self.first_step or self._first_step(attempts)
        return ()

    def _first_step(self, attempts: list[_Attempt]) -> Edit | None:
        """One that spoils no other word, if there is such an edit."""
        witness = self.samples.ends & -self.samples.ends
        wrong = self.matcher.misjudged(self.spelling.compact)
        helpful = [attempt for attempt in attempts if len(attempt.edits) == 1 and not attempt.wrong & witness]
        helpful = [attempt for attempt in helpful if _is_local(attempt.edits[0])] or helpful
        harmless = [attempt for attempt in helpful if not attempt.wrong & ~wrong]
        return next((attempt.edits[0] for attempt in self._best(harmless or helpful, 1)), None)

    def _best(self, attempts: list[_Attempt], number: int) -> list[_Attempt]:
        """Those that misjudge the fewest words, and not the same ones."""
        distinct: dict[int, _Attempt] = {}
        for attempt in attempts:
            distinct.setdefault(attempt.wrong, attempt)
        distinct.pop(0, None)
        return sorted(distinct.values(), key=lambda attempt: attempt.wrong.bit_count())[:number]

    def _edits(self, attempt: _Attempt) -> list[Edit]:
        """The likeliest slips first. After the first edit, only those that could finish the repair."""
        edits = list(edits_of(attempt.expression, self.vocabulary))
        self.budget.spend(len(edits) // 2)
        if attempt.edits:
            misses = attempt.wrong & self.samples.in_language
            useless = {WIDENS: attempt.wrong ^ misses, NARROWS: misses, 0: 0}
            edits = [edit for edit in edits if not useless[edit.effect]]
        return sorted(edits, key=_preference)

    def _is_repair(self, edits: tuple[Edit, ...]) -> bool:
        self.budget.spend(WORK_OF_A_CHECK)
        spelling, standard = self.spelling, self.standard
        for edit in edits:
            spelling = spelling.edited(edit)
        if not _is_own_work(spelling):
            return False
        alphabet = spelling.legend.alphabet
        machine = read_expression(spelling.text, alphabet, spelling.plus, limits=standard.limits)
        if any(notice.code == TwoReadings.code for notice in machine.notices):
            return False  # Handed in, it would get a question and not full marks.
        comparison = standard.check(machine, self.checks)
        if comparison.witness is not None:
            self.samples.add(split_word(comparison.witness, alphabet), bool(comparison.reference_accepts))
            self.matcher = Matcher(spelling.legend, self.samples, self.budget)
        return comparison.equivalent


def _preference(edit: Edit) -> tuple[bool, int, int, int]:
    """A small edit is better, except that a needless part should go whole."""
    size = edit.end - edit.start
    mistakes, size = (1, -size) if edit.code == "remove_part" else (edit.mistakes, size)
    return edit.contrived, mistakes, _PREFERENCE[edit.code], size


def _is_local(edit: Edit) -> bool:
    """Whether it changes one part, and so says where to look."""
    return not edit.contrived and edit.code not in ("change_brackets", "change_union", "swap_parts")


def _is_own_work(repaired: Spelling) -> bool:
    """Edits that write most of an expression would only be handing over a solution."""
    new = [cell.origin is None for cell in repaired.cells if repaired.legend.sets.get(cell.character)]
    return sum(new) <= 2 * (len(new) - sum(new))


def _likely_symbols(misjudged: Mapping[Word, bool], reference: Dfa | None) -> list[str]:
    """Those of the first misjudged words, and then those that the reference treats like no other."""
    likely = list(dict.fromkeys(symbol for word in misjudged for symbol in word))[:MOST_SYMBOLS]
    if reference is None:
        return likely
    rows = dict(zip(reference.alphabet, map(tuple, reference.table), strict=True))
    alike = Counter(rows.values())
    special = [symbol for symbol, row in rows.items() if alike[row] == 1 and symbol not in likely]
    return likely + special[:MOST_SYMBOLS]


def _vocabulary(spelling: Spelling, misjudged: Mapping[Word, bool], reference: Dfa | None) -> Vocabulary:
    """Of a large alphabet, only the likely symbols."""
    legend, alphabet = spelling.legend, spelling.legend.alphabet
    likely = _likely_symbols(misjudged, reference) if len(alphabet) > MOST_SYMBOLS else alphabet
    symbols = [legend.for_set([symbol]) for symbol in likely]
    any_symbol = legend.for_set(alphabet)
    if any_symbol not in spelling.usual and 1 < len(alphabet) <= MOST_SYMBOLS:
        any_symbol = f"({'|'.join(symbols)})"
    missed = [
        word
        for word, in_language in misjudged.items()
        if in_language and 0 < len(word) <= LONGEST_ALTERNATIVE
    ]
    alternatives = [
        *symbols,
        *(f"{symbol}*" for symbol in symbols),
        *map("".join, product(symbols if len(symbols) <= 2 else (), repeat=2)),
        *("".join(legend.for_set([symbol]) for symbol in word) for word in missed),
    ]
    signs = (
        "*+?" if spelling.plus != "union" else "*" + "".join(sign for sign in "+?" if sign in spelling.usual)
    )
    return Vocabulary(symbols, any_symbol, list(dict.fromkeys(alternatives)), signs)
