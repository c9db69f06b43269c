"""Reachability in any directed graph."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

Vertex = TypeVar("Vertex", int, str)


def adjacency(arrows: Iterable[tuple[Vertex, Vertex]]) -> dict[Vertex, list[Vertex]]:
    following: dict[Vertex, list[Vertex]] = {}
    for source, target in arrows:
        following.setdefault(source, []).append(target)
    return following


def connected(origins: Iterable[Vertex], following: dict[Vertex, list[Vertex]]) -> set[Vertex]:
    """The origins and everything that a path leads to from them."""
    found = set(origins)
    pending = list(found)
    while pending:
        for target in following.get(pending.pop(), ()):
            if target not in found:
                found.add(target)
                pending.append(target)
    return found


def components(following: dict[int, list[int]]) -> Iterator[set[int]]:
    """The strongly connected components, each after all those it leads to (Kosaraju's algorithm)."""
    preceding = adjacency((target, source) for source in following for target in following[source])
    finished = []
    seen = set()
    for root in preceding:
        if root in seen:
            continue
        seen.add(root)
        path = [(root, iter(preceding[root]))]
        while path:
            for source in path[-1][1]:
                if source not in seen:
                    seen.add(source)
                    path.append((source, iter(preceding.get(source, ()))))
                    break
            else:
                finished.append(path.pop()[0])

    for root in reversed(finished):
        if root in seen:
            seen.remove(root)
            component = [root]
            for state in component:
                for target in following.get(state, ()):
                    if target in seen:
                        seen.remove(target)
                        component.append(target)
            yield set(component)
