"""How words are written.

A symbol is one character, and a word is its symbols side by side: `0110`. As soon as an alphabet has
a named symbol (`open`, `close`), its words have spaces between their symbols: `open close`.
"""

import unicodedata
from collections.abc import Container, Iterable, Sequence
from typing import Protocol, runtime_checkable

from automata.core.errors import InputError, Note
from automata.core.spellings import names_empty_word

Alphabet = tuple[str, ...]

EMPTY_WORDS = frozenset({"ε", "ϵ", "λ", "Λ", "eps", "epsilon", "lambda", '""'})


@runtime_checkable
class Language(Protocol):
    """Anything that was read and can tell which words it accepts, such as an `Automaton`."""

    @property
    def alphabet(self) -> Alphabet: ...

    @property
    def notices(self) -> Sequence[Note]:
        """What its reader had to interpret."""

    @property
    def formalism(self) -> str:
        """Its name in `automata.formalisms`."""

    def accepts(self, word: str) -> bool: ...


def make_alphabet(symbols: Iterable[str]) -> Alphabet:
    """The distinct symbols, in NFC and in code-point order."""
    distinct = set(symbols)
    if not "".join(distinct).isascii():
        distinct = {unicodedata.normalize("NFC", symbol) for symbol in distinct}
    alphabet = tuple(sorted(distinct))
    if alphabet and not alphabet[0]:
        raise InputError("The alphabet holds the empty word, which is not a symbol.")
    if has_named_symbols(alphabet):
        spaced = [symbol for symbol in alphabet if symbol.split() != [symbol]]
        if spaced:
            raise InputError(
                f'The symbol "{spaced[0]}" holds a space. With named symbols, spaces separate the symbols.'
            )
    return alphabet


def has_named_symbols(alphabet: Sequence[str]) -> bool:
    return len("".join(alphabet)) > len(alphabet)


def split_word(word: str, alphabet: Sequence[str]) -> Sequence[str]:
    return word.split() if has_named_symbols(alphabet) else word


def join_word(symbols: Iterable[str], alphabet: Sequence[str]) -> str:
    return (" " if has_named_symbols(alphabet) else "").join(symbols)


def typed_symbols(text: str, alphabet: Sequence[str]) -> list[str]:
    """Of a typed word, in which named symbols need spaces only where they could be cut in two ways.

    What is not made of symbols is left whole. Raises InputError if a space is needed.
    """
    if not has_named_symbols(alphabet):
        return list(text if " " in alphabet else "".join(text.split()))
    return [
        symbol for part in text.split() for symbol in ([part] if part in alphabet else _cut(part, alphabet))
    ]


def _cut(text: str, alphabet: Sequence[str]) -> list[str]:
    fitting: list[list[str]] = [[] for _ in text]
    """By position, the symbols that can stand there with only symbols after them."""
    for start in reversed(range(len(text))):
        for symbol in alphabet:
            end = start + len(symbol)
            if text.startswith(symbol, start) and (end == len(text) or fitting[end]):
                fitting[start].append(symbol)
    symbols, start = [], 0
    while start < len(text) and fitting[start]:
        symbol, *others = fitting[start]
        if others:
            raise InputError(
                f"{text[:60]} could hold {symbol} or {others[0]}. Put spaces between the symbols."
            )
        symbols.append(symbol)
        start += len(symbol)
    return symbols or [text]


def read_word(text: str, alphabet: Sequence[str]) -> str:
    """A word as someone typed it: ε, λ and eps are the empty word, unless they are made of symbols."""
    word = text if set(text) <= set(alphabet) else unicodedata.normalize("NFC", text)
    symbols = typed_symbols(word, alphabet)
    foreign = [symbol for symbol in symbols if symbol not in alphabet]
    if not foreign:
        return join_word(symbols, alphabet)
    if names_empty_word(word.strip()):
        return ""
    raise InputError(f"The word {text} holds {foreign[0]}. The alphabet is {show_set(alphabet)}.")


def unused_name(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "′"
    return name


def word_to(index: int, came_from: Sequence[tuple[int, str]]) -> list[str]:
    """The symbols by which a search reached an entry from entry 0, given each entry's parent and symbol."""
    symbols = []
    while index:
        index, symbol = came_from[index]
        symbols.append(symbol)
    return symbols[::-1]


def show_word(word: str, empty: str = "ε") -> str:
    """A word for a reader, who should never be shown nothing."""
    return word or empty


def show_set(members: Iterable[str]) -> str:
    return "{" + ", ".join(members) + "}"
