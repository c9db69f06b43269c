"""Text being parsed, and errors that point at one of its characters."""

import re

from automata.core.errors import InputError

CONTEXT = 20
_TOKEN = re.compile(r"\\?[^\W\d_]+|\S")
_MOST_TOKENS = 400


class Rewritten(str):
    """Text as a parser takes it. An error in it quotes what was `typed`."""

    typed: str

    def __new__(cls, text: str, typed: str = "") -> "Rewritten":
        rewritten = super().__new__(cls, text)
        rewritten.typed = typed
        return rewritten

    def origin(self, position: int) -> int:
        """The place in the typed text, found by matching up the tokens near it in the two."""
        if self.typed.startswith(self[: position + 1]):
            return position
        from difflib import SequenceMatcher

        ours, theirs = list(_TOKEN.finditer(self)), list(_TOKEN.finditer(self.typed))
        place = sum(token.end() <= position for token in ours)
        if place == len(ours) or not theirs:
            return len(self.typed.rstrip())
        skipped = max(0, place - _MOST_TOKENS // 2)
        theirs = theirs[skipped * len(theirs) // len(ours) :][: 3 * _MOST_TOKENS]
        ours, place = ours[skipped:][:_MOST_TOKENS], place - skipped
        matcher = SequenceMatcher(None, [t[0] for t in ours], [t[0] for t in theirs])
        tag, start, _, first, _ = next(step for step in matcher.get_opcodes() if place < step[2])
        if tag == "equal":
            return theirs[first + place - start].start() + max(0, position - ours[place].start())
        return theirs[min(first, len(theirs) - 1)].start()


def point_at(text: str, position: int, message: str) -> str:
    """The message, then the place in numbers and as an excerpt with ► before the character."""
    if isinstance(text, Rewritten):
        position = text.origin(position)
        text = text.typed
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
