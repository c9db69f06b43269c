"""A grammar as a `.jff` file of JFLAP 7. Variables that it cannot hold are renamed."""

from string import ascii_uppercase

from automata.core.errors import InputError
from automata.core.options import clip
from automata.files.jflap.symbols import alphabet_unless_plain, one_character_each
from automata.files.jflap.writer import element, structure
from automata.grammar.grammar import Grammar


def write_jff(grammar: Grammar) -> str:
    """Raises InputError if JFLAP cannot hold it."""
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
    names = {grammar.start: "S", **one_character_each(others, ascii_uppercase.replace("S", ""), "variables")}
    rules = [("S", "S")] * (not grammar.alternatives[grammar.start])
    for left, right in sorted(grammar.rules, key=lambda rule: rule.left != grammar.start):
        rules.append((names[left], "".join(names.get(symbol, symbol) for symbol in right)))
    used = (symbol for rule in grammar.rules for symbol in rule.right if symbol not in names)
    rows = [
        f"<production>{element('left', left)}{element('right', right)}</production>" for left, right in rules
    ]
    return structure("grammar", rows + alphabet_unless_plain(grammar.alphabet, used))
