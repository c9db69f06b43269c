"""YAML as a tree of texts, lists and mappings that remember their lines.

YAML's own guesses at types are never made, so `01`, `no` and `1:30` stay as they were typed, and no tag
builds an object. The tree is built from the parser's events, under limits on depth and on what aliases
expand to.
"""

import re
from dataclasses import dataclass, replace

import yaml

from automata import InputError
from automata.core.options import clip

MOST_VALUES = 500_000
MOST_CHARACTERS = 10_000_000
DEEPEST = 20

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "seq", "map")),
}
_QUOTE_IT = (
    "Put a value in 'single quotes' if it starts with * & ! [ { | > % @ ` or holds a colon and a space."
)
# In double quotes YAML reads the start of \\alpha, \\epsilon or \\text as a control character.
_LATEX_IN_QUOTES = re.compile(r"(?<!\\)(?:\\\\)*(\\(?:[abefv][a-z]+|t(?:ext|imes|o\b)|n(?:eq|otin)|right))")
_NO_BREAK_SPACE = re.compile(r"^ *(?:- ?)?(?:\w+:)?\u00a0", re.MULTILINE)
# What YAML drops as a comment from `title: Homework #1`.
_NUMBER_SIGN = re.compile(r" +(#[^\s#]+)")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True)
class Node:
    value: "str | list[Node] | dict[str, Node]"
    line: int
    quoted: bool = False

    @property
    def blank(self) -> bool:
        return not self.quoted and self.value in ("", "~", "null", "Null", "NULL")


@dataclass
class _Open:
    """A list or mapping whose end is still to come, and how much had been read when it began."""

    event: yaml.CollectionStartEvent
    children: list[Node]
    values: int
    characters: int


def parse(text: str) -> tuple[Node, list[tuple[int, str]]]:
    """The tree, and each fault that did not stop the reading, with its line. Others raise InputError."""
    builder = _Builder(text)
    try:
        for event in yaml.parse(text, Loader=_Loader):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        raise InputError(_explain(error, text)) from error
    except yaml.YAMLError as error:
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, found.start() if found else 0) + 1
        raise InputError(f"Line {line}: There is a control character here. Delete it.") from error
    documents = [root for root in builder.roots if not root.blank]
    if not documents:
        raise InputError("The file is empty.")
    if len(documents) > 1:
        raise InputError(f"Line {documents[1].line}: A second YAML document starts here. A file holds one.")
    return documents[0], builder.faults


def _explain(error: yaml.MarkedYAMLError, text: str) -> str:
    start, mark = error.context_mark, error.problem_mark or error.context_mark
    line = mark.line if mark else 0
    shown = "".join(text.split("\n")[line : line + 1])
    advice = f"Check the indentation. {_QUOTE_IT}"
    if re.match(r" *\t", shown):
        advice = "Indent with spaces, not tabs."
    elif odd := _NO_BREAK_SPACE.search(text):
        number = text.count("\n", 0, odd.start()) + 1
        advice = f"Line {number} has a no-break space. Use an ordinary one."
    elif "escape" in (error.problem or ""):
        advice = "In double quotes a backslash is special. Use 'single quotes' instead."
    elif re.search(r"^(<{7}|>{7}) ", text, re.MULTILINE):
        advice = "The file has an unresolved merge conflict."
    within = f" {error.context} from line {start.line + 1}" if start and start.line != line else ""
    return f"Line {line + 1}: This is not valid YAML ({error.problem}{within}). {advice}"


class _Builder:
    def __init__(self, text: str) -> None:
        self.text = text
        self.roots: list[Node] = []
        self.faults: list[tuple[int, str]] = []
        self.open: list[_Open] = []
        self.anchors: dict[str | None, tuple[Node, int, int]] = {}
        self.values = self.characters = 0

    def take(self, event: yaml.Event) -> None:
        line = _line(event)
        if (tag := getattr(event, "tag", None)) not in _PLAIN_TAGS:
            raise InputError(f"Line {line}: {clip(str(tag))} is a YAML tag, and none is allowed. {_QUOTE_IT}")
        if isinstance(event, yaml.CollectionStartEvent):
            if len(self.open) >= DEEPEST:
                raise InputError(f"Line {line}: This is nested too deeply: the limit is {DEEPEST} levels.")
            self.open.append(_Open(event, [], self.values, self.characters))
            self._count(line, 1, 0)
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.open.pop()
            listed = isinstance(event, yaml.SequenceEndEvent)
            node = Node(done.children if listed else self._mapping(done.children), _line(done.event))
            self._add(node, done.event.anchor, self.values - done.values, self.characters - done.characters)
        elif isinstance(event, yaml.ScalarEvent):
            self._count(line, 1, len(event.value))
            self._add(self._scalar(event), event.anchor, 1, len(event.value))
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(
                    f"Line {line}: *{clip(str(event.anchor))} names no earlier anchor. {_QUOTE_IT}"
                )
            node, values, characters = self.anchors[event.anchor]
            self._count(line, values, characters)
            self._add(replace(node, line=line), None, values, characters)

    def _count(self, line: int, values: int, characters: int) -> None:
        self.values += values
        self.characters += characters
        if self.values > MOST_VALUES or self.characters > MOST_CHARACTERS:
            raise InputError(
                f"Line {line}: The file is too large, counting what its aliases repeat: "
                f"the limits are {MOST_VALUES:,} values and {MOST_CHARACTERS:,} characters."
            )

    def _add(self, node: Node, anchor: str | None, values: int, characters: int) -> None:
        if anchor:
            self.anchors[anchor] = node, values, characters
        (self.open[-1].children if self.open else self.roots).append(node)

    def _scalar(self, event: yaml.ScalarEvent) -> Node:
        line, start, end = _line(event), event.start_mark, event.end_mark
        if _UNSTORABLE.search(event.value):
            raise InputError(f"Line {line}: This text holds a null character or half a surrogate pair.")
        typed = self.text[start.index : end.index] if start and end and event.style == '"' else ""
        if command := _LATEX_IN_QUOTES.search(typed):
            advice = f"In double quotes YAML misreads {clip(command[1])}. Use 'single quotes' instead."
            self.faults.append((line, advice))
        if end and not event.style and self._in_prose() and (cut := _NUMBER_SIGN.match(self.text, end.index)):
            advice = f"YAML takes {clip(cut[1])} for a comment. Use 'single quotes', or a space after the #."
            self.faults.append((line, advice))
        return Node(event.value, line, bool(event.style))

    def _in_prose(self) -> bool:
        before = self.open[-1].children if self.open else []
        return len(before) % 2 == 1 and before[-1].value in ("title", "description", "statement")

    def _mapping(self, children: list[Node]) -> dict[str, Node]:
        """Each value takes the line of its key. `<<` merges in other mappings, as defaults."""
        own: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        for key, node in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key.value, str):
                self.faults.append((key.line, f"A key must be plain text. {_QUOTE_IT}"))
            elif key.value == "<<" and not key.quoted:
                for source in node.value if isinstance(node.value, list) else [node]:
                    if isinstance(source.value, dict):
                        merged = source.value | merged
                    else:
                        self.faults.append((key.line, "<< can only merge in keys with their values."))
            elif key.value in own:
                first = own[key.value].line
                self.faults.append((key.line, f"{clip(key.value)} is given twice, first on line {first}."))
            else:
                own[key.value] = replace(node, line=key.line)
        return merged | own


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1
