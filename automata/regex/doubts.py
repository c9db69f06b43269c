"""Where an expression has a second likely reading. Only its own text and the alphabet are looked at."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from automata.core.errors import Note
from automata.regex.cursor import Cursor, Doubt, Rewriting, Token

_UNION, _REPEAT = "a union", "one or more"


class _Plus(NamedTuple):
    token: Token
    before: Token
    looks_like_union: bool


def find_doubts(scanned: Cursor) -> Iterator[Doubt]:
    yield from scanned.doubts
    tokens = scanned.tokens
    if len(scanned.set_like_counts) >= sum(map(_is_programmers, tokens)):
        yield from _count_or_set(scanned.set_like_counts)
    if scanned.full_stops and any(map(_is_programmers, tokens)):
        yield Doubt(
            "In this problem a full stop only joins or ends. Programmers use it for any symbol.",
            Rewriting("no symbol by it", scanned.full_stops),
            Rewriting("any one symbol", dict.fromkeys(scanned.full_stops, "Σ")),
        )
    if pluses := _pluses(scanned.text, tokens):
        symbol = _operator_or_symbol(scanned, "+", [plus.token for plus in pluses])
        yield from symbol or _meaning_of_plus(tokens, pluses)
    stars = [token for before, token in pairwise(tokens) if _stars_one(before, token)]
    yield from _operator_or_symbol(scanned, "*", stars)


def notices_about_plus(scanned: Cursor) -> list[Note]:
    """For a + that is read as a union without a question, where one or more might still be expected."""
    pluses = _pluses(scanned.text, scanned.tokens)
    if not pluses or pluses[0].token.kind != "union":
        return []
    after_choice = re.search(r"(?<!\()\(\w(?:\+\w)+\)\+\w", scanned.text)
    if after_choice or _has_other_union(scanned.tokens) or any(_is_class(plus.before) for plus in pluses):
        return [Note("plus_is_union", "+ was read as union. For one or more a, write a^+ or aa*.")]
    return []


def _pluses(text: str, tokens: Sequence[Token]) -> list[_Plus]:
    """Each +, and whether it stands where nobody would write "one or more"."""
    found = []
    for index, token in enumerate(tokens):
        if index and token.text == "+" and token.kind != "atom":
            before, after = tokens[index - 1], tokens[index + 1 : index + 2]
            beside_empty = any(
                t.kind == "atom" and t.node.kind in ("empty", "nothing") for t in (before, *after)
            )
            spaced = text[token.position - 1].isspace()
            if spaced and before.kind == "close" and _has_other_union(_group_ending_at(tokens, index - 1)):
                spaced = False  # Copied from a PDF, (0 ∪ 1)⁺ comes out as (0 ∪ 1) +.
            found.append(_Plus(token, before, spaced or beside_empty or before.kind == "repeat"))
    return found


def _group_ending_at(tokens: Sequence[Token], end: int) -> Sequence[Token]:
    """What stands between this closing bracket and the bracket before it."""
    start = end - 1
    while start >= 0 and tokens[start].kind not in ("open", "close"):
        start -= 1
    return tokens[start + 1 : end]


def _meaning_of_plus(tokens: Sequence[Token], pluses: Sequence[_Plus]) -> Iterator[Doubt]:
    """Textbooks write a union as +. Programmers write it as |, and mean "one or more" by +."""
    every = [plus.token for plus in pluses]
    other_union = _has_other_union(tokens)
    shows_textbook = any(plus.looks_like_union for plus in pluses) or (
        not other_union and _has_choice_of_symbols(tokens)
    )
    if every[0].kind == "repeat":
        if shows_textbook and not other_union:
            yield Doubt(
                "In this problem + means one or more, but this expression is written as if it were a union.",
                Rewriting(_REPEAT, _each(every, "^+")),
                Rewriting(_UNION, _each(every, "|")),
            )
        return
    shows_programmer = other_union or any(map(_is_programmers, tokens))
    doubtful = {
        plus.token.position
        for plus in pluses
        if not plus.looks_like_union and (_is_class(plus.before) or (shows_programmer and not shows_textbook))
    }
    if doubtful:
        sign = next(t.text for t in tokens if _is_other_union(t) or _is_programmers(t))
        repeats = {(t.position, t.end): "^+" if t.position in doubtful else "|" for t in every}
        yield Doubt(
            f"In this problem + is a union. But this expression also has {sign[:20]}, "
            "and people who write that often use + for one or more.",
            Rewriting(_UNION, _each(every, "|")),
            Rewriting(_REPEAT, repeats),
        )


def _operator_or_symbol(scanned: Cursor, sign: str, uses: Sequence[Token]) -> list[Doubt]:
    """An author who writes `\\+` anywhere knows that a bare + is an operator."""
    if not uses or sign not in scanned.declared or sign in scanned.used:
        return []
    meaning, spelling = (_UNION, "|") if uses[0].kind == "union" else ("a repeat", f"^{sign}")
    return [
        Doubt(
            f"{sign} is both an operator and a symbol of the alphabet.",
            Rewriting(meaning, _each(uses, spelling)),
            Rewriting(f"the symbol {sign}", _each(uses, f"\\{sign}")),
        )
    ]


def _count_or_set(counts: Sequence[re.Match[str]]) -> Iterator[Doubt]:
    if counts:
        sets = {count.span(): f"({count[0][1:-1].replace(',', '|')})" for count in counts}
        yield Doubt(
            f"{counts[0][0][:20]} can be a number of repeats or a set of words.",
            Rewriting("a number of repeats", {count.span(): f"^{count[0]}" for count in counts}),
            Rewriting("a set", sets),
        )


def _each(tokens: Iterable[Token], spelling: str) -> dict[tuple[int, int], str]:
    return {(token.position, token.end): spelling for token in tokens}


def _stars_one(before: Token, token: Token) -> bool:
    one_symbol = before.node.kind == "one_of" and not _is_class(before)
    return one_symbol and token.text == "*" and token.kind == "repeat"


def _is_other_union(token: Token) -> bool:
    return token.kind == "union" and token.text not in ("+", ",")


def _has_other_union(tokens: Sequence[Token]) -> bool:
    return any(map(_is_other_union, tokens))


def _is_class(token: Token) -> bool:
    return token.kind == "atom" and len(token.text) > 1 and token.text.endswith(("]", "\\d"))


def _is_programmers(token: Token) -> bool:
    """A class, or a repeat written as `?` or `{2}`."""
    return _is_class(token) or (token.kind == "repeat" and token.text.startswith(("?", "{")))


def _has_choice_of_symbols(tokens: Sequence[Token]) -> bool:
    """Whether some brackets hold only symbols with + between them, as in `(0+1)`."""
    shapes = {"open": "(", "close": ")", "atom": "a"}
    shape = "".join(
        "[" if _is_class(t) else shapes.get(t.kind, "+" if t.text == "+" else ".") for t in tokens
    )
    return re.search(r"\(a(?:\+a)+\)", shape) is not None
