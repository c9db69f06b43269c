"""Slips in a typed machine that would change it unnoticed: a part taken for a note, or a misspelt state."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import groupby

from automata.core.options import clip
from automata.core.spellings import names_empty_word
from automata.files.names import States, name_key
from automata.files.typed.notes import is_example

_LONGEST_NOTE = 500
_MOST_WORDS_ON_START = 5
"""As in `p is the start state`. A longer note is more likely to tell what the machine does first."""
_WORD = re.compile(r"\d+(?:[./-]\d+)+|[\w'′]+|[$#⊥⊔□␣]")
"""A date, or the number of an exercise, is one word."""
_SYMBOLS = re.compile(r".|[A-Z][A-Z\d_₀]{1,3}")
_WORD_OF_A_MOVE = re.compile(
    r"(?i)from|in|on|to|by|with|via|is|and|or|then|if|when|we|it|state|input|left|right|delta|δ"
    r"|(?:go|goe|move|stay|loop|read|write|pop|push|pushe)s?|reading"
)
_ROLE_WORDS = {"start": r"(?i)\b(?:start|initial)", "accepting": r"(?i:\b(?:accept|final))|\bF\b"}
_STRAY = re.compile(r"\A(?:\d+[.)]|δ)|[^\w'′)}\]]+\Z")

TypedMove = tuple[str, str, str]
"""The source, the symbols of the label as they were typed, and the target."""


class NoteCheck:
    """A note may speak of a move that the machine has. One that spells out any other may mean to add it."""

    def __init__(self, states: States, moves: Iterable[TypedMove]) -> None:
        self._states, self._moves = states, moves

    def adds_move(self, note: str) -> bool:
        if is_example(note) or note.count("⊢") > 1:
            return False
        for words in self._phrases(note):
            ends = [state for word in words if (state := self._states.find(word)) is not None]
            symbols = [word for word in words if self._states.find(word) is None and _is_symbol(word)]
            if len(ends) == 2 and symbols and not self._has_move(ends[0], _counted(symbols), ends[1]):
                return True
        return False

    def _phrases(self, note: str) -> Iterator[list[str]]:
        """The stretches that have only states, symbols, and the few words in which moves are spoken."""

        def belongs(word: str) -> bool:
            return bool(_is_symbol(word) or _WORD_OF_A_MOVE.fullmatch(word) or self._states.find(word))

        stretches = groupby(_WORD.findall(note[:_LONGEST_NOTE]), belongs)
        return (list(words) for is_phrase, words in stretches if is_phrase)

    def _has_move(self, source: str, said: Counter[str], target: str) -> bool:
        """Whether the symbols are a part of one label, or else several whole labels."""
        labels = self._labels.get((source, target), [])
        quoted = {symbol for label in labels if label <= said for symbol in label}
        return any(said <= label for label in labels) or (bool(said) and quoted == said.keys())

    @cached_property
    def _labels(self) -> dict[tuple[str, str], list[Counter[str]]]:
        labels = defaultdict(list)
        for source, label, target in self._moves:
            labels[source, target].append(_counted(_WORD.findall(label)))
        return labels


def _is_symbol(word: str) -> bool:
    """Or a few stack symbols."""
    return word != "δ" and (bool(_SYMBOLS.fullmatch(word)) or names_empty_word(word))


def _counted(symbols: Iterable[str]) -> Counter[str]:
    return Counter(name_key(symbol) for symbol in symbols if not names_empty_word(symbol))


def states_called(role: str, note: str, states: States) -> list[str]:
    """Those that a note seems to call the "start", or "accepting".

    A state such as A or 1 is also a word of many a title, so it counts only next to the role's word.
    """
    words = _WORD.findall(note[:_LONGEST_NOTE])
    if not re.search(_ROLE_WORDS[role], note) or (role == "start" and len(words) > _MOST_WORDS_ON_START):
        return []
    names = [word for word in words if len(word) > 1 and not word.isdigit()]
    if words[1:] and (note.startswith(f"{words[0]}:") or re.search(_ROLE_WORDS[role], " ".join(words[1:3]))):
        names.append(words[0])
    if words[1:] and re.search(_ROLE_WORDS[role], words[-2]):
        names.append(words[-1])
    return [state for name in names if (state := states.find(name)) is not None]


def misspelt_states(moves: Iterable[TypedMove], declared: Collection[str]) -> Iterator[str]:
    """A fault for each undeclared state, such as `Q0`, `1.q0` or `q0.`, that is another with a slip.

    A state that is both entered and left is taken as meant.
    """
    ends = [(source, target) for source, _, target in moves]
    left, entered = {source for source, _ in ends}, {target for _, target in ends}
    doubtful = (left ^ entered).difference(declared)
    meant: dict[str, str] = {}
    for name in sorted({*declared, *left, *entered}, key=lambda n: (n in doubtful, len(n), n.swapcase())):
        other = meant.setdefault(name_key(_STRAY.sub("", name) or name).casefold(), name)
        if other != name and name in doubtful:
            yield (
                f'"{clip(name)}" may be a slip for {clip(other)}. Spell the state the same everywhere, '
                'or if they are two, list all the states on a line that starts with "states:".'
            )
