"""From the text of a regular expression to tokens.

The alphabet settles what a doubtful character means: λ is the empty word unless it is a symbol. Where
it cannot, the scanner explains instead of guessing.
"""

import re
from itertools import accumulate
from typing import Literal

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.spellings import may_mean_empty_word, stands_for_empty_word
from automata.core.words import Alphabet, show_set
from automata.regex.classes import opens_group, scan_class, symbols_between
from automata.regex.counts import emit_repeat, scan_count, scan_power
from automata.regex.cursor import LETTERS, NAME, SPACES, Cursor, Doubt, Rewriting, Token, is_blank, plain
from automata.regex.headings import skip_number, unwrap
from automata.regex.notation import COMMANDS, OPERATORS, SIGNS, SUPERSCRIPTS, WORDS
from automata.regex.parts import Part, find_parts
from automata.regex.source import error_at, point_at
from automata.regex.tree import EMPTY

LANGUAGE_OF = re.compile(r"(?:[Lℒ𝓛𝐿]|\\math(?:cal|scr) ?(?:L|\{L\})) ?(?=(?:\\left)?\()")
END_OF_CHOICE = re.compile(r" *+(?:[+|∪)}]|\\cup|\Z)")
NEGATED = re.compile(r"[^\W_]|[(\[]")
RAISED_DIGITS = re.compile(f"[{SUPERSCRIPTS}]+")
MOST_PLACES = 3
PUNCTUATION = {"(": "open", ")": "close", "|": "union", "*": "star", "?": "optional"}


def scan(text: str, alphabet: Alphabet | None, plus: str, limits: Limits) -> Cursor:
    """Raises InputError listing the symbols outside the alphabet, and the fault that ended the scan."""
    scanner = Scanner(text, alphabet, plus, limits, writes_sets=False)
    scanner.run()
    if scanner.writes_sets and "count_or_set" in scanner.notices:
        # A set later in the text changes the reading of a doubtful {0,1} before it.
        scanner = Scanner(text, alphabet, plus, limits, writes_sets=True)
        scanner.run()
    return scanner


