"""The syntax tree of a regular expression. Nodes compare by identity, so nothing recurses over one."""

from collections.abc import Iterable
from typing import Literal

Kind = Literal["nothing", "empty", "one_of", "none_of", "union", "sequence", "repeat"]


class Node:
    """`one_of` and `none_of` match one symbol, and Σ is none of no symbols.

    A `repeat` matches its only part from `least` to `most` times, without end when `most` is None.
    """

    __slots__ = ("kind", "least", "most", "parts", "symbols")

    def __init__(
        self,
        kind: Kind,
        parts: Iterable["Node"] = (),
        *,
        symbols: Iterable[str] = (),
        least: int = 0,
        most: int | None = None,
    ) -> None:
        self.kind = kind
        self.parts = tuple(parts)
        self.symbols = tuple(symbols)
        self.least = least
        self.most = most


NOTHING = Node("nothing")
EMPTY = Node("empty")
ANY_SYMBOL = Node("none_of")
