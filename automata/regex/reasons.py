"""An expression among sentences: what it is for above it, or why it is right after it."""

import re

from automata.core.errors import Note, Reading, TwoReadings
from automata.core.options import clip
from automata.files.typed.notes import is_aside, is_sentence
from automata.regex.headings import HEADING

_REASON_STARTS = re.compile(
    r"(?:[,;]?\s+\(?(?=(?:because|since|which|as|so that|i\.e\.)[\s,])|\s+[-–—]+\s+(?=[A-Za-z]{2})"
    r"|\s+\((?=[A-Za-z]+ [a-z])|(?<=\.)\s+(?=[A-Z][a-z ])|(?<=[*)])\s+(?=[A-Z][a-z]+ ))"
)
_GOES_ON = re.compile(r"(?i)\W*(?:or|and|plus|minus|union|then|followed|where|without|except|but)\b")
_CHANGES_IT = re.compile(
    r"(?i)\b(?:answer|instead|actually|rather|simplif\w+|correction"
    r"|alternative\w*|equivalent\w*|or just|wrong)\b"
)
_OPERATOR = re.compile(r"[*∗+|∪]")
_EXPLAINS_A_SIGN = re.compile(r"[+?.] (?:means|denotes|stands for)\b")


def without_reasons(text: str, symbols: set[str]) -> tuple[str, list[Note]] | None:
    """None unless just one line has an expression, and all else is English. Raises TwoReadings."""
    kept, reasons = [], []
    for line in text.split("\n"):
        start = _REASON_STARTS.search(line)
        if start and _is_signs(line[: start.start()], symbols) and _is_english(line[start.end() :], symbols):
            kept.append(line[: start.start()])
            reasons.append(line[start.end() :].strip())
        elif not _is_signs(line, symbols) and (
            is_sentence(line) or is_aside(line) or _is_english(line, symbols)
        ):
            kept.append("")
            reasons.append(line.strip())
        else:
            kept.append(line)
    lines = [line.strip() for line in kept if line.strip()]
    if not reasons or len(lines) != 1 or not _OPERATOR.search(lines[0]):
        return None
    if any(_GOES_ON.match(reason) or _EXPLAINS_A_SIGN.search(reason) for reason in reasons):
        return None
    for reason in reasons:
        if _CHANGES_IT.search(reason) and _OPERATOR.search(reason):
            raise TwoReadings.of(
                f'"{clip(reason)}" may give another answer than {clip(lines[0])}.',
                Reading(clip(lines[0]), "leave that sentence out"),
                Reading("the other", "hand in only that expression"),
            )
    notice = Note("ignored", f'"{clip(" ".join(reasons))}" was set aside as an explanation, and not checked.')
    return "\n".join(kept), [notice]


def _english_words(text: str, symbols: set[str]) -> list[str]:
    words = re.findall(r"(?<![^\s(])[A-Za-z][a-z]+(?![^\s,.:;)])", text)
    return [word for word in words if word not in symbols and not set(word) <= (symbols or set("abcd"))]


def _is_english(text: str, symbols: set[str]) -> bool:
    return len(set(_english_words(text, symbols)) - {"eps", "epsilon", "lambda"}) >= 2


def _is_signs(text: str, symbols: set[str]) -> bool:
    """Apart from a heading such as `The answer is`."""
    heading = HEADING.match(text.strip())
    rest = text.strip()[heading.end() if heading else 0 :]
    return bool(rest) and not _is_english(rest, symbols)
