"""Alphabets and lists of words as an instructor types them, and written back so that they read the same."""

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from automata import InputError
from automata.core.alphabets import check_alphabet as check_alphabet
from automata.core.alphabets import read_alphabet as read_alphabet
from automata.core.words import EMPTY_WORDS, has_named_symbols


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
