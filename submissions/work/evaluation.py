"""Running the engine on stored answers. Nothing here writes to the database."""

import time
from decimal import Decimal
from functools import lru_cache

import automata
from automata.grading.exercise import Exercise
from automata.grading.report import Report
from submissions.insight import similarity
from submissions.models import Result, Revision, Submission


def build_exercise(revision: Revision) -> Exercise:
    """Raises InputError when the reference is unusable. The revision need not be saved."""
    return Exercise(kind=revision.kind, **vars(revision.question()))


@lru_cache(maxsize=128)
def _compiled(revision: Revision, created_at: object) -> Exercise:
    """Once a process for each revision. The time is in the key because a restored database reuses ids."""
    return build_exercise(revision)


def grade_answer(revision: Revision, content: bytes, filename: str = "") -> Report:
    exercise = _compiled(revision, revision.created_at) if revision.pk else build_exercise(revision)
    return exercise.grade_file(
        content,
        filename or None,
        alphabet=tuple(revision.alphabet),
        labels=revision.labels,
        plus=revision.plus,
    )


def evaluate(submission: Submission, revision: Revision) -> Result:
    """An unsaved result. Never call this inside a transaction: on SQLite that would block every writer."""
    started = time.perf_counter()
    report = grade_answer(revision, bytes(submission.content), submission.filename).as_dict()
    handed_out = (submission.problem.starter, revision.given)
    return Result(
        submission=submission,
        revision=revision,
        engine_version=automata.__version__,
        verdict=report["verdict"],
        score=Decimal(f"{report['score']:.4f}"),
        witness=report["witness"],
        fingerprint=report["fingerprint"] or "",
        layout_hash=similarity.layout_hash(report["machine"], handed_out),
        machine_hash=similarity.machine_hash(report, handed_out),
        seconds=time.perf_counter() - started,
        report=report,
    )
