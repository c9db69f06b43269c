"""Reading a state's name as a set of NFA states.

Students write the set of q0 and q3 as `{q0,q3}`, `q3, q0`, `[q0 q3]`, `q0q3`, `A = {q0,q3}`, `{0,3}` or
`q03`. A name can have more than one reading (`12` may be {1, 2} or {12}), so all are returned, and any
one that fits is accepted. The editor's `set_names.js` reads names the same way.
"""

import re
import unicodedata
from collections.abc import Sequence

from automata.core.bit_sets import members
from automata.core.words import show_set

EMPTY_SET_NAMES = frozenset(
    {"∅", "ø", "⌀", "φ", "⊥", "phi", "empty", "emptyset", "dead", "trap", "sink", "reject", "null", "none"}
)
BRACKETS = "{}[]()<>⟨⟩"
SEPARATORS = BRACKETS + " ,;|+/-_.&∪$\\"
MOST_READINGS = 16
LONGEST_NAME = 500
SPELLING_WORK = 3_000
"""These two bound the guessing. A name with plain commas is read whatever its length."""


class SetNames:
    """The names of sets of one NFA's states. A set is an integer with a bit for each of `states`."""

    def __init__(self, states: Sequence[str]) -> None:
        self.states = states
        self._exact = {state: 1 << place for place, state in enumerate(states)}
        self._loose = _loose_spellings(states)
        self._lengths = sorted({len(spelling) for spelling in (*self._exact, *self._loose)}, reverse=True)
        stems = {_fold(state).rstrip("0123456789") for state in states}
        self._stem = stems.pop() if len(stems) == 1 else ""

    def show(self, subset: int) -> str:
        return show_set(self.states[place] for place in members(subset))

    def readings(self, name: str) -> list[int]:
        """Every set that the name can stand for, the likeliest first."""
        inner = name.removeprefix("{").removesuffix("}")
        parts = [self._exact.get(part.strip(), 0) for part in inner.split(",")]
        if all(parts) and len(set(parts)) == len(parts) and inner not in self._exact:
            return [sum(parts)]
        if len(name) > LONGEST_NAME:
            return []
        found = self._spell(name, self._exact) or self._spell(_fold(name), self._loose)
        if not found and (set_part := re.fullmatch(r"[^={]*[=:](.+)|[^{]+(\{.*\})\W*", name)):
            name = set_part[1] or set_part[2]
            found = self._spell(name, self._exact) or self._spell(_fold(name), self._loose)
        bare = re.sub(r"[\W_]|state", "", _fold(name).removeprefix(self._stem))
        if not found and (bare in EMPTY_SET_NAMES or _fold(name).strip(SEPARATORS) in EMPTY_SET_NAMES):
            return [0]
        return found

    def by_position(self, name: str) -> list[int]:
        """`0,3` as the first and the fourth state, whatever they are called."""
        if not re.fullmatch(r"[0-9]{1,4}(?:, ?[0-9]{1,4})*", name):
            return [subset for subset in self.readings(name) if not subset]
        places = set(map(int, name.split(",")))
        return [sum(1 << place for place in places)] if max(places) < len(self.states) else []

    def _spell(self, name: str, spellings: dict[str, int]) -> list[int]:
        """Split the name into states and separators in every possible way, no state twice."""
        sets_before: list[list[int]] = [[0], *([] for _ in name)]
        work = 0
        for place, character in enumerate(name):
            if not sets_before[place]:
                continue
            work += len(self._lengths) * len(sets_before[place])
            if work > SPELLING_WORK:
                return []
            pieces = [(1, 0)] if character in SEPARATORS else []
            pieces += [
                (length, spellings[name[place : place + length]])
                for length in self._lengths
                if 0 < length <= len(name) - place and name[place : place + length] in spellings
            ]
            for length, state in pieces:
                after = sets_before[place + length]
                for subset in sets_before[place]:
                    if not subset & state and subset | state not in after and len(after) < MOST_READINGS:
                        after.append(subset | state)
        return sets_before[-1]


def _fold(name: str) -> str:
    """`Q_1`, `q₁` and `q1` are spelt alike."""
    return re.sub(r"(?<=[^\W\d])_\{?(?=\d)", "", unicodedata.normalize("NFKC", name)).casefold()


def _loose_spellings(states: Sequence[str]) -> dict[str, int]:
    """Each state folded, and by its number alone, wherever that leaves no doubt."""
    owners: dict[str, set[int]] = {}
    for place, state in enumerate(states):
        folded = _fold(state)
        owners.setdefault(folded, set()).add(place)
        if numbered := re.fullmatch(r"\D+(\d+)", folded):
            owners.setdefault(numbered[1], set()).add(place)
    return {spelling: 1 << places.pop() for spelling, places in owners.items() if len(places) == 1}
