"""All that is found in a wrong expression, in terms of the student's own text."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from automata.core.errors import InputError, OverBudget
from automata.core.feedback import Example, Repair
from automata.core.wording import quote
from automata.core.words import join_word, split_word
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton, Written
from automata.grading.report import ExpressionEdit, Hint, Report, hint
from automata.regex.formalism import FORMALISM
from automata.regex.repair.compact import SET, Legend, groups
from automata.regex.repair.edits import Code, Edit
from automata.regex.repair.pieces import match_pieces
from automata.regex.repair.search import find_edits
from automata.regex.repair.spelling import Spelling

LONGEST_WORD = 60
PIECES_WORK = 5_000

_INSTRUCTIONS: dict[Code, str] = {
    "add_star": "Add a star: change {old} to {new}.",
    "change_repeat": "Change how often it repeats: write {new} for {old}.",
    "change_brackets": "Change the brackets: write {new} for {old}.",
    "change_symbol": "Change {old} to {new}.",
    "insert_part": "Insert {new} {beside}.",
    "remove_part": "Remove {old}.",
    "make_optional": "Make {old} optional: write {new}.",
    "add_alternative": "Add an alternative: change {old} to {new}.",
    "change_union": "Change {old} to {new}.",
    "swap_parts": "Change the order: write {new} for {old}.",
}

_WHAT_REPEATS = "Look again at what is repeated, and how often."
_ABOUT_THE_WHOLE: dict[Code, str] = {
    "add_star": _WHAT_REPEATS,
    "change_repeat": _WHAT_REPEATS,
    "change_brackets": "Look again at the brackets.",
    "make_optional": "Look again at the cases that your expression covers.",
    "add_alternative": "Look again at the cases that your expression covers.",
}
"""To underline all of an expression would say nothing."""


class Analysis(NamedTuple):
    text: str
    """What every span refers to."""
    examples: Sequence[Example]
    hints: Sequence[Hint] = ()
    repair: Repair | None = None
    mistakes: int = 0
    kept: int = 0
    """How many of the student's symbols are in the repaired expression."""

    def added_to(self, report: Report) -> Report:
        return replace(
            report,
            written=self.text,
            examples=self.examples,
            hints=self.hints,
            repair=self.repair,
        )


def analyse(machine: Automaton, standard: Standard, examples: Sequence[Example]) -> Analysis | None:
    """Where the student's text cannot be edited, the tidy text of the expression stands in for it."""
    if len(split_word(examples[0].word, machine.alphabet)) <= LONGEST_WORD:
        tidy = Written(machine.expression or "", machine.written.plus if machine.written else "union")
        for written in (machine.written or tidy, tidy):
            with suppress(InputError):
                if spelling := Spelling.read(written, tidy.text, Legend(machine.alphabet), standard.limits):
                    return _analyse(spelling, standard, examples)
    return None


def _analyse(spelling: Spelling, standard: Standard, examples: Sequence[Example]) -> Analysis:
    words = {tuple(split_word(e.word, spelling.legend.alphabet)): e.in_language for e in examples}
    edits, first_step = find_edits(
        spelling, standard, {w: v for w, v in words.items() if len(w) <= LONGEST_WORD}
    )
    examples = [_with_pieces(example, spelling, standard) for example in examples]
    if not edits:
        hints = list(_hints(spelling, [first_step])) if first_step else []
        for found in hints:
            found["message"] += (
                f" A change there would fix the word {quote(examples[0].word)}, though more may be needed."
            )
        return Analysis(spelling.text, examples, hints)

    steps, repaired = [], spelling
    for edit in edits:
        steps.append(_step(repaired, edit))
        repaired = repaired.edited(edit)
    kept = {cell.origin for cell in repaired.cells if SET.match(cell.character)} - {None}
    return Analysis(
        spelling.text,
        examples,
        list({tuple(found["span"]): found for found in _hints(spelling, edits)}.values()),
        Repair(steps, FORMALISM.reported_document({"text": repaired.text})),
        sum(edit.mistakes for edit in edits),
        len(kept),
    )


