"""A grammar as text that reads back the same."""

import re
from itertools import groupby

from automata.files.typed.quoting import heading, spellings
from automata.grammar.grammar import Grammar
from automata.grammar.notation.start import START_NAMES, likely_starts

_ON_A_LINE = 20
_VARIABLE = (
    r"[A-Z](?:[0-9]{0,9}|_[a-z0-9]|[₀-₉]{1,9})['′]{0,9}|[A-Z][a-z]{1,30}|<[A-Za-z][A-Za-z0-9_-]{0,40}>"
)
_TERMINAL = r"[a-z]{1,30}|[0-9()\[\]+*#-]"


def write_text(grammar: Grammar) -> str:
    variables, terminals = spellings(grammar.variables, _VARIABLE), spellings(grammar.alphabet, _TERMINAL)
    spelt = variables | terminals
    used = {symbol for rule in grammar.rules for symbol in rule.right} - variables.keys()
    usual = used == terminals.keys() and all(re.fullmatch("[a-d0-9()]", symbol) for symbol in used)
    lines = [] if usual and all(map(str.__eq__, spelt, spelt.values())) else heading(grammar.alphabet, spelt)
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
    lines += [f"{spelt[left]} -> {right}" for left, right in rows]
    return "\n".join(lines) + "\n"
