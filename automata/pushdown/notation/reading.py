"""Whether a file holds a pushdown automaton, and which reader it goes to."""

from automata.files.content import Content
from automata.pushdown.notation import automata_lib, native, text
from automata.pushdown.notation.draft import PushdownDraft
from automata.pushdown.notation.moves import has_stack_sign


def claims(content: Content) -> bool:
    """Of a file that does not say what it holds."""
    if content.json is not None:
        return automata_lib.is_pushdown(content.json)
    if content.drawing:
        edges = content.drawing.edges
        return 2 * sum(has_stack_sign(edge.label or "") for edge in edges) > len(edges)
    return content.typed is not None and text.is_pushdown(content.typed)


def read(content: Content) -> PushdownDraft | None:
    """None if there is no reader for it."""
    if content.json is not None and content.sort == native.FORMAT:
        return native.read(content.json, content.faults, content.options)
    if content.json is not None and automata_lib.is_pushdown(content.json):
        return automata_lib.read(content.json, content.faults, content.options)
    if content.drawing and content.xml is not None and content.sort == "pda":
        from automata.pushdown.notation import jflap

        return jflap.read(content.xml, content.drawing.copy())
    if content.drawing and not content.sort:
        draft = PushdownDraft(content.drawing.copy())
        for edge in content.drawing.edges:
            draft.add_labelled(edge.source, edge.label, edge.target, edge.place)
        return draft
    if content.typed is None:
        return None
    draft = text.read(content.typed, content.options)
    if content.rows is None:
        return draft
    draft.drawing.notices += content.rows.notices
    return draft if draft.moves or draft.drawing.faults else None
