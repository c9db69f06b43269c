"""A report as lines of plain text."""

from collections.abc import Iterator, Sequence

from automata.core.feedback import Feedback
from automata.core.words import show_word, split_word
from automata.formalisms import feedback_in, formalism_named
from automata.grading.report import ReportDict
from grader.cli.details import findings

LONGEST_UNDERLINED = 76


def feedback(report: ReportDict) -> Iterator[str]:
    summary = report["summary"]
    details = report.get("details", {})
    if report["verdict"] != "correct" or report.get("checked_up_to") is not None:
        yield from summary.split("\n")
    yield from (description["message"] for description in report.get("descriptions", ()))
    if report["expression"] is not None:
        yield f"Read as: {report['expression']}"
    for note in (*report["problems"], *report["patterns"]):
        if note["message"] not in summary:
            yield note["message"]

    for heading, lines in findings(details):
        yield from _section(heading, lines)

    # Looking for an answer that is not there would load every formalism.
    found = feedback_in(report) if details or report["machine"] or report["expression"] else None
    traces = _traces(found) if found else {}
    headings: dict[str, list[str]] = {}
    for example in sorted(found.examples if found else (), key=lambda example: not example.in_language):
        headings.setdefault(f"{example.heading}:", []).append(example.word)
    for heading, words in headings.items():
        width = max([1, *map(len, words)])
        yield from _section(heading, [f"{show_word(word):{width}}  {traces.get(word, '')}" for word in words])
    written = report.get("written") or ""
    spans = [hint["span"] for hint in report["hints"] if "span" in hint]
    yield from _section(
        "Where to look:", [*(hint["message"] for hint in report["hints"]), *_underlined(written, spans)]
    )
    if found and (repair := found.repair):
        edits = [f"{number}. {edit['message']}" for number, edit in enumerate(repair.edits, 1)]
        if report["expression"] is not None and "text" in repair.result.body:
            edits.append(f"That gives {repair.result.body['text']}")
        yield from _section("The smallest repair:" if repair.smallest else "A repair:", edits)
    for note in report["notices"]:
        yield f"Note: {note['message']}"
    if report["verdict"] == "incorrect":
        yield f"Score: {report['score_reason']}"


def _section(heading: str, lines: Sequence[str]) -> Iterator[str]:
    if lines:
        yield heading
        yield from (f"  {line}".rstrip() for line in lines)


def _traces(found: Feedback) -> dict[str, str]:
    """By misjudged word, what the answer does with it."""
    formalism, alphabet = formalism_named(found.answer.type), found.answer.body.get("alphabet", ())
    return {
        word: formalism.show_trace(trace, trace.get("symbols") or split_word(word, alphabet), alphabet)
        for word, _, trace, _ in found.examples
    }


def _underlined(text: str, spans: Sequence[Sequence[int]]) -> list[str]:
    if not spans or not text.isprintable() or len(text) > LONGEST_UNDERLINED:
        return []
    return [
        text,
        "".join("^" if any(a <= place < b for a, b in spans) else " " for place in range(len(text))),
    ]
