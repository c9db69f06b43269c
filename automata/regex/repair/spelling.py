"""The link between a compact expression and the student's own text, which edits must leave as it was."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from automata.core.limits import Limits
from automata.core.words import has_named_symbols
from automata.finite.machine import Written
from automata.regex.cursor import Token
from automata.regex.parser import parse
from automata.regex.printer import write_expression
from automata.regex.repair.compact import DEEPEST, EMPTY, Legend
from automata.regex.repair.edits import Edit
from automata.regex.scanner import scan
from automata.regex.tree import ANY_SYMBOL, NOTHING, Node
from automata.regex.tree import EMPTY as EMPTY_NODE

MOST_TOKENS = 200
_SIGNS = {"open": "(", "close": ")", "union": "|"}
_COMMAND = re.compile(r"\\[A-Za-z]{2}")


class Cell(NamedTuple):
    character: str
    gap: str
    """What stands between this token and the one before: spaces, or a sign of concatenation."""
    text: str
    origin: int | None = None
    """Which token of the student's this is. None if an edit wrote it."""


@dataclass(frozen=True)
class Spelling:
    legend: Legend
    cells: tuple[Cell, ...]
    prefix: str
    suffix: str
    plus: str
    usual: Mapping[str, Cell]
    """How the student writes each character, where that is known."""

    @classmethod
    def read(cls, written: Written, tidy: str, legend: Legend, limits: Limits) -> "Spelling | None":
        """None if the expression is too large, if its tokens are not those of its text in order, or if over
        this alphabet it is not read as `tidy`."""
        text = written.text.strip()
        tokens = scan(text, legend.alphabet, written.plus, limits).tokens
        if write_expression(parse(text, tokens, limits), legend.alphabet) != tidy:
            return None
        tokens = [token for token in tokens if token.kind not in ("concatenation", "line_break")]
        depths = accumulate((token.kind == "open") - (token.kind == "close") for token in tokens)
        if not 0 < len(tokens) <= MOST_TOKENS or max(depths) > DEEPEST:
            return None
        if any(left.end > right.position for left, right in pairwise(tokens)):
            return None
        cells: list[Cell] = []
        end = tokens[0].position
        for token in tokens:
            cell = Cell(
                _character(token, legend), text[end : token.position], text[token.position : token.end]
            )
            if cell.character == ")" and cells[-1].character == "(":
                opening = cells.pop()
                character = EMPTY if token.text == ")" else legend.for_set(())
                cell = Cell(character, opening.gap, opening.text + cell.gap + cell.text)
            cells.append(cell._replace(origin=len(cells)))
            end = token.end
        usual = _usual_cells(cells, written.plus, latex=bool(_COMMAND.search(text)))
        return cls(legend, tuple(cells), text[: tokens[0].position], text[end:], written.plus, usual)

    @property
    def compact(self) -> str:
        return "".join(cell.character for cell in self.cells)

    @property
    def text(self) -> str:
        return self.prefix + "".join(cell.gap + cell.text for cell in self.cells) + self.suffix

    def span(self, start: int, end: int) -> list[int]:
        """Where these tokens are in the text."""
        before = len(self.prefix) + sum(len(cell.gap + cell.text) for cell in self.cells[:start])
        gap = len(self.cells[start].gap) if start < end else 0
        return [before + gap, before + sum(len(cell.gap + cell.text) for cell in self.cells[start:end])]

    def excerpt(self, start: int, end: int) -> str:
        return self.text[slice(*self.span(start, end))]

    def edited(self, edit: Edit) -> "Spelling":
        middle: list[Cell] = []
        for part in edit.parts:
            middle += map(self._new_cell, part) if isinstance(part, str) else self.cells[part]
        cells = [*self.cells[: edit.start], *middle, *self.cells[edit.end :]]
        return replace(self, cells=tuple(map(self._spaced, [None, *cells], cells)))

    def _new_cell(self, character: str) -> Cell:
        return self.usual.get(character) or Cell(character, "", _standard_text(character, self.legend))

    def _spaced(self, previous: Cell | None, cell: Cell) -> Cell:
        """Tokens that were neighbours keep their gap. Others get what the student puts around a union."""
        if previous is None:
            return cell._replace(gap="")
        if previous.origin is not None and previous.origin + 1 == cell.origin:
            return cell
        command = previous.text.startswith("\\") and previous.text[-1].isalpha()
        names = has_named_symbols(self.legend.alphabet) and previous.character != "("
        if (command or names or previous.text[-2:-1] == "^") and cell.text[:1].isalnum():
            return cell._replace(gap=" ")
        return cell._replace(gap=self.usual["|"].gap if "|" in (previous.character, cell.character) else "")


def _character(token: Token, legend: Legend) -> str:
    node = token.node
    if token.kind == "repeat":
        return legend.for_repeat(node.least, node.most)
    if token.kind != "atom":
        return _SIGNS[token.kind]
    if node.kind == "empty":
        return EMPTY
    return legend.for_set(
        set(legend.alphabet) - set(node.symbols) if node.kind == "none_of" else node.symbols
    )


def _usual_cells(cells: Sequence[Cell], plus: str, *, latex: bool) -> dict[str, Cell]:
    usual = {"|": Cell("|", "", "+" if plus == "union" else "|")}
    if plus != "union":
        usual["+"] = Cell("+", "", "+")
    if latex:
        usual[EMPTY] = Cell(EMPTY, "", "\\varepsilon")
    for character, gap, text, _ in reversed(cells):
        if character not in "()" and text not in ("", ","):
            usual[character] = Cell(character, " " * (character == "|" and bool(gap)), text)
    return usual


def _standard_text(character: str, legend: Legend) -> str:
    if character in "()*?":
        return character
    if character == "+":
        return "^+"
    if character == EMPTY:
        return write_expression(EMPTY_NODE, legend.alphabet)
    symbols = sorted(legend.sets[character])
    node = ANY_SYMBOL if len(symbols) > 1 else Node("one_of", symbols=symbols) if symbols else NOTHING
    text = write_expression(node, legend.alphabet)
    return symbols[0] if len(symbols) == 1 and symbols[0].isalnum() and len(symbols[0]) > 1 else text
