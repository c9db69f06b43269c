"""TikZ pictures drawn with the `automata` library, alone or inside a document."""

import re

from automata.core.drawing import Point
from automata.core.errors import InputError
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import says_start
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.drawing_tools import fsm_latex
from automata.files.latex import flatten_scripts, plain_scripts, to_plain
from automata.files.text import tidy
from automata.files.tikz.loops import expand
from automata.files.tikz.paths import Node, Picture, Segment
from automata.files.tikz.positions import locate
from automata.files.tikz.syntax import Definitions, strip_comments

_HINT = r"Add the option initial to a node: \node[state, initial]."
_MARK = r"(?: (?:above|below|left|right|by arrow|by double|by diamond))?"
_STATE_OPTIONS = re.compile(
    rf"state(?: with(?:out)? output)?|circle|shape ?= ?circle|(?:initial|accepting){_MARK}"
)


def read(text: str, options: Options) -> Content:
    draft = Draft(options, start_hint=_HINT, accept_hint="Add the option accepting to a node.")
    draft.declare_from_comment(text)
    source = strip_comments(
        text if draft.exact else _plain_labels(tidy(text, "".join(options.alphabet or ())))
    )
    source = expand(source, options.limits)
    picture = _the_picture(source, Definitions(source), draft)
    draft.faults += picture.faults
    if _is_geometric(picture):
        draft.accept_hint = "Double-click a state to make it accepting."
        fsm_latex.add_picture(picture.commands, draft)
        return Content(options, "a drawing", drawing=draft)

    ends = {
        end for segment in picture.segments if _reads(segment) for end in (segment.source, segment.target)
    }
    points: dict[str, Point] = {}
    for node in picture.nodes.values():
        if point := locate(node.at, node.options, points):
            points[node.name] = point
        if _is_state(node) or (node.name in ends and node.text and not _says_start(node.text)):
            name = to_plain(flatten_scripts(node.text))
            draft.add_state(
                node.name,
                name if draft.exact else " ".join(name.split()) or node.name,
                start=_has(node, f"initial{_MARK}"),
                accepting=node.name in picture.ringed
                or _has(
                    node, f"accepting{_MARK}|accepting ?= ?true|accept|final|double(?: distance)?(?: ?=.*)?"
                ),
            )
            if point:
                draft.place(node.name, *point)
    for segment in picture.segments:
        labels = [to_plain(label if draft.exact else plain_scripts(label)) for label in segment.labels]
        _add_segment(segment, labels, picture, draft)
    if not draft.exact:
        draft.bring_into_view()
    return Content(options, "a drawing", drawing=draft)


def _plain_labels(source: str) -> str:
    """The FSM designer exports a $ unescaped. In a label of several lines, & only lines up the arrows."""
    exported = r"(?m)^(\\draw \([-\d.,]++\) node \[\w++\] \{\$)(.{1,500})(?=\$\};)"
    source = re.sub(exported, lambda label: label[1] + _with_dollars(label[2]), source)
    block = r"\\begin\{(?:aligned|array|tabular|matrix)\}(?>(?:(?!\\end|\\begin|\\node).){0,2000})"
    return re.sub(
        block, lambda label: re.sub(r" {0,9}(?<!\\)& {0,9}", " ", label[0]), source, flags=re.DOTALL
    )


def _with_dollars(label: str) -> str:
    """Two may also close the mathematics and open it again, if someone has edited the export."""
    return label if re.search(r"\\\\|\\\$| \$|\$ ", label) else label.replace("$", "\\$")


def _the_picture(source: str, definitions: Definitions, draft: Draft) -> Picture:
    breaks = [match.start() for match in re.finditer("\n", source)]
    marks = list(re.finditer(r"\\(begin|end) ?\{tikzpicture\}", source))
    check_limit(len(marks), 1_000, "pictures")
    stops = [*(mark.start() for mark in marks[1:]), len(source)]
    spans = [(mark.end(), stop) for mark, stop in zip(marks, stops, strict=False) if mark[1] == "begin"]
    if marks and marks[-1][1] == "begin":
        raise InputError(r"The picture is cut short: it has no \end{tikzpicture}.")
    pictures = [
        Picture(source, span, definitions, breaks, draft.options.limits)
        for span in spans or [(0, len(source))]
    ]
    drawn = [
        p
        for p in pictures
        if p.circles or any(map(_is_state, p.nodes.values())) or any(map(_reads, p.segments))
    ]
    if len(drawn) > 1:
        lines = ", ".join(str(p.line) for p in drawn)
        raise InputError(
            f"This file holds several pictures (at lines {clip(lines)}), which is ambiguous. Hand in one."
        )
    if not drawn:
        raise InputError(
            *pictures[0].faults, r"This picture has no states. Draw each with \node[state] (q0) {$q_0$};"
        )
    if len(pictures) > 1:
        draft.notice(
            "ignored", f"Only the picture at line {drawn[0].line} has states. The others were ignored."
        )
    return drawn[0]


def _is_geometric(picture: Picture) -> bool:
    """Whether its states are circles drawn at coordinates, as the FSM designer exports them."""
    return picture.circles and not any(map(_is_state, picture.nodes.values()))


def _has(node: Node, pattern: str) -> bool:
    return any(re.fullmatch(pattern, option) for option in node.options)


def _is_state(node: Node) -> bool:
    unseen = _has(node, "draw ?= ?none") and not node.text
    return any(map(_STATE_OPTIONS.fullmatch, node.options)) and not unseen


def _says_start(latex: str) -> bool:
    return says_start(to_plain(latex))


def _reads(segment: Segment) -> bool:
    return not all(map(_says_start, segment.labels))


def _add_segment(segment: Segment, labels: list[str], picture: Picture, draft: Draft) -> None:
    source, target, place = segment.source, segment.target, f"Line {segment.line}"
    if source is None or (source in picture.nodes and source not in draft.names):
        if target in draft.names and target is not None and not _reads(segment):
            draft.starts.append(target)
        elif _reads(segment):
            draft.faults.append(f"{place}: the edge labelled {clip(labels[0])} does not start at a state.")
    elif target is None or (target in picture.nodes and target not in draft.names):
        draft.faults.append(f"{place}: a line from {clip(draft.names.get(source, source))} ends at no state.")
    else:
        for label in [label for label in labels if label] or [""]:
            if not draft.exact and (command := re.search(r"\\[A-Za-z]{2,}", label)):
                draft.faults.append(f"{place}: the command {clip(command[0])} in a label is not understood.")
                continue
            draft.add_edge(source, label or None, target, place)
