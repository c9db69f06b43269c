"""The DOT language, read into nodes and edges with their attributes.

The parser is one loop over the tokens with a stack of open braces, so nesting costs no recursion and
time grows with the size of the file. Defaults apply as in Graphviz: to what is created after them.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.options import check_limit, clip

Attributes = dict[str, str]

_MEANINGFUL = frozenset(
    {"label", "xlabel", "headlabel", "taillabel", "texlbl", "shape", "style", "peripheries", "pos", "dir"}
)
_TOKEN = re.compile(
    r"""(?P<blank>\s++|//.*|/\*(?s:.*?)\*/|(?<![^\n])\#.*)
    |(?P<quoted>"(?>(?:[^"\\]++|\\(?s:.))*)")
    |(?P<sign>->|--|[][{}=;,:+])
    |(?P<name>-?[\w.\x80-\U0010ffff]++)
    |(?P<other>.)""",
    re.VERBOSE,
)
_DEEPEST = 50
_LONGEST_VALUE = 10_000


class Token(NamedTuple):
    kind: str
    """`name`, `end`, a keyword, or the sign itself."""
    text: str
    line: int


class Arrow(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    line: int


@dataclass
class _Scope:
    defaults: dict[str, Attributes]
    members: dict[str, None] = field(default_factory=dict)
    chain: list[list[str]] = field(default_factory=list)
    """The ends met so far in a statement such as `a -> {b c} -> d`."""


def _tokens(text: str) -> Iterator[Token]:
    position, line = 0, 1
    while (match := _TOKEN.match(text, position)) and match.end() > position:
        kind, end = match.lastgroup, match.end()
        if kind == "quoted":
            yield Token("name", re.sub(r"(?s)\\(.)", _unescape, match[0][1:-1]), line)
        elif kind == "name":
            keyword = match[0].lower()
            known = keyword in ("strict", "graph", "digraph", "subgraph", "node", "edge")
            yield Token(keyword if known else "name", match[0], line)
        elif kind == "sign":
            yield Token(match[0], match[0], line)
        elif match[0] == "<":
            end = _end_of_html(text, position, line)
            yield Token("name", "\0" + text[position + 1 : end - 1], line)
        elif kind == "other":
            cause = "is never closed" if match[0] in '"/' else "needs quotation marks around it"
            raise InputError(f"Line {line}: this is not valid DOT. The {match[0]} {cause}.")
        line += text.count("\n", position, end)
        position = end
    yield Token("end", "the end of the file", line)


def _unescape(match: re.Match[str]) -> str:
    return {'"': '"', "\n": ""}.get(match[1], match[0])


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise InputError(f"Line {line}: this is not valid DOT. The < is never closed.")


class Graph:
    """A string that the file wrote as `<HTML>` starts with a null character here."""

    def __init__(self, text: str, limits: Limits) -> None:
        self.nodes: dict[str, Attributes] = {}
        self.arrows: list[Arrow] = []
        self.too_late: list[str] = []
        """Nodes named under `node [shape=doublecircle]` that already had another shape."""
        self._limits = limits
        self._stream = _tokens(text)
        self._token = next(self._stream)
        self._scopes = [_Scope({"node": {}, "edge": {}})]
        self._take("strict")
        if self._token.kind == "graph":
            raise InputError("This graph is undirected. An automaton is a digraph, with -> for its edges.")
        self._expect("digraph")
        self._take("name")
        self._expect("{")
        while self._scopes:
            self._step()
        self._take(";")
        if self._token.kind in ("strict", "digraph", "graph"):
            raise InputError(f"Line {self._token.line}: this file holds several graphs. Hand in one.")
        self._expect("end")

    def _take(self, kind: str) -> Token | None:
        token = self._token
        if token.kind != kind:
            return None
        self._token = next(self._stream, token)
        return token

    def _expect(self, kind: str) -> Token:
        if token := self._take(kind):
            return token
        wanted = {"name": "a name", "end": "nothing more"}.get(kind, kind)
        found = clip(self._token.text).lstrip("\0")
        raise InputError(f"Line {self._token.line}: this is not valid DOT. Expected {wanted}, found {found}.")

    def _name(self) -> str:
        parts = [self._expect("name").text]
        while self._take("+"):
            parts.append(self._expect("name").text)
        return "".join(parts)

    def _step(self) -> None:
        scope, kind = self._scopes[-1], self._token.kind
        if kind in ("subgraph", "{"):
            if self._take("subgraph"):
                self._take("name")
            self._expect("{")
            check_limit(len(self._scopes), _DEEPEST, "braces inside one another")
            self._scopes.append(_Scope(dict(scope.defaults)))
        elif kind == "name" or scope.chain:
            self._nodes(scope)
        elif kind in ("graph", "node", "edge"):
            self._take(kind)
            scope.defaults[kind] = scope.defaults.get(kind, {}) | self._attributes()
        elif not self._take(";"):
            self._expect("}")
            self._scopes.pop()
            if self._scopes:
                self._scopes[-1].members.update(scope.members)
                self._continue_chain(list(scope.members))

    def _nodes(self, scope: _Scope) -> None:
        names: list[str] = []
        while not names or self._take(","):
            names.append(self._name().lstrip("\0"))
            if not scope.chain and self._take("="):
                self._name()
                return
            while self._take(":"):
                self._name()
        defaults = scope.defaults["node"]
        alone = not scope.chain and self._token.kind != "->"
        for name in names:
            if name not in self.nodes:
                self.nodes[name] = dict(defaults)
                check_limit(len(self.nodes), 2 * self._limits.states, "states")
            elif alone and defaults.get("shape") == "doublecircle":
                self.too_late.append(name)
            scope.members[name] = None
        if alone:
            attributes = self._attributes()
            for name in names:
                self.nodes[name].update(attributes)
        else:
            self._continue_chain(names)

    def _continue_chain(self, ends: list[str]) -> None:
        scope, line = self._scopes[-1], self._token.line
        scope.chain.append(ends)
        if self._take("->"):
            return
        attributes = scope.defaults["edge"] | self._attributes()
        for sources, targets in pairwise(scope.chain):
            allowed = self._limits.edges + self._limits.states
            if len(self.arrows) + len(sources) * len(targets) > allowed:
                check_limit(allowed + 1, self._limits.edges, "edges")
            self.arrows += [
                Arrow(source, target, attributes, line) for source in sources for target in targets
            ]
        scope.chain = []

    def _attributes(self) -> Attributes:
        attributes = {}
        while self._take("["):
            while not self._take("]"):
                key = self._name().lower()
                value = self._name() if self._take("=") else "true"
                if key in _MEANINGFUL:
                    # A default is copied to every node and edge after it.
                    check_limit(len(value), _LONGEST_VALUE, "characters in one attribute")
                    attributes[key] = value
                _ = self._take(",") or self._take(";")
        return attributes
