"""A report as lines of plain text."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from automata.core.words import Alphabet, join_word, show_set, show_word, split_word
from automata.grading.report import Counterexample, ReportDict
from grader.cli.details import findings, traces

LONGEST_RUN = 40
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

    traced = traces(details)
    alphabet = tuple(report["machine"]["alphabet"]) if report["machine"] else ()
    written = report.get("written") or ""
    for in_language, heading in ((True, "Wrongly rejected:"), (False, "Wrongly accepted:")):
        examples = [found for found in report["counterexamples"] if found["reference_accepts"] == in_language]
        width = max((len(found["word"]) for found in examples), default=0)
        yield from _section(
            heading,
            [
                f"{show_word(e['word']):{width or 1}}  {traced.get(e['word']) or _path(e, alphabet, written)}"
                for e in examples
            ],
        )
    spans = [hint["span"] for hint in report["hints"] if "span" in hint]
    yield from _section(
        "Where to look:", [*(hint["message"] for hint in report["hints"]), *_underlined(written, spans)]
    )
    if edited := report.get("expression_repair"):
        edits = [f"{number}. {edit['message']}" for number, edit in enumerate(edited["edits"], 1)]
        yield from _section("A repair:", [*edits, f"That gives {edited['expression']}"])
    if repair := report["repair"]:
        edits = [f"{number}. {edit['message']}" for number, edit in enumerate(repair["edits"], 1)]
        yield from _section("The smallest repair:" if repair["smallest"] else "A repair:", edits)
    if changed := details.get("repair"):
        edits = [f"{number}. {edit['message']}" for number, edit in enumerate(changed["edits"], 1)]
        yield from _section("A repair:", edits)
    for note in report["notices"]:
        yield f"Note: {note['message']}"
    if report["verdict"] == "incorrect":
        yield f"Score: {report['score_reason']}"


def _section(heading: str, lines: Sequence[str]) -> Iterator[str]:
    if lines:
        yield heading
        yield from (f"  {line}".rstrip() for line in lines)


def _path(example: Counterexample, alphabet: Alphabet, written: str) -> str:
    """The run of a machine or, for an expression, such as `ab by (a+b)*, then b by b`."""
    if example["run"]:
        return show_run(example["word"], example["run"], alphabet)
    pieces = example.get("pieces", ())
    return ", then ".join(
        f"{show_word(piece['text'])} by {written[slice(*piece['span'])]}" for piece in pieces
    )


def _underlined(text: str, spans: Sequence[Sequence[int]]) -> list[str]:
    if not spans or not text.isprintable() or len(text) > LONGEST_UNDERLINED:
        return []
    return [
        text,
        "".join("^" if any(a <= place < b for a, b in spans) else " " for place in range(len(text))),
    ]


def show_run(word: str, run: Sequence[Sequence[str]], alphabet: Alphabet) -> str:
    """Such as `p -a→ {p, q} -b→ ∅`. Of a long run, the two ends."""
    if not run:
        return ""
    places = [states[0] if len(states) == 1 else show_set(states) if states else "∅" for states in run]
    # Before the last set that is not empty, an empty one is part-way along a label of several symbols.
    last = max((read for read, states in enumerate(run) if states), default=0)
    stops = [read for read, states in enumerate(run) if states or read > last or not read]
    symbols = split_word(word, alphabet)
    moves = [f"-{join_word(symbols[a:b], alphabet)}→ {places[b]}" for a, b in pairwise(stops)]
    if len(moves) > LONGEST_RUN:
        moves[LONGEST_RUN // 2 : -LONGEST_RUN // 2] = ["…"]
    return " ".join([places[0], *moves])
