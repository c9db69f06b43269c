"""A pushdown automaton as a `.jff` file of JFLAP 7. Stack symbols that it cannot hold are renamed."""

from dataclasses import replace
from string import ascii_letters, digits

from automata.core.drawing import Drawing, LabelledEdge
from automata.core.words import has_named_symbols, join_word, unused_name
from automata.files.jflap.symbols import alphabet_unless_plain, one_character_each
from automata.files.jflap.writer import automaton, element, structure
from automata.pushdown.machine import Move, Pushdown

_TAGS = ("read", "pop", "push")


def write_jff(machine: Pushdown) -> str:
    """Raises InputError if JFLAP cannot hold it."""
    machine, names = _starting_with_z(machine)

    def column(symbols: tuple[str, ...]) -> str:
        return "".join(names[symbol] for symbol in symbols)

    edges = tuple(
        LabelledEdge(source, (join_word(read, machine.alphabet), column(pop), column(push)), target)
        for source, read, pop, push, target in machine.moves
    )
    drawing = Drawing(
        machine.states,
        (machine.start,),
        machine.accepting,
        edges,
        fields=_TAGS,
        pattern="{}, {}; {}",
        layout=machine.layout,
        bends=machine.bends,
    )
    plain = "" not in machine.states and not has_named_symbols(machine.alphabet)
    used = (symbol for move in machine.moves for symbol in move.read) if plain else ("",)
    alphabet = alphabet_unless_plain(machine.alphabet, used)
    return structure("pda", [*automaton(drawing, _TAGS), *alphabet, *_acceptance(machine)])


def _starting_with_z(machine: Pushdown) -> tuple[Pushdown, dict[str, str]]:
    """The machine for a stack that starts as Z, and a character for each of its stack symbols."""
    bottom = machine.stack[0] if len(machine.stack) == 1 else None
    others = [symbol for symbol in machine.stack_symbols if symbol != bottom]
    allowed = (ascii_letters + digits).replace("Z", "") + "$#()[]{}+-*/=@!?"
    names = one_character_each(others, allowed, "stack symbols")
    if bottom is not None:
        return machine, {**names, bottom: "Z"}
    if not machine.stack and machine.accept_by == "final":
        return machine, names
    start, bottom = unused_name("start", machine.states), unused_name("Z", others)
    first = Move(start, (), (bottom,), machine.stack, machine.start)
    started = replace(machine, states=(*machine.states, start), start=start, moves=(first, *machine.moves))
    return started, {**names, bottom: "Z"}


def _acceptance(machine: Pushdown) -> list[str]:
    """JFLAP skips this element too, and asks how to accept each time that it runs a word."""
    if machine.accept_by == machine.implied_acceptance:
        return []
    return [element("acceptance", machine.accept_by)]
