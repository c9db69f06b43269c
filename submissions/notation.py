"""Alphabets and lists of words as an instructor types them, and written back so that they read the same."""

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from automata import InputError
from automata.words import EMPTY_WORDS, Alphabet, has_named_symbols, make_alphabet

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


def write_alphabet(alphabet: Sequence[str]) -> str:
    with suppress(InputError):
        if read_alphabet(plain := ", ".join(alphabet)) == tuple(alphabet):
            return plain
    return json.dumps(list(alphabet), ensure_ascii=False)


def split_words(text: str, alphabet: Sequence[str]) -> list[str]:
    """Words are apart on lines, and also by commas and spaces where those cannot be part of one."""
    separators = "\r\n"
    if "," not in "".join(alphabet):
        separators += ","
    if " " not in alphabet and not has_named_symbols(alphabet):
        separators += " \t"
    return [word for word in re.split(f"[{separators}]", text) if word.strip() or (word and " " in alphabet)]


def write_word(word: str, alphabet: Sequence[str], empty: str = "ε") -> str:
    """The empty word gets a sign that is not itself a word over the alphabet."""
    signs = (empty, *sorted(EMPTY_WORDS))
    return word or next((sign for sign in signs if sign and not set(sign) <= set("".join(alphabet))), "")


def write_words(words: Iterable[str], alphabet: Sequence[str], empty: str = "ε") -> str:
    separator = "\n" if " " in alphabet or "," in "".join(alphabet) else ", "
    return separator.join(write_word(word, alphabet, empty) for word in words)
