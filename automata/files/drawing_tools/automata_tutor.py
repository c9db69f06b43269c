"""The XML in which Automata Tutor keeps a drawing."""

from xml.etree.ElementTree import Element

from automata.core.errors import InputError
from automata.core.options import Options
from automata.core.spellings import names_empty_word
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.jflap.reader import field

_WHAT = "XML that is not from JFLAP"


def read(root: Element, options: Options) -> Content:
    if any("stack" in element.tag for element in root.iter()):
        return Content(options, _WHAT, "stack")
    if root.find(".//tmdata") is not None:
        return Content(options, _WHAT, "turing")
    if len(root.findall(".//stateset")) > 1:
        raise InputError("This file holds several automata. Hand in one.")
    draft = Draft(options)
    if symbols := [(symbol.text or "").strip() for symbol in root.iterfind(".//alphabet/symbol")]:
        draft.declare(symbol for symbol in symbols if symbol and not names_empty_word(symbol))
    for state in root.iterfind(".//stateset/state"):
        key = _key(state)
        draft.add_state(key, field(state, "label") or key)
        draft.place(key, field(state, "posx"), field(state, "posy"))
    draft.starts += map(_key, root.findall(".//initstate/state") + root.findall(".//initialstate/state"))
    draft.accepting += map(_key, root.iterfind(".//acceptingset/state"))
    for edge in root.iterfind(".//transitionset/transition"):
        # One edge lists all its symbols, with spaces between them.
        for label in (field(edge, "read") or field(edge, "label")).split() or [""]:
            draft.add_edge(field(edge, "from") or "?", label or None, field(edge, "to") or "?")
    return Content(options, _WHAT, "fa", drawing=draft)


def _key(state: Element) -> str:
    return state.get("sid", "").strip() or "?"
