"""`nerode grade`: answers against a reference, with no server and no database."""

import json
import math
import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

import click

from automata import InputError
from automata.core.errors import OtherFormalism
from automata.core.options import Options
from automata.core.words import Alphabet, Language
from automata.grading.kind import Kind, Source
from automata.grading.kinds import DEFAULT_KIND, KINDS, kind_named
from automata.grading.report import ReportDict
from automata.grading.reveal import LEVELS, redact
from automata.grading.settings import gathered
from grader.cli import gradescope
from grader.cli.answers import find_answers
from grader.cli.batch import LARGE_BATCH, Grader, graded
from grader.cli.feedback import feedback
from grader.cli.reading import FILE, Reading, reading_options, write_output
from grader.cli.settings import WithKindsSettings, flag_of, given_settings
from grader.cli.terminal import Unusable, say, with_progress

MARKS = {
    "correct": ("✓", "green"),
    "incorrect": ("✗", "red"),
    "invalid": ("!", "yellow"),
    "undecided": ("?", "magenta"),
    "handed_in": ("?", "magenta"),
}


@click.command(cls=WithKindsSettings)
@click.argument("reference")
@click.argument(
    "submissions",
    metavar="SUBMISSION...",
    nargs=-1,
    required=True,
    type=click.Path(exists=True, readable=False, allow_dash=True),
)
@click.option(
    "--kind",
    type=click.Choice(list(KINDS)),
    default=DEFAULT_KIND,
    show_default=True,
    help="What the answer must be.",
)
@reading_options
@click.option("--language", is_flag=True, help='REFERENCE is a language expression, such as "ends_with(01)".')
@click.option(
    "--max-states", type=click.IntRange(min=1), metavar="N", help="The most states an answer may have."
)
@click.option("--complete", is_flag=True, help="A DFA must have an edge on every symbol from every state.")
@click.option("--given", type=FILE, help="The machine or expression that the problem shows.")
@click.option("--all-or-nothing", is_flag=True, help="Give no partial credit.")
@click.option("--reveal", type=click.Choice(LEVELS), help="Show only what a student would see at this level.")
@click.option("--json", "as_json", is_flag=True, help="Print one report a line.")
@click.option(
    "--jobs", type=click.IntRange(1, 61), metavar="N", help="Processes to use. [default: every core]"
)
@click.option(
    "--gradescope", "for_gradescope", is_flag=True, help="Write results.json for one student's files."
)
@click.option("--output", "-o", metavar="FILE", help="With --gradescope: where to write, or - to print.")
@click.option("--points", type=click.FloatRange(min=0), help="With --gradescope: full marks. [default: 100]")
@click.option("--title", help="With --gradescope: the name of the problem.")
def grade(
    *,
    reference: str,
    submissions: tuple[str, ...],
    kind: str,
    alphabet: Alphabet | None,
    plus: str,
    labels: str,
    language: bool,
    max_states: int | None,
    complete: bool,
    given: str | None,
    all_or_nothing: bool,
    reveal: str | None,
    as_json: bool,
    jobs: int | None,
    for_gradescope: bool,
    output: str | None,
    points: float | None,
    title: str | None,
    **kinds_settings: object,
) -> None:
    """Grade files, folders or zips against REFERENCE.

    Exits with 0 when every answer is correct, 1 when some are not, and 2 on wrong usage or an unusable
    reference. For a kind that needs no reference, write none in its place.
    """
    if for_gradescope and as_json:
        raise click.UsageError("Give --gradescope or --json, not both.")
    if not for_gradescope and (output, points, title) != (None, None, None):
        raise click.UsageError("--output, --points and --title go with --gradescope.")
    if points is not None and not math.isfinite(points):
        raise click.UsageError("--points takes a number.")

    reading, chosen = Reading(alphabet, labels, plus), kind_named(kind)
    settings = given_settings(kinds_settings)
    for name in settings.keys() - {setting.name for setting in chosen.settings}:
        raise click.UsageError(f"{flag_of(name)} does not go with --kind {kind}.")
    try:
        if reference == "none" and not chosen.needs_reference:
            solution = None
        elif language:
            solution = _language(reference, reading, chosen)
        else:
            solution = reading.reference(reference, chosen)
    except Unusable as error:
        if kind == DEFAULT_KIND and isinstance(error.__cause__, OtherFormalism) and error.__cause__.formalism:
            raise click.UsageError(
                f"{error.message}\nSay what is asked for, as in --kind grammar."
            ) from error
        raise
    shown = None if given is None else reading.reference(given, chosen)
    settings, _ = gathered(chosen.settings, settings, {"complete": complete, "max_states": max_states})
    grader = Grader(solution, reading, kind, shown, not all_or_nothing, settings)
    try:
        grader.exercise  # noqa: B018
    except InputError as error:
        raise Unusable(reference, error) from error
    answers = list(find_answers(submissions))

    if for_gradescope:
        report = gradescope.counted_report({answer.name: grader.grade(answer) for answer in answers})
        worth = 100 if points is None else points
        test = gradescope.test(report, reveal or "counterexamples", title or "Answer", worth)
        write_output(output or gradescope.default_path(), gradescope.results([test]))
        sys.exit(0 if report["verdict"] == "correct" else 1)

    if not answers:
        raise click.UsageError("There are no files to grade.")
    for notice in solution.notices if solution else ():
        say(f"Note on the reference: {notice.message}", err=True)
    with graded(grader, answers, jobs) as reports:
        if len(answers) >= LARGE_BATCH and sys.stderr.isatty():
            reports = with_progress(reports, len(answers))
        all_correct = _print(zip((answer.name for answer in answers), reports, strict=True), reveal, as_json)
    sys.exit(0 if all_correct else 1)


def _language(text: str, reading: Reading, kind: Kind[Language, Any]) -> Language:
    try:
        return kind.read_reference(Source("language", text), Options(*reading))
    except InputError as error:
        raise Unusable("The reference", error) from error


def _print(reports: Iterable[tuple[str, ReportDict]], reveal: str | None, as_json: bool) -> bool:
    """Returns whether every answer is correct."""
    verdicts: Counter[str] = Counter()
    for name, full in reports:
        report = redact(full, reveal) if reveal else full
        verdict = report["verdict"]
        verdicts[verdict] += 1
        if as_json:
            say(json.dumps({"file": name, **report}))
            continue
        mark, colour = MARKS[verdict]
        score = f", {report['score']:.0%}" if verdict == "incorrect" else ""
        details = (f"    {line}" for line in feedback(report))
        say(f"{mark} {name}: {verdict}{score}", *details, colour=colour, bold=True)
    if verdicts.total() > 1 and not as_json:
        counts = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in MARKS if verdicts[verdict])
        say()
        say(f"{verdicts.total():,} files: {counts}", bold=True)
    return verdicts["correct"] == verdicts.total()
