"""Giving symbols other names, in a word, an alphabet or a text."""

import re
from collections.abc import Callable, Mapping, Sequence

from automata.core.errors import InputError
from automata.core.options import clip

Renaming = Mapping[str, str]
"""The new name of each letter and digit of an alphabet. It keeps their order."""

_RUN = re.compile(r"[^\W\d_A-Z]+|[0-9]+")


def renamed_word(word: str, renaming: Renaming) -> str:
    return "".join(renaming.get(symbol, symbol) for symbol in word)


def renamed_alphabet(alphabet: Sequence[str], renaming: Renaming) -> tuple[str, ...]:
    return tuple(sorted(renaming.get(symbol, symbol) for symbol in alphabet))


def respelt(text: str, renaming: Renaming, is_number: Callable[[str, str], bool]) -> str:
    """Rename each run of small letters, or of digits, that is a word. In `a^nb`, the n is an exponent."""

    def replacement(run: re.Match[str]) -> str:
        before, after = text[max(0, run.start() - 6) : run.start()], text[run.end() : run.end() + 1]
        if run[0].isdigit():
            kept = len(run[0]) if is_number(before, after) else 0
        else:
            kept = 1 if before.endswith("^") else 0
        word = run[0][kept:]
        return run[0][:kept] + renamed_word(word, renaming) if renaming.keys() >= set(word) else run[0]

    return _RUN.sub(replacement, text)


def uncertain(text: str) -> InputError:
    return InputError(
        f"The symbols in “{clip(text)}” could not be told from its numbers and names, so they cannot be "
        "renamed. Write the problem over letters such as a and b, or vary it with a parameter."
    )
