"""A pushdown automaton as text that reads back the same."""

import json
from collections.abc import Iterable

from automata.core.words import has_named_symbols
from automata.files.names import names_nothing
from automata.files.typed.quoting import heading, spellings
from automata.pushdown.machine import ACCEPT_BY, Pushdown
from automata.pushdown.notation.stack import looks_upside_down

_STATE = r"[A-Za-z0-9][A-Za-z0-9_₀-₉′]{0,40}"
_STACK_SYMBOL = r"[A-Za-z](?:[0-9]{0,9}|_[a-z0-9]|[₀-₉]{1,9})′{0,9}|[0-9$#⊥]"


def write_text(machine: Pushdown) -> str:
    states = spellings(machine.states, _STATE)
    states |= {name: json.dumps(name, ensure_ascii=False) for name in states if names_nothing(name)}
    inputs = spellings(machine.alphabet, r"[a-z]{1,30}|[A-Z0-9()#]")
    stack = spellings(machine.stack_symbols, _STACK_SYMBOL)
    quoted = any(name != spelt for name, spelt in inputs.items())

    def word(symbols: Iterable[str]) -> str:
        if quoted:
            return " ".join(json.dumps(symbol, ensure_ascii=False) for symbol in symbols) or "ε"
        return (" " if has_named_symbols(machine.alphabet) else "").join(symbols) or "ε"

    def column(symbols: Iterable[str]) -> str:
        return " ".join(map(stack.__getitem__, symbols)) or "ε"

    accepting = [states[state] for state in machine.states if state in machine.accepting]
    lines = heading(machine.alphabet, states, inputs, stack)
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
    return "\n".join(lines) + "\n"


def _short(number: float) -> float:
    return int(number) if number == int(number) else number
