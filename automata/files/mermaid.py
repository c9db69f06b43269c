"""Mermaid flowcharts."""

import re
from dataclasses import dataclass, field
from itertools import product

from automata.core.errors import InputError, Reading
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import roles_in, says_start
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.graphs import Arrow, Node, add_graph
from automata.files.latex import flatten_scripts, looks_like_latex, plain_label
from automata.files.markup import from_html, is_remark
from automata.files.names import strip_marks
from automata.files.text import tidy

_HEADER = re.compile(r"\s*+(?:flowchart|graph)(?: ++(?:LR|RL|TD|TB|BT))? *+(?=;|\Z)")
_SHAPES = {
    "(((": ")))",
    "((": "))",
    "([": "])",
    "[[": "]]",
    "[(": ")]",
    "{{": "}}",
    "(": ")",
    "[": "]",
    "{": "}",
    ">": "]",
    "@{": "}",
}
_NODE = re.compile(rf"\s*+(\w++(?>(?:[-.]\w++)*)'*+) ?({'|'.join(map(re.escape, _SHAPES))})?")
_QUOTED = re.compile(r' *+"([^"]*+)" *+')
_CLASS = re.compile(r":::([\w-]+?)(?=--|[^\w-]|\Z)")
_AND = re.compile(r"\s*+&")
_LINK = re.compile(
    r"""\s*+(?P<back><)?(?:(?P<plain>(?:-{2,9}|={2,9}|-\.{1,9}-)>|-{3,9}|={3,9}|-\.{1,9}-|~~~)
    (?:\s*+\|(?P<barred>\ *+"[^"]*+"\ *+|[^|]*+)\|)?
    |(?:--|==|-\.)(?P<inside>\ *+"[^"]*+"\ *+|.{1,500}?)(?:-{2,9}|={2,9}|\.-)>)""",
    re.VERBOSE,
)
_END = re.compile(r"\s*+(?:;|%%.*|\Z)")
_SETTING = re.compile(
    r"\s*+(?:(?:linkStyle|click|subgraph|direction|accTitle:?|accDescr:?) [^;]*+|end(?= *+(?:;|\Z))"
    r"|(?P<kind>classDef|class|style) ++(?P<nodes>[\w.'-]++(?>(?:, *+[\w.'-]++)*)) ++(?P<value>[^;]*+))"
)
_THICK = re.compile(r"stroke-width: ?[3-9]")


@dataclass
class _Drawn:
    text: str
    shape: str = ""
    classes: set[str] = field(default_factory=set)
    thick: bool = False


def read(text: str, options: Options) -> Content:
    draft = Draft(
        options,
        start_hint="Draw an arrow to it from an empty node: start(( )) --> q0.",
        accept_hint="Give an accepting state a double circle: q1(((q1))).",
    )
    chart = _Chart(draft)
    begun = False
    for number, line in enumerate(tidy(text, "".join(options.alphabet or ())).split("\n"), 1):
        if header := _HEADER.match(line):
            if begun:
                raise InputError(f"Line {number}: this file holds several flowcharts. Hand in one.")
            begun = True
        if (
            begun
            and is_remark(line)
            and not re.search(r"[][(){}%]|^\s*+(?:class|style|link|sub|acc|click)", line)
        ):
            draft.notice("ignored", f'Line {number} was taken as a remark: "{clip(line.strip())}".')
        elif begun:
            chart.read_line(line, header.end() if header else 0, number)
        elif line.strip("- \t") and not line.lstrip().startswith("%%"):
            draft.notice("ignored", f'Line {number} was taken as a title: "{clip(line.strip())}".')

    nodes = {key: _node(drawn) for key, drawn in chart.nodes.items()}
    marked = {key: strip_marks(" ".join(node.text.split())) for key, node in nodes.items()}
    for key, (name, start, accepting) in marked.items():
        if name and (start or accepting):
            nodes[key] = Node(name, accepting or nodes[key].accepting)
            draft.starts += [key] * start
    add_graph(draft, nodes, chart.arrows)
    drawn = {key: chart.nodes[key] for key in draft.names}
    styles = {
        "with a thick border": [
            key for key, n in drawn.items() if n.thick or n.classes & chart.thick_classes
        ],
        "drawn as circles": [key for key, node in drawn.items() if node.shape == "(("],
    }
    for style, keys in styles.items():
        if not draft.accepting and 0 < len(keys) < len(drawn):
            draft.accepting += keys
            draft.notice("accepting_by_style", f"The states {style} were read as accepting.")
    return Content(options, "a drawing", drawing=draft)


def _node(drawn: _Drawn) -> Node:
    accepting = drawn.shape == "(((" or any(map(_says_accepting, drawn.classes))
    circle = drawn.shape in ("((", "(((")
    wordless = not drawn.text.strip() or (not circle and _says_accepting(drawn.text))
    unseen = (not accepting and (wordless or not circle)) or (not wordless and says_start(drawn.text))
    return Node(drawn.text, accepting, unseen=unseen, blank=wordless)


