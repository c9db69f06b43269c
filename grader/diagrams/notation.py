"""The engine writes the empty word as ε. This respells it in an expression, as the course does."""

import re

# In a printed expression, a symbol that could be mistaken for a sign is escaped or in angle brackets.
_SYMBOL_OR_EMPTY = re.compile(r"⟨(?:\\.|[^\\⟩])*⟩|\\.|ε")


def respell_expression(expression: str, empty_word: str) -> str:
    if empty_word in expression:
        return expression
    return _SYMBOL_OR_EMPTY.sub(lambda match: empty_word if match[0] == "ε" else match[0], expression)
