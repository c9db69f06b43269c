"""JFLAP's XML: the `.jff` of versions 4 to 7, and the nested structures of version 8."""

from xml.etree.ElementTree import Element

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.core.words import has_named_symbols
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.refusals import Unreadable

_WRAPPERS = ("editor_panel", "transition_graph")
_WHAT = {"fa": "a finite automaton", "re": "a regular expression"}
_OTHER = "another sort of JFLAP file"
_VERSION_8 = "a file of JFLAP 8, of which only finite automata and regular expressions are read"
_START_HINT = "In JFLAP, right-click a state and choose Initial."


def field(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def read(root: Element, options: Options) -> Content:
    if root.get("type"):
        return _read_version_8(root, options)
    sort = clip(field(root, "type").lower())
    if not sort:
        raise Unreadable("This JFLAP file does not say what it holds: it has no <type>.", what=_OTHER)
    if len(root.findall("automaton")) > 1:
        raise InputError("This file holds several automata. Hand in one.")

    draft = _new_draft(options)
    if (declared := root.find("alphabet")) is not None:
        draft.declare((symbol.text or "" for symbol in declared), exact=True)
    for state in root.iter("state"):
        key = state.get("id", "").strip()
        start, accepting = (state.find(mark) is not None for mark in ("initial", "final"))
        _add_state(draft, key, state.get("name"), start=start, accepting=accepting)
        draft.place(key, field(state, "x"), field(state, "y"))
        draft.captions[key] = " ".join(field(state, "label").split())
    for edge in root.iter("transition"):
        _add_edge(edge, draft)
    return Content(options, _WHAT.get(sort, _OTHER), sort, xml=root, drawing=draft)


def _add_edge(edge: Element, draft: Draft) -> None:
    """Each field is named by its tag, and then by its tape if it has one: `read`, or `read2`."""
    fields: dict[str, str] = {}
    for part in edge:
        name = part.tag + part.get("tape", "")
        if name == "read" and name in fields:
            draft.faults.append(f"The edge from the state with id {field(edge, 'from')} has <read> twice.")
        fields.setdefault(name, part.text or "")
    source, target = field(edge, "from") or "?", field(edge, "to") or "?"
    draft.add_edge(source, fields.get("read", ""), target, fields=fields)


def _read_version_8(root: Element, options: Options) -> Content:
    structures = {element.get("type", ""): element for element in root.iter("structure")}
    kind = next((kind for kind in structures if kind not in _WRAPPERS), "")
    if kind != "fsa":
        return Content(options, _VERSION_8, clip(kind) or "?", xml=root)

    def part(name: str) -> Element:
        return structures.get(name, Element(name))

    draft = _new_draft(options)
    for state in part("state_set"):
        _add_state(draft, field(state, "id"), state.findtext("name"))
    draft.starts += [key for state in part("start_state") if (key := field(state, "id"))]
    draft.accepting += [field(state, "id") for state in part("final_states")]
    for edge in part("transition_set"):
        draft.add_edge(field(edge, "from/id") or "?", edge.findtext("input", ""), field(edge, "to/id") or "?")
    for point in root.iter("state_point"):
        draft.place(field(point, "state"), field(point, "point/x"), field(point, "point/y"))

    # JFLAP 8 adds every character typed on an edge to the alphabet, the comma of `0,1` included.
    symbols = [symbol.text for symbol in part("input_alph") if symbol.text]
    if has_named_symbols(symbols):
        draft.declare(symbols)
    else:
        typed = set("".join(edge.label or "" for edge in draft.edges))
        draft.spare_symbols += [symbol for symbol in symbols if symbol not in typed]
    return Content(options, _VERSION_8, "fa", xml=root, drawing=draft)


def _new_draft(options: Options) -> Draft:
    draft = Draft(options, start_hint=_START_HINT)
    draft.from_jflap = True
    return draft


def _add_state(
    draft: Draft, key: str, name: str | None, *, start: bool = False, accepting: bool = False
) -> None:
    if not key:
        draft.faults.append(f"The state {clip(name or 'with no name')} has no id.")
    elif key in draft.names:
        draft.faults.append(
            f"The id {clip(key)} is given twice, the second time to {clip(name or 'a state')}."
        )
    else:
        draft.add_state(
            key,
            name if name or (draft.exact and name is not None) else f"q{key}",
            start=start,
            accepting=accepting,
        )
