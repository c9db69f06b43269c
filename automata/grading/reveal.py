"""How much of a report a student may see. This is the only place that decides it.

The redacted report is built up from what each level allows, never copied and then pruned, so a key or a
code that is not named here stays on the server.
"""

from collections.abc import Mapping
from typing import Any

from automata.grading.report import NoteDict, ReportDict

LEVELS = ("verdict", "counterexamples", "location", "repair")
"""Each level shows all that the one before it does."""

OPEN_PROBLEMS = frozenset(
    {"unreadable", "nondeterministic", "epsilon_move", "incomplete", "wrong_form", "too_many_states"}
)
"""Their messages say only what the student can see in their own drawing and in the problem's rules."""

VEILED_PROBLEMS = {
    "not_minimal": "Your DFA has more states than it needs.",
    "wrong_subset": "Your machine does not follow the subset construction at every step.",
}
"""Their own messages give away a step of the solution, so these stand in below the level `repair`."""

NOT_CORRECT = "Your answer is not correct yet."
PARTIAL_CREDIT = "Partial credit depends on how close your answer is to a correct one."


def redact(report: Mapping[str, Any], level: str) -> ReportDict:
    """What a student may see of a full report. Raises ValueError for a level that is not in `LEVELS`."""
    if level not in LEVELS:
        raise ValueError(f"The level {level!r} is not one of {', '.join(LEVELS)}.")
    words, places, solution = (LEVELS.index(level) >= LEVELS.index(needed) for needed in LEVELS[1:])
    wrong = report["verdict"] == "incorrect"
    problems = [note if solution else _veil(note) for note in report.get("problems", ())]
    witness = report.get("witness") if words else None

    summary = report.get("summary", "")
    if wrong and not solution and witness is None:
        summary = problems[0]["message"] if problems else NOT_CORRECT

    basis = report.get("score_basis", "partial" if wrong else "unscored")
    reason = PARTIAL_CREDIT if basis == "partial" and not solution else report.get("score_reason", "")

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
        "states": report.get("states"),
        "minimal_states": report.get("minimal_states") if size_shown else None,
        "fingerprint": None,
        "problems": problems,
        "notices": report.get("notices", []),
        "counterexamples": report.get("counterexamples", []) if words else [],
        "patterns": report.get("patterns", []) if words else [],
        "hints": report.get("hints", []) if places else [],
        "repair": report.get("repair") if solution else None,
        "machine": report.get("machine"),
        "expression": report.get("expression"),
    }


def _veil(note: NoteDict) -> NoteDict:
    code = note["code"]
    if code in OPEN_PROBLEMS:
        return {"code": code, "message": note["message"]}
    return {"code": code, "message": VEILED_PROBLEMS.get(code, "Your answer breaks a rule of this problem.")}
