"""How much of a report a student may see. This is the only place that decides it.

The redacted report is built up from what each level allows, never copied and then pruned, so a key that
is not named here or by a kind stays on the server. So does the message of an undeclared problem code.
"""

from collections.abc import Mapping
from itertools import chain
from typing import Any

from automata.formalisms import FORMALISMS
from automata.grading.kind import Withheld
from automata.grading.kinds import KINDS, kind_named
from automata.grading.report import NoteDict, ReportDict

LEVELS = ("verdict", "counterexamples", "location", "repair")
"""Each level shows all that the one before it does."""

OPEN_PROBLEMS = frozenset(
    {"unreadable", "two_readings"}
    | {"nondeterministic", "epsilon_move", "incomplete", "wrong_form", "too_many_states"}
)
"""Their messages say only what the student can see in their own drawing and in the problem's rules."""

BREAKS_A_RULE = Withheld("repair", "Your answer breaks a rule of this problem.")
"""For a code that is neither open nor among those that a kind withholds."""

_SHARED_DETAILS = {"examples": "counterexamples", "marked": "location", "repair": "repair"}
"""By each key of `details` that any formalism writes, the first level that shows it. Kinds add their own."""

NOT_CORRECT = "Your answer is not correct yet."

PARTIAL_CREDIT = {
    "mistakes": "This score goes by how few mistakes separate your answer from a correct one, for the size "
    "of the problem. Each wrong or missing edge, and each wrongly marked or needless state, is a mistake.",
    "words": "This score goes by the share of words that your answer judges wrongly. The fewer, the higher.",
    "machines": "This score goes by the share of sample machines for which your construction is right.",
    "rules": "Your answer accepts exactly the right words. It loses credit only for breaking a rule.",
    "too_far": "No credit yet: your answer needs many changes, and gets many words wrong or breaks a rule.",
    "stock": "Your answer is too general to show work on this particular problem, so it earns at most 20%.",
    "partial": "A wrong answer can earn up to 90%. The fewer changes it needs, or the fewer words it gets "
    "wrong, the more it earns.",
}
"""By basis: how the score was reached, without the numbers, which tell the size of a repair or a solution."""

PARTS_THAT_HOLD = "This score goes by how many parts of your answer hold."

MISTAKES_IN_AN_EXPRESSION = (
    "This score goes by how few mistakes separate your expression from a correct one, for the size of the "
    "problem."
)

CREDIT_FOR_RULES_OR_MOVES = {
    "mistakes": "This score goes by how few mistakes separate your answer from a correct one, for the size "
    "of the problem. Each wrong or missing rule or move is a mistake.",
    "rules": "No word was found that your grammar gets wrong. It loses credit only for its form.",
}
"""In place of those of `PARTIAL_CREDIT` that speak of edges, or claim more than was checked."""


def redact(report: Mapping[str, Any], level: str) -> ReportDict:
    """What a student may see of a full report. Raises ValueError for a level that is not in `LEVELS`."""
    if level not in LEVELS:
        raise ValueError(f"The level {level!r} is not one of {', '.join(LEVELS)}.")
    words, places, solution = (LEVELS.index(level) >= LEVELS.index(needed) for needed in LEVELS[1:])
    wrong = report["verdict"] == "incorrect"
    problems = [note if solution else _problem_at(level, note) for note in report.get("problems", ())]
    witness = report.get("witness") if words else None

    summary = report.get("summary", "")
    if wrong and not solution and witness is None:
        summary = problems[0]["message"] if problems else NOT_CORRECT
    for full, shown in zip(report.get("problems", ()), problems, strict=True):
        summary = summary.replace(full["message"], shown["message"])

    basis, reason = (
        report.get("score_basis", "partial" if wrong else "unscored"),
        report.get("score_reason", ""),
    )
    if basis in PARTIAL_CREDIT and not solution:
        basis = basis if words else "partial"
        of_expression = basis == "mistakes" and report.get("expression")
        reason = MISTAKES_IN_AN_EXPRESSION if of_expression else PARTIAL_CREDIT[basis]
        if report.get("details", {}).keys() & FORMALISMS.keys():
            reason = CREDIT_FOR_RULES_OR_MOVES.get(basis, reason)
    elif basis == "parts" and not words:
        reason = PARTS_THAT_HOLD

    # When the task is to use few states, the size of the minimal DFA is part of the answer.
    size_is_the_task = any(note["code"] in ("not_minimal", "too_many_states") for note in problems)
    size_shown = solution or not wrong or (words and not size_is_the_task)

    return {
        "verdict": report["verdict"],
        "score": report.get("score", 0.0),
        "summary": summary,
        "score_reason": reason,
        "score_basis": basis,
        "witness": witness,
        "reference_accepts": report.get("reference_accepts") if words else None,
        "witness_shortest": report.get("witness_shortest") if words else None,
        "checked_up_to": report.get("checked_up_to"),
        "states": report.get("states"),
        "minimal_states": report.get("minimal_states") if size_shown else None,
        "fingerprint": None,
        "problems": problems,
        "notices": report.get("notices", []),
        "counterexamples": report.get("counterexamples", []) if words else [],
        "patterns": report.get("patterns", []) if words else [],
        "descriptions": report.get("descriptions", []) if words else [],
        "hints": report.get("hints", []) if places else [],
        "repair": report.get("repair") if solution else None,
        "expression_repair": report.get("expression_repair") if solution else None,
        "machine": report.get("machine"),
        "expression": report.get("expression"),
        "written": report.get("written") if words else None,
        "answer": report.get("answer"),
        "details": {
            key: value for key, value in report.get("details", {}).items() if _shows_detail(level, key)
        },
    }


def _shows_detail(level: str, key: str) -> bool:
    """Under the name of a formalism is the student's own answer."""
    if key in FORMALISMS:
        return True
    declared = chain([_SHARED_DETAILS], (kind_named(name).details for name in KINDS))
    first = next((levels[key] for levels in declared if key in levels), None)
    return first is not None and LEVELS.index(level) >= LEVELS.index(first)


def _problem_at(level: str, note: NoteDict) -> NoteDict:
    code, message = note["code"], note["message"]
    if code not in OPEN_PROBLEMS:
        by_kind = (kind_named(name).withheld for name in KINDS)
        until, stand_in = next((codes[code] for codes in by_kind if code in codes), BREAKS_A_RULE)
        if LEVELS.index(level) < LEVELS.index(until):
            message = stand_in
    return {"code": code, "message": message}
