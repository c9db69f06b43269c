"""Grammars and pushdown automata as `.jff` files of JFLAP 7. Names that it cannot hold are replaced."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from string import ascii_letters, ascii_uppercase, digits
from xml.sax.saxutils import quoteattr

from automata.core.errors import InputError
from automata.core.options import clip
from automata.core.words import has_named_symbols, join_word, unused_name
from automata.files.jflap.writer import NOT_IN_XML, control_point, xml_text
from automata.files.writing import places
from automata.finite.machine import Automaton
from automata.grammar.grammar import Grammar
from automata.pushdown.machine import Move, Pushdown


def write_jff(thing: Grammar | Pushdown) -> str:
    """Raises InputError if JFLAP cannot hold it."""
    kind, body = ("grammar", _grammar(thing)) if isinstance(thing, Grammar) else ("pda", _pushdown(thing))
    opening = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>"]
    text = "\n".join([*opening, *(f"\t{line}" for line in (f"<type>{kind}</type>", *body)), "</structure>\n"])
    if found := re.search(NOT_IN_XML, text):
        raise InputError(f"A JFLAP file cannot hold the control character {found[0]!a}. Convert it to text.")
    return text


def _element(tag: str, text: str) -> str:
    return f"<{tag}>{xml_text(text)}</{tag}>" if text else f"<{tag}/>"


def _alphabet(alphabet: Sequence[str], used: Iterable[str]) -> list[str]:
    """JFLAP skips this element. Our reader needs it where the rest alone would mislead."""
    if set(alphabet) == set(used) and all(re.fullmatch(r"[a-d0-9()]", symbol) for symbol in alphabet):
        return []
    return [f"<alphabet>{''.join(_element('symbol', symbol) for symbol in alphabet)}</alphabet>"]


def _characters(names: Sequence[str], allowed: str, things: str) -> dict[str, str]:
    """One character for each name: its own if it is one, or else its initial if that is free."""
    chosen = {name: name for name in names if len(name) == 1 and name in allowed}
    for name in names:
        initials = [letter for letter in name.upper() if letter in allowed][:1]
        free = (letter for letter in (*initials, *allowed) if letter not in chosen.values())
        if name not in chosen and chosen.setdefault(name, next(free, "")) == "":
            raise InputError(f"JFLAP has room for {len(allowed)} {things}, and this has {len(names)}.")
    return chosen


def _grammar(grammar: Grammar) -> list[str]:
    for symbol in grammar.alphabet:
        if len(symbol) > 1 or symbol.isupper():
            raise InputError(
                f"To JFLAP a terminal is one character and no capital, so it cannot hold {clip(symbol)}. "
                "Convert the grammar to text."
            )
    # Its editor starts from the first rule and its loader from S, so the start is made both.
    others = [variable for variable in grammar.variables if variable != grammar.start]
    if len(others) >= len(ascii_uppercase):
        raise InputError(f"JFLAP has room for 26 variables, and this has {len(others) + 1}.")
    names = {grammar.start: "S", **_characters(others, ascii_uppercase.replace("S", ""), "variables")}
    rules = [("S", "S")] * (not grammar.alternatives[grammar.start])
    for left, right in sorted(grammar.rules, key=lambda rule: rule.left != grammar.start):
        rules.append((names[left], "".join(names.get(symbol, symbol) for symbol in right)))
    used = (symbol for rule in grammar.rules for symbol in rule.right if symbol not in names)
    rows = [
        f"<production>{_element('left', left)}{_element('right', right)}</production>"
        for left, right in rules
    ]
    return rows + _alphabet(grammar.alphabet, used)


def _starting_with_z(machine: Pushdown) -> tuple[Pushdown, dict[str, str]]:
    """The machine for a stack that starts as Z, and a character for each of its stack symbols."""
    bottom = machine.stack[0] if len(machine.stack) == 1 else None
    others = [symbol for symbol in machine.stack_symbols if symbol != bottom]
    allowed = (ascii_letters + digits).replace("Z", "") + "$#()[]{}+-*/=@!?"
    names = _characters(others, allowed, "stack symbols")
    if bottom is not None:
        return machine, {**names, bottom: "Z"}
    if not machine.stack and machine.accept_by == "final":
        return machine, names
    start, bottom = unused_name("start", machine.states), unused_name("Z", others)
    first = Move(start, (), (bottom,), machine.stack, machine.start)
    started = replace(machine, states=(*machine.states, start), start=start, moves=(first, *machine.moves))
    return started, {**names, bottom: "Z"}


def _pushdown(machine: Pushdown) -> list[str]:
    machine, names = _starting_with_z(machine)
    outline = Automaton.build(
        states=machine.states,
        alphabet=(),
        starts=[machine.start],
        accepting=(),
        transitions=[(move.source, "", move.target) for move in machine.moves],
        layout=machine.layout,
    )
    points, number = places(outline.drawing), {state: i for i, state in enumerate(machine.states)}
    lines = []
    for state in machine.states:
        x, y = points[state]
        marks = "<initial/>" * (state == machine.start) + "<final/>" * (state in machine.accepting)
        opening = f'<state id="{number[state]}" name={quoteattr(state)}>'
        lines.append(f"\t{opening}<x>{float(x)}</x><y>{float(y)}</y>{marks}</state>")
    for source, read, pop, push, target in machine.moves:
        ends = f"<from>{number[source]}</from><to>{number[target]}</to>"
        control = control_point(points[source], points[target], machine.bends.get((source, target)))
        label = _element("read", join_word(read, machine.alphabet))
        label += _element("pop", "".join(map(names.__getitem__, pop)))
        label += _element("push", "".join(map(names.__getitem__, push)))
        lines.append(f"\t<transition>{ends}{control}{label}</transition>")
    plain = "" not in machine.states and not has_named_symbols(machine.alphabet)
    used = (symbol for move in machine.moves for symbol in move.read) if plain else ("",)
    return ["<automaton>", *lines, "</automaton>", *_alphabet(machine.alphabet, used), *_acceptance(machine)]


def _acceptance(machine: Pushdown) -> list[str]:
    """JFLAP skips this element too, and asks how to accept each time that it runs a word."""
    if machine.accept_by == machine.implied_acceptance:
        return []
    return [_element("acceptance", machine.accept_by)]
