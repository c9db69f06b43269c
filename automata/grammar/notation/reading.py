"""Whether a file holds a grammar, and which reader it goes to."""

from automata.files.content import Content
from automata.files.typed.lines import Typed, read_lines
from automata.grammar.grammar import Grammar
from automata.grammar.notation import text


def claims(content: Content) -> bool:
    """Of a file that does not say what it holds."""
    return (typed := _typed(content)) is not None and text.is_grammar(typed)


def read(content: Content) -> Grammar | None:
    """None if there is no reader for it."""
    if content.xml is not None and content.drawing and content.sort == "grammar":
        from automata.grammar.notation import jflap

        return jflap.read(content.xml, content.drawing.alphabet, content.options)
    return None if (typed := _typed(content)) is None else text.read(typed, content.options)


def _typed(content: Content) -> Typed | None:
    """`<table>` may be a variable, so the text is taken as it stands even if it has rows."""
    if content.text is None:
        return None
    return read_lines(content.text, content.options) if content.rows else content.typed
