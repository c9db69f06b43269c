"""turingmachinesimulator.com: two lines a rule, `state,reads` and then `next,writes,moves`.

It runs until it is stuck, and accepts if it is then in an accepting state.
"""

import re

from automata.core.options import Options, clip
from automata.files.draft import Draft
from automata.files.markup import Line
from automata.turing.machine import BLANK
from automata.turing.notation import endings
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import Action, Reads, literal

_SETTING = re.compile(r"(name|init|accept):(.*)")
_DIRECTIONS = {"<": "L", ">": "R", "-": "S"}


def _lines(text: str) -> list[Line]:
    stripped = ("".join(line.partition("//")[0].split()) for line in text.split("\n"))
    return [(number, line) for number, line in enumerate(stripped, 1) if line]


def claims(text: str) -> bool:
    lines = [line for _, line in _lines(text) if not _SETTING.match(line)]
    halves = sum(re.fullmatch(r"[^,:=]+(?:,[^,])+", line) is not None for line in lines)
    has_moves = any(line.endswith((",<", ",>")) for line in lines[1:])
    has_start = re.search(r"(?m)^[ \t]*init ?:", text) is not None
    return 2 * halves > len(lines) and (has_moves or (has_start and lines[-1].endswith(",-")))


def read(text: str, options: Options) -> TuringDraft:
    draft = TuringDraft(Draft(options, start_hint='Add a line such as "init: q0".'))
    drawing, halves = draft.drawing, []
    for number, line in _lines(text):
        if not (setting := _SETTING.match(line)):
            halves.append((number, line.split(",")))
        elif setting[1] != "name":
            marked = drawing.starts if setting[1] == "init" else drawing.accepting
            marked += map(draft.state, filter(None, setting[2].split(",")))
    first_line: dict[tuple[str, ...], tuple[int, list[str]]] = {}
    for (number, given), (_, result) in zip(halves[::2], [*halves[1::2], (0, [])], strict=False):
        tapes = draft.tapes = draft.tapes or max(1, len(given) - 1)
        reads, writes, ways = given[1:], result[1 : 1 + tapes], result[1 + tapes :]
        fits = len(reads) == len(ways) == tapes and all(len(symbol) == 1 for symbol in reads + writes)
        if not (fits and _DIRECTIONS.keys() >= set(ways)):
            how = "Write a state and what each tape reads, then a line with the next state, what each writes"
            drawing.faults.append(f"Line {number}: this rule is not whole. {how}, and <, > or - for each.")
            break  # The lines after it would be paired wrongly.
        earlier, same = first_line.setdefault(tuple(given), (number, result))
        if same != result:
            drawing.faults.append(f"Lines {earlier} and {number} are both rules for {clip(','.join(given))}.")
        label = tuple(
            Action(Reads((_symbol(read),)), _symbol(write), _DIRECTIONS[way])
            for read, write, way in zip(reads, writes, ways, strict=True)
        )
        draft.add(draft.state(given[0]), label, draft.state(result[0]), f"Line {number}")
    endings.mark_rejecting(draft)
    endings.accept_on_halting(draft)
    return draft


def _symbol(written: str) -> str:
    return BLANK if written == "_" else literal(written)
