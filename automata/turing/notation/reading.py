"""Whether a file holds a Turing machine, and which reader it goes to."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.text import tidy
from automata.files.typed.lines import read_lines
from automata.turing import document
from automata.turing.machine import BLANK, TuringMachine
from automata.turing.notation import jflap
from automata.turing.notation.conventions import guess_blank, settle_endings, settle_symbols
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import HOW, Action, Reads, lines_of_label, on_tapes, read_label
from automata.turing.notation.text import TextReader, tapes_in
from automata.turing.notation.tools import automatarium, morphett, turingmachinesimulator

_YAML = re.compile(r"(?m)^(?:source code: *[|>\"']|table: *(?:#.*)?\r?\n(?=\s))")
_HAS_DIRECTION = re.compile(
    r"(?m)(?<![^\W_])(?:[LRlr]|left|right)(?![^\W_])|, ?[DIS<>] ?\)|←|/ ?\S+ ?(?:→|->)|^blank:"
)
"""Text without this is not read to see whether it is a machine."""


def claims(content: Content) -> bool:
    """Of a file that does not say what it holds."""
    if content.drawing:
        labels = [lines_of_label(edge.label or "") for edge in content.drawing.edges]
        has_letters = not {"L", "R"}.isdisjoint(content.options.alphabet or ())
        return len(labels) > 5 * labels.count(None) and not has_letters
    if _simulator_of(content):
        return True
    if not _HAS_DIRECTION.search(content.rows.text if content.rows else content.text or ""):
        return False
    reader = _text_reader(content)
    return reader is not None and (reader.is_convincing or reader.parts.keys() >= {"blank", "start"})


def read(content: Content) -> TuringMachine | None:
    """None if there is no reader for it."""
    draft = None
    if content.drawing and content.xml is not None:
        draft = jflap.read(content.xml, content.options)
    elif content.drawing and content.sort == "tm":
        draft = automatarium.read(content.drawing.copy())
    elif content.drawing:
        draft = _read_picture(content.drawing.copy())
    elif simulator := _simulator_of(content):
        draft = simulator(tidy(content.text or "", "".join(content.options.alphabet or ())), content.options)
    elif reader := _text_reader(content):
        draft = reader.finish()
        draft.drawing.notices += content.rows.notices if content.rows else ()
    return draft.build() if draft else None


def _simulator_of(content: Content) -> Callable[[str, Options], TuringDraft] | None:
    text = content.text or ""
    if _YAML.search(text) and re.search("start state|blank:", text):
        from automata.turing.notation.tools import turingmachine_io

        return turingmachine_io.read
    return next((tool.read for tool in (turingmachinesimulator, morphett) if tool.claims(text)), None)


def _text_reader(content: Content) -> TextReader | None:
    """Two underscores are blanks here, and no emphasis."""
    text, options = content.rows.text if content.rows else content.text, content.options
    if text is None:
        return None
    return TextReader(read_lines(text, options._replace(alphabet=(*(options.alphabet or ()), "_"))), options)


def _read_picture(drawing: Draft) -> TuringDraft:
    draft = TuringDraft(drawing)
    drawing.accepting = list(drawing.accepting)
    labels = [lines_of_label(edge.label or "") for edge in drawing.edges]
    tapes = tapes_in([parts for lines in labels for parts in lines or ()])
    for (source, text, target, place, _), lines in zip(drawing.edges, labels, strict=True):
        if lines is None:
            fault = f"is labelled {clip(text)}, which is not understood" if text else "has no label"
            drawing.faults.append(f"{drawing.describe(source, target, place)} {fault}. {HOW}.")
        for label in (label for parts in lines or () for label in on_tapes(parts, tapes)):
            draft.add(source, label, target, place)
    settle_symbols(draft)
    settle_endings(draft)
    return draft


def with_labels_read(body: Mapping[str, Any], options: Options) -> Mapping[str, Any]:
    """Our own JSON, in which the editor may have left a move as `[source, label, target]`."""
    moves, tapes = [], body.get("tapes")
    for move in body["moves"] if isinstance(body.get("moves"), list) else ():
        match move:
            case [source, str(text), target]:
                found = read_label(text, tapes if type(tapes) is int else None, options.alphabet or ())
                moves += [[source, *map(list, fields), target] for fields in found]
            case _:
                moves.append(move)
        if len(moves) > options.limits.turing_moves:
            raise InputError(f"The file has too many moves: the limit is {options.limits.turing_moves:,}.")
    return {**body, "moves": moves} if moves else body


def as_the_problem_takes_it(machine: TuringMachine, options: Options, *, drawn: bool) -> TuringMachine:
    """One read from our own JSON. In one that is `drawn` in the editor, the blank may be typed as B."""
    machine.check_size(options.limits)
    machine = replace(
        machine,
        alphabet=options.alphabet or machine.alphabet,
        tape=options.settings.get("tape") or machine.tape,
    )
    body, draft = document.to_body(machine), TuringDraft(Draft(options))
    if drawn and not any(BLANK in move.read + move.write for move in machine.moves):
        for source, reads, writes, directions, target in machine.moves:
            draft.add(
                source, tuple(map(Action, (Reads((read,)) for read in reads), writes, directions)), target
            )
        for blank in guess_blank(draft):
            for move in body["moves"]:
                move[1:3] = ([BLANK if symbol == blank else symbol for symbol in part] for part in move[1:3])
            body |= {"blank": blank, "alphabet": [symbol for symbol in machine.alphabet if symbol != blank]}
    return replace(document.from_body(body), notices=tuple(draft.drawing.notices))
