"""Sample answers to the problems whose answers are not finite automata."""

from typing import NamedTuple


class Typed(NamedTuple):
    right: tuple[str, ...]
    wrong: tuple[str, ...]
    """In each, the commonest is first."""


def _machine(*moves: str, accepting: str = "f") -> str:
    return "\n".join(("start: s", f"accept: {accepting}", "s -> p: ε, ε -> $", "p -> p: 0, ε -> X", *moves))


_COUNT_DOWN = ("p -> q: 1, X -> ε", "q -> q: 1, X -> ε")
_AT_THE_BOTTOM = "q -> f: ε, $ -> ε"

_NEW_START = "Q' = Q ∪ {new}\ns' = new\nδ'(new, ε) = {s}\nδ'(q, a) = {δ(q, a)}\n"
_CROSSING_OFF = """start: s
accept: f
s -> p: 0 → X, R
p -> p: 0, Y → R
p -> q: 1 → Y, L
q -> q: 0, Y → L
q -> s: X → R
s -> r: Y → R
r -> r: Y → R
r -> f: □ → R
s -> f: □ → R"""

TYPED = {
    "Constructing the star": Typed(
        (_NEW_START + "δ'(q, ε) = {s} if q ∈ A\nA' = A ∪ {new}",),
        (
            "Q' = Q\ns' = s\nδ'(q, a) = {δ(q, a)}\nδ'(q, ε) = {s} if q ∈ A\nA' = A ∪ {s}",
            _NEW_START + "δ'(q, ε) = {s} if q ∈ A\nA' = A",
            _NEW_START + "A' = A ∪ {new}",
        ),
    ),
    "Pumping more a than b": Typed(
        ("w = a^(p+1) b^p\nk = 0", "w = a^p b^(p-1)\nk = 0"),
        ("w = a^(p+1) b^p\nk = 2", "w = a^p b^p\nk = 0", "w = a^(2p) b^p\nk = 0", "w = aaab\nk = 0"),
    ),
    "A grammar for as many a as b": Typed(
        ("S -> aSb | bSa | SS | ε", "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"),
        ("S -> aSb | bSa | ε", "S -> aSb | bSa | SS | ab | ba", "S -> abS | baS | ε"),
    ),
    "A stack for 0s followed by as many 1s": Typed(
        (_machine(*_COUNT_DOWN, _AT_THE_BOTTOM, accepting="s, f"),),
        (_machine(*_COUNT_DOWN, _AT_THE_BOTTOM), _machine(*_COUNT_DOWN, accepting="s, q")),
    ),
    "A tape for 0s followed by as many 1s": Typed(
        (_CROSSING_OFF,),
        (
            _CROSSING_OFF.replace("\ns -> f: □ → R", ""),
            _CROSSING_OFF.replace("r -> r: Y → R\nr -> f: □ → R", "r -> f: Y, □ → R"),
            _CROSSING_OFF.replace("q -> s: X → R", "q -> q: X, □ → L"),
        ),
    ),
}
"""By the problem's title."""
