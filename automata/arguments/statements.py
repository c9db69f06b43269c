"""The mathematics in a written proof, told from the English around it.

A statement is a stretch of signs between two English words or punctuation marks, such as `s = 0^p 1^p ∈ L`.
Its relations cut it into sides. What a statement means is for each sort of argument to say.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from automata.core.words import EMPTY_WORDS, Alphabet
from automata.languages.vocabulary import FUNCTIONS

SHORT_WORDS = frozenset(
    [
        "am",
        "an",
        "as",
        "at",
        "be",
        "by",
        "do",
        "eg",
        "ie",
        "if",
        "in",
        "is",
        "it",
        "no",
        "of",
        "on",
        "or",
        "so",
        "to",
        "up",
        "us",
        "we",
    ]
)
_NAMES = "word|string|exponent|prefix|suffix"
_GOES_ON_ABOUT_IT = frozenset(
    [
        "and",
        "as",
        "be",
        "because",
        "belongs",
        "but",
        "by",
        "can",
        "clearly",
        "for",
        "from",
        "gives",
        "has",
        "hence",
        "in",
        "is",
        "lies",
        "must",
        "not",
        "now",
        "of",
        "satisfies",
        "since",
        "so",
        "such",
        "that",
        "the",
        "then",
        "therefore",
        "this",
        "thus",
        "to",
        "we",
        "where",
        "which",
        "will",
        "with",
        "would",
        "yields",
        "results",
        "produces",
        "leads",
        "makes",
        "works",
        "shows",
        "contradicts",
        "has",
        "contains",
        "consists",
        "into",
        "note",
        "obviously",
    ]
)
"""After any other English word, such as `or`, `if`, `plus` or `followed`, a value may not be complete."""

_TOKEN = re.compile(
    r"(?P<relation>:=|[<>!]=|[=<>≤≥≠∈∉])|(?P<letters>[A-Za-z]+(?:['’][a-z]{1,2}\b)?)"
    r'|"[^"\s]*"|\.\.\.|//|[^ \t]'
)
_CLOSERS = {"(": ")", "{": "}"}
_LONGEST_BRACKET = 300
_NOUN = r"(?:(?:the|our|a)\s+)?(?:(?:string|word|suffix|language|set)\s+)?"
_STARTS_A_POWER = r"(?=[^\s=|]{1,20}[\^*]|(?:\w\s){1,3}\w\^|\{)"
_IN_WORDS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"""["“`]([^"“”`\n]*\^[^"“”`\n]*|(?<=`)\w+)["”`]""", r" \1 "),
        (r"(?m)^\(?\w[.)] +(?=[^\W\d][\w ]{0,30}[=:])", ""),
        (r"(?i:\bfooling set)(?:\s+(?:is|be)\b|\s*:)?\s*" + _STARTS_A_POWER, "F = "),
        (rf"\b([wsωxzFS])\s+(?:(?:to\s+)?be|as)\s+{_NOUN}{_STARTS_A_POWER}", r"\1 = "),
        (
            r"(?i:\b(?:choose|consider|pick|take|select|use)\s+(?:the|our)\s+(string|word|suffix))"
            rf"\s+{_STARTS_A_POWER}",
            r"take the \1 = ",
        ),
        (r"\bz_i, ?j\b", "z"),
        (r"\b([ik])\s+(?:to\s+)?be\s+(?=[0-9])", r"\1 = "),
        (rf"(?im)(\b(?:{_NAMES})|(?:^|(?<=[,;] ))[wsωkixz]) *:(?!=|\s*\w{{1,3}} *=)", r"\1 ="),
    )
]


class Stretch(NamedTuple):
    text: str
    """With single spaces."""
    start: int
    end: int


class Statement(NamedTuple):
    sides: list[Stretch]
    relations: list[str]
    """One between each two sides."""
    alone: bool
    """Whether its line has no English."""
    runs_on: bool
    """Whether what follows may belong to its last side, as in `k = 2 or 3`."""

    @property
    def end(self) -> int:
        return self.sides[-1].end

    @property
    def name(self) -> str:
        """Its first side in small letters, without the signs of a subscript: `xj` for `x_j` and `x(j)`."""
        return re.sub(r"[\s_(){},]", "", self.sides[0].text).lower()

    @property
    def letter(self) -> str:
        """Its first side without a subscript, if that leaves one letter."""
        found = re.fullmatch(r"(\w)(?:_[\w, ]+|_?[({][\w, ]*[)}])?", self.sides[0].text)
        return found[1].lower() if found else ""

    def equal_sides(self) -> list[Stretch]:
        """The first side, and those that are said to equal it."""
        equations = next(
            (place for place, sign in enumerate(self.relations) if sign != "="), len(self.relations)
        )
        return self.sides[: equations + 1]


def with_equations(text: str, alphabet: Alphabet) -> str:
    """With `Let s be the string 0^p` as `Let s = 0^p`, and without quotation marks round a power."""
    quotes_are_symbols = bool(set("".join(alphabet)) & set('"“”`^'))
    for pattern, replacement in _IN_WORDS[quotes_are_symbols:]:
        text = pattern.sub(replacement, text)
    return text


def has_sentence(text: str, alphabet: Alphabet) -> bool:
    return any(_is_english(token, alphabet) for token in _TOKEN.finditer(text))


def _is_english(token: re.Match[str], alphabet: Alphabet) -> bool:
    word, text, (start, end) = token["letters"], token.string, token.span()
    if not word or text[start - 1 : start] in ("^", "_", "\\") or text.startswith(("^", "_"), end):
        return False
    if (
        word in alphabet
        or word in FUNCTIONS
        or word in EMPTY_WORDS
        or word == "mod"
        or set(word) <= {*alphabet}
    ):
        return False
    if re.match(rf"(?i:{_NAMES})\s*=", text[start : end + 3]):
        return False
    if word.lower() in SHORT_WORDS or word.lower() in _GOES_ON_ABOUT_IT:
        return True
    others = set(word) - set(alphabet)
    is_pasted_word = len(others) == 1 and others <= set("ijkmnp")
    return len(word) > 2 and not (is_pasted_word or others <= set("uvwxyz") or others <= set("abcd"))


def find_statements(text: str, alphabet: Alphabet) -> list[Statement]:
    statements: list[Statement] = []
    pieces = list(_pieces(text, alphabet))
    spoken = {text.count("\n", 0, start) for sort, start, _ in pieces if sort == "english"}
    sides: list[tuple[int, int]] = []
    relations: list[str] = []
    for place, (sort, start, end) in enumerate(pieces):
        if sort == "signs":
            sides[len(relations) :] = [(sides[-1][0] if len(sides) > len(relations) else start, end)]
        elif sort == "relation":
            sides += [(start, start)] * (len(sides) == len(relations))
            relations.append(text[start:end].replace(":=", "="))
        elif sides and not (
            text[start:end] == "\n" and _line_goes_on(text, end, relations, len(sides), alphabet)
        ):
            if len(sides) == len(relations):
                relations.pop()
            stretches = [Stretch(" ".join(text[a:b].split()), a, b) for a, b in sides]
            alone = text.count("\n", 0, sides[0][0]) not in spoken
            statements.append(
                Statement(stretches, relations, alone, _runs_on(text, pieces[place : place + 40]))
            )
            sides, relations = [], []
    return statements


def _line_goes_on(text: str, start: int, relations: list[str], sides: int, alphabet: Alphabet) -> bool:
    """A long word may be broken over two lines."""
    if 0 < sides == len(relations):
        return start < len(text) and not re.match(r"\w{1,8} *=", text[start:])
    line = text[start:].partition("\n")[0]
    only_signs = line and not re.search(r"[=<>≤≥≠∈∉u-z]", line) and not has_sentence(line, alphabet)
    return bool(relations and only_signs and line[0] in "".join(alphabet) + "(+")


def _runs_on(text: str, following: list[tuple[str, int, int]]) -> bool:
    sort, start, end = following[0]
    if sort == "english":
        return text[start:end].lower() not in _GOES_ON_ABOUT_IT and not text[start].isupper()
    if text[start:end] != "," or len(following) < 2:
        return False
    if following[1][0] == "english":
        return text[slice(*following[1][1:])] in ("or", "if", "unless", "followed", "plus", "repeated")
    after = next((sort for sort, *_ in following[1:] if sort != "signs"), "relation")
    return after == "stop" and bool(re.match(r"\s*(?:[0-9]|\S+\^)", text[end:]))


def _pieces(text: str, alphabet: Alphabet) -> Iterator[tuple[str, int, int]]:
    """Each is `english`, a `stop`, a `relation` or `signs`. A bracket of mathematics is one piece."""
    symbols, position = set("".join(alphabet)), 0
    while token := _TOKEN.search(text, position):
        sign, (start, position) = token[0], token.span()
        if sign in symbols:
            sort = "signs"
        elif sign in _CLOSERS:
            end = _closing(text, start)
            inside = text[position:end]
            is_aside = sign == "(" and (has_sentence(inside, alphabet) or re.search("[=<>≤≥]", inside))
            sort = "stop" if is_aside and not text[start - 1 : start].strip() else "signs"
            position = end if sort == "signs" and end else position
        elif token["relation"]:
            sort = "relation"
        elif _is_english(token, alphabet) or unicodedata.category(sign[0]) == "Lo":
            sort = "english"
        else:
            ends_an_aside = sign == ")" and "(" in text[max(0, start - _LONGEST_BRACKET) : start]
            is_decimal = sign == "." and text[position : position + 1].isdigit()
            is_stop = sign in ("\n", "//", "...", *",;:.#?—⇒⟹→∴，。（）：") or (
                ends_an_aside and _in_aside(text, start)
            )
            sort = "stop" if is_stop and not is_decimal else "signs"
        yield sort, start, position
    yield "stop", len(text), len(text)


def _in_aside(text: str, place: int) -> bool:
    """Whether this closing bracket has an opening one."""
    before = text[max(0, place - _LONGEST_BRACKET) : place].rpartition("\n")[2]
    return before.count("(") > before.count(")")


def _closing(text: str, start: int) -> int:
    """The place after the bracket that closes this one, or 0."""
    opener, depth = text[start], 0
    for place in range(start, min(len(text), start + _LONGEST_BRACKET)):
        depth += (text[place] == opener) - (text[place] == _CLOSERS[opener])
        if not depth:
            return place + 1
    return 0
