"""State diagrams of Mermaid and PlantUML. Without their styles and notes they are lists of arrows."""

import re
from dataclasses import replace

from automata.core.errors import InputError, Note
from automata.core.options import Options, clip
from automata.core.spellings import roles_in
from automata.files.names import strip_marks
from automata.finite.machine import Automaton
from automata.finite.notation.definitions import reader as definitions

_ID = r"[\w.']++"
_SETTING = re.compile(
    r"stateDiagram.*|direction \w\w|@\w+(?: [\w-]+)?|left to right direction|'.*"
    r"|(?:classDef|style|skinparam|hide|scale|title:?|accTitle:?|accDescr:?) (?!-).*"
)
_NOTE = re.compile(rf"note (?:left|right|top|bottom) of (?P<states>{_ID}) ?(?::(?P<text>.*))?")
_CLASS = re.compile(rf"(?<![\w.'])({_ID}):::(\w++)")
_DESCRIPTIONS = (
    re.compile(rf'state "(?P<text>[^"]*+)" as (?P<states>{_ID})'),
    re.compile(rf"state (?P<states>{_ID}) ?(?:<<|:)?(?P<text>[^>{{]*+)(?:>>)?"),
    re.compile(rf"class (?P<states>{_ID}(?>(?:, ?{_ID})*)) (?P<text>\w++);?"),
    re.compile(rf"(?P<states>{_ID})(?: ?:(?P<text>.*))?"),
)
_ARROW = re.compile(rf"(?<![\w.'])({_ID}) ?-++(?:(?:up|down|left|right|[udlr])-++)?> ?({_ID})?")


def read(text: str, options: Options) -> Automaton:
    lines = [" ".join(line.split()) for line in text.split("\n")]
    states = {name for line in lines for pair in _ARROW.findall(_CLASS.sub(r"\1", line)) for name in pair}
    said: list[tuple[str, str]] = []
    noted = None
    for index, line in enumerate(lines):
        said += _CLASS.findall(line)
        line = _CLASS.sub(r"\1", line)
        described = next(filter(None, (pattern.fullmatch(line) for pattern in _DESCRIPTIONS)), None)
        lines[index] = ""
        if noted is not None:
            said.append((noted, line))
            noted = None if line in ("end note", "endnote") else noted
        elif note := _NOTE.fullmatch(line):
            said.append((note["states"], note["text"] or ""))
            noted = note["states"] if note["text"] is None else None
        elif re.fullmatch(r"state .*\{", line):
            raise InputError(f"Line {index + 1}: a finite automaton has no states inside a state.")
        elif described and (described["states"] in states or re.match("state |class ", line)):
            said += [(name.strip(), described["text"] or "") for name in described["states"].split(",")]
        elif not _SETTING.fullmatch(line):
            lines[index] = re.sub(
                r"-(?:up|down|left|right)-++>", "-->", re.sub(r"(?i),? ?<br ?/?>|\\n", ",", line)
            )
    if noted is not None:
        raise InputError(f'The note on {clip(noted)} is never closed. Add a line "end note".')

    accepting = list(dict.fromkeys(name for name, words in said if name in states and _accepts(words)))
    if not accepting or any(re.search(r"> ?\[\*\]", line) for line in lines):
        return definitions.read("\n".join(lines), options)
    machine = definitions.read("\n".join(lines + [f"{name} --> [*]" for name in accepting]), options)
    message = f"By their classes or descriptions, these states accept: {clip(', '.join(accepting), 200)}."
    return replace(machine, notices=(*machine.notices, Note("accepting_by_style", message)))


def _accepts(words: str) -> bool:
    return "accepting" in roles_in(words) or strip_marks(words.strip()).accepting
