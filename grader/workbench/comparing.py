"""Comparing two things of any formalisms: by a formalism's own comparer, or else word by word."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from typing import Any

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import Alphabet, Language, join_word, make_alphabet
from automata.formalisms import formalism_of
from grader.formalisms.tools import Comparer, Difference, Tool, all_tools, tools_of
from grader.workbench.limits import LIMITS
from grader.workbench.words import try_words

_LONGEST_TRIED = 30
_WORK_FOR_A_WORD = 100


def comparer_for(first: Language, second: Language) -> Comparer:
    own = (tools.comparer for tools in all_tools() if tools.comparer)
    return next((comparer for comparer in own if comparer.takes(first, second)), _WORD_BY_WORD)


def compare(comparer: Comparer, things: Mapping[str, Language], alphabet: Alphabet) -> dict[str, Any]:
    difference = comparer.work(*things.values())
    outcome = {**difference.shown, "difference": difference}
    if difference.witness is None:
        return outcome
    rows = try_words(things, [difference.witness], alphabet)
    rejects, accepts = sorted(rows[0][1], key=lambda tried: tried.accepted)
    return outcome | {"rows": rows, "accepts": accepts.name, "rejects": rejects.name}


def _word_by_word(*both: Language) -> Difference:
    """Shortest words first, for as long as the work allows. Raises OverBudget if no length is finished."""
    alphabet, budget = make_alphabet(symbol for each in both for symbol in each.alphabet), Budget(LIMITS.work)
    runners = [(each, tools_of(each.formalism).runner(each, budget)) for each in both]
    checked = None
    with suppress(OverBudget):
        for length in range(_LONGEST_TRIED + 1):
            for symbols in product(alphabet, repeat=length):
                budget.spend(_WORK_FOR_A_WORD)
                first, second = (
                    formalism_of(each).foreign_symbol(each, symbols) is None and run(symbols).accepted
                    for each, run in runners
                )
                if first != second:
                    return Difference(join_word(symbols, alphabet))
            checked = length
    if checked is None:
        raise OverBudget
    return Difference(checked_up_to=checked)


_WORD_BY_WORD = Comparer(lambda *both: True, Tool.COMPARE_OTHERS, _word_by_word)
