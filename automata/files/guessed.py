"""What to say of a file whose encoding had to be guessed.

A short file gives little to guess from. A misread word is still a name or a title, and does no harm. A
misread ε or → changes the language, so a file that may hold one is not graded.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from automata.core.errors import Note, Reading, TwoReadings
from automata.core.spellings import ARROW_SIGNS, EMPTY_WORD_SIGNS
from automata.files.content import Content
from automata.files.text import tidy

_LONGEST_SIGN = 3
"""In bytes, and so the most characters that the wrong encoding makes of one sign."""
_IN_PLACE_OF_AN_ARROW = re.compile(
    rf"(?<=[A-Za-z0-9>\]'])(?<!^\d) ?([^\0-\x7f]{{1,{_LONGEST_SIGN + 1}}}) ?[!-~]", re.M
)
"""A sign, perhaps with the stray byte that spoilt the file, between two pieces of plain text."""
_ACCENTED = re.compile("[À-ÖØ-ɏ]?[ß-öø-ÿ]*")


def hint(content: Content) -> str:
    """To follow the faults of a file that was refused, since the guess may be their cause."""
    return f"{_read_as(content)} A sign such as ε or → may have been misread, so save it as UTF-8."


def notes(
    content: Content, names: Sequence[str], states: Iterable[str], notices: Iterable[Note]
) -> Sequence[Note]:
    """A question if a sign may be misread, or else a notice if the guess reaches one of the names.

    `names` are all the names and symbols that were read, `states` among them.
    """
    doubtful = _sign_among(names, states, content.options.alphabet or ())
    if not doubtful and any(notice.code == "ignored" for notice in notices):
        doubtful = _arrow_in(content.text or "")
    if doubtful:
        return TwoReadings.of(
            f"{_read_as(content)} So {doubtful} may be a misreading.",
            Reading("a sign such as ε or → there", "write it again and save the file as UTF-8."),
            Reading("what is shown", "save the file as UTF-8."),
        ).notes
    if all(map(str.isascii, names)):
        return ()
    return [Note("encoding", f"{_read_as(content)} Check its names and symbols.")]


def _sign_among(names: Iterable[str], states: Iterable[str], alphabet: Collection[str]) -> str | None:
    """A misread ε becomes a short symbol, and a misread → before a state becomes part of its name."""
    words = Counter(state for state in states if state.isalpha() and not any(map(str.isascii, state)))
    for name in Counter(names) - words:
        if not name[:1].isascii() and len(name) <= _LONGEST_SIGN and name not in alphabet:
            return f"the name or symbol {name}"
    return None


def _arrow_in(text: str) -> str | None:
    """A rule or a move whose → is misread passes for a title, and is left out."""
    for found in _IN_PLACE_OF_AN_ARROW.finditer(tidy(text)):
        if not _ACCENTED.fullmatch(found[1]) and not set(found[1]) <= set(ARROW_SIGNS + EMPTY_WORD_SIGNS):
            return found[0].strip()
    return None


def _read_as(content: Content) -> str:
    return f"The file is not plain UTF-8 and was read as {content.guessed_encoding}."
