"""The report on a written answer, which says what was handed in and nothing of its worth."""

from automata.grading.report import Report
from automata.written.bundle import Writing


def receipt(writing: Writing) -> Report:
    return Report(
        "handed_in",
        0.0,
        "Handed in, awaiting marking.",
        answer=writing.text,
        score_reason="The course staff mark this answer.",
        details={"attachments": [each.content_type for each in writing.attachments]},
    )
