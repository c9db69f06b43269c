"""Misjudged words, each with what the student's own grammar or machine does with it."""

from contextlib import suppress
from itertools import islice

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.core.words import join_word, split_word
from automata.grammar.comparison import short_words
from automata.grammar.grading.details import Answer, Data, derivation, run_data, tree_data
from automata.grammar.grammar import Grammar, show_form
from automata.grammar.parsing import Chart
from automata.grammar.sides import Side
from automata.pushdown.conversion import Configuration, furthest_run
from automata.pushdown.machine import Pushdown

EACH_WAY = 3
TRACE_WORK = 200_000
_GOALS = {
    "final": "in an accepting state",
    "empty": "with an empty stack",
    "both": "in an accepting state with an empty stack",
}


def misjudged_words(answer: Side, reference: Side, witness: str, in_language: bool) -> list[tuple[str, bool]]:
    """The witness, and the next few words on both sides, each with whether it is in the language."""
    found = {witness: in_language}
    for length, ours, theirs in short_words(answer, reference):
        words = [
            (word, side)
            for side, wrong in ((True, theirs & ~ours), (False, ours & ~theirs))
            for word in islice(answer.bit_sets.representation.listed(wrong, length), EACH_WAY)
        ]
        for word, side in sorted(words):
            if list(found.values()).count(side) < EACH_WAY:
                found.setdefault(answer.spell(word), side)
    return list(found.items())


def example(answer: Answer, side: Side, word: str, in_language: bool) -> Data:
    """What takes too much work to trace is left out."""
    symbols = list(split_word(word, side.alphabet))
    named = quote(word) if word else "the empty word"
    if isinstance(answer, Grammar):
        does = "grammar cannot derive" if in_language else "grammar derives"
    else:
        does = "machine rejects" if in_language else "machine accepts"
    data: Data = {"word": word, "symbols": symbols, "reference_accepts": in_language}
    data |= dict.fromkeys(("tree", "derivation", "run", "read"))
    how, budget = "", Budget(min(TRACE_WORK, side.limits.work))
    with suppress(OverBudget):
        if isinstance(answer, Grammar):
            chart = Chart(answer, symbols, budget)
            if in_language:
                data["read"] = chart.viable_prefix()
                how = _how_far(answer, symbols, data["read"], side)
            else:
                tree = chart.tree()
                data |= {"tree": tree_data(tree), "derivation": derivation(answer, tree)}
        elif run := (
            furthest_run(answer, symbols, budget) if in_language else answer.converted.run(symbols, budget)
        ):
            data |= {"run": run_data(run), "read": run[-1].read}
            how = _ending(answer, symbols, run[-1], in_language, side)
    message = f"Your {does} {named}, but it is {'in' if in_language else 'not in'} the language. {how}"
    return data | {"message": message.rstrip()}


def _how_far(grammar: Grammar, symbols: list[str], read: int, side: Side) -> str:
    if not grammar.binary.rules[grammar.binary.start]:
        return f"It derives no word at all: every derivation from {grammar.start} is left with a variable."
    if read == len(symbols):
        return "It derives longer words that start that way, but cannot stop there." if symbols else ""
    start, too_far = (quote(join_word(symbols[:end], side.alphabet)) for end in (read, read + 1))
    if not read:
        return f"No word that it derives starts with {too_far}."
    return f"It gets as far as {start}, but no word that it derives starts with {too_far}."


def _ending(machine: Pushdown, symbols: list[str], last: Configuration, missed: bool, side: Side) -> str:
    stack = f"{quote(show_form(last.stack))} on the stack" if last.stack else "an empty stack"
    if not missed:
        accepting = ", which is accepting," if machine.by_final_state else ""
        return f"It can end in {last.state}{accepting} with {stack}."
    if last.read == len(symbols):
        goal = _GOALS[machine.accept_by]
        return (
            f"It can read all of it, but no run then ends {goal}."
            if symbols
            else f"No run on it ends {goal}."
        )
    if not last.read:
        return f"No run reads its first symbol, {symbols[0]}."
    start = quote(join_word(symbols[: last.read], side.alphabet))
    stuck = f"no run reads the {symbols[last.read]} that follows"
    return f"It can read {start} and be in {last.state} with {stack}, but {stuck}."
