"""Automatarium: `ab` reads a or b, `[a-c]` a range and `!a` anything else. An empty field is the blank."""

import re

from automata.core.options import check_limit, clip
from automata.files.draft import Draft
from automata.turing.machine import BLANK, SHIFTS
from automata.turing.notation import endings
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import Action, Reads, literal


def read(drawing: Draft) -> TuringDraft:
    draft = TuringDraft(drawing)
    for source, _, target, _, fields in drawing.edges:
        if fields["direction"] not in SHIFTS or len(fields["write"]) > 1:
            what = f"writes {clip(fields['write'])} and goes {clip(fields['direction'])}"
            drawing.faults.append(f"{drawing.describe(source, target, '', 'move')} {what}. Correct it.")
        reads = _reads(fields["read"], drawing.options.limits.symbols)
        draft.add(source, (Action(reads, literal(fields["write"]) or BLANK, fields["direction"]),), target)
    endings.mark_rejecting(draft)
    endings.remark_on_moves_never_taken(draft)
    return draft


def _reads(written: str, most: int) -> Reads:
    negated = len(written) > 1 and written[0] == "!"
    symbols: list[str] = []
    for first, last, single in re.findall(r"\[(\w)-(\w)\]|(.)", written[negated:]):
        check_limit(len(symbols) + (1 if single else ord(last) - ord(first)), most, "symbols on one edge")
        symbols += single or map(chr, range(ord(first), ord(last) + 1))
    return Reads(tuple(map(literal, dict.fromkeys(symbols))) or (BLANK,), negated)
