"""The parser for language expressions such as `contains(ab) and length % 2 == 0` and `{0^n 1^n | n >= 0}`.

Operators and open brackets wait on an explicit stack until their operands are complete. Nothing here is
ever evaluated as Python. The part of a set before its bar is kept as text, for `patterns` to read.
"""

import re
from collections.abc import Iterator
from string import digits
from typing import Literal, NamedTuple

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.languages.ready_made import RELATIONS
from automata.languages.vocabulary import (
    FUNCTIONS,
    LANGUAGE_NAMES,
    PROPERTIES,
    QUANTITIES,
    TESTS,
    TIGHT_OPERATIONS,
)
from automata.regex.source import error_at

_QUOTED = r""""[^"]*"|'[^']*'|“[^”]*”"""
TOKEN = re.compile(rf"(?P<quoted>{_QUOTED})|(?P<name>\w+)(?P<call>\s*\()?|->|[<>=!]=|\^\+|\S")
HEADING = re.compile(r"\s*[A-Z](?:\w{0,6}|_\{\w{1,20}\})\s*:?=")
_IN_A_SET = re.compile(rf"{_QUOTED}|\^\|\w\||[(){{}}|:;,]|\b(?:where|such that|for)\b|\bs\.t\.")
_DECLARED = re.compile(r"\s*([^\W\d](?:_\d+)?)(?:\s*∈|\s+in\s)")
_PHRASE = re.compile(
    rf"(?:not\s*)?(?:in\b|∈|(?=(?:{'|'.join(PROPERTIES)})\b))|(?:is|are)\b(?:\s+not\b)?(?:\s+an?\b)?"
)
_AND_ALSO = re.compile(r"(?:where|such that|with|for some|for)\b|;")
_LENGTH = re.compile(r"\|[^\W\d]\|")

SYNONYMS = {"|": "or", "∪": "or", "∨": "or", "&": "and", "∩": "and", "∧": "and", "¬": "not"}
SYNONYMS |= {"mod": "%", "→": "->", "·": "*"}
CONGRUENCES = {"=": "≡", "==": "≡", "≡": "≡", "!=": "≢", "≠": "≢", "≢": "≢"}
COMPARISONS = {*RELATIONS, *CONGRUENCES, "∈", "∉", "divides"}
BINDING = {"->": 1, "if": 1, "or": 2, "and": 3, "∖": 3, "not": 4, **dict.fromkeys(COMPARISONS, 5)}
BINDING |= {"+": 6, "-": 6, "*": 7, "/": 7, "%": 7, "·": 7, "negative": 8, "^": 9}
BINDING |= {"⋃": 6, "⧵": 6, "⋂": 7}
_ALSO_NAMES = ("negative", "if", "divides")
_CLOSERS = {"(": ")", "{": "}", "|": "|"}


class Term(NamedTuple):
    """A `name` is bare and may be a word, a number or a language. A `text` was in quotation marks.

    A `set` has its pattern as its text and its conditions as its operands. A `given` names a language.
    """

    kind: Literal["name", "text", "call", "operator", "bracket", "set", "given"]
    text: str
    position: int
    operands: tuple["Term", ...] = ()

    @property
    def is_language(self) -> bool:
        if self.kind == "operator":
            return BINDING[self.text] <= 5 or self.text in ("·", *TIGHT_OPERATIONS)
        return self.kind in ("set", "given") or (self.kind != "text" and self.text in LANGUAGE_NAMES)


def parse_language(source: str, limits: Limits, start: int = 0, end: int | None = None) -> Term:
    """Also parses arithmetic. Errors point into the whole source."""
    heading = HEADING.match(source) if start == 0 else None
    return Parser(source, limits, heading.end() if heading else start, end).parse()


def terms(root: Term) -> Iterator[Term]:
    pending = [root]
    while pending:
        yield (term := pending.pop())
        pending += term.operands


