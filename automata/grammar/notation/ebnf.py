"""Telling the operators of EBNF from terminals, so that a rule which has them is refused and not misread."""

import re
from collections.abc import Collection

OPERATORS = "*+?()[]{}"
ADVICE = "EBNF is not read: rules have no *, + or ?, and no brackets for grouping. Use another variable."

_REPEATED_LIST = re.compile(r"\([-+*/,;]\w[^()]{0,200}\)[*+?](?![\w(])")
"""As in `T (+ T)*`, once the spaces are gone."""
_POSTFIX_OR_GROUP = re.compile(r"(?<=[^\s|])[*+?](?![\w(\"<])|[\[{]")


def operator_in(right: str, quoted: Collection[str], *, has_alphabet: bool) -> str | None:
    """A sign that is meant as an operator, although it could be a terminal.

    `right` has one quotation mark for each quoted terminal. `quoted` are all those of the
    grammar: whoever writes `'*'` for the terminal means something else by a bare star.
    """
    if sign := next((sign for sign in OPERATORS if sign in quoted and sign in right), None):
        return sign
    if repeated := _REPEATED_LIST.search(right.replace(" ", "")):
        return repeated[0][-1]
    quotes_terminals = any(text not in ("", " ", "|", "->", "e", "$") for text in quoted)
    found = _POSTFIX_OR_GROUP.search(right) if quotes_terminals and not has_alphabet else None
    return found[0] if found else None