class Scanner(Cursor):
    def __init__(
        self, text: str, alphabet: Alphabet | None, plus: str, limits: Limits, *, writes_sets: bool
    ) -> None:
        super().__init__(text, alphabet, limits)
        self.plus = plus
        self.writes_sets = writes_sets
        self.names = sorted(filter(_can_stand_bare, self.declared), key=len, reverse=True)
        self.braces: list[tuple[Literal["set", "font"], int]] = []
        """Open braces and their places. Commas part the members of a set. A font's braces do not show."""
        self.square_groups = 0
        self.parts: dict[str, list[Token]] = {}
        self.l_is_symbol = "L" in self.declared or (alphabet is None and _has_other_capitals(text))

    def run(self) -> None:
        faults: list[str] = []
        try:
            skip_number(self, self.plus)
            for part in find_parts(self.text, self.position, self.declared):
                self._define(part)
            self._scan_until(len(self.text))
        except InputError as error:
            faults += error.faults
        if faults or self.foreign:
            raise InputError(*self._foreign_faults(), *faults)

    def _foreign_faults(self) -> list[str]:
        """A few symbols are pointed at one by one. Many mean another alphabet, or no expression at all."""
        alphabet = f"The alphabet is {show_set(self.alphabet or ())}."
        if len(self.foreign) > MOST_PLACES:
            listed = ", ".join(symbol[:40] for symbol in list(self.foreign)[:20])
            message = f"Read as a regular expression, this uses {listed}. {alphabet}"
            return [point_at(self.text, min(self.foreign.values()), message)]
        faults = []
        for symbol, position in self.foreign.items():
            shown = symbol[:40] + (" (the letter)" if symbol in ("O", "o", "l", "I") else "")
            message = f"The expression uses {shown}. {alphabet}"
            if self.named and len(symbol) > 1:
                message += " Put spaces between symbols."
            elif may_mean_empty_word(symbol, ()):
                message += " The empty word is written ε or eps."
            faults.append(point_at(self.text, position, message))
        return faults

    def _scan_until(self, end: int) -> None:
        self.end = end
        unwrap(self, self.plus)
        first = len(self.tokens)
        while self.position < self.end:
            self.start = self.position
            self._scan_token()
            if self.position <= self.start:
                raise self.error("This character is not understood.")
        if self.braces:
            raise error_at(self.text, self.braces[-1][1], "This { is never closed.")
        self.tokens[first:] = self._with_empty_choices(self.tokens[first:])

    def _define(self, part: Part) -> None:
        if part.name in self.declared:
            raise error_at(self.text, part.start, f"{part.name} is a symbol, so it cannot name this part.")
        self.position = part.start
        self._scan_until(part.end)
        depths = list(accumulate((t.kind == "open") - (t.kind == "close") for t in self.tokens))
        if not depths or depths[-1] or min(depths) < 0:
            fault = "has brackets that do not pair up" if depths else "is empty"
            raise error_at(self.text, part.start, f"The part {part.name} {fault}.")
        self.parts[part.name], self.tokens = self.tokens, []
        self.position = part.end + 1

    def _scan_part(self) -> bool:
        """The name of a part stands for its tokens, in brackets."""
        here = [name for name in self.parts if self.text.startswith(name, self.position, self.end)]
        if not here:
            return False
        name = max(here, key=len)
        if any(len(s) > len(name) and self.text.startswith(s, self.position) for s in self.names):
            return False
        self.position += len(name)
        self.emit("open", text="(")
        self.tokens += self.parts[name]
        self.emit("close", text=")")
        if len(self.tokens) > self.limits.regex_characters:
            raise self.error(
                "With its parts written out, the expression is longer than the limit of "
                f"{self.limits.regex_characters:,} characters."
            )
        return True

    def _with_empty_choices(self, tokens: list[Token]) -> list[Token]:
        """`(|a)` is `(ε|a)`. But a + with nothing after it means one or more, and `|a|` is a table's row."""
        if len(tokens) < 2 or tokens[0].text == tokens[-1].text == "|":
            return tokens
        filled = []
        for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
            empty = [Token("atom", "", token.position, token.position, EMPTY)]
            bar = token.kind == "union" and token.text == "|"
            first = bar and (before is None or before.kind == "open")
            last = bar and (after is None or after.kind == "close")
            filled += [*empty * first, token, *empty * last]
        if len(filled) > len(tokens):
            self.notice("empty_choice", "Nothing on one side of | was read as the empty word, ε.")
        return filled

    def _scan_token(self) -> None:
        if (self.parts and self._scan_part()) or self._scan_language_of():
            return
        if self.named and self._scan_name():
            return
        if not self.named and self._scan_word():
            return
        character = self.text[self.position]
        self.position += 1
        if character not in self.declared and character not in SIGNS and character not in SUPERSCRIPTS:
            character = plain(character)
        if character in self.declared and (character in OPERATORS or character == " "):
            self.notice(
                "operator_is_symbol",
                f'"{character}" is in the alphabet, but by itself it is not read as a symbol. '
                f'The symbol is written "\\{character}".',
            )
        if character in OPERATORS:
            self._scan_operator(character)
        elif character == "\n":
            self.emit("line_break")
        elif character == "," and self.braces and self.braces[-1][0] == "set":
            self.emit("union")
        elif character in self.declared and not character.isspace():
            self.emit_symbol(character)
        elif not is_blank(character):
            self._scan_undeclared(character)

    def _scan_language_of(self) -> bool:
        """`L(a*)` is the language of `a*`."""
        if self.l_is_symbol or not self.match(LANGUAGE_OF):
            return False
        self.notice("language_of", "L(…) was read as the language of the expression inside it.")
        return True

    def _scan_name(self) -> bool:
        """A named symbol. Names must stand apart, since `ab` could be one symbol or two."""
        for name in self.names:
            if self.text.startswith(name, self.position, self.end):
                after = self.position + len(name)
                if not (NAME.match(name[-1]) and NAME.match(self.text, after, self.end)):
                    self.position = after
                    self.emit_symbol(name)
                    return True
        run = NAME.match(self.text, self.position, self.end)
        if not run or len(run[0]) == 1 or run[0][0] in SIGNS:
            return False
        self.position = run.end()
        if run[0] in WORDS:
            self.emit_meaning(WORDS[run[0]])
        else:
            self.emit_symbol(run[0])
        return True

    def _scan_word(self) -> bool:
        """`eps`, `or` and their like, standing apart from other letters."""
        if self.position and LETTERS.match(self.text[self.position - 1]):
            return False
        word = LETTERS.match(self.text, self.position, self.end)
        if not word or self.declared.issuperset(word[0]):
            return False
        spaced = self.text[self.position - 1 : word.end() + 1] == f" {word[0]} "
        if spaced and (word[0] in ("or", "OR") or (word[0] == "u" and self.alphabet is not None)):
            self.position = word.end()
            self.notice("letter_as_union", f'"{word[0]}" was read as union, ∪.')
            self.emit("union")
            return True
        if word[0].lower() not in WORDS:
            return False
        self.position = word.end()
        self.emit_meaning(WORDS[word[0].lower()])
        if self.alphabet is None:
            self.notice("word_as_sign", f"{word[0]} was read as the name of a sign, not letter by letter.")
        return True

    def _scan_operator(self, character: str) -> None:
        if character == "(" and self.text.startswith("?:", self.position):
            self.position += 2
        if character in PUNCTUATION:
            self.emit_meaning(PUNCTUATION[character], character)
        elif character == "+":
            self.emit_meaning("union" if self.plus == "union" else "plus", character)
        elif character == "\\":
            self._scan_escape()
        elif character == "^":
            scan_power(self)
        elif character == "{":
            if self.latex and self.text.startswith("}", self.position):
                raise self.error(
                    "In LaTeX {} shows as nothing. Write \\emptyset or \\epsilon, or leave it out."
                )
            if not scan_count(self, writes_sets=self.writes_sets):
                self._open_set()
        elif character == "}":
            self._close_brace()
        elif character == "[" and self.plus == "union" and opens_group(self):
            self.notice("square_brackets", "Square brackets that hold an operator were read as ( and ).")
            self.square_groups += 1
            self.emit("open")
        elif character == "[":
            scan_class(self)
        elif character == "]" and self.square_groups:
            self.square_groups -= 1
            self.emit("close")
        else:
            self.position = self.start
            name = self.bracketed_name()
            if name is None:
                raise self.error(f"This {character} has no partner.")
            self.emit_symbol(name)

    def _open_set(self) -> None:
        self.writes_sets = True
        self.braces.append(("set", self.start))
        self.emit("open", text="{")

    def _close_brace(self) -> None:
        if not self.braces or self.braces.pop()[0] == "set":
            self.emit("close", text="}")

    def _scan_undeclared(self, character: str) -> None:
        """A character that is neither an operator nor known to be a symbol."""
        spaced = self.text[self.start - 1 : self.position + 1] == f" {character} "
        if character == "!" and NEGATED.match(self.text, self.position, self.end):
            self._doubt_negation()
        if self._is_whole_choice() and self._scan_stand_in(character):
            return
        if character in SIGNS:
            self.emit_meaning(SIGNS[character])
        elif digits := RAISED_DIGITS.match(self.text, self.start, self.end):
            self.position = digits.end()
            emit_repeat(self, digits[0], digits[0])
        elif character == "U" and (spaced or (self.alphabet is not None and "u" not in self.declared)):
            self.notice("letter_as_union", "The letter U was read as union, ∪.")
            self.emit("union")
        elif character == ".":
            meaning = "concatenation" if self.plus == "union" else "any"
            reading = "concatenation" if self.plus == "union" else "any one symbol"
            self.notice("full_stop", f"The full stop was read as {reading}.")
            self.emit_meaning(meaning)
            if meaning == "concatenation":
                self.full_stops[self.start, self.position] = "·"
        elif character in ",;=":
            raise self.error(
                f'"{character}" has no meaning here. Write a|b for a choice, or \\{character} for the symbol.'
            )
        elif not character.isprintable():
            raise self.error(f"The expression holds the control character U+{ord(character):04X}.")
        elif not (character == "~" and self.latex):
            self.emit_symbol(character)

    def _doubt_negation(self) -> None:
        """JFLAP writes the empty word as !, and programmers write "not" so."""
        self.notice("negation", "! was read as the empty word. For any symbol but a, write [^a].")
        if (symbol := self.text[self.start + 1]).isalnum() and not self.named:
            span = self.start, self.start + 2
            self.doubts.append(
                Doubt(
                    f"The ! in !{symbol} can be the empty word, as in JFLAP, or can mean “not”.",
                    Rewriting(f"the empty word and then {symbol}", {span: symbol}),
                    Rewriting(f"any symbol but {symbol}", {span: f"[^{symbol}]"}),
                )
            )

    def _is_whole_choice(self) -> bool:
        """Whether the character just passed stands alone between brackets and signs of union."""
        first = not self.tokens or self.tokens[-1].kind in ("open", "union")
        return first and END_OF_CHOICE.match(self.text, self.position, self.end) is not None

    def _scan_stand_in(self, character: str) -> bool:
        """`$` and `e` are the empty word if the alphabet lacks them."""
        if self.alphabet is not None and stands_for_empty_word(character, self.declared):
            self.notice("stand_in", f"{character} is not in the alphabet and was read as the empty word.")
            self.emit_meaning("empty")
            return True
        if self.alphabet is None and may_mean_empty_word(character, self.text):
            self.notice("stand_in", f"{character} was read as a symbol. For the empty word, write ε or eps.")
        return False

    def _scan_escape(self) -> None:
        if self.position == self.end:
            raise self.error("The expression ends in a backslash. The symbol \\ is written \\\\.")
        character = self.text[self.position]
        command = LETTERS.match(self.text, self.position, self.end)
        self.position = command.end() if command else self.position + 1
        if command and command[0] in COMMANDS and command[0] not in self.declared:
            self._scan_command(COMMANDS[command[0]])
        elif character == "d" and "d" not in self.declared and command and len(command[0]) == 1:
            self.emit_choice(list(symbols_between(self, "0", "9")), negated=False)
        elif command and command[0] in self.declared:
            self.emit_symbol(command[0])
        elif command:
            raise self.error(f"\\{command[0][:30]} is not a command that a regular expression can hold.")
        elif character == "{" and not self.escapes(character):
            self._open_set()
        elif character == "}" and not self.escapes(character):
            self._close_brace()
        elif character in "*|+" and self.alphabet is not None and character not in self.declared:
            self.notice("escaped_operator", f"\\{character} was read as {character}, as in Markdown.")
            self._scan_operator(character)
        elif character not in ",;:! \\" or self.escapes(character):
            self.emit_symbol(character)

    def _scan_command(self, meaning: str) -> None:
        if meaning == "font":
            self.match(SPACES)
            if self.text.startswith("{", self.position, self.end):
                self.braces.append(("font", self.position))
                self.position += 1
        elif meaning != "space":
            if self.text.startswith("{}", self.position, self.end):
                self.position += 2
            self.emit_meaning(meaning)


def _has_other_capitals(text: str) -> bool:
    """They make the L of `L(R+L)*` a symbol. Commands, a heading and U for union do not count."""
    return bool(re.search("[A-TV-Z]", re.sub(rf"{LANGUAGE_OF.pattern}|\\\w+|^.{{0,20}}=", "", text)))


def _can_stand_bare(name: str) -> bool:
    """A name made of operators alone, such as `||`, has to be written in angle brackets."""
    return bool(NAME.search(name)) or (len(name) > 1 and not set(name) & set(OPERATORS))
