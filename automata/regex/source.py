"""Text being parsed, and errors that point at one of its characters."""

from automata.core.errors import InputError

CONTEXT = 20


def point_at(text: str, position: int, message: str) -> str:
    """The message, then the place in numbers and as an excerpt with ► before the character."""
    line_start = text.rfind("\n", 0, position) + 1
    place = f"character {position - line_start + 1}"
    if "\n" in text.rstrip():
        line = text.count("\n", 0, position) + 1
        place = f"line {line}, {place}"
    before, after = text[line_start:position], text[position:].partition("\n")[0].rstrip()
    if len(before) > CONTEXT:
        before = "…" + before[-CONTEXT:]
    if len(after) > CONTEXT:
        after = after[:CONTEXT] + "…"
    excerpt = "".join(character if character.isprintable() else " " for character in f"{before}►{after}")
    return f"{message} See {place}: {excerpt}"


def error_at(text: str, position: int, message: str) -> InputError:
    return InputError(point_at(text, position, message))
