"""The comments, remarks and sentences that stand among rules and moves, and are no part of them."""

import re
from collections.abc import Collection

from automata.core.errors import Note
from automata.core.options import clip
from automata.core.spellings import names_empty_word

_REMARK = re.compile(
    r"(?<=[)}]) ++(?:[-:] |\*?[(\[]|is |(?:→|[-=]+>) (?=[A-Za-z]{3}[^,(]*\Z)"
    r"|(?<=  )(?!(?:for|if|when|where|and|or)\b|.{0,200}?[=(])(?=[A-Za-z]{3}))"
    r"(?=.{0,200}?[^\W\d_]{3})(?!.{0,200}?[δΔ] ?\()(?!\w+ ?,)"
)
_NUMBER_OF_MOVE = re.compile(r"(?<=[^\s,][)}]) +\(\d{1,3}\)\Z")
_REMARK_ON_LABEL = re.compile(
    r"(?:(?<=[→>/;] \S)|(?<=[→>/;] \S\S)|(?<=[→>/;]\S)|(?<=[→>/;]\S\S))"
    r"  ++(?:[-\[] ?[A-Za-z]{3}|[A-Za-z]{3,}+ \w)[\w ]*+\]?\Z"
)
_STAND_IN = re.compile(
    r"(?i)(?:^|(?<= )(?=\(|where )|(?<=  ))\(?"
    r"(?P<lead>(?>(?:(?:where|here|note|let|with|using|use|i|we)[:,]? )*))"
    r"""["']?(?P<symbol>[^\s"'(|]{1,7}?)["']?"""
    r"(?P<verb> ?[=:] ?| (?:is|be|means|denotes?|represents?|stands for|for|as) )(?:the |an )?"
    r"(?:[ελϵ]|eps(?:ilon)?|lambda|(?P<spelt>(?:empty|null) (?:word|string)|empty))\.?\)?\.?\Z"
)
_COMMON_WORD = re.compile(
    r"(?i)the|is|are|be|was|this|that|these|its?|we|so|because|since|which|each|all|every|of|to|by|has|have"
    r"|my|our|generates|derives|accepts"
)


def without_comment(line: str, symbols: Collection[str]) -> str:
    """`#` and `%` are common symbols, so they start a comment only before a word."""
    for comment in re.finditer(r"(?<=\s)(?://|/\*|[#%]+ ?(?=[A-Za-z][a-z]{2})(?![a-dx-z]{3}))", line):
        before = line[: comment.start()]
        if comment[0][0] not in symbols and before.count('"') % 2 == 0:
            closing = line.find("*/", comment.end()) if comment[0] == "/*" else -1
            return (before + line[closing + 2 :] if closing > 0 else before).strip()
    return line


def without_remark(line: str) -> str:
    """Words or a number after a move or a set, as in `F = {q} (the final states)`."""
    if '"' in line:
        return line
    end = len(line) - 200
    remark = _REMARK.search(line) or _REMARK_ON_LABEL.search(line, end) or _NUMBER_OF_MOVE.search(line, end)
    return line[: remark.start()] if remark else line


def is_sentence(line: str) -> bool:
    """Whether this is English, such as an explanation below the answer."""
    words = re.findall(r"(?<![^\s(])[A-Za-z][a-z]+(?![^\s,.:;)])", line[:500])
    opens = re.match(r"\(?(?:[A-Z][a-z]+|[AI] [a-z]{3,}|where|so|since|because|this)\b", line)
    return any(map(_COMMON_WORD.fullmatch, words)) and len(words) > (2 if opens else 5)


def is_heading(line: str) -> bool:
    """Whether this is a few words such as `Step 2: pop`, with none of the signs that rules and moves have."""
    return re.fullmatch(r"[A-Z][a-z]{2,}\b[\w :.'-]{0,80}", line) is not None


def has_english(text: str) -> bool:
    return any(map(_COMMON_WORD.fullmatch, text[:500].split()))


def is_aside(line: str) -> bool:
    """Whether the line says that it is no part of the answer, whatever rules or moves it quotes."""
    return (
        re.match(
            r"(?i)(?:note|(?:for )?example|e\.g\.|explanation|derivation|trace)\b[\w ,]{0,20}[:,] (?![=>])",
            line,
        )
        is not None
    )


def is_example(line: str) -> bool:
    """An aside that shows the answer at work. One that is only called a note may add to the answer."""
    return is_aside(line) and not line.lower().startswith("note")


def states_language(line: str) -> bool:
    """`L = {aⁿbⁿ | n ≥ 0}`, with which many answers begin."""
    return (
        re.match(r"(?:L_?[\d₀-₉]?(?: ?\(\w{1,3}\))? ?=|(?i:language) ?:(?: L ?=)?) ?\{.*\}\W*\Z", line)
        is not None
    )


def without_stand_in(line: str) -> tuple[str, str | None]:
    """The line without a closing clause such as `where e is the empty word`, and that clause's symbol."""
    clause = _STAND_IN.search(line, max(0, len(line) - 100))
    if not clause or names_empty_word(clause["symbol"]):
        return line, None
    is_rule = clause["verb"].strip() in ("=", ":") and not clause["lead"] and not clause["spelt"]
    if is_rule and (clause["symbol"][0].isupper() or len(clause["symbol"]) > 1 or clause["verb"] == ":"):
        return line, None
    return line[: clause.start()].rstrip(" ,;"), clause["symbol"]


def ignored(line: str) -> Note:
    return Note("ignored", f'"{clip(line)}" was taken as a title or a note.')


def not_understood(number: int, line: str, advice: str = "Correct it") -> str:
    return f'Line {number}: "{clip(line)}" is not understood. {advice}, or start it with // if it is a note.'