class Parser:
    def __init__(self, source: str, limits: Limits, start: int, end: int | None) -> None:
        self.source, self.limits = source, limits
        self.position, self.end = start, len(source) if end is None else end
        self.operands: list[Term] = []
        self.waiting: list[tuple[Term, int]] = []
        """Operators and open brackets, each with the number of operands that came before it."""
        self.brackets: list[Term] = []
        self.bars: dict[int, int] = {}
        """Where the bar starts and ends in each set that begins like `{w ∈ A | …}`. It acts as a comma."""
        self.needs_operand = True

    def parse(self) -> Term:
        while token := TOKEN.search(self.source, self.position, self.end):
            self.position = token.end()
            if self.needs_operand:
                self._read_operand(token)
            else:
                self._read_operator(token)
        if not self.operands and not self.waiting:
            raise InputError("The language expression is empty.")
        if self.needs_operand:
            raise self._error(len(self.source[: self.end].rstrip()), "The expression stops too soon.")
        self._reduce(0)
        if self.waiting:
            unclosed = self.waiting[-1][0]
            raise self._error(unclosed.position - (unclosed.kind == "set"), "This bracket is never closed.")
        return self.operands[0]

    def _read_operand(self, token: re.Match[str]) -> None:
        text, position = token["name"] or token[0], token.start()
        sign = SYNONYMS.get(text, text)
        if sign in ("not", "-") or (sign == "if" and self._in_set()):
            self.position = position + len(text)
            prefix = Term("operator", "negative" if sign == "-" else sign, position)
            self.waiting.append((prefix, len(self.operands)))
        elif text in ("(", "|") or (text == "{" and self.source[:position].rstrip().endswith("^")):
            self._open(Term("bracket", text, position))
        elif text == "{":
            self._open_set(position)
        elif sign in BINDING and sign not in _ALSO_NAMES:
            raise self._error(position, f"This {sign} has nothing before it.")
        elif text in (")", "}", ","):
            raise self._error(position, f"Something is missing before this {text}")
        elif self._in_set() and self.operands and (phrase := _AND_ALSO.match(self.source, position)):
            self.position = phrase.end()
        elif token["call"] and not self._is_a_bare_exponent(text, position):
            self._open(Term("call", text, position))
        elif token["quoted"]:
            self._push(Term("text", text[1:-1], position))
        elif token["name"] or text == "∅":
            self.position = position + len(text)
            self._push(Term("name", text, position))
        elif text in "\"'“":
            raise self._error(position, "This quotation mark is never closed.")
        else:
            raise self._error(position, f"{text} has no meaning here. Put words in quotation marks.")

    def _read_operator(self, token: re.Match[str]) -> None:
        text, position = token["name"] or token[0], token.start()
        sign, last = SYNONYMS.get(text, text), self.operands[-1]
        self.position = position + len(text)
        inner = self.brackets[-1] if self.brackets else None
        if position in self.bars:
            self.position = self.bars[position]
            self._comma(position)
        elif text == "," or (self._in_set() and (phrase := _AND_ALSO.match(self.source, position))):
            self.position = self.position if text == "," or not phrase else phrase.end()
            self._comma(position)
        elif text in (")", "}") or (text == "|" and inner and inner[:2] == ("bracket", "|")):
            self._close(text, position)
        elif phrase := _PHRASE.match(self.source, position):
            self.position = phrase.end()
            self._infix("∉" if "not" in phrase[0] else "∈", position)
        elif text == "!" or (text in ("*", "^+") and last.is_language):
            name = {"!": "factorial", "*": "star", "^+": "plus"}[text]
            self.operands[-1] = Term("call", name, position, (last,))
        elif last.is_language and text in ("·", "{", "Σ"):
            self.position = position + (text == "·")
            self._infix("·", position)
        elif text == "then":
            self._reduce(BINDING["or"])
            if not self.waiting or self.waiting[-1][0][:2] != ("operator", "if"):
                raise self._error(position, "This then has no if before it.")
            self.needs_operand = True
        elif self._is_a_factor(token):
            self.position = position
            self._infix("*", position)
        elif text == "mod" and self._makes_a_congruence():
            self.needs_operand = True
        elif sign == "not":
            raise self._error(position, "This not has no and or or before it.")
        elif sign in BINDING and sign not in ("negative", "if"):
            self._infix("∖" if sign == "-" and self._is_set_difference(position) else sign, position)
        elif text != "." or self.source[self.position : self.end].strip():
            raise self._error(position, "An operator such as and, or or == is missing before this.")

    def _is_a_bare_exponent(self, name: str, position: int) -> bool:
        """As n is in `2^n (n+1)`. In `2^max(n, m)` the brackets belong to the name."""
        return self.source.startswith("^", position - 1) and name.lstrip(digits) not in (
            *FUNCTIONS,
            *QUANTITIES,
        )

    def _is_a_factor(self, token: re.Match[str]) -> bool:
        """Whether a multiplication sign was left out before this, as in `2 n`, `2|w|` and `(n+1)(n+2)`."""
        last = self.operands[-1]
        if last.is_language or last.kind == "text":
            return False
        if last.kind == "name" and last.text.isdigit() and _LENGTH.match(self.source, token.start()):
            return True
        name = token["name"] or ""
        return token[0] == "(" or (len(name) == 1 and name.isalpha()) or name in ("count", "length")

    def _makes_a_congruence(self) -> bool:
        """`n = 1 mod 3` is `n ≡ 1 (mod 3)`: the modulus becomes the relation's third operand."""
        for term, before in reversed(self.waiting):
            if term.kind != "operator" or BINDING[term.text] <= 5:
                if term.text not in CONGRUENCES or self.operands[before][:2] == ("operator", "%"):
                    return False
                self._reduce(6)
                self.waiting[-1] = term._replace(text=CONGRUENCES[term.text]), before
                return True
        return False

    def _is_set_difference(self, position: int) -> bool:
        """A minus sign between languages, and not between numbers. Either side may show which it is."""
        if self.operands[-1].is_language:
            return True
        last = self.operands[-1]
        compared = bool(self.waiting) and self.waiting[-1][0].text in RELATIONS and last.text.isdigit()
        opened: list[bool] = []
        for token in TOKEN.finditer(self.source, position + 1, self.end):
            text = token["name"] or token[0]
            sign = SYNONYMS.get(text, text)
            compares = sign in COMPARISONS or _PHRASE.match(self.source, token.start())
            if not any(opened) and compares and not (sign in TESTS and token["call"]):
                return bool(opened) or (compared and not self._in_set())
            if not any(opened) and (sign in LANGUAGE_NAMES or text == "{"):
                return not self.source.startswith("^", token.start() - 1)
            if not opened and (sign in ("and", "or", "-") or text in (")", "}", ",")):
                return False
            if token["call"] or text == "(":
                opened.append(bool(token["call"]) and sign not in BINDING)
            elif text == ")":
                opened.pop()
        return False

    def _open_set(self, position: int) -> None:
        """Either `{pattern | conditions}` or a list of patterns."""
        depth, starts = 0, [position + 1]
        for mark in _IN_A_SET.finditer(self.source, position + 1, self.end):
            if mark[0] in "({":
                depth += 1
            elif mark[0] == ")" or (depth and mark[0] == "}"):
                depth = max(0, depth - 1)
            elif depth or mark[0][0] in "\"'“^":
                continue
            elif mark[0] == ",":
                starts.append(mark.end())
            elif mark[0] == "}":
                ends = [*(start - 1 for start in starts[1:]), mark.start()]
                members = [Term("set", self.source[a:b], a) for a, b in zip(starts, ends, strict=True)]
                empty = len(members) == 1 and not members[0].text.strip()
                self.position = mark.end()
                self._push(
                    Term("name", "∅", position) if empty else Term("call", "union", position, (*members,))
                )
                return
            elif declared := _DECLARED.match(self.source, position + 1):
                self.bars[mark.start()] = mark.end()
                self._open(Term("set", self.source[position + 1 : declared.end(1)], position + 1))
                return
            else:
                self.position = mark.end()
                self._open(Term("set", self.source[position + 1 : mark.start()], position + 1))
                return
        raise self._error(position, "This bracket is never closed.")

    def _in_set(self) -> bool:
        return bool(self.brackets) and self.brackets[-1].kind == "set"

    def _push(self, operand: Term) -> None:
        self.operands.append(operand)
        self.needs_operand = False

    def _infix(self, sign: str, position: int) -> None:
        """∪, ∩ and ∖ bind as loosely as `or` and `and`, except after ∈: `w ∈ A ∪ B` is one condition."""
        membership = self._open_membership() if sign in ("or", "and", "∖") else 0
        if membership and self.source[position] in "∪∩∖-":
            self._reduce(BINDING[sign], keep=membership)
        else:
            self._reduce(0, keep=membership - 1 if membership else len(self.waiting))
            self._reduce(BINDING[sign] + (sign == "^"))
        self.waiting.append((Term("operator", sign, position), len(self.operands) - 1))
        self.needs_operand = True

    def _open_membership(self) -> int:
        """How many terms wait, up to an ∈ within the innermost bracket. 0 if there is none."""
        for place in reversed(range(len(self.waiting))):
            term = self.waiting[place][0]
            if term.kind != "operator":
                break
            if term.text in ("∈", "∉"):
                return place + 1 if self._in_set() else 0
        return 0

    def _open(self, bracket: Term) -> None:
        self.brackets.append(bracket)
        if len(self.brackets) > self.limits.regex_nesting:
            message = f"Brackets are nested deeper than the limit of {self.limits.regex_nesting}."
            raise self._error(bracket.position, message)
        self.waiting.append((bracket, len(self.operands)))

    def _comma(self, position: int) -> None:
        self._reduce(0)
        if not self.brackets or self.brackets[-1].kind == "bracket":
            raise self._error(position, "This , belongs to no open function or bracket.")
        self.needs_operand = True

    def _close(self, text: str, position: int) -> None:
        self._reduce(0)
        inner = self.brackets.pop() if self.brackets else None
        if not inner or text != _CLOSERS[{"call": "(", "set": "{"}.get(inner.kind, inner.text)]:
            raise self._error(position, f"This {text} belongs to no open function or bracket.")
        if inner.kind != "bracket":
            self._apply()
            return
        self.waiting.pop()
        if text == "|":
            self.operands[-1] = Term("call", "abs", inner.position, (self.operands[-1],))

    def _reduce(self, binding: int, keep: int = 0) -> None:
        while (
            len(self.waiting) > keep
            and (top := self.waiting[-1][0]).kind == "operator"
            and BINDING[top.text] >= binding
        ):
            self._apply()

    def _apply(self) -> None:
        term, before = self.waiting.pop()
        self.operands[before:] = [term._replace(operands=tuple(self.operands[before:]))]

    def _error(self, position: int, message: str) -> InputError:
        return error_at(self.source, position, message)
