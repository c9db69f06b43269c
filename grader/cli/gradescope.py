"""One student's result as Gradescope's results.json."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from automata.grading.report import ReportDict, is_question, unreadable
from automata.grading.reveal import redact
from grader.cli.feedback import feedback

Test = dict[str, Any]
"""One problem's entry."""

RESULTS_FOLDER = Path("/autograder/results")
UNDECIDED = "The 0 shown here is not a grade. Ask your instructor to mark this answer."
QUESTION = (
    "The 0 shown here is not a grade. Write what you mean and submit again. "
    "If you no longer can, ask your instructor to mark this answer."
)


def default_path() -> str:
    return str(RESULTS_FOLDER / "results.json") if RESULTS_FOLDER.is_dir() else "results.json"


def counted_report(reports: Mapping[str, ReportDict]) -> ReportDict:
    """The one answer among a student's files. Taking the best of several would reward guessing."""
    readable = {name: r for name, r in reports.items() if r["verdict"] != "invalid" or is_question(r)}
    answers = list(readable.values())
    if len({(report["fingerprint"] or name, report["score"]) for name, report in readable.items()}) == 1:
        return answers[0]
    if answers:
        names = ", ".join(Path(name).name for name in readable)
        return unreadable(f"These files hold different answers: {names}. Hand in just one.").as_dict()
    causes = [f"{Path(name).name}: {report['summary']}" for name, report in reports.items()]
    return unreadable("\n".join(causes) or "No file was handed in.").as_dict()


def test(report: ReportDict, level: str, title: str, points: float, *, held: bool = False) -> Test:
    """Students read this file, so it is made from the redacted report alone, and marked as plain text.

    A result that is `held` waits until grades are published, and Gradescope hides the total meanwhile.
    """
    shown = redact(report, level)
    lines = list(feedback(shown))
    if shown["verdict"] == "correct" and shown["summary"] not in lines:
        lines.insert(0, shown["summary"])
    if shown["verdict"] == "undecided":
        lines.append(UNDECIDED)
    if is_question(shown):
        lines.append(QUESTION)
    score = points if shown["verdict"] == "correct" else round(shown["score"] * points, 4)
    return {
        "name": title,
        "name_format": "text",
        "score": score,
        "max_score": points,
        "status": "passed" if shown["verdict"] == "correct" else "failed",
        "output": "\n".join(lines),
        "output_format": "text",
        "visibility": "after_published" if held and shown["verdict"] != "invalid" else "visible",
        "extra_data": {"verdict": shown["verdict"]},
    }


def results(tests: Sequence[Test], remark: str = "") -> str:
    whole = {
        "score": round(sum(test["score"] for test in tests), 4),
        "stdout_visibility": "hidden",
        "tests": tests,
    }
    return (
        json.dumps(whole | ({"output": remark, "output_format": "text"} if remark else {}), indent=2) + "\n"
    )
