"""What stands around an expression: the exercise's number, a heading such as `R =`, and enclosing marks."""

import re

from automata.regex.cursor import Cursor, Doubt, Rewriting, is_blank
from automata.regex.notation import WRAPPERS
from automata.regex.source import error_at

NAME_OF_EXPRESSION = (
    r"(?:[A-Z]\w{0,9}|[^\W\d_](?:_?\d{1,2})?|\\(?:alpha|beta))(?:_\{\w{1,9}\})?'?(?:\(\w{1,3}\))?"
)
WORD_HEADING = (
    r"(?i:(?:(?:the|an?|my|final|so|hence|required|resulting|equivalent),? ){0,3}"
    r"(?:r\.?e\.?|reg ?exp?|regular expression|expression|answer|ans|solution)"
    r"(?: for \w{1,9})?(?:(?: is| will be)(?:\s*+[:=]| -(?= )|(?=\s))|\s*+[:=]| -(?= )))"
)
HEADING = re.compile(rf"(?:{WORD_HEADING}|(?:{NAME_OF_EXPRESSION}|r\w{{1,9}})\s*(?::?=|≡))\s*")

_LABEL = r"(?:[1-9][0-9]?(?:\.[0-9]{1,2})?\.?[a-h]?|[a-hA-H]|[ivx]{1,4})"
NUMBER = re.compile(
    rf"\s*+(?:(?P<certain>Q?{_LABEL}\.?\)\s*+|Q?{_LABEL}:\s++"
    rf"|(?i:part|problem|question|exercise|task) \(?{_LABEL}\)?[.:]\s++)"
    rf"|(?P<stop>Q?[1-9][0-9]?[a-h]?|[a-hA-H]|[ivx]{{1,4}})\.\s++"
    rf"|(?:[1-9][0-9]?\.? ?)?\((?P<bracketed>{_LABEL})\)\s++)"
    r"(?=[^\s*∗+|∪^?])"
)
"""`b)`, `b.)` and `2:` can be nothing else. `2.` and `(b)` could start an expression."""


def skip_number(cursor: Cursor, plus: str) -> None:
    """Moves past the exercise's number, if one stands before the expression."""
    number = NUMBER.match(cursor.text)
    if not number or cursor.declared & set(".):"):
        return
    rest, written = cursor.text[number.end() :], number[0].strip()
    if number["stop"] and (plus != "union" or "." in rest.rstrip().removesuffix(".")):
        return
    symbols = _likely_symbols(rest) if cursor.alphabet is None else cursor.declared
    if number["certain"] or "\n" in number[0].lstrip() or not symbols.issuperset(re.findall(r"\w", written)):
        cursor.notice("ignored", f'"{written}" was taken as the number of the exercise.')
        cursor.position = number.end()
    elif written[0].isdigit() and number["stop"]:
        message = f"{written} could be the exercise's number or a symbol. Remove the number, or the stop."
        raise error_at(cursor.text, number.start("stop"), message)
    elif not re.search(r"\(\w\)" if number["bracketed"] else r"\w\. ", rest):
        label, span = re.sub(r"[().\s]", "", written), number.span()
        cursor.doubts.append(
            Doubt(
                f'"{written}" can be the number of the exercise or the start of the expression.',
                Rewriting("it as part of the expression", {span: label}),
                Rewriting("it as the number of the exercise", {span: ""}),
            )
        )


def _likely_symbols(expression: str) -> frozenset[str]:
    """Without an alphabet: a 0 comes with a 1, and an expression with neither may have any letter."""
    return frozenset(expression.replace("0", "01") + ("" if set(expression) & set("01") else "abcdefgh"))


def unwrap(cursor: Cursor, plus: str) -> None:
    """Narrows the cursor to what is left once a heading and enclosing marks are taken off."""
    text, start, end = cursor.text, cursor.position, cursor.end
    for _ in range(5):
        while start < end and is_blank(text[start]):
            start += 1
        while end > start and is_blank(text[end - 1]) and text[end - 2 : end - 1] != "\\":
            end -= 1
        heading = HEADING.match(text, start, end)
        if heading and not any("=" in symbol or ":" in symbol for symbol in cursor.declared):
            start = heading.end()
            continue
        # As concatenation, a full stop could not come last.
        stop = re.fullmatch(r"[^\\.]([.;])", text[max(start, end - 2) : end])
        if stop and stop[1] not in cursor.declared and (stop[1] == ";" or plus == "union"):
            if stop[1] == ".":
                cursor.notice("full_stop", "The full stop at the end was passed over.")
                cursor.full_stops[end - 1, end] = ""
            end -= 1
        for left, right in WRAPPERS:
            inside = text[start + len(left) : end - len(right)]
            if (
                inside
                and text[start:end] == left + inside + right
                and right not in inside
                and right[-1] not in cursor.declared
                and (left != "/" or cursor.alphabet is not None)
                and not (left[0] == "\\" and cursor.escapes(left[1]))
            ):
                start, end = start + len(left), end - len(right)
                break
    if re.match(r"\^[\w(\[]", text[start : start + 2]) and "^" not in cursor.declared:
        cursor.notice("anchor", "The ^ at the start was passed over. For any symbol but a, write [^a].")
        start += 1
    cursor.position, cursor.end = start, end
