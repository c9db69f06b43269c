"""JFLAP's `pda` files, in which every character is a symbol."""

from xml.etree.ElementTree import Element

from automata.core.spellings import EMPTY_WORD_SIGNS, names_empty_word
from automata.core.words import has_named_symbols
from automata.files.draft import Draft
from automata.pushdown.notation.draft import Field, PushdownDraft


def read(root: Element, drawing: Draft) -> PushdownDraft:
    draft = PushdownDraft(drawing)
    draft.stack = ("Z",)
    if (way := root.findtext("acceptance")) is not None:
        draft.state_acceptance(way)
    for edge in drawing.edges:
        read, pop, push = (edge.fields.get(part, "") for part in ("read", "pop", "push"))
        label = _input(read, drawing), _stack(pop, drawing), _stack(push, drawing)
        draft.add_move(edge.source, label, edge.target)
    return draft


def _input(text: str, draft: Draft) -> Field:
    alphabet = draft.options.alphabet or draft.alphabet or ()
    symbols = tuple(text.split() if has_named_symbols(alphabet) else text)
    if set(symbols) <= set(alphabet) or (not alphabet and text.isalnum() and not names_empty_word(text)):
        return symbols
    if len(text) > 1 or names_empty_word(text) or text.isspace():
        draft.notice(
            "label_reading", f'JFLAP itself reads every character of "{text[:60]}" as an input symbol.'
        )
    return text


def _stack(text: str, draft: Draft) -> tuple[str, ...]:
    if draft.exact:
        return tuple(text)
    symbols = tuple(s for s in text if not s.isspace() and s not in EMPTY_WORD_SIGNS)
    if len(symbols) < len(text):
        draft.notice(
            "label_reading", "A space, ε or λ typed for the stack was skipped. To JFLAP it is a symbol."
        )
    return symbols
