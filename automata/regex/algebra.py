"""Union, concatenation and star that tidy as they build, by the identities taught with state elimination.

Equal expressions are one object, so each identity is checked without walking a tree.
"""

from collections.abc import Iterable, Sequence

from automata.core.limits import Budget
from automata.regex.tree import EMPTY, NOTHING, Kind, Node


class Algebra:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.known: dict[tuple[Kind, tuple[Node, ...], str], Node] = {}
        self.length = {NOTHING: 1, EMPTY: 1}
        """Roughly how many characters each expression takes."""
        self.nullable = {EMPTY}
        """The expressions that match the empty word."""

    def symbol(self, symbol: str) -> Node:
        return self._make("one_of", (), symbol)

    def sequence(self, nodes: Iterable[Node]) -> Node:
        """r∅ = ∅, rε = r, r*r* = r*, (ε|r)r* = r* and r*(sr*)* = (r|s)*."""
        factors: list[Node] = []
        for node in nodes:
            if node is NOTHING:
                return NOTHING
            for factor in _factors(node):
                while factors and (merged := self._merge_factors(factors[-1], factor)):
                    factors.pop()
                    factor = merged
                factors.append(factor)
        return self._join("sequence", factors, EMPTY)

    def _merge_factors(self, left: Node, right: Node) -> Node | None:
        for starred, other in ((left, right), (right, left)):
            if starred.kind != "repeat":
                continue
            if other in self.nullable and self._within_star(other, starred):
                return starred
            inner = _factors(other.parts[0]) if other.kind == "repeat" else ()
            if len(inner) > 1 and inner[-1 if starred is left else 0] is starred:
                rest = self._join("sequence", inner[:-1] if starred is left else inner[1:], EMPTY)
                return self.star(self._plain_union([starred.parts[0], rest]))
        return None

    def union(self, left: Node, right: Node) -> Node:
        """r|∅ = r, r|r = r, r|r* = r*, ε|rr* = r* and rs|rt = r(s|t)."""
        choices = list(_choices(left))
        for choice in _choices(right):
            self.budget.spend(len(choices))
            for index, earlier in enumerate(choices):
                if merged := self._merge_choices(earlier, choice):
                    choices[index] = merged
                    break
            else:
                choices.append(choice)
        return self._plain_union(choices)

    def _merge_choices(self, left: Node, right: Node) -> Node | None:
        if left is right:
            return left
        ours, theirs = _factors(left), _factors(right)
        if not ours or not theirs or (ours[0] is not theirs[0] and ours[-1] is not theirs[-1]):
            return None
        self.budget.spend(len(ours) + len(theirs))
        head = _shared(ours, theirs)
        tail = _shared(ours[head:][::-1], theirs[head:][::-1])
        middles = [self._join("sequence", side[head : len(side) - tail], EMPTY) for side in (ours, theirs)]
        merged = self.sequence([*ours[:head], self._plain_union(middles), *ours[len(ours) - tail :]])
        return merged if self.length[merged] <= self.length[left] + self.length[right] + 1 else None

    def _plain_union(self, nodes: Iterable[Node]) -> Node:
        choices = list(dict.fromkeys(choice for node in nodes for choice in _choices(node)))
        if EMPTY in choices:
            choices = list(dict.fromkeys(self._as_star(choice) for choice in choices if choice is not EMPTY))
            if self.nullable.isdisjoint(choices):
                choices.insert(0, EMPTY)
        covered = {
            inner for choice in choices if choice.kind == "repeat" for inner in _choices(choice.parts[0])
        }
        if not any(choice.parts for choice in choices):
            choices.sort(key=lambda choice: choice.symbols)
        return self._join("union", [choice for choice in choices if choice not in covered], NOTHING)

    def star(self, node: Node) -> Node:
        """∅* = ε* = ε, (ε|r)* = r*, (r*|s)* = (r|s)*, (r*s*)* = (r|s)* and (rr*)* = r*."""
        choices: dict[Node, None] = {}
        pending = [node]
        while pending:
            self.budget.spend(1)
            part = self._as_star(pending.pop())
            if part.kind == "union" or part in self.nullable:
                pending += reversed(part.parts)
            elif part is not NOTHING:
                choices[part] = None
        return self._make("repeat", (self._join("union", list(choices), NOTHING),)) if choices else EMPTY

    def _as_star(self, node: Node) -> Node:
        """r* for rr* or r*r, which differ from it by the empty word at most. Otherwise the node itself."""
        if node.kind == "sequence":
            for starred, rest in ((node.parts[-1], node.parts[:-1]), (node.parts[0], node.parts[1:])):
                if starred.kind == "repeat" and _factors(starred.parts[0]) == rest:
                    return starred
        return node

    def _within_star(self, node: Node, starred: Node) -> bool:
        body = node.parts[0] if node.kind == "repeat" else node
        return set(_choices(body)) <= {EMPTY, *_choices(starred.parts[0])}

    def _join(self, kind: Kind, parts: Sequence[Node], neutral: Node) -> Node:
        if len(parts) < 2:
            return parts[0] if parts else neutral
        return self._make(kind, tuple(parts))

    def _make(self, kind: Kind, parts: tuple[Node, ...], symbol: str = "") -> Node:
        self.budget.spend(1 + len(parts))
        key = (kind, parts, symbol)
        if key not in self.known:
            node = self.known[key] = Node(kind, parts, symbols=[symbol] if symbol else [])
            signs = {"union": len(parts) + 1, "repeat": 1}.get(kind, 0)
            self.length[node] = len(symbol) + signs + sum(self.length[part] for part in parts)
            empties = sum(part in self.nullable for part in parts)
            if kind == "repeat" or (empties and (kind == "union" or empties == len(parts))):
                self.nullable.add(node)
        return self.known[key]


def _factors(node: Node) -> tuple[Node, ...]:
    return node.parts if node.kind in ("sequence", "empty") else (node,)


def _choices(node: Node) -> tuple[Node, ...]:
    return node.parts if node.kind in ("union", "nothing") else (node,)


def _shared(left: Sequence[Node], right: Sequence[Node]) -> int:
    """How many leading nodes the two have in common."""
    pairs = enumerate(zip(left, right, strict=False))
    return next((index for index, (a, b) in pairs if a is not b), min(len(left), len(right)))
