"""The nodes of a TikZ picture and the lines between them, found by following its paths as TikZ does."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from automata.core.limits import Limits
from automata.core.options import check_limit, clip
from automata.files.tikz.syntax import Definitions, Part, options_in, parts

_PATH_COMMANDS = ("\\node", "\\path", "\\draw", "\\coordinate", "\\fill", "\\filldraw")
_HARMLESS = re.compile(
    r"\\(?:tikz(?:style|set)?|usetikzlibrary|(?:re)?newcommand|def|begin|end|matrix|useasboundingbox|clip|label"
    r"|caption|centering|pause|(?:small|med|big)skip|tiny|small|"
    r"[a-z]+size|[lL]arge|[hv]space|pgf\w+|definecolor|[\\ \n,;])"
)
_CONNECTORS = ("edge", "to", "--", "-|", "|-", "..")
_TIP = r"[A-Za-z<>{][\w<>'{}\[\]=., ]*"
_INHERITED = ("accepting", "accepting by double", "double")
"""Options of a scope that mark the states inside it."""
_MOST_OPTIONS = 100


class Node(NamedTuple):
    name: str
    text: str
    options: list[str]
    at: str | None


@dataclass
class Segment:
    """A line from one named node to the next. An end that is a bare coordinate is None."""

    source: str | None
    line: int
    options: list[str]
    target: str | None = None
    labels: list[str] = field(default_factory=list)
    is_edge: bool = False
    """Unlike `to` and `--`, an `edge` leaves the pen where it was."""


class Picture:
    def __init__(
        self, source: str, span: tuple[int, int], definitions: Definitions, breaks: list[int], limits: Limits
    ) -> None:
        self.nodes: dict[str, Node] = {}
        self.segments: list[Segment] = []
        self.faults: list[str] = []
        self.ringed: set[str] = set()
        """States with a second circle drawn on them."""
        self.circles = False
        self.commands: list[tuple[int, list[Part]]] = []
        """Each path as it was written, with the number of its line."""
        self.line = bisect(breaks, span[0] - 1) + 1
        self._definitions, self._breaks, self._limits = definitions, breaks, limits
        self._scopes: list[list[str]] = [[]]
        self._read(parts(source, *span))

    def _line(self, part: Part) -> int:
        return bisect(self._breaks, part.position) + 1

    def _options(self, text: str, earlier: list[str]) -> list[str]:
        options = list(earlier)
        for option in options_in(text):
            options += sorted(self._definitions.meaning(option))
            check_limit(len(options), _MOST_OPTIONS, "options on one node or path")
        return options

    def _read(self, stream: Iterator[Part]) -> None:
        """Gathers each command up to its semicolon. Options after `\\begin{…}` hold until its end."""
        command: list[Part] = []
        opened = True
        for part in stream:
            if command and part.kind in _PATH_COMMANDS:
                self.faults.append(f"Line {self._line(command[0])}: this command has no ; at its end.")
            if part.kind in (";", *_PATH_COMMANDS) and command:
                self._follow(command)
                command = []
            if command or part.kind in _PATH_COMMANDS:
                command.append(part)
            elif part.kind == "[" and opened:
                self._scopes[-1] = self._options(part.text, self._scopes[-1])
            elif part.kind == "\\begin":
                self._scopes.append(self._scopes[-1])
            elif part.kind == "\\end" and len(self._scopes) > 1:
                self._scopes.pop()
            elif part.kind in _CONNECTORS[:2]:
                self.faults.append(
                    f"Line {self._line(part)}: this edge is outside any \\path. Look for an extra ;"
                )
            elif part.kind[0] == "\\" and not _HARMLESS.fullmatch(part.kind):
                self.faults.append(
                    f"Line {self._line(part)}: {clip(part.kind)} is not understood. Write out each \\node."
                )
            opened = part.kind in ("\\begin", "\\tikz") or (opened and part.kind == "{")
        if command:
            self.faults.append(f"Line {self._line(command[0])}: this command has no ; at its end.")
            self._follow(command)

    def _follow(self, command: list[Part]) -> None:
        self.commands.append((self._line(command[0]), command))
        stream = iter(command if command[0].kind in ("\\node", "\\coordinate") else command[1:])
        shared = self._scopes[-1]
        pen: str | None = None
        at: str | None = None
        pending: Segment | None = None
        drawn: list[Segment] = []
        skip_coordinates = False
        for part in stream:
            if part.kind.lstrip("\\") in ("node", "coordinate"):
                node = self._node(part, stream, at)
                latest = pending or (drawn[-1] if drawn and not drawn[-1].labels else None)
                if latest and not (node.name and "state" in node.options):
                    latest.labels.append(node.text)
                elif not (node.name or node.text) and self._is_state(node.at):
                    if not {"accepting", "double", "draw", "state"}.isdisjoint(node.options):
                        self.ringed.add(node.at or "")
                elif node.name or "state" in node.options:
                    self._add_node(
                        node if node.name else node._replace(name=f"line {self._line(part)}"), part
                    )
                    pen = node.name if part.kind[0] == "\\" else pen
            elif part.kind == "[" and pending:
                pending.options = self._options(part.text, pending.options)
            elif part.kind == "[":
                shared = self._options(part.text, shared)
            elif part.kind in _CONNECTORS:
                skip_coordinates = False
                if pending is None and drawn and drawn[-1].target is None and not drawn[-1].is_edge:
                    pending = drawn.pop() if part.kind != "edge" else None  # A detour through a coordinate.
                pending = pending or Segment(pen, self._line(part), shared, is_edge=part.kind == "edge")
            elif part.kind == "(" and not skip_coordinates:
                name = self._name_at(part.text)
                if pending:
                    looped = part.text == "" or any(option.startswith("loop") for option in pending.options)
                    pending.target = pending.source if looped else name
                    drawn.append(pending)
                if not (pending and pending.is_edge):
                    pen, at = name, part.text
                pending = None
            elif part.kind in ("controls", "circle", "arc", "rectangle", "ellipse"):
                self.circles |= part.kind == "circle"
                if part.kind == "circle" and command[0].kind == "\\draw" and self._is_state(at):
                    self.ringed.add(at or "")
                skip_coordinates = True
            elif part.kind[0] == "\\" or part.kind in ("foreach", "child") or (part.kind == "{" and pending):
                written = clip(part.text or part.kind)
                self.faults.append(f"Line {self._line(part)}: {written} is not understood inside a path.")
        if pending:
            drawn.append(pending)
        for segment in drawn:
            self._add_segment(segment)

    def _is_state(self, name: str | None) -> bool:
        return name in self.nodes and "state" in self.nodes[name].options

    def _styled(self, style: str, earlier: list[str]) -> list[str]:
        """Adds `every node` or `every state`, as the document and the enclosing scopes define it."""
        options = [*earlier, *sorted(self._definitions.meaning(style))]
        for option in self._scopes[-1]:
            if option.startswith(f"{style}/.") or (style == "every node" and re.match("nodes ?=", option)):
                options = self._options(
                    option.partition("=")[2].strip().removeprefix("{").removesuffix("}"), options
                )
        return options

    def _name_at(self, coordinate: str) -> str | None:
        """`q0.north` is on q0. Whatever has a comma, a colon or a calculation is not a node."""
        if coordinate in self.nodes:
            return coordinate
        name = re.sub(r"^\[[^]]*\] ?", "", coordinate).partition(".")[0].strip()
        return None if re.search(r"[,:$]|\|-|-\|", coordinate.rpartition("]")[2]) or not name else name

    def _node(self, start: Part, stream: Iterator[Part], at: str | None) -> Node:
        name, previous = "", ""
        options = self._styled("every node", [])
        for part in stream:
            if part.kind == "[":
                options = self._options(part.text, options)
            elif part.kind == "(" and previous == "at":
                at = " ".join(part.text.split())
            elif part.kind == "(":
                name = part.text
            elif part.kind == "{":
                if "state" in options:
                    inherited = [option for option in self._scopes[-1] if option in _INHERITED]
                    options = self._styled("every state", [*inherited, *options])
                named = (
                    option.partition("=")[2].strip() for option in options if re.match("name ?=", option)
                )
                return Node(name or next(named, ""), part.text, options, at)
            elif part.kind != "at":
                break
            if start.kind == "coordinate" and name:
                break
            previous = part.kind
        if start.kind.endswith("node"):
            self.faults.append(f"Line {self._line(start)}: this node has no text in braces.")
        return Node(name, "", [], at)

    def _add_node(self, node: Node, start: Part) -> None:
        if node.name in self.nodes and "state" in node.options:
            self.faults.append(f"Line {self._line(start)}: the name ({clip(node.name)}) is given twice.")
        self.nodes[node.name] = node
        check_limit(len(self.nodes), 2 * self._limits.states, "states")

    def _add_segment(self, segment: Segment) -> None:
        tips = ("", ">")
        for option in (option for option in segment.options if "-" in option or option[0] in '"e'):
            if label := re.match(
                r'"(.*)"|edge label\'? ?= ?(.*)|edge node ?= ?\{ ?node[^{]*(\{.*\}) ?\}', option
            ):
                segment.labels.append(label[1] or label[2] or label[3] or "")
            elif arrow := re.fullmatch(rf"(?:arrows ?= ?)?({_TIP})?-({_TIP})?", option[:80]):
                left, right = arrow[1] or "", arrow[2] or ""
                if "=" not in left.partition("[")[0] and re.search(
                    "(?i)[<>]|stealth|latex|triangle|^to$", left + right
                ):
                    tips = (left, right)
        if segment.source == segment.target and segment.source is None:
            return
        if tips[1]:
            self.segments.append(segment)
        if tips[0]:
            self.segments.append(replace(segment, source=segment.target, target=segment.source))
        if len(self.segments) > self._limits.edges + self._limits.states:
            check_limit(len(self.segments), self._limits.edges, "edges")
