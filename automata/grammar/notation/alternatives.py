"""Cutting the right side of a typed rule into alternatives, and those into pieces at spaces and quotes."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from automata.core.errors import Reading
from automata.core.options import check_limit, clip
from automata.core.spellings import names_empty_word
from automata.files.names import QUOTED, is_group, split_outside, unquote
from automata.grammar.notation.draft import GrammarDraft
from automata.grammar.notation.rules import ANGLED, BARS


class Piece(NamedTuple):
    """Text without spaces, or what a pair of quotation marks holds."""

    text: str
    quoted: bool = False


Alternative = list[Piece]


def any_of(names: Iterable[str]) -> str:
    """A pattern that matches the longest of these that it can."""
    return "|".join(map(re.escape, sorted(filter(None, names), key=lambda name: -len(name)))) or "(?!)"


class Cutter:
    """For one grammar, since all its right sides together say which signs separate and which quote."""

    def __init__(
        self, draft: GrammarDraft, texts: list[str], variables: Collection[str], *, angled: bool, exact: bool
    ) -> None:
        """`variables` has every spelling of each. `angled` says that some have the form `<name>`."""
        self.draft, self.variables, self.angled, self.exact = draft, variables, angled, exact
        self.terminals = set(draft.alphabet or ())
        self.open = draft.alphabet is None
        """Whether any character may be a terminal."""
        self._token = self._token_pattern(texts)
        self._count = 0

    def alternatives(self, text: str) -> list[Alternative]:
        """Raises InputError past the limits on rules."""
        return self._cut(self._with_bars(text))

    def without_quoted(self, text: str) -> str:
        """With one quotation mark in place of all that each pair holds."""
        return self._token.sub(lambda token: '"' if token["quoted"] else token[0], text)

    def _token_pattern(self, texts: list[str]) -> re.Pattern[str]:
        quotes = []
        if self.exact or '"' not in self.terminals:
            quotes.append(rf"(?<!\\){QUOTED}")
        if "'" not in self.terminals and any(re.search(rf"(?:^|[\s(\[{{{BARS}])'", text) for text in texts):
            quotes.append(r"'[^']{0,100}'")
        bars = re.escape(BARS) + ("/" if self._slashes_separate(texts) else "")
        primed = any_of(name for name in self.variables if "'" in name)
        angled = ANGLED if self.angled or not (self.open or "<" in self.terminals) else "(?!)"
        escaped = r"(?P<escaped>\\\|)" if "|" in self.terminals else r"(?P<escaped>(?!))"
        spoken = (
            "(?!)"
            if self.open or self.terminals & {"o", "or"} or "or" in self.variables
            else r"(?<= )or(?= )"
        )
        return re.compile(
            rf"(?P<name>{angled})|{primed}|(?P<quoted>{'|'.join(quotes) or '(?!)'})|{escaped}"
            rf"|(?P<bar>\\?[{bars}]|{spoken})|(?P<space>\s+)|."
        )

    def _slashes_separate(self, texts: list[str]) -> bool:
        """Some books write `S → aSb / ε`. Beside + or *, a slash divides."""
        joined = re.sub(rf"(?<!\\){QUOTED}|'.'", "", " ".join(texts))
        if "/" not in joined or "/" in self.terminals or re.search(f"[{BARS}]", joined):
            return False
        if self.open and re.search(r"[-+*<]", joined):
            return False
        self.draft.notice("rule_reading", "/ was read as |, which separates alternatives.")
        return True

    def _with_bars(self, text: str) -> str:
        """`{ab, ε}` is a set of alternatives, unless its signs may be terminals."""
        members = split_outside(text[1:-1], ",") if is_group(text, "{") and not self.exact else []
        if len(members) < 2 or not all(members) or "{" in self.terminals or "|" in text:
            return text
        if self.open and not any(map(names_empty_word, members)):
            self.draft.ask(
                f"{clip(text)} can be a set of alternatives, or have braces and commas as terminals.",
                Reading("alternatives", "write | between them, with no braces."),
                Reading("terminals", 'write "{" and "}", with the quotation marks.'),
            )
        return " | ".join(members)

    def _cut(self, text: str) -> list[Alternative]:
        found: list[Alternative] = [[]]
        run: list[str] = []
        limits = self.draft.options.limits
        for token in self._token.finditer(text + " "):
            if token.lastgroup is None:
                run.append(token[0])
                continue
            if run:
                found[-1].append(Piece("".join(run)))
                run = []
            check_limit(len(found[-1]), limits.rule_symbols, "symbols in one rule")
            if token.lastgroup == "bar":
                found.append([])
                self._count += 1
                check_limit(self._count, limits.rules, "rules")
            elif token.lastgroup == "name":
                found[-1].append(Piece(token[0]))
            elif token.lastgroup != "space":
                inside = "|" if token["escaped"] else unquote(token[0]) or token[0][1:-1]
                found[-1].append(Piece(inside, quoted=True))
        return _without_ellipses(found) if "." not in self.terminals else found


def _without_ellipses(alternatives: list[Alternative]) -> list[Alternative]:
    """`0 | 1 | ... | 9`."""
    spelt: list[Alternative] = []
    for index, pieces in enumerate(alternatives):
        around = (
            [*alternatives[index - 1], *alternatives[index + 1]] if 0 < index < len(alternatives) - 1 else []
        )
        if len(pieces) == 1 and pieces[0] in (Piece("..."), Piece("..")) and len(around) == 2:
            first, last = (piece.text for piece in around)
            if re.fullmatch("[0-9] [0-9]|[a-z] [a-z]|[A-Z] [A-Z]", f"{first} {last}") and first < last:
                spelt += [[Piece(chr(c), around[0].quoted)] for c in range(ord(first) + 1, ord(last))]
                continue
        spelt.append(pieces)
    return spelt
