"""From the text of a regular expression to tokens.

The alphabet settles what a doubtful character means: λ is the empty word unless it is a symbol. Where
it cannot, the scanner explains instead of guessing.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from automata.errors import InputError, Note
from automata.limits import Limits
from automata.regex.notation import COMMANDS, OPERATORS, SIGNS, SUPERSCRIPTS, WORDS, WRAPPERS
from automata.regex.source import error_at, point_at
from automata.regex.tree import ANY_SYMBOL, EMPTY, NOTHING, Node
from automata.words import Alphabet, has_named_symbols, show_set

TokenKind = Literal["atom", "open", "close", "union", "concatenation", "repeat", "line_break"]

HEADING = re.compile(r"(?:[A-Za-z]\w{0,9}\s*:?=|(?i:regex|regexp|regular expression|answer)\s*[:=])\s*")
COUNT = re.compile(r"\{\s*(?=,?\s*[0-9])([0-9]*)\s*(?:(,)\s*([0-9]*)\s*)?\}")
RAISED_SIGN = re.compile(r"(\{\s*)?(?:(\+)|[*∗⋆]|\\ast|\\star)(?(1)\s*\})")
BRACKETED_NAME = re.compile(r"⟨((?:[^\\⟩]|\\.)+)⟩", re.DOTALL)
LATEX = re.compile(r"(?<!\\)(?:\$.*\$|\^|\\[A-Za-z]{2})", re.DOTALL)
DIGITS = re.compile(r"[0-9]+")
RAISED_DIGITS = re.compile(f"[{SUPERSCRIPTS}]+")
LETTERS = re.compile(r"[A-Za-z]+")
NAME = re.compile(r"\w+")
SPACES = re.compile(r"\s*")
MOST_FAULTS = 10


class Token(NamedTuple):
    kind: TokenKind
    text: str
    position: int
    node: Node = NOTHING
    """What an atom matches, or how often a repeat repeats."""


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
PUNCTUATION = {"(": "open", ")": "close", "}": "close", "|": "union", "*": "star", "?": "optional"}


class Scanner:
    def __init__(self, text: str, alphabet: Alphabet | None, plus: str, limits: Limits) -> None:
        self.text = text
        self.alphabet = alphabet
        self.plus = plus
        self.limits = limits
        self.declared = frozenset(alphabet or ())
        self.named = has_named_symbols(alphabet or ())
        self.names = sorted(filter(_can_stand_bare, self.declared), key=len, reverse=True)
        self.latex = bool(LATEX.search(text))
        self.tokens: list[Token] = []
        self.used: set[str] = set()
        self.notices: dict[str, Note] = {}
        self.foreign: dict[str, int] = {}
        self.braces: list[bool] = []
        """For each open brace, whether it starts a set, in which commas separate the members."""
        self.writes_sets = False
        self.position, self.end = self._unwrap()
        self.start = self.position

    def scan(self) -> list[Token]:
        """Raises InputError listing the symbols outside the alphabet, and the fault that ended the scan."""
        faults: list[str] = []
        try:
            while self.position < self.end:
                self.start = self.position
                self._scan_token()
        except InputError as error:
            faults += error.faults
        faults[:0] = [self._foreign(*found) for found in list(self.foreign.items())[:MOST_FAULTS]]
        if faults:
            raise InputError(*faults)
        return self.tokens

    def _unwrap(self) -> tuple[int, int]:
        """The span left once a heading such as `R =` and enclosing marks are taken off."""
        text = self.text
        start, end = 0, len(text)
        for _ in range(4):
            while start < end and _is_blank(text[start]):
                start += 1
            while end > start and _is_blank(text[end - 1]) and text[end - 2 : end - 1] != "\\":
                end -= 1
            heading = HEADING.match(text, start, end)
            if heading and not any("=" in symbol or ":" in symbol for symbol in self.declared):
                start = heading.end()
                continue
            for left, right in WRAPPERS:
                inside = text[start + len(left) : end - len(right)]
                if (
                    inside
                    and text[start:end] == left + inside + right
                    and right not in inside
                    and right[-1] not in self.declared
                    and not (left[0] == "\\" and self._escapes(left[1]))
                ):
                    start, end = start + len(left), end - len(right)
                    break
        return start, end

    def _escapes(self, character: str) -> bool:
        """Whether a backslash before this character makes it a symbol, and is not LaTeX."""
        return character in self.declared if self.alphabet is not None else not self.latex

    def _scan_token(self) -> None:
        if self.named and self._scan_name():
            return
        if not self.named and self._scan_word():
            return
        character = self.text[self.position]
        self.position += 1
        if character not in self.declared and character not in SIGNS and character not in SUPERSCRIPTS:
            character = _plain(character)
        if character in self.declared and (character in OPERATORS or character == " "):
            self._notice(
                "operator_is_symbol",
                f'"{character}" is in the alphabet, but by itself it is not read as a symbol. '
                f'The symbol is written "\\{character}".',
            )
        if character in OPERATORS:
            self._scan_operator(character)
        elif character == "\n":
            self._emit("line_break")
        elif character == "," and self.braces[-1:] == [True]:
            self._emit("union")
        elif character in self.declared and not character.isspace():
            self._symbol(character)
        elif not _is_blank(character):
            self._scan_undeclared(character)

    def _scan_name(self) -> bool:
        """A named symbol. Names must stand apart, since `ab` could be one symbol or two."""
        for name in self.names:
            if self.text.startswith(name, self.position, self.end):
                after = self.position + len(name)
                if not (NAME.match(name[-1]) and NAME.match(self.text, after, self.end)):
                    self.position = after
                    self._symbol(name)
                    return True
        run = NAME.match(self.text, self.position, self.end)
        if not run or (len(run[0]) == 1 and run[0] not in self.declared):
            return False
        self.position = run.end()
        if run[0] in WORDS:
            self._mean(WORDS[run[0]])
        else:
            self._symbol(run[0])
        return True

    def _scan_word(self) -> bool:
        """`eps` and its like, standing apart from other letters."""
        if self.position and LETTERS.match(self.text[self.position - 1]):
            return False
        word = LETTERS.match(self.text, self.position, self.end)
        if not word or word[0].lower() not in WORDS or self.declared.issuperset(word[0]):
            return False
        self.position = word.end()
        self._mean(WORDS[word[0].lower()])
        if self.alphabet is None:
            self._notice("word_as_sign", f"{word[0]} was read as the name of a sign, not letter by letter.")
        return True

    def _scan_operator(self, character: str) -> None:
        if character == "(" and self.text.startswith("?:", self.position):
            self.position += 2
        if character == "}" and self.braces:
            self.braces.pop()
        if character in PUNCTUATION:
            self._mean(PUNCTUATION[character], character)
        elif character == "+":
            self._mean("union" if self.plus == "union" else "plus", character)
        elif character == "\\":
            self._scan_escape()
        elif character == "^":
            self._scan_power()
        elif character == "{":
            self._scan_brace()
        elif character == "[":
            self._scan_class()
        elif name := BRACKETED_NAME.match(self.text, self.start, self.end):
            self.position = name.end()
            self._symbol(re.sub(r"(?s)\\(.)", r"\1", name[1]))
        else:
            raise self._error(f"This {character} has no partner.")

    def _scan_undeclared(self, character: str) -> None:
        """A character that is neither an operator nor known to be a symbol."""
        spaced = self.text[self.start - 1 : self.position + 1] == f" {character} "
        if character in SIGNS:
            self._mean(SIGNS[character])
        elif digits := RAISED_DIGITS.match(self.text, self.start, self.end):
            self.position = digits.end()
            self._repeat(digits[0], digits[0])
        elif character == "U" and (spaced or (self.alphabet is not None and "u" not in self.declared)):
            self._notice("letter_as_union", "The letter U was read as union, ∪.")
            self._emit("union")
        elif character == ".":
            meaning = "concatenation" if self.plus == "union" else "any"
            reading = "concatenation" if self.plus == "union" else "any one symbol"
            self._notice("full_stop", f"The full stop was read as {reading}.")
            self._mean(meaning)
        elif character in ",;=":
            raise self._error(
                f'"{character}" has no meaning here. Write a|b for a choice, or \\{character} for the symbol.'
            )
        elif not character.isprintable():
            raise self._error(f"The expression holds the control character U+{ord(character):04X}.")
        elif not (character == "~" and self.latex):
            self._symbol(character)

    def _scan_escape(self) -> None:
        if self.position == self.end:
            raise self._error("The expression ends in a backslash. The symbol \\ is written \\\\.")
        character = self.text[self.position]
        command = LETTERS.match(self.text, self.position, self.end)
        self.position = command.end() if command else self.position + 1
        if command and command[0] in COMMANDS and command[0] not in self.declared:
            self._scan_command(COMMANDS[command[0]])
        elif character == "d" and "d" not in self.declared and command and len(command[0]) == 1:
            self._class(list(self._range("0", "9")), negated=False)
        elif command and command[0] in self.declared:
            self._symbol(command[0])
        elif command:
            raise self._error(f"\\{command[0][:30]} is not a command that a regular expression can hold.")
        elif character in "{}" and not self._escapes(character):
            self.writes_sets = True
            self.braces = [*self.braces, True] if character == "{" else self.braces[:-1]
            self._emit("open" if character == "{" else "close", text=character)
        elif character not in ",;:! \\" or self._escapes(character):
            self._symbol(character)

    def _scan_command(self, meaning: str) -> None:
        if meaning == "font":
            self._match(SPACES)
            if self.text.startswith("{", self.position, self.end):
                self.position += 1
                self.braces.append(False)
                self._emit("open", text="{")
        elif meaning != "space":
            if self.text.startswith("{}", self.position, self.end):
                self.position += 2
            self._mean(meaning)

    def _scan_power(self) -> None:
        self._match(SPACES)
        if sign := self._match(RAISED_SIGN):
            self._mean("plus" if sign[2] else "star")
        elif count := self._match(COUNT):
            self._count(count)
        elif digits := self._match(DIGITS):
            first, rest = digits[0][0], digits[0][1:]
            if rest and (self.alphabet is None or self.declared.issuperset(rest)):
                raise self._error(
                    f"It is not clear where this power ends. Write ^{{{digits[0][:20]}}}, "
                    f"or ^{{{first}}}{rest[:20]} if only the {first} is raised."
                )
            self._repeat(digits[0], digits[0])
        else:
            raise self._error("After ^ comes *, + or a number. A regular expression has no variable powers.")

    def _scan_brace(self) -> None:
        """`a{2,3}` is a count and `{0,1}*` is a set. Over {0, 1}, `1{0,1}` could be either."""
        count = COUNT.match(self.text, self.start, self.end)
        if count and self.tokens and self.tokens[-1].kind in ("atom", "close", "repeat"):
            members = {count[1], count[3]} if count[2] else {count[1]}
            could_be_set = members <= (set("01") if self.alphabet is None else self.declared)
            starred = count[2] and self.text.startswith(("*", "∗", "^"), count.end())
            if not (could_be_set and (self.writes_sets or starred)):
                self.position = count.end()
                self._count(count)
                if could_be_set:
                    self._notice("count_or_set", f"{count[0]} was read as a number of repeats, not as a set.")
                return
        self.writes_sets = True
        self.braces.append(True)
        self._emit("open", text="{")

    def _count(self, count: re.Match[str]) -> None:
        self._repeat(count[1] or "0", count[3] if count[2] else count[1])

    def _repeat(self, least: str, most: str) -> None:
        low, high = self._number(least), self._number(most) if most else None
        if high is not None and high < low:
            raise self._error(f"This asks for at least {low} repeats and at most {high}.")
        self._emit("repeat", Node("repeat", least=low, most=high))

    def _number(self, digits: str) -> int:
        if len(digits) > 12:
            raise self._error(
                f"This repeat needs more than the limit of {self.limits.regex_states:,} states."
            )
        return int(unicodedata.normalize("NFKC", digits))

    def _scan_class(self) -> None:
        """`[abc]`, `[a-c]` and `[^a]`. Books also use square brackets as larger parentheses."""
        negated = self.text.startswith("^", self.position, self.end)
        self.position += negated
        symbols: list[str] = []
        while not self.text.startswith("]", self.position, self.end):
            symbol = self._class_member()
            ahead = self.text[self.position : min(self.position + 2, self.end)]
            if symbol and len(ahead) == 2 and ahead[0] in "-–−" and ahead[1] != "]":
                self.position += 1
                symbols += self._range(symbol, self._class_member())
            elif symbol:
                symbols.append(symbol)
        self.position += 1
        if not symbols:
            raise self._error("These square brackets list no symbols. The empty set is written ∅.")
        self._class(symbols, negated=negated)

    def _class_member(self) -> str:
        """The next symbol in square brackets, or nothing for a separator."""
        if self.position >= self.end:
            raise self._error("This [ is never closed.")
        if name := self._match(BRACKETED_NAME):
            return re.sub(r"(?s)\\(.)", r"\1", name[1])
        if self.named and (name := self._match(NAME)):
            return name[0]
        character = self.text[self.position]
        self.position += 1
        if character == "\\" and self.position < self.end and not LETTERS.match(self.text[self.position]):
            self.position += 1
            return self.text[self.position - 1]
        if character in self.declared and character != "\\":
            return character
        if character in "()[|*\\" or character in SIGNS or (character == "+" and self._plus_is_between()):
            raise self._error("Square brackets list single symbols, as in [a-c]. To group, use ( and ).")
        return "" if character == "," or _is_blank(character) else _plain(character)

    def _plus_is_between(self) -> bool:
        """`[a+b]` is a union in the wrong brackets, but `[+-]` lists two signs."""
        return self.text[self.position - 2] != "[" and not self.text.startswith("]", self.position)

    def _range(self, first: str, last: str) -> Iterator[str]:
        """With an alphabet, a range is those of its symbols that lie in the range."""
        if len(first) != 1 or len(last) != 1 or first > last:
            raise self._error(f"{first}-{last} is not a range from one character up to another.")
        if self.alphabet is not None:
            inside = [symbol for symbol in self.alphabet if len(symbol) == 1 and first <= symbol <= last]
            return iter(inside or [first])
        if ord(last) - ord(first) >= self.limits.symbols:
            raise self._error(f"This range holds more than the limit of {self.limits.symbols} symbols.")
        return (unicodedata.normalize("NFC", chr(code)) for code in range(ord(first), ord(last) + 1))

    def _class(self, symbols: list[str], *, negated: bool) -> None:
        for symbol in symbols:
            self.used.add(symbol)
            if self.alphabet is not None and symbol not in self.declared:
                self.foreign.setdefault(symbol, self.start)
        if self.alphabet is None and len(self.used) > self.limits.symbols:
            raise self._error(f"The expression uses more than the limit of {self.limits.symbols} symbols.")
        self._emit("atom", Node("none_of" if negated else "one_of", symbols=sorted(set(symbols))))

    def _symbol(self, symbol: str) -> None:
        self._class([unicodedata.normalize("NFC", symbol)], negated=False)

    def _mean(self, meaning: str, text: str | None = None) -> None:
        if meaning == "unsupported":
            raise self._error(
                f"{self.text[self.start : self.position]} is not part of a regular expression, "
                "which is built from union, concatenation and star."
            )
        self._emit(*MEANINGS[meaning], text=text)

    def _emit(self, kind: TokenKind, node: Node = NOTHING, text: str | None = None) -> None:
        self.tokens.append(Token(kind, text or self.text[self.start : self.position], self.start, node))

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.position, self.end)
        if found:
            self.position = found.end()
        return found

    def _notice(self, code: str, message: str) -> None:
        self.notices.setdefault(code, Note(code, message))

    def _error(self, message: str) -> InputError:
        return error_at(self.text, self.start, message)

    def _foreign(self, symbol: str, position: int) -> str:
        shown = symbol[:40] + (" (the letter)" if symbol in ("O", "o", "l", "I") else "")
        message = f"The expression uses {shown}. The alphabet is {show_set(self.alphabet or ())}."
        if self.named and len(symbol) > 1:
            message += " Put spaces between symbols."
        elif symbol in ("e", "E"):
            message += " The empty word is written ε or eps."
        return point_at(self.text, position, message)


def _is_blank(character: str) -> bool:
    return character.isspace() or unicodedata.category(character) == "Cf"


def _plain(character: str) -> str:
    """Equation editors write a as 𝑎, and some keyboards write ( as （."""
    folded = unicodedata.normalize("NFKC", character)
    return folded if len(folded) == 1 else character


def _can_stand_bare(name: str) -> bool:
    """A name made of operators alone, such as `||`, has to be written in angle brackets."""
    return bool(NAME.search(name)) or (len(name) > 1 and not set(name) & set(OPERATORS))
