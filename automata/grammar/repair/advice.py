"""What a report says of a search: where to look, the repair, and how much of the answer that keeps."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.grading.report import Hint, Report, hint
from automata.grammar.grading.details import Answer, Data, as_data
from automata.grammar.grading.verdict import Findings, Form
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.notation import write_text
from automata.grammar.repair.editor import Edit, Editor
from automata.grammar.repair.grammars import GrammarEditor
from automata.grammar.repair.search import Repair, Search
from automata.grammar.sides import Side
from automata.pushdown.machine import Move, show_label
from automata.pushdown.repair.machines import MachineEditor

SEARCH_WORK = 600_000
MOST_BREADTH = 4
TRIMMING_WORK = 150_000
_BOTTOM_HINT = "Look at how your machine knows that it has reached the bottom of the stack."


class Mistakes(NamedTuple):
    codes: list[str]
    """Of the repair's edits. Those that test for the bottom of the stack are the one `test_bottom`."""
    needed: int
    """How many rules, or moves and accepting states, the repaired answer cannot do without."""
    kept: int
    """The weight of those of them that the student wrote, perhaps with a slip."""
    written: int
    """The weight of what the repair writes."""
    own_parts: list[Any]
    """The needed parts that are the student's, as they wrote them."""
    adds_structure: bool
    """Whether the repair writes a variable where the grammar had none."""


def with_advice(
    report: Report, findings: Findings, form: Form, examine: Callable[[Answer], Findings]
) -> tuple[Report, Mistakes | None]:
    if not findings.sides:
        return report, None
    answer, reference = findings.sides
    budget = Budget(min(SEARCH_WORK * _breadth(reference), answer.limits.work))
    editor = _editor(answer, reference, budget, form)
    search = Search(editor, findings, examine)
    budget.left = min(TRIMMING_WORK, answer.limits.work)
    details, mistakes = dict(report.details), None
    if repair := search.repair:
        edits: Sequence[Edit] = repair.edits
        hints = [hint("look_at_stack", _BOTTOM_HINT)] if repair.bottom_test else []
        hints += [_hint(editor, edit) for edit in edits[len(repair.bottom_test) :]]
        details["repair"], mistakes = _repair_data(editor, findings.answer, repair), _mistakes(editor, repair)
    elif (lead := search.lead()) and _puts_witness_right(editor, lead, findings):
        word = quote(findings.witness) if findings.witness else "the empty word"
        edits, hints = [lead], [_hint(editor, lead, f"One change would put {word} right. ")]
    else:
        return report, None
    details["marked"] = [
        number for edit in edits if (number := _number(edit.old, findings.answer, editor.parts))
    ]
    distinct = {each["message"]: each for each in hints}
    return replace(report, hints=list(distinct.values()), details=details), mistakes


def _breadth(reference: Side) -> int:
    """With more symbols there are more edits to try, and each takes longer."""
    return min(MOST_BREADTH, 1 + len(reference.language.alphabet) // 5)


def _editor(answer: Side, reference: Side, budget: Budget, form: Form) -> Editor[Any]:
    if form == "pushdown":
        return MachineEditor(answer, reference, budget)
    return GrammarEditor(answer, reference, budget, form)


def _hint(editor: Editor[Any], edit: Edit, opening: str = "") -> Hint:
    """A part that is to go and one that is to change get the same hint."""
    wording, old = editor.wording(*edit), edit.old
    edges = [(old.source, show_label(old), old.target)] if isinstance(old, Move) else []
    code = "look_at_state" if wording.states else "look_at_move" if edges else "look_at_rule"
    return hint(code, f"{opening}Look at {wording.place}.", wording.states, edges)


def _puts_witness_right(editor: Editor[Any], edit: Edit, findings: Findings) -> bool:
    parts = [part for part in (*editor.parts, edit.new) if part is not None and part != edit.old]
    with suppress(OverBudget):
        if findings.outcome and findings.witness is not None:
            return editor.build(parts).accepts(findings.witness) == findings.outcome.reference_accepts
    return False


def _number(part: Any, answer: Answer, parts: Sequence[Any]) -> int | None:
    """Of a rule or a move, if `parts` begin with those of this answer."""
    listed = parts[: len(answer.rules if isinstance(answer, Grammar) else answer.moves)]
    return listed.index(part) + 1 if part in listed else None


def _repair_data(editor: Editor[Any], answer: Answer, repair: Repair) -> Data:
    repaired = repair.findings.answer
    if isinstance(repaired, Grammar):
        # A rule stands with the others of its variable, and the start's come first, as the text has them.
        order = {variable: place for place, variable in enumerate(repaired.variables)}
        repaired = repaired.with_rules(sorted(repaired.rules, key=lambda rule: order[rule.left]))
    listed = repaired.rules if isinstance(repaired, Grammar) else repaired.moves
    edits = []
    for old, new in repair.edits:
        code, message, _, states = editor.wording(old, new)
        numbers = {"old": _number(old, answer, editor.parts), "new": _number(new, repaired, listed)}
        edits.append({"code": code, "message": message, **numbers, "states": states})
    shown = {"text": write_text(repaired), "checked_up_to": repair.findings.checked_up_to}
    return {"edits": edits, **shown, **as_data(repaired)}


def _mistakes(editor: Editor[Any], repair: Repair) -> Mistakes:
    """Parts that the repaired answer does not need are padding, and count for nothing."""

    def variables(part: Any) -> int:
        return (
            sum(symbol not in editor.answer.alphabet for symbol in part.right)
            if isinstance(part, Rule)
            else 0
        )

    added = [edit.new for edit in repair.edits if edit.old is None]
    needed = _without_idle(editor, repair.parts, [part for part in repair.parts if part not in added])
    edits = repair.edits[len(repair.bottom_test) :]
    written = sum(editor.weight(new) if old is None else 1 for old, new in edits)
    as_written = {new: old for old, new in repair.edits}
    return Mistakes(
        [*(["test_bottom"] if repair.bottom_test else []), *(editor.wording(*edit).code for edit in edits)],
        needed=sum(bool(editor.weight(part)) for part in needed),
        kept=sum(editor.weight(part) for part in needed if part not in added),
        written=written + bool(repair.bottom_test),
        own_parts=[as_written.get(part, part) for part in needed if part not in added],
        adds_structure=any(variables(new) > variables(old) for old, new in edits),
    )


def idle_weight(answer: Side, mistakes: Mistakes) -> int:
    """Of the student's parts that the repaired answer needs, but that add no word to the answer as it is."""
    budget = Budget(min(TRIMMING_WORK, answer.limits.work))
    editor = _editor(
        answer, answer, budget, "grammar" if isinstance(answer.language, Grammar) else "pushdown"
    )
    kept = _without_idle(editor, editor.parts, mistakes.own_parts)
    return sum(editor.weight(part) for part in editor.parts if part not in kept)


def _without_idle(editor: Editor[Any], parts: Sequence[Any], suspects: Sequence[Any]) -> list[Any]:
    """The parts, less those of the suspects that the editor's language can do without."""
    needed = list(parts)
    with suppress(OverBudget):
        for part in reversed(suspects):
            others = [other for other in needed if other != part]
            if editor.weight(part) and not editor.first_fault(others):
                needed = others
    return needed
