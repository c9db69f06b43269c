"""An alphabet as someone types it, in a form or on the command line."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress

from automata.core.errors import InputError
from automata.core.words import Alphabet, make_alphabet

_RANGE = r"[0-9](?:-|–|\.\.)[0-9]|[a-z](?:-|–|\.\.)[a-z]|[A-Z](?:-|–|\.\.)[A-Z]"


def read_alphabet(text: str) -> Alphabet:
    """`01`, `{a, b}`, `0-9`, `open close`, or a JSON list for symbols such as a comma or a space."""
    if re.match(r'\s*\[\s*"', text):
        with suppress(ValueError, RecursionError):
            if all(isinstance(symbol, str) for symbol in json.loads(text)):
                return check_alphabet(json.loads(text))
        raise InputError('A list of symbols is written as in ["a", ",", " "].')
    text = re.sub(r"^Σ\s*=", "", text.strip()).strip()
    if re.fullmatch(r"\{.*\w.*\}|\[.*\w.*\]", text, re.DOTALL):
        text = text[1:-1]
    if re.fullmatch(r",[^,\s]*", text):
        return check_alphabet(text)
    items = re.split(r"[,\s]+", text.strip())
    symbols: list[str] = []
    for item in items:
        if re.fullmatch(f"(?:{_RANGE})+", item):
            for span in re.findall(_RANGE, item):
                first, last = sorted((ord(span[0]), ord(span[-1])))
                symbols += map(chr, range(first, last + 1))
        elif item in ("...", "…"):
            raise InputError("Write every symbol out, or a range such as 0-9.")
        elif item:
            symbols += item if len(items) == 1 else [item]
    if empty := {"ε", "λ"}.intersection(symbols):
        raise InputError(f"{min(empty)} is the empty word, not a symbol. Leave it out of the alphabet.")
    return check_alphabet(symbols)


def check_alphabet(symbols: Iterable[str]) -> Alphabet:
    alphabet = make_alphabet(symbols)
    if re.search("[\0-\x1f\ud800-\udfff]", "".join(alphabet)):
        raise InputError("A symbol cannot be a control character.")
    return alphabet
