"""Running the engine on stored answers. Nothing here writes to the database."""

import time
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from django.conf import settings

import automata
from automata.core.errors import EmptyReference, InputError
from automata.grading.exercise import Exercise
from automata.grading.report import Report, ReportDict, is_question
from automata.variants.renaming import original_fingerprint
from automata.written.bundle import Writing
from automata.written.receipt import receipt
from submissions.insight import hashes
from submissions.models import Result, Revision, Submission, Variant, Verdict
from submissions.models.coursework import StudentQuestion
from submissions.work import writings

BRIEF_ENGINE = f"{automata.__version__}+brief"
"""The engine version of a result with feedback left out, so that a regrade counts it as outdated."""
ANSWERS_PART = 48
"""How many characters of a fingerprint depend on the answer alone, where there are variants."""
_EMPTY_REFERENCE = (
    "This answer was not graded, because the problem's reference has no word at all. "
    "That is no fault of the answer. Staff need to mend the problem and regrade it."
)


def build_exercise(revision: Revision, *, brief: bool = False) -> Exercise:
    """Raises InputError when the reference is unusable. The revision need not be saved.

    Students are shown the revision's given and nothing else, so a hidden reference never counts as given.
    """
    question = replace(revision.question(), infer_given=False, brief=brief)
    return Exercise(kind=revision.kind, **vars(question))


@lru_cache(maxsize=128)
def _compiled(revision: Revision, identity: object) -> Exercise:
    """A process keeps only those that it used last, however many revisions and variants there are."""
    return build_exercise(revision)


def grade_answer(revision: Revision, content: bytes, filename: str = "", *, brief: bool = False) -> Report:
    try:
        if revision.pk and not brief:
            exercise = _compiled(revision, revision.identity)
        else:
            exercise = build_exercise(revision, brief=brief)
    except EmptyReference:
        return Report("undecided", 0.0, _EMPTY_REFERENCE)
    return exercise.grade_file(
        content, filename or None, alphabet=tuple(revision.alphabet), plus=revision.plus
    )


def evaluate(submission: Submission, revision: Revision, *, brief: bool = False) -> Result:
    """An unsaved result. Never call this inside a transaction: on SQLite that would block every writer.

    `brief` gives the same verdict without the costly feedback. A wrong answer's score may then be too low,
    so its report says so and its engine version is `BRIEF_ENGINE`.
    """
    started = time.perf_counter()
    if revision.exercise_kind.marked_by_staff and submission.is_writing:
        # It was accepted once. Reading it again under lower limits would take its mark away.
        return acknowledge(submission, writings.stored(submission), revision)
    report = grade_answer(revision, bytes(submission.content), submission.filename, brief=brief)
    if report.verdict == "invalid" and (restated := _restated(submission, revision)):
        report = grade_answer(revision, restated, submission.filename, brief=brief)
    return _result(submission, revision, report.as_dict(), started)


def _restated(submission: Submission, revision: Revision) -> bytes | None:
    """An answer that an earlier revision could read, if this one has other words for the same."""
    if submission.pk is None or revision.number == 1:
        return None
    readable = submission.results.filter(revision__kind=revision.kind).exclude(verdict=Verdict.INVALID)
    before = readable.order_by("pk").values_list("revision__settings", flat=True).first()
    if before is None:
        return None
    content = bytes(submission.content)
    try:
        restated = revision.exercise_kind.restated(content, before, revision.settings)
    except InputError:
        return None
    return None if restated == content else restated


def acknowledge(submission: Submission, writing: Writing, revision: Revision) -> Result:
    """The unsaved result of a written answer or a justification. It takes no time, so it needs no worker."""
    return _result(submission, revision, receipt(writing).as_dict(), time.perf_counter())


def _fingerprint(report: ReportDict, variant: Variant | None) -> str:
    """With variants, it ends in a mark of the question, so that a group's score stays with that question.

    Variants that differ only in their symbols share groups, where the answer can be renamed back.
    """
    own = report["fingerprint"] or ""
    if not own or variant is None:
        return own
    original = (
        original_fingerprint(report, variant.renaming, settings.NERODE_LIMITS) if variant.renaming else own
    )
    return original[:ANSWERS_PART] + variant.family if original else own[:ANSWERS_PART] + variant.key


def _result(submission: Submission, revision: Revision, report: ReportDict, started: float) -> Result:
    shortened = any(notice["code"] == "brief" for notice in report["notices"])
    handed_out = hashes.drawings(
        StudentQuestion(submission.problem, revision).starter, revision.given_document
    )
    return Result(
        submission=submission,
        revision=revision,
        variant=revision.variant,
        engine_version=BRIEF_ENGINE if shortened else automata.__version__,
        verdict=report["verdict"],
        score=Decimal(f"{report['score']:.4f}"),
        witness=report["witness"],
        fingerprint=Result.TWO_READINGS if is_question(report) else _fingerprint(report, revision.variant),
        layout_hash=hashes.layout_hash(hashes.machine_of(report), handed_out),
        machine_hash=hashes.machine_hash(report, handed_out),
        checked_up_to=report["checked_up_to"] if report["verdict"] == "correct" else None,
        seconds=time.perf_counter() - started,
        report={**report, "score": None} if report["verdict"] == "handed_in" else report,
    )
