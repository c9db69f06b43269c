"""Automatarium's save file."""

import re
from collections.abc import Iterator, Mapping

from automata.core.options import Options
from automata.core.spellings import names_empty_word
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.json_values import as_name, objects

_CHOICE = re.compile(r"!\[([^][]++)\]|!\(([^()]++)\)|!([^\s!\[(]++)|\[\w-\w\]|\S")


def read(document: Mapping[str, object], options: Options) -> Content:
    config = found if isinstance(found := document.get("config"), dict) else {}
    kind = str(document.get("projectType") or config.get("type") or "FSA").strip().lower()
    if kind not in ("fsa", "tm"):
        return Content(options, sort=kind)
    draft = Draft(options, start_hint="In Automatarium, right-click a state and choose Set as initial.")
    prefix = as_name(config.get("statePrefix", "q")) or ""
    for state in objects(document, "states", draft):
        key = as_name(state.get("id")) or "?"
        draft.add_state(
            key, as_name(state.get("name")) or prefix + key, accepting=state.get("isFinal") is True
        )
        draft.place(key, state.get("x"), state.get("y"))
        draft.captions[key] = as_name(state.get("label")) or ""
    if start := as_name(document.get("initialState")):
        draft.starts.append(start)
    for edge in objects(document, "transitions", draft):
        source, target = (as_name(edge.get(end)) or "?" for end in ("from", "to"))
        written = as_name(edge.get("read"))
        if kind == "tm":
            fields = {name: as_name(edge.get(name)) or "" for name in ("read", "write", "direction")}
            draft.add_edge(source, written, target, fields=fields)
            continue
        for label in [None] if written is None else _choices(written, options):
            draft.add_edge(source, label, target)
    return Content(options, sort="fa" if kind == "fsa" else kind, drawing=draft)


def _choices(written: str, options: Options) -> Iterator[str]:
    """In Automatarium `ab` is a or b, and `!a` is any other symbol."""
    alphabet = options.alphabet or ()
    if (
        len(written) < 2
        or written in alphabet
        or (names_empty_word(written) and not set(written) <= {*alphabet})
    ):
        yield written
        return
    choices = list(_CHOICE.finditer(written))
    if excluded := "".join(choice[choice.lastindex] for choice in choices if choice.lastindex):
        yield f"[^{excluded.replace('&', '')}]"
    else:
        yield from dict.fromkeys(c[0] for c in choices if c[0] in alphabet or c[0] not in ",|")
