"""A place in the text of a regular expression, and the tokens read so far."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Literal, NamedTuple

from automata.core.errors import InputError, Note
from automata.core.limits import Limits
from automata.core.words import Alphabet, has_named_symbols
from automata.regex.source import error_at
from automata.regex.tree import ANY_SYMBOL, EMPTY, NOTHING, Node

TokenKind = Literal["atom", "open", "close", "union", "concatenation", "repeat", "line_break"]

BRACKETED_NAME = re.compile(r"⟨((?:[^\\⟩]|\\.)+)⟩", re.DOTALL)
LATEX = re.compile(r"(?<!\\)(?:\$.*\$|\^|\\[A-Za-z]{2})", re.DOTALL)
LETTERS = re.compile(r"[A-Za-z]+")
NAME = re.compile(r"\w+")
SPACES = re.compile(r"\s*")


class Token(NamedTuple):
    kind: TokenKind
    text: str
    position: int
    end: int
    node: Node = NOTHING
    """What an atom matches, or how often a repeat repeats."""


class Rewriting(NamedTuple):
    """One reading of an expression, and the changes to its text that leave no other."""

    meaning: str
    changes: Mapping[tuple[int, int], str]
    """By the start and end of what is replaced."""

    def of(self, text: str) -> str:
        pieces, position = [], 0
        for (start, end), spelling in sorted(self.changes.items()):
            pieces += [text[position:start], spelling]
            position = end
        return "".join([*pieces, text[position:]]).strip()


class Doubt(NamedTuple):
    question: str
    taken: Rewriting
    other: Rewriting


STAR = Node("repeat")
PLUS = Node("repeat", least=1)
MEANINGS: dict[str, tuple[TokenKind, Node]] = {
    "union": ("union", NOTHING),
    "concatenation": ("concatenation", NOTHING),
    "star": ("repeat", STAR),
    "plus": ("repeat", PLUS),
    "optional": ("repeat", Node("repeat", most=1)),
    "empty": ("atom", EMPTY),
    "nothing": ("atom", NOTHING),
    "any": ("atom", ANY_SYMBOL),
    "open": ("open", NOTHING),
    "close": ("close", NOTHING),
}


class Cursor:
    def __init__(self, text: str, alphabet: Alphabet | None, limits: Limits) -> None:
        self.text = text
        self.alphabet = alphabet
        self.limits = limits
        self.declared = frozenset(alphabet or ())
        self.named = has_named_symbols(alphabet or ())
        self.latex = bool(LATEX.search(text))
        self.position = 0
        self.start = 0
        """Where the token being read began."""
        self.end = len(text)
        self.tokens: list[Token] = []
        self.used: set[str] = set()
        self.foreign: dict[str, int] = {}
        """Each symbol outside the alphabet, and where it first stands."""
        self.notices: dict[str, Note] = {}
        self.doubts: list[Doubt] = []
        self.full_stops: dict[tuple[int, int], str] = {}
        """Those not read as any symbol, by their place, each with what could stand there instead."""
        self.set_like_counts: list[re.Match[str]] = []
        """Counts such as `{0,1}` and `{1}`, whose numbers are also words."""

    def escapes(self, character: str) -> bool:
        """Whether a backslash before this character makes it a symbol, and is not LaTeX."""
        return character in self.declared if self.alphabet is not None else not self.latex

    def bracketed_name(self) -> str | None:
        name = self.match(BRACKETED_NAME)
        return re.sub(r"(?s)\\(.)", r"\1", name[1]) if name else None

    def emit_choice(self, symbols: list[str], *, negated: bool) -> None:
        for symbol in symbols:
            self.used.add(symbol)
            if self.alphabet is not None and symbol not in self.declared:
                self.foreign.setdefault(symbol, self.start)
        if self.alphabet is None and len(self.used) > self.limits.symbols:
            raise self.error(f"The expression uses more than the limit of {self.limits.symbols} symbols.")
        self.emit("atom", Node("none_of" if negated else "one_of", symbols=sorted(set(symbols))))

    def emit_symbol(self, symbol: str) -> None:
        self.emit_choice([unicodedata.normalize("NFC", symbol)], negated=False)

    def emit_meaning(self, meaning: str, text: str | None = None) -> None:
        if meaning == "unsupported":
            raise self.error(
                f"{self.text[self.start : self.position]} is not part of a regular expression, "
                "which is built from union, concatenation and star."
            )
        self.emit(*MEANINGS[meaning], text=text)

    def emit(self, kind: TokenKind, node: Node = NOTHING, text: str | None = None) -> None:
        written = self.text[self.start : self.position] if text is None else text
        self.tokens.append(Token(kind, written, self.start, self.position, node))

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.position, self.end)
        if found:
            self.position = found.end()
        return found

    def notice(self, code: str, message: str) -> None:
        self.notices.setdefault(code, Note(code, message))

    def error(self, message: str) -> InputError:
        return error_at(self.text, self.start, message)


def is_blank(character: str) -> bool:
    return character.isspace() or unicodedata.category(character) == "Cf"


def plain(character: str) -> str:
    """Equation editors write a as 𝑎, and some keyboards write ( as （."""
    folded = unicodedata.normalize("NFKC", character)
    return folded if len(folded) == 1 else character
