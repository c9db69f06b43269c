"""Names, lists and edges in JSON that someone else wrote."""

from collections.abc import Iterator, Mapping

from automata.core.options import clip
from automata.files.draft import Draft

_EDGE_KEYS = (("from", "source"), ("symbol", "input", "label", "read", "on"), ("to", "target"))


def as_name(value: object) -> str | None:
    """Whole numbers are names too, since `0` is easily written for `"0"`."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value) if type(value) in (str, int) else None


def objects(parent: Mapping[str, object], key: str, draft: Draft) -> list[dict[str, object]]:
    """A list of objects, as the drawing tools keep states and edges. Anything else there is a fault."""
    items = parent.get(key, [])
    if isinstance(items, list) and all(isinstance(item, dict) for item in items):
        return items
    draft.faults.append(f'"{key}" is not a list of objects. Save the file again.')
    return []


def names_in(value: object, what: str, draft: Draft) -> list[str]:
    """A name, a list of names, or nothing."""
    names = [
        as_name(item) for item in (value if isinstance(value, list) else [] if value is None else [value])
    ]
    if None in names:
        draft.faults.append(f'Write {what} as a name or a list of names, such as ["q0", "q1"].')
    return [name for name in names if name is not None]


def edges_in(transitions: object, draft: Draft) -> Iterator[tuple[str, str, str]]:
    if isinstance(transitions, dict):
        for source, moves in transitions.items():
            if not isinstance(moves, dict) and "," in source:
                source, _, label = (part.strip() for part in source.rpartition(","))
                moves = {label: moves}
            if not isinstance(moves, dict):
                draft.faults.append(f'Write the transitions of {clip(source)} like {{"a": "q1"}}.')
                continue
            for label, targets in moves.items():
                for target in names_in(targets, f"the target of {clip(source)} on {clip(label)}", draft):
                    yield source, label, target
    elif isinstance(transitions, list):
        for number, edge in enumerate(transitions, 1):
            if isinstance(edge, dict):
                edge = [next((edge[key] for key in keys if key in edge), None) for keys in _EDGE_KEYS]
            if not isinstance(edge, list) or len(edge) != 3 or None in (*map(as_name, edge[:2]), edge[2]):
                draft.faults.append(f'Transition {number} is not of the form ["from", "symbol", "to"].')
                continue
            for target in names_in(edge[2], f"the target of transition {number}", draft):
                yield as_name(edge[0]) or "", as_name(edge[1]) or "", target
    else:
        draft.faults.append('Write "transitions" as a list of ["from", "symbol", "to"].')
