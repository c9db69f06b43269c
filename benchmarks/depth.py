"""How many wrong grammars and machines are caught when their first difference lies beyond length 10.

Run `python -m benchmarks.depth [SEED [EACH]]`. The families are in hidden_faults.py. Times are CPU time.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from random import Random

from automata.core.errors import OverBudget
from automata.grammar.comparison import Reference
from automata.grammar.grammar import Grammar
from automata.grammar.sides import AnyLanguage
from automata.languages import read_language
from automata.pushdown.from_grammar import to_pushdown
from benchmarks.contextfree import spread, timed
from benchmarks.hidden_faults import FAMILIES, Fault

ALPHABETS = (2, 3, 4, 6, 8, 12, 16)


def settings(fault: Fault) -> Iterator[tuple[str, AnyLanguage, AnyLanguage]]:
    """Each with its answer and its reference. With the roles swapped, missed words become extra ones."""
    yield "grammar", fault.wrong, fault.right
    yield "roles swapped", fault.right, fault.wrong
    if isinstance(fault.wrong, Grammar):
        yield "machine", to_pushdown(fault.wrong), fault.right
    if fault.expression:
        yield "expression", fault.wrong, read_language(fault.expression, fault.right.alphabet)


def is_caught(answer: AnyLanguage, reference: AnyLanguage) -> bool:
    try:
        return Reference(reference).compare(answer).witness is not None
    except OverBudget:
        return False


def main(seed: int = 1, each: int = 3) -> None:
    tried, caught, seconds = Counter[object](), Counter[object](), []
    for family in FAMILIES:
        for symbols in ALPHABETS:
            random = Random(f"{seed} {family.__name__} {symbols}")
            for fault in (family(random, symbols) for _ in range(each)):
                for setting, answer, reference in settings(fault):
                    found, spent = timed(partial(is_caught, answer, reference))
                    rows = ["all", family.__name__, f"{symbols} symbols", setting]
                    tried.update(rows)
                    caught.update(rows if found else [])
                    seconds.append(spent)
    for row in sorted(tried, key=str):
        print(f"{row}: {caught[row]} of {tried[row]} caught, {caught[row] / tried[row]:.1%}")
    print(f"Verdicts, each with a reference that is new: {spread(seconds)}.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
