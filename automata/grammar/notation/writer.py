"""Grammars and pushdown automata as text that reads back the same. Problems are stored in this form.

The text leaves nothing to the readers' guesses. A name that could be misread is put in quotation marks,
and a first line then gives the alphabet and turns off all reading of markup.
"""

import json
import re
from collections.abc import Collection, Iterable
from itertools import groupby

from automata.core.spellings import names_empty_set, names_empty_word
from automata.core.words import has_named_symbols
from automata.files.names import name_key, names_nothing
from automata.grammar.grammar import Grammar
from automata.grammar.notation.start import START_NAMES, likely_starts
from automata.pushdown.machine import ACCEPT_BY, Pushdown
from automata.pushdown.notation.stack import looks_upside_down

_ON_A_LINE = 20
_VARIABLE = (
    r"[A-Z](?:[0-9]{0,9}|_[a-z0-9]|[₀-₉]{1,9})['′]{0,9}|[A-Z][a-z]{1,30}|<[A-Za-z][A-Za-z0-9_-]{0,40}>"
)
_TERMINAL = r"[a-z]{1,30}|[0-9()\[\]+*#-]"
_STATE = r"[A-Za-z0-9][A-Za-z0-9_₀-₉′]{0,40}"
_STACK_SYMBOL = r"[A-Za-z](?:[0-9]{0,9}|_[a-z0-9]|[₀-₉]{1,9})′{0,9}|[0-9$#⊥]"


def write_text(thing: Grammar | Pushdown) -> str:
    return "\n".join(_grammar(thing) if isinstance(thing, Grammar) else _pushdown(thing)) + "\n"


def _spellings(names: Collection[str], plain: str) -> dict[str, str]:
    keys = [name_key(name) for name in names]
    distinct = len(set(keys)) == len(keys)
    return {
        name: name
        if distinct and re.fullmatch(plain, name) and not names_empty_word(name) and not names_empty_set(name)
        else json.dumps(name, ensure_ascii=False)
        for name in names
    }


def _heading(alphabet: Collection[str], *spellings: dict[str, str]) -> list[str]:
    if any(name != spelt for table in spellings for name, spelt in table.items()):
        return [f"// Nerode alphabet: {json.dumps([*alphabet], ensure_ascii=False)}"]
    return [f"alphabet: {{{', '.join(alphabet)}}}"]


def _grammar(grammar: Grammar) -> list[str]:
    variables, terminals = _spellings(grammar.variables, _VARIABLE), _spellings(grammar.alphabet, _TERMINAL)
    spelt = variables | terminals
    used = {symbol for rule in grammar.rules for symbol in rule.right} - variables.keys()
    usual = used == terminals.keys() and all(re.fullmatch("[a-d0-9()]", symbol) for symbol in used)
    lines = [] if usual and all(map(str.__eq__, spelt, spelt.values())) else _heading(grammar.alphabet, spelt)
    space = "" if all(len(text) == 1 for text in spelt.values()) and usual else " "
    runs = [(left, list(rules)) for left, rules in groupby(grammar.rules, key=lambda rule: rule.left)]
    rows = [
        (
            left,
            " | ".join(
                space.join(map(spelt.__getitem__, rule.right)) or "ε" for rule in rules[first:][:_ON_A_LINE]
            ),
        )
        for left, rules in runs
        for first in range(0, len(rules), _ON_A_LINE)
    ]
    rows += [(variable, "∅") for variable, rights in grammar.alternatives.items() if not rights]
    named_alike = not variables.keys().isdisjoint(set(START_NAMES) - {grammar.start})
    if named_alike or likely_starts(grammar.rules, rows[0][0]) != [rows[0][0]] or rows[0][0] != grammar.start:
        lines.append(f"start: {spelt[grammar.start]}")
    return lines + [f"{spelt[left]} -> {right}" for left, right in rows]


def _pushdown(machine: Pushdown) -> list[str]:
    states = _spellings(machine.states, _STATE)
    states |= {name: json.dumps(name, ensure_ascii=False) for name in states if names_nothing(name)}
    inputs = _spellings(machine.alphabet, r"[a-z]{1,30}|[A-Z0-9()#]")
    stack = _spellings(machine.stack_symbols, _STACK_SYMBOL)
    quoted = any(name != spelt for name, spelt in inputs.items())

    def word(symbols: Iterable[str]) -> str:
        if quoted:
            return " ".join(json.dumps(symbol, ensure_ascii=False) for symbol in symbols) or "ε"
        return (" " if has_named_symbols(machine.alphabet) else "").join(symbols) or "ε"

    def column(symbols: Iterable[str]) -> str:
        return " ".join(map(stack.__getitem__, symbols)) or "ε"

    accepting = [states[state] for state in machine.states if state in machine.accepting]
    lines = _heading(machine.alphabet, states, inputs, stack)
    lines += [f"states: {', '.join(states.values())}", f"start: {states[machine.start]}"]
    lines.append(f"accept: {', '.join(accepting) or '{}'}")
    if machine.by_empty_stack or not machine.accepting:
        lines.append(f"accept by: {ACCEPT_BY[machine.accept_by]}")
    if any(len(symbol) > 1 or symbol in "eE" for symbol in stack):
        lines.append(f"stack alphabet: {{{', '.join(stack.values())}}}")
    lines.append(f"stack: {column(machine.stack)}")
    if looks_upside_down(machine.moves, machine.stack):
        lines.append("top of stack: left")
    for source, read, pop, push, target in machine.moves:
        lines.append(f"δ({states[source]}, {word(read)}, {column(pop)}) = ({states[target]}, {column(push)})")
    if machine.layout:
        layout = {state: [_short(x), _short(y)] for state, (x, y) in machine.layout.items()}
        lines.append(f"layout: {json.dumps(layout, ensure_ascii=False)}")
    if machine.bends:
        bends = [[*arrow, _short(amount)] for arrow, amount in machine.bends.items()]
        lines.append(f"bends: {json.dumps(bends, ensure_ascii=False)}")
    return lines


def _short(number: float) -> float:
    return int(number) if number == int(number) else number
