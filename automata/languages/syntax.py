"""The parser for language expressions such as `contains(ab) and length % 2 == 0`.

Operators and open brackets wait on an explicit stack until their operands are complete. Nothing here is
ever evaluated as Python.
"""

import re
from typing import Literal, NamedTuple

from automata.errors import InputError
from automata.languages.ready_made import RELATIONS
from automata.limits import Limits
from automata.regex.source import error_at

TOKEN = re.compile(r"""(?P<quoted>"[^"]*"|'[^']*'|“[^”]*”)|(?P<name>\w+)(?P<call>\s*\()?|->|[<>=!]=|\S""")
SYNONYMS = {"|": "or", "∪": "or", "&": "and", "∩": "and", "∖": "-", "¬": "not", "mod": "%", "→": "->"}
BINDING = {"->": 1, "or": 2, "and": 3, "-": 3, "not": 4, **dict.fromkeys(RELATIONS, 5), "%": 6}


class Term(NamedTuple):
    """A `name` is bare and may be a word, a number or a language. A `text` was in quotation marks."""

    kind: Literal["name", "text", "call", "operator", "bracket"]
    text: str
    position: int
    operands: tuple["Term", ...] = ()


def parse_language(source: str, limits: Limits) -> Term:
    parser = Parser(source, limits)
    for token in TOKEN.finditer(source):
        parser.read(token)
    return parser.finish()


class Parser:
    def __init__(self, source: str, limits: Limits) -> None:
        self.source = source
        self.limits = limits
        self.operands: list[Term] = []
        self.waiting: list[tuple[Term, int]] = []
        """Operators and open brackets, each with the number of operands that came before it."""
        self.depth = 0
        self.needs_operand = True

    def read(self, token: re.Match[str]) -> None:
        text, position = token["name"] or token[0], token.start()
        sign = SYNONYMS.get(text, text)
        if sign in BINDING:
            self._operator(Term("operator", sign, position))
            if token["call"]:
                self._open(Term("bracket", "(", token.end() - 1))
        elif text in (")", ","):
            self._close(text, position)
        elif not self.needs_operand:
            raise error_at(self.source, position, "An operator such as and, or or == is missing before this.")
        elif token["call"] or text == "(":
            self._open(Term("call" if token["call"] else "bracket", text, position))
        elif token["quoted"] or token["name"] or text == "∅":
            self.operands.append(
                Term("text", text[1:-1], position) if token["quoted"] else Term("name", text, position)
            )
            self.needs_operand = False
        elif text in "\"'“":
            raise error_at(self.source, position, "This quotation mark is never closed.")
        else:
            raise error_at(
                self.source, position, f"{text} has no meaning here. Put words in quotation marks."
            )

    def finish(self) -> Term:
        if not self.operands and not self.waiting:
            raise InputError("The language expression is empty.")
        if self.needs_operand:
            raise error_at(self.source, len(self.source.rstrip()), "The expression stops too soon.")
        self._reduce(0)
        if self.waiting:
            raise error_at(self.source, self.waiting[-1][0].position, "This bracket is never closed.")
        return self.operands[0]

    def _operator(self, operator: Term) -> None:
        if self.needs_operand != (operator.text == "not"):
            lack = "nothing" if self.needs_operand else "no and or or"
            raise error_at(self.source, operator.position, f"This {operator.text} has {lack} before it.")
        if operator.text != "not":
            self._reduce(BINDING[operator.text])
        self.waiting.append((operator, len(self.operands) - (operator.text != "not")))
        self.needs_operand = True

    def _open(self, bracket: Term) -> None:
        self.depth += 1
        if self.depth > self.limits.regex_nesting:
            message = f"Brackets are nested deeper than the limit of {self.limits.regex_nesting}."
            raise error_at(self.source, bracket.position, message)
        self.waiting.append((bracket, len(self.operands)))

    def _close(self, text: str, position: int) -> None:
        if self.needs_operand:
            raise error_at(self.source, position, f"Something is missing before this {text}")
        self._reduce(0)
        if not self.waiting or (text == "," and self.waiting[-1][0].kind != "call"):
            raise error_at(self.source, position, f"This {text} belongs to no open function or bracket.")
        if text == ",":
            self.needs_operand = True
            return
        self.depth -= 1
        if self.waiting[-1][0].kind == "call":
            self._apply()
        else:
            self.waiting.pop()

    def _reduce(self, binding: int) -> None:
        while (
            self.waiting and (top := self.waiting[-1][0]).kind == "operator" and BINDING[top.text] >= binding
        ):
            self._apply()

    def _apply(self) -> None:
        term, before = self.waiting.pop()
        self.operands[before:] = [term._replace(operands=tuple(self.operands[before:]))]
