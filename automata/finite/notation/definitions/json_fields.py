"""JSON that names the five parts of an automaton: the automata-lib and PrairieLearn shape, and native
files that `native.read_if_clean` does not take.
"""

from collections.abc import Mapping

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.core.spellings import names_empty_word
from automata.files.draft import Draft
from automata.files.json_values import as_name, edges_in, names_in
from automata.finite.notation.native import VERSION
from automata.finite.notation.refusals import other_machine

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
    "stacksymbols": "stack",
    "stackalphabet": "stack",
    "tapesymbols": "turing",
    "productions": "grammar",
}


def read(document: Mapping[str, object], options: Options) -> Draft:
    draft = Draft(options)
    parts = _find_parts(document, draft)
    if parts.get("format", VERSION) not in (VERSION, str(VERSION)):
        raise InputError(f'The "format" of this file is not {VERSION}, the one this version of Nerode reads.')
    if "states" not in parts and "transitions" not in parts:
        raise InputError('This JSON is not an automaton: it has no "states" and no "transitions".')
    draft.faults += [
        f'The file has no "{p}".' for p in ("states", "accepting", "transitions") if p not in parts
    ]

    for name in names_in(parts.get("states"), '"states"', draft):
        draft.add_state(name)
    draft.starts += names_in(parts.get("start"), "the start state", draft)
    draft.accepting += names_in(parts.get("accepting"), "the accepting states", draft)
    if (symbols := parts.get("alphabet")) is not None:
        _declare(symbols, draft, parts.get("epsilon"), native="format" in parts)
    for source, label, target in edges_in(parts.get("transitions", []), draft):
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


def _declare(symbols: object, draft: Draft, epsilon: object, *, native: bool) -> None:
    if isinstance(symbols, str):
        symbols = list(symbols) if symbols.isalnum() else symbols.replace(",", " ").split()
    names = [name for name in names_in(symbols, "the alphabet", draft) if name != epsilon]
    if native:
        draft.declare(names, exact=True)
    else:
        given = draft.options.alphabet or ()
        draft.declare(name for name in names if name in given or (name and not names_empty_word(name)))
