"""Regular expressions in, and out again."""

from automata.regex.construction import read_expression
from automata.regex.elimination import to_expression

__all__ = ["read_expression", "to_expression"]
