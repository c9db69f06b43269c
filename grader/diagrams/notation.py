"""The engine writes the empty word as ε. These respell it as the course does, where nothing else is meant."""

import re
from collections.abc import Mapping
from typing import Any

# In a printed expression, a symbol that could be mistaken for a sign is escaped or in angle brackets.
_SYMBOL_OR_EMPTY = re.compile(r"⟨(?:\\.|[^\\⟩])*⟩|\\.|ε")


def respell_expression(expression: str, empty_word: str) -> str:
    if empty_word in expression:
        return expression
    return _SYMBOL_OR_EMPTY.sub(lambda match: empty_word if match[0] == "ε" else match[0], expression)


def respell_message(message: str, report: Mapping[str, Any], empty_word: str) -> str:
    """Left alone when ε could be one of the student's own names, as in states named after words."""
    machine = report.get("machine") or {}
    symbols = "".join(machine.get("alphabet", ()))
    if empty_word in symbols or "ε" in symbols + "".join(machine.get("states", ())):
        return message
    return re.sub(r"\bε\b", empty_word, message)
