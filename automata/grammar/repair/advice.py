"""What a report says of a search: where to look, the repair, and how much of the answer that keeps."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from automata.core.errors import OverBudget
from automata.core.feedback import Repair
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.grading.repair import CheckedRepair, Edit
from automata.grading.report import Hint, hint
from automata.grammar.convertible import ContextFree
from automata.grammar.grading.verdict import Findings
from automata.grammar.grammar import Rule
from automata.grammar.repair.editor import Editor
from automata.grammar.repair.search import Search
from automata.grammar.sides import Side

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
    editor: Editor[Any]


class Advice(NamedTuple):
    hints: list[Hint]
    marked: list[int]
    """The numbers of the rules or moves that the hints speak of."""
    repair: Repair | None = None
    mistakes: Mistakes | None = None


def advise(
    findings: Findings,
    new_editor: Callable[[Side, Side, Budget], Editor[Any]],
    examine: Callable[[ContextFree], Findings],
) -> Advice | None:
    if not findings.sides:
        return None
    answer, reference = findings.sides
    budget = Budget(min(SEARCH_WORK * _breadth(reference), answer.limits.work))
    editor = new_editor(answer, reference, budget)
    search = Search(editor, findings, examine)
    budget.left = min(TRIMMING_WORK, answer.limits.work)
    shown = mistakes = None
    if repair := search.repair:
        edits: Sequence[Edit] = repair.edits
        hints = [hint("look_at_stack", _BOTTOM_HINT)] if repair.bottom_test else []
        hints += [editor.hint(edit) for edit in edits[len(repair.bottom_test) :]]
        shown, mistakes = editor.shown(findings.answer, repair), _mistakes(editor, repair)
    elif (lead := search.lead()) and _puts_witness_right(editor, lead, findings):
        word = quote(findings.witness) if findings.witness else "the empty word"
        edits, hints = [lead], [editor.hint(lead, f"One change would put {word} right. ")]
    else:
        return None
    marked = editor.marked(findings.answer, edits)
    return Advice(list({each["message"]: each for each in hints}.values()), marked, shown, mistakes)


def _breadth(reference: Side) -> int:
    """With more symbols there are more edits to try, and each takes longer."""
    return min(MOST_BREADTH, 1 + len(reference.language.alphabet) // 5)


def _puts_witness_right(editor: Editor[Any], edit: Edit, findings: Findings) -> bool:
    parts = [part for part in (*editor.parts, edit.new) if part is not None and part != edit.old]
    with suppress(OverBudget):
        if findings.outcome and findings.witness is not None:
            return bool(editor.build(parts).accepts(findings.witness)) == findings.outcome.reference_accepts
    return False


def _mistakes(editor: Editor[Any], repair: CheckedRepair) -> Mistakes:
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
        editor=editor,
    )


def idle_weight(answer: Side, mistakes: Mistakes) -> int:
    """Of the student's parts that the repaired answer needs, but that add no word to the answer as it is."""
    budget = Budget(min(TRIMMING_WORK, answer.limits.work))
    editor = mistakes.editor.by_itself(budget)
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