def _says_accepting(text: str) -> bool:
    return "accepting" in roles_in(text) or bool(re.fullmatch(r"(?i)(?:end|fin|acc)(?:[-_ ]?states?)?", text))


def _shown(written: str) -> str:
    quoted = _QUOTED.fullmatch(written)
    text = from_html(
        re.sub(r"(?<!&)#(\d{1,7}|[a-z]{2,9});", _as_entity, quoted[1] if quoted else written.strip())
    )
    return plain_label(flatten_scripts(text)) if looks_like_latex(text) else text.strip("`")


def _as_entity(match: re.Match[str]) -> str:
    return f"&#{match[1]};" if match[1].isdigit() else f"&{match[1]};"


class _Chart:
    def __init__(self, draft: Draft) -> None:
        self.nodes: dict[str, _Drawn] = {}
        self.arrows: list[Arrow] = []
        self.thick_classes: set[str] = set()
        self._draft = draft
        self._line, self._position, self._number = "", 0, 0

    def read_line(self, line: str, position: int, number: int) -> None:
        """Each round takes a statement and its end, which is nothing only at the end of the line."""
        self._line, self._position, self._number = line, position, number
        while self._position < len(line):
            if not self._take(_END) and not ((self._setting() or self._chain()) and self._take(_END)):
                rest = line[self._position :].strip() or line.strip()
                self._draft.faults.append(
                    f'Line {number}: "{clip(rest)}" is not understood. '
                    "Write an edge as q0 -->|a| q1, and start a note with %%."
                )
                return

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._line, self._position):
            self._position = match.end()
        return match

    def _setting(self) -> bool:
        if not (setting := self._take(_SETTING)):
            return False
        for key in map(str.strip, setting["nodes"].split(",") if setting["kind"] else ()):
            thick = bool(_THICK.search(setting["value"]))
            if setting["kind"] != "classDef":
                node = self.nodes.get(key) or self._add(key)
                node.classes.update(setting["value"].split() if setting["kind"] == "class" else ())
                node.thick |= thick
            elif thick:
                self.thick_classes.add(key)
        return True

    def _chain(self) -> bool:
        """`a --> b & c --> d`."""
        sources = self._group()
        while sources and (link := self._take(_LINK)):
            targets = self._group()
            self._join(sources, link, targets)
            sources = targets
        return bool(sources)

    def _join(self, sources: list[str], link: re.Match[str], targets: list[str]) -> None:
        if link["plain"] == "~~~":
            return
        if link["plain"] and not link["plain"].endswith(">"):
            self._draft.faults.append(f"Line {self._number}: this line has no arrowhead. Write -->.")
        written = link["barred"] or link["inside"]
        label = _shown(written) if written and not written.isspace() else None
        limits = self._draft.options.limits
        if len(self.arrows) + len(sources) * len(targets) > limits.edges + limits.states:
            check_limit(limits.edges + 1, limits.edges, "edges")
        for source, target in product(sources, targets):
            self.arrows.append(Arrow(source, label, target, self._number))
            if link["back"]:
                self.arrows.append(Arrow(target, label, source, self._number))

    def _group(self) -> list[str]:
        keys = [self._node()]
        while keys[-1] and self._take(_AND):
            keys.append(self._node())
        return keys if all(keys) else []

    def _add(self, key: str) -> _Drawn:
        node = self.nodes.setdefault(key, _Drawn(key))
        check_limit(len(self.nodes), 2 * self._draft.options.limits.states, "states")
        return node

    def _node(self) -> str:
        """The key of the node that stands here, or nothing. A later shape replaces an earlier one."""
        match = self._take(_NODE)
        if not match:
            return ""
        node = self._add(match[1])
        if shape := match[2]:
            start, closer = self._position, _SHAPES[shape]
            self._take(_QUOTED)
            end = self._line.find(closer, self._position)
            if end < 0:
                return ""
            self._position = end + len(closer)
            self._reshape(match[1], node, shape, self._line[start:end])
        if named := self._take(_CLASS):
            node.classes.add(named[1])
        return match[1]

    def _reshape(self, key: str, node: _Drawn, shape: str, inside: str) -> None:
        if shape == "@{":
            values = dict(re.findall(r'\b(shape|label): *+("[^"]*+"|[^,]*+)', inside))
            name = values.get("shape", "").strip('" ')
            point = name in ("sm-circ", "small-circle", "start", "f-circ", "filled-circle", "fr-circ", "stop")
            shape = "(((" if name in ("dbl-circ", "double-circle") else "((" if "circ" in name else "["
            inside = "" if point else values.get("label", node.text)
        if node.shape == "(((" and shape != "(((":
            self._draft.ask(
                f"{clip(key)} is a double circle until line {self._number} gives it another shape.",
                Reading(f"that {clip(key)} accepts", f"write only {clip(key)} on line {self._number}."),
                Reading(f"that {clip(key)} does not accept", "take the double circle away."),
            )
        node.shape, node.text = shape, _shown(inside)
