"""JSON that names the five parts of an automaton: the automata-lib and PrairieLearn shape, and native
files that `native.read_if_clean` does not take.
"""

from collections.abc import Iterator, Mapping

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.core.spellings import names_empty_word
from automata.files.draft import Draft
from automata.files.refusals import other_machine
from automata.finite.notation.native import PUSHDOWN_FORMAT, VERSION

_SPELLINGS = {
    "states": ("states", "q"),
    "alphabet": ("alphabet", "inputsymbols", "inputalphabet", "symbols", "sigma"),
    "start": ("start", "initialstate", "initialstates", "startstate", "startstates", "initial", "starts"),
    "accepting": ("accepting", "finalstates", "acceptingstates", "acceptstates", "final", "finals", "accept"),
    "transitions": ("transitions", "delta"),
    "layout": ("layout",),
    "format": ("format",),
    "epsilon": ("epsilonsymbol",),
    "harmless": ("allowpartial", "type", "name", "title", "description", "comment", "bends"),
}
_PARTS = {spelling: part for part, spellings in _SPELLINGS.items() for spelling in spellings}
_OTHER_MACHINES = {
    "stacksymbols": "pda",
    "stackalphabet": "pda",
    "tapesymbols": "turing",
    "productions": "grammar",
}
_EDGE_KEYS = (("from", "source"), ("symbol", "input", "label", "read", "on"), ("to", "target"))


def read(document: Mapping[str, object], options: Options) -> Draft:
    draft = Draft(options)
    if document.get("format") == PUSHDOWN_FORMAT:
        raise other_machine("pda")
    parts = _find_parts(document, draft)
    if parts.get("format", VERSION) not in (VERSION, str(VERSION)):
        raise InputError(f'The "format" of this file is not {VERSION}, the one this version of Nerode reads.')
    if "states" not in parts and "transitions" not in parts:
        raise InputError('This JSON is not an automaton: it has no "states" and no "transitions".')
    draft.faults += [
        f'The file has no "{p}".' for p in ("states", "accepting", "transitions") if p not in parts
    ]

    for name in _names(parts.get("states"), '"states"', draft):
        draft.add_state(name)
    draft.starts += _names(parts.get("start"), "the start state", draft)
    draft.accepting += _names(parts.get("accepting"), "the accepting states", draft)
    if (symbols := parts.get("alphabet")) is not None:
        _declare(symbols, draft, parts.get("epsilon"), native="format" in parts)
    for source, label, target in _edges(parts.get("transitions", []), draft):
        draft.add_edge(source, "" if label == parts.get("epsilon") else label, target)
    if isinstance(layout := parts.get("layout"), dict):
        for name, point in layout.items():
            if isinstance(point, list) and len(point) == 2 and all(isinstance(v, int | float) for v in point):
                draft.place(name, *point)
    return draft


def _find_parts(document: Mapping[str, object], draft: Draft) -> dict[str, object]:
    parts: dict[str, object] = {}
    for key, value in document.items():
        spelling = "".join(filter(str.isalnum, key.lower()))
        if spelling in _OTHER_MACHINES:
            raise other_machine(_OTHER_MACHINES[spelling])
        part = _PARTS.get(spelling)
        if part is None:
            draft.notice("ignored", f'The key "{clip(key)}" is not part of an automaton and was ignored.')
        elif part in parts and part != "harmless" and _as_set(value) != _as_set(parts[part]):
            draft.faults.append(f'The key "{clip(key)}" gives "{part}" twice, and the two differ.')
        else:
            parts[part] = value
    return parts


def _as_set(value: object) -> object:
    """A name and a list of just that name are equal."""
    names = set(map(as_name, value if isinstance(value, list) else [value]))
    return value if None in names else names


def objects(parent: Mapping[str, object], key: str, draft: Draft) -> list[dict[str, object]]:
    """A list of objects, as the drawing tools keep states and edges. Anything else there is a fault."""
    items = parent.get(key, [])
    if isinstance(items, list) and all(isinstance(item, dict) for item in items):
        return items
    draft.faults.append(f'"{key}" is not a list of objects. Save the file again.')
    return []


def _declare(symbols: object, draft: Draft, epsilon: object, *, native: bool) -> None:
    if isinstance(symbols, str):
        symbols = list(symbols) if symbols.isalnum() else symbols.replace(",", " ").split()
    names = [name for name in _names(symbols, "the alphabet", draft) if name != epsilon]
    if native:
        draft.declare(names, exact=True)
    else:
        given = draft.options.alphabet or ()
        draft.declare(name for name in names if name in given or (name and not names_empty_word(name)))


def as_name(value: object) -> str | None:
    """Whole numbers are names too, since `0` is easily written for `"0"`."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value) if type(value) in (str, int) else None


def _names(value: object, what: str, draft: Draft) -> list[str]:
    """A name, a list of names, or nothing."""
    names = [
        as_name(item) for item in (value if isinstance(value, list) else [] if value is None else [value])
    ]
    if None in names:
        draft.faults.append(f'Write {what} as a name or a list of names, such as ["q0", "q1"].')
    return [name for name in names if name is not None]


def _edges(transitions: object, draft: Draft) -> Iterator[tuple[str, str, str]]:
    if isinstance(transitions, dict):
        for source, moves in transitions.items():
            if not isinstance(moves, dict) and "," in source:
                source, _, label = (part.strip() for part in source.rpartition(","))
                moves = {label: moves}
            if not isinstance(moves, dict):
                draft.faults.append(f'Write the transitions of {clip(source)} like {{"a": "q1"}}.')
                continue
            for label, targets in moves.items():
                for target in _names(targets, f"the target of {clip(source)} on {clip(label)}", draft):
                    yield source, label, target
    elif isinstance(transitions, list):
        for number, edge in enumerate(transitions, 1):
            if isinstance(edge, dict):
                edge = [next((edge[key] for key in keys if key in edge), None) for keys in _EDGE_KEYS]
            if not isinstance(edge, list) or len(edge) != 3 or None in (*map(as_name, edge[:2]), edge[2]):
                draft.faults.append(f'Transition {number} is not of the form ["from", "symbol", "to"].')
                continue
            for target in _names(edge[2], f"the target of transition {number}", draft):
                yield as_name(edge[0]) or "", as_name(edge[1]) or "", target
    else:
        draft.faults.append('Write "transitions" as a list of ["from", "symbol", "to"].')
