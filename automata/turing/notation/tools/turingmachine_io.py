"""turingmachine.io: YAML with a `table` from states and symbols to `L`, `R` or `{write: x, R: next}`.

The YAML is composed and never constructed, since its keys may be lists and every scalar is text.
"""

import re

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.draft import Draft
from automata.turing.machine import BLANK
from automata.turing.notation import endings
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import Action, Reads, literal

_DEEPEST = 30
_NULL = "tag:yaml.org,2002:null"


def read(text: str, options: Options) -> TuringDraft:
    draft = TuringDraft(Draft(options, start_hint='Add a line such as "start state: q0".'))
    download = program = _entries(_compose(text, 0))
    if source := download.get("source code"):
        program = _entries(_compose(_text(source), source.start_mark.line + 1))
    blank = _text(program.get("blank"))
    if len(blank) != 1:
        draft.drawing.faults.append("Give the blank as one character, as in blank: ' '.")
    table, synonyms = _entries(program.get("table")), _entries(program.get("synonyms"))
    for state in table:
        draft.state(state)
    if start := _text(program.get("start state")):
        draft.drawing.starts.append(start)

    def symbol(written: str) -> str:
        return BLANK if written == blank else literal(written)

    for state, rules in table.items():
        if not isinstance(rules, MappingNode) and rules.tag != _NULL:
            raise InputError(f"Line {_line(rules)}: the state {clip(state)} needs a symbol for each rule.")
        # As in the simulator, a list is a key with commas in it, and the later of two rules wins.
        by_symbol = {read: rule for key, rule in _entries(rules).items() for read in _symbols(key)}
        for read, rule in by_symbol.items():
            try:
                write, direction, target = _instruction(synonyms.get(_text(rule), rule), state, table)
            except InputError as error:
                draft.drawing.faults.append(f"Line {_line(rule)}: in {clip(state)}, {error.faults[0]}")
            else:
                action = Action(Reads((symbol(read),)), symbol(write) or None, direction)
                draft.add(state, (action,), target)
    for state, point in _entries(download.get("positions")).items():
        draft.drawing.place(state, *(_text(_entries(point).get(axis)) for axis in "xy"))
    endings.mark_as_in_a_simulator(draft, "turingmachine.io")
    return draft


def _compose(text: str, lines_before: int) -> Node | None:
    text = "\n" * lines_before + re.sub(r"(?m)^ *\t[ \t]*", lambda tabs: tabs[0].expandtabs(2), text)
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    try:
        depth = 0
        for event in yaml.parse(text, loader):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > _DEEPEST:
                raise InputError("This YAML is nested too deeply to be a Turing machine.")
        node: Node | None = yaml.compose(text, loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"Line {line}: this is not valid YAML ({error.problem}).") from error
    except yaml.YAMLError as error:
        raise InputError("This is not valid YAML: it holds a control character.") from error
    return node


def _line(node: Node) -> int:
    return int(node.start_mark.line) + 1


def _text(node: Node | None) -> str:
    return str(node.value) if isinstance(node, ScalarNode) and node.tag != _NULL else ""


def _entries(node: Node | None) -> dict[str, Node]:
    """A key that is a list has commas between its members. Raises InputError for a key given twice."""
    entries: dict[str, Node] = {}
    for key, value in node.value if isinstance(node, MappingNode) else ():
        name = ",".join(map(_text, key.value)) if isinstance(key, SequenceNode) else _text(key)
        if name in entries:
            raise InputError(f"Line {_line(key)}: {clip(name)} is given twice.")
        entries[name] = value
    return entries


def _symbols(key: str) -> list[str]:
    """Two empty places in a row are a comma."""
    return re.findall(r"(,|[^,]+)(?:,|\Z)", key)


def _instruction(rule: Node, state: str, table: dict[str, Node]) -> tuple[str, str, str]:
    """What is written, or nothing, the direction and the next state."""
    if _text(rule) in ("L", "R"):
        return "", _text(rule), state
    parts = _entries(rule)
    ways = [way for way in "LR" if way in parts]
    if len(ways) != 1 or not parts.keys() <= {"write", "L", "R"}:
        raise InputError("a rule is L, R, a synonym, or like {write: x, R: next}.")
    write, target = _text(parts.get("write")), _text(parts[ways[0]]) or state
    if "write" in parts and len(write) != 1:
        raise InputError("write needs one character. Put a sign such as # in quotation marks.")
    if target not in table:
        raise InputError(f"the next state {clip(target)} is not in the table.")
    return write, ways[0], target