def _with_pieces(example: Example, spelling: Spelling, standard: Standard) -> Example:
    alphabet = spelling.legend.alphabet
    word = split_word(example.word, alphabet)
    if example.in_language or len(word) > LONGEST_WORD:
        return example
    try:
        pieces = match_pieces(spelling.compact, spelling.legend, word, standard.budget(PIECES_WORK))
    except OverBudget:
        return example
    matched = [
        {"text": join_word(word[first:last], alphabet), "span": spelling.span(start, end)}
        for start, end, first, last in pieces
    ]
    return example._replace(trace={**example.trace, "pieces": matched})


def _step(before: Spelling, edit: Edit) -> ExpressionEdit:
    after = before.edited(edit)
    old_text, new_text = before.text, after.text
    new_end = edit.end + len(after.cells) - len(before.cells)
    old, new = before.excerpt(edit.start, edit.end), after.excerpt(edit.start, new_end)
    start, end = before.span(edit.start, edit.end)
    # The gaps on either side may have changed too.
    while old_text[:start] != new_text[:start]:
        start -= 1
    while not new_text[start:].endswith(old_text[end:]):
        end += 1

    message = _INSTRUCTIONS[edit.code]
    beside = ""
    if edit.start == edit.end:
        side, first, last = _neighbour(before.compact, edit)
        beside = f"{side} {before.excerpt(first, last)}"
        if edit.code == "add_alternative":
            message, new = "Add the alternative {new} {beside}.", after.excerpt(edit.start + 1, new_end)
    elif edit.code == "remove_part" and "|" in (before.compact[edit.start], before.compact[edit.end - 1]):
        message, old = "Remove the alternative {old}.", before.excerpt(*_without_bars(before.compact, edit))
    return {
        "code": edit.code,
        "message": message.format(old=quote(old), new=quote(new), beside=beside),
        "span": [start, end],
        "replacement": new_text[start : len(new_text) - len(old_text) + end],
    }


def _without_bars(expression: str, edit: Edit) -> tuple[int, int]:
    return edit.start + (expression[edit.start] == "|"), edit.end - (expression[edit.end - 1] == "|")


def _neighbour(expression: str, edit: Edit) -> tuple[str, int, int]:
    """What an insertion stands next to: a factor, or for an alternative, all the others."""
    for group in groups(expression):
        if edit.code == "add_alternative":
            if group[-1][-1].end == edit.start:
                return "after", group[0][0].start, edit.start
            continue
        for branch in group:
            if branch[0].start == edit.start:
                return "before", edit.start, branch[0].end
            for factor in branch:
                if factor.end == edit.start:
                    return "after", factor.start, factor.end
    raise AssertionError("Every insertion has a neighbour.")


def _pointed_at(text: str, start: int, end: int) -> str:
    if start == end:
        return f"the empty alternative ({f'after character {start}' if start else 'at the start'})"
    place = f"character {end}" if end - start == 1 else f"characters {start + 1} to {end}"
    return f"{quote(text[start:end])} ({place})"


def _hints(spelling: Spelling, edits: Sequence[Edit]) -> Iterator[Hint]:
    """The student's own tokens at each edit."""
    current = spelling
    for edit in edits:
        if edit.start < edit.end:
            lead, (start, end) = "", _without_bars(current.compact, edit)
        else:
            side, start, end = _neighbour(current.compact, edit)
            lead = "" if edit.code == "add_alternative" else f"what comes {side} "
        own = [cell.origin for cell in current.cells[start:end] if cell.origin is not None]
        if own:
            span = spelling.span(min(own), max(own) + 1)
            message = f"Look again at {lead}{_pointed_at(spelling.text, *span)}."
            if not lead and span == spelling.span(0, len(spelling.cells)):
                message = _ABOUT_THE_WHOLE.get(edit.code, message)
            yield {**hint("check_part", message), "span": span}
        current = current.edited(edit)
