"""A transition table in Markdown, with its columns lined up so that it reads as plain text too."""

import json
import re

from automata.core.words import show_set
from automata.files.names import name_key, names_nothing
from automata.files.writing import has_plain_labels
from automata.finite.machine import Automaton

_PLAIN = re.compile(r"[A-Za-z]{0,4}[0-9]{0,9}'{0,3}")
_PLAIN_SET = re.compile(r"∅|\{(?:[A-Za-z0-9]+(?:, ?[A-Za-z0-9]+)*)?\}")
_WIDEST_PADDING = 24


def write(machine: Automaton) -> str:
    names = _written_names(machine)
    plain = has_plain_labels(machine.drawing) and all(len(symbol) == 1 for symbol in machine.alphabet)
    targets: dict[tuple[str, str], list[str]] = {}
    for source, label, target in machine.transitions:
        targets.setdefault((source, label), []).append(names[target])
    others = sorted({label for _, label in targets} - set(machine.alphabet), reverse=True)
    labels = [*machine.alphabet, *others] or [""]

    def heading(label: str) -> str:
        return (label or "ε") if plain else _quote(label)

    def cell(found: list[str]) -> str:
        return "-" if not found else found[0] if len(found) == 1 else show_set(found)

    rows = [["δ", *map(heading, labels)]]
    for state in machine.states:
        marks = "→" * (state in machine.starts) + "*" * (state in machine.accepting)
        cells = [cell(targets.get((state, label), [])) for label in labels]
        rows.append([f"{marks} {names[state]}".lstrip(), *cells])
    widths = [min(max(3, *map(len, column)), _WIDEST_PADDING) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in rows]
    if not plain:
        lines[:0] = [f"Alphabet: {show_set(map(_quote, machine.alphabet))}", ""]
    return "\n".join(lines) + "\n"


def _written_names(machine: Automaton) -> dict[str, str]:
    """A name is quoted unless it can only be read back as itself."""
    states = machine.states
    has_choices = len({edge[:2] for edge in machine.transitions}) < len(machine.transitions)
    are_sets = all(map(_PLAIN_SET.fullmatch, states)) and len(set(map(name_key, states))) == len(states)
    if are_sets and not has_choices:
        return {state: state for state in states}
    return {
        s: s if _PLAIN.fullmatch(s) and s[:1].isalnum() and not names_nothing(s) else _quote(s)
        for s in states
    }


def _quote(text: str) -> str:
    """A JSON string with nothing in it that Markdown, HTML, LaTeX or our own tidying would act on."""
    return '"' + re.sub(r"[^A-Za-z0-9 ,.()+'ε-]|(?<= ) ", lambda match: _escape(match[0]), text) + '"'


def _escape(character: str) -> str:
    if (character.isalpha() and "À" <= character <= "ɏ") or character in "{}_∅":
        return character
    return f"\\u{ord(character):04x}" if character.isascii() else json.dumps(character)[1:-1]
