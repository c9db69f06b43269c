"""What an expression may stand for, as far as can be told before any machine is given.

A sort is a set of shapes, since a state of Q ∪ {new} is one thing or another. No shape at all means that
nothing is known, and then nothing is refused.
"""

from collections.abc import Iterable
from typing import NamedTuple

from automata.constructions.syntax import Misplaced, Node


class Shape(NamedTuple):
    kind: str
    parts: tuple["Sort", ...] = ()


Sort = frozenset[Shape]

UNKNOWN: Sort = frozenset()
STATE, NAME, NUMBER, SYMBOL, WORD = (
    frozenset({Shape(kind)}) for kind in ("state", "new name", "number", "symbol", "word")
)
_MOST_SHAPES = 12
_ALIKE = {"state": "state", "new name": "state", "number": "text", "symbol": "text", "word": "text"}


def set_of(members: Sort) -> Sort:
    return frozenset({Shape("set", (members,))})


def tuple_of(parts: Iterable[Sort]) -> Sort:
    return frozenset({Shape("tuple", tuple(parts))})


def either(sorts: Iterable[Sort]) -> Sort:
    listed = list(sorts)
    shapes = UNKNOWN.union(*listed)
    return shapes if all(listed) and len(shapes) <= _MOST_SHAPES else UNKNOWN


def members_of(sort: Sort) -> Sort:
    return either(shape.parts[0] for shape in sort if shape.kind == "set")


def parts_of(sort: Sort, length: int) -> list[Sort]:
    tuples = [shape.parts for shape in sort if shape.kind == "tuple" and len(shape.parts) == length]
    return [either(parts[place] for parts in tuples) for place in range(length)]


def kinds(sort: Sort) -> set[str]:
    return {shape.kind for shape in sort}


def shapes_within(sort: Sort) -> set[Shape]:
    """Its own shapes, and those of their members and parts at any depth."""
    found, waiting = set(sort), list(sort)
    while waiting:
        fresh = UNKNOWN.union(*waiting.pop().parts) - found
        found |= fresh
        waiting += fresh
    return found


def in_words(sort: Sort) -> str:
    return " or ".join(sorted({f"a {_noun(shape)}" for shape in sort}))


def _noun(shape: Shape) -> str:
    if shape.kind != "tuple":
        return shape.kind
    return {2: "pair", 3: "triple"}.get(len(shape.parts), f"tuple of {len(shape.parts)}")


def wrong_sort(node: Node, found: str, needed: str) -> Misplaced:
    return Misplaced.at(node, f"This is {found}, and {needed} is needed.")


def require(node: Node, sort: Sort, needed: str, *also: str) -> None:
    """Raises Misplaced if the value is surely of none of these kinds."""
    if sort and kinds(sort).isdisjoint((needed, *also)):
        raise wrong_sort(node, in_words(sort), f"a {needed}")


def may_be_alike(first: Sort, second: Sort) -> bool:
    def classes(sort: Sort) -> set[str]:
        found = {_ALIKE.get(shape.kind) or _noun(shape) for shape in sort}
        return found | {"text"} if "new name" in kinds(sort) else found

    return not (first and second and classes(first).isdisjoint(classes(second)))


def require_alike(node: Node, sort: Sort, other: Sort) -> None:
    """Raises Misplaced if the value could never equal one of the other sort."""
    if not may_be_alike(sort, other):
        raise wrong_sort(node, in_words(sort), in_words(other))


def is_fully_known(sort: Sort) -> bool:
    return bool(sort) and all(all(shape.parts) for shape in shapes_within(sort))


def size_of(sort: Sort) -> int:
    """How many parts its shapes have in all, with one member standing for each set."""
    return sum(1 + sum(map(size_of, shape.parts)) for shape in sort) or 1
