"""A report as lines of plain text."""

from collections.abc import Iterator, Sequence

from automata.grading.report import ReportDict
from automata.words import Alphabet, show_set, show_word, split_word

LONGEST_RUN = 40


def feedback(report: ReportDict) -> Iterator[str]:
    summary = report["summary"]
    if report["verdict"] != "correct":
        yield from summary.split("\n")
    if report["expression"] is not None:
        yield f"Read as: {report['expression']}"
    for note in (*report["problems"], *report["patterns"]):
        if note["message"] not in summary:
            yield note["message"]

    alphabet = tuple(report["machine"]["alphabet"]) if report["machine"] else ()
    for in_language, heading in ((True, "Wrongly rejected:"), (False, "Wrongly accepted:")):
        examples = [found for found in report["counterexamples"] if found["reference_accepts"] == in_language]
        width = max((len(found["word"]) for found in examples), default=0)
        yield from _section(
            heading,
            [
                f"{show_word(e['word']):{width or 1}}  {show_run(e['word'], e['run'], alphabet)}"
                for e in examples
            ],
        )
    yield from _section("Where to look:", [hint["message"] for hint in report["hints"]])
    if repair := report["repair"]:
        edits = [f"{number}. {edit['message']}" for number, edit in enumerate(repair["edits"], 1)]
        yield from _section("The smallest repair:" if repair["smallest"] else "A repair:", edits)
    for note in report["notices"]:
        yield f"Note: {note['message']}"
    if report["verdict"] == "incorrect":
        yield f"Score: {report['score_reason']}"


def _section(heading: str, lines: Sequence[str]) -> Iterator[str]:
    if lines:
        yield heading
        yield from (f"  {line}".rstrip() for line in lines)


def show_run(word: str, run: Sequence[Sequence[str]], alphabet: Alphabet) -> str:
    """Such as `p -a→ {p, q} -b→ ∅`. Of a long run, the two ends."""
    if not run:
        return ""
    places = [states[0] if len(states) == 1 else show_set(states) if states else "∅" for states in run]
    moves = [
        f"-{symbol}→ {place}" for symbol, place in zip(split_word(word, alphabet), places[1:], strict=False)
    ]
    if len(moves) > LONGEST_RUN:
        moves[LONGEST_RUN // 2 : -LONGEST_RUN // 2] = ["…"]
    return " ".join([places[0], *moves])
