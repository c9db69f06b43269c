"""A Turing machine as text that reads back the same."""

import json

from automata.files.names import names_nothing
from automata.files.typed.quoting import heading, spellings
from automata.turing.machine import ANY, BLANK, ON_ENTRY, TWO_WAY, TuringMachine
from automata.turing.notation.endings import names_an_ending

_STATE = r"[A-Za-z0-9](?:[A-Za-z0-9₀-₉′]|[-_](?=[A-Za-z0-9])){0,40}"
_SYMBOL = r"[A-Za-z0-9#]|[A-Za-z][a-z0-9]{1,10}"


def write_text(machine: TuringMachine) -> str:
    states = spellings(machine.states, _STATE)
    states |= {name: json.dumps(name, ensure_ascii=False) for name in states if names_nothing(name)}
    blank = machine.blank if machine.blank in "⊔B" and machine.blank not in machine.tape_symbols else BLANK
    symbols = spellings(machine.tape_symbols[1:], f"{_SYMBOL}|⊢" if machine.end_marker == "⊢" else _SYMBOL)
    lines = heading(machine.alphabet, states, symbols)
    symbols |= {BLANK: blank, ANY: ANY}

    def listed(chosen: frozenset[str]) -> str:
        return ", ".join(spelt for state, spelt in states.items() if state in chosen) or "{}"

    lines += [f"states: {', '.join(states.values())}", f"start: {states[machine.start]}"]
    lines += [f"accept: {listed(machine.accepting)}"]
    if machine.rejecting or any(map(names_an_ending, set(machine.states) - machine.accepting)):
        lines.append(f"reject: {listed(machine.rejecting)}")
    if machine.accept_on != ON_ENTRY or any(move.source in machine.accepting for move in machine.moves):
        lines.append(f"accept on: {machine.accept_on}")
    lines.append(f"blank: {blank}")
    lines += [f"tapes: {machine.tapes}"] * (machine.tapes > 1)
    lines += [f"tape: {machine.tape}"] * (machine.tape != TWO_WAY)
    lines += [f"end marker: {symbols[machine.end_marker]}"] if machine.end_marker else []
    for source, read, write, directions, target in machine.moves:
        given = ", ".join([states[source], *map(symbols.__getitem__, read)])
        result = ", ".join([states[target], *map(symbols.__getitem__, write), *directions])
        lines.append(f"δ({given}) = ({result})")
    if machine.layout:
        lines.append(f"layout: {json.dumps(machine.layout, ensure_ascii=False)}")
    if machine.bends:
        bends = [[*arrow, amount] for arrow, amount in machine.bends.items()]
        lines.append(f"bends: {json.dumps(bends, ensure_ascii=False)}")
    return "\n".join(lines) + "\n"
