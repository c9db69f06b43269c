"""In JFLAP's grammars and on its stacks, every character is a symbol."""

import re
from collections.abc import Iterable, Sequence

from automata.core.errors import InputError
from automata.files.jflap.writer import alphabet_element


def alphabet_unless_plain(alphabet: Sequence[str], used: Iterable[str]) -> list[str]:
    plain = set(alphabet) == set(used) and all(re.fullmatch(r"[a-d0-9()]", symbol) for symbol in alphabet)
    return [] if plain else alphabet_element(alphabet)


def one_character_each(names: Sequence[str], allowed: str, things: str) -> dict[str, str]:
    """One character for each name: its own if it is one, or else its initial if that is free."""
    chosen = {name: name for name in names if len(name) == 1 and name in allowed}
    for name in names:
        initials = [letter for letter in name.upper() if letter in allowed][:1]
        free = (letter for letter in (*initials, *allowed) if letter not in chosen.values())
        if name not in chosen and chosen.setdefault(name, next(free, "")) == "":
            raise InputError(f"JFLAP has room for {len(allowed)} {things}, and this has {len(names)}.")
    return chosen
