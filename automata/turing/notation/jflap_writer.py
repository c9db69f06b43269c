"""A Turing machine as a `.jff` file of JFLAP 7, with states added for what JFLAP lacks."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from string import ascii_letters, digits

from automata.core.drawing import Drawing, LabelledEdge
from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS
from automata.core.words import unused_name
from automata.files.jflap.symbols import one_character_each
from automata.files.jflap.writer import alphabet_element, automaton, element, structure
from automata.turing.machine import ANY, BLANK, ON_ENTRY, ONE_WAY, TWO_WAY, Move, TuringMachine

_MOST_TAPES = 5
_SPECIAL = "!}"


def write_jff(machine: TuringMachine) -> str:
    """JFLAP's tape is two-way. It skips the element that says otherwise to our reader. Raises InputError."""
    if machine.tapes > _MOST_TAPES:
        raise InputError(f"JFLAP has room for {_MOST_TAPES} tapes, and this has {machine.tapes}.")
    if unfit := [symbol for symbol in machine.alphabet if len(symbol) > 1 or symbol == "!"]:
        raise InputError(f"JFLAP cannot read the input symbol {unfit[0]}. Convert the machine to text.")
    machine = _accepting_on_entry(_writing_its_marker(machine))
    symbols = machine.tape_symbols[1:]
    own = "".join(s for s in symbols if len(s) == 1 and (s not in _SPECIAL or s in machine.alphabet))
    names = one_character_each(symbols, ascii_letters + digits + own, "tape symbols") | {BLANK: "", ANY: ANY}
    numbers = [f' tape="{tape}"' * (machine.tapes > 1) for tape in range(1, machine.tapes + 1)]
    tags = tuple(tag + number for number in numbers for tag in ("read", "write", "move"))

    def fields(move: Move) -> Iterator[str]:
        for read, write, direction in zip(move.read, move.write, move.directions, strict=True):
            yield from (names[read], names[write], direction)

    edges = tuple(
        LabelledEdge(move.source, tuple(fields(move)), move.target)
        for move in machine.moves
        if move.source not in machine.stopping
    )
    drawing = Drawing(
        machine.states,
        (machine.start,),
        machine.accepting,
        edges,
        fields=tags,
        pattern=machine.label_pattern,
        layout=machine.layout,
        bends=machine.bends,
    )
    tapes = [element("tapes", str(machine.tapes))] * (machine.tapes > 1)
    left_end = [element("leftend", "")] * (machine.tape == ONE_WAY)
    return structure(
        "turing", [*tapes, *automaton(drawing, tags), *alphabet_element(machine.alphabet), *left_end]
    )


def _writing_its_marker(machine: TuringMachine) -> TuringMachine:
    """It steps left and writes the end marker, which it then never passes."""
    if not machine.end_marker:
        return machine
    first, second = unused_name("step left", machine.states), unused_name("mark the end", machine.states)
    anything, still = (ANY,) * machine.tapes, ("S",) * machine.tapes
    opening = (
        Move(first, anything, anything, ("L", *still[1:]), second),
        Move(second, anything, (machine.end_marker, *anything[1:]), still, machine.start),
    )
    states, moves = (*machine.states, first, second), (*opening, *machine.moves)
    return replace(machine, states=states, start=first, moves=moves, end_marker="", tape=TWO_WAY)


def _accepting_on_entry(machine: TuringMachine) -> TuringMachine:
    """Where it would halt in an accepting state, it goes to a new one."""
    if machine.accept_on == ON_ENTRY:
        return machine
    if len(machine.accepting) * len(machine.tape_symbols) ** machine.tapes > DEFAULT_LIMITS.turing_moves:
        raise InputError(
            "JFLAP accepts on entering a state, and this machine would need too many moves for that."
        )
    final = unused_name("accept", machine.states)
    closing = (
        Move(state, symbols, symbols, ("S",) * machine.tapes, final)
        for state in machine.states
        if state in machine.accepting
        for symbols in product(machine.tape_symbols, repeat=machine.tapes)
        if not machine.moves_on(state, symbols)
    )
    states, moves = (*machine.states, final), (*machine.moves, *closing)
    return replace(machine, states=states, moves=moves, accepting=frozenset({final}), accept_on=ON_ENTRY)
