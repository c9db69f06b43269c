"""Grading from text, where a semicolon stands for a line break."""

import json

import automata
from automata.core.options import Options
from automata.grading.exercise import Exercise
from automata.grading.kind import Source
from automata.grading.kinds import kind_named

ANBN = "S -> aSb | ε"
DYCK = "S -> (S)S | ε"
PALINDROMES = "S -> aSa | bSb | a | b | ε"
MACHINE = (
    "start: p; stack: Z; accept: r; "
    "δ(p, a, ε) = (p, A); δ(p, ε, ε) = (q, ε); δ(q, b, A) = (q, ε); δ(q, ε, Z) = (r, Z)"
)


def lines(text):
    return text.replace("; ", "\n")


def read(text, kind="grammar", alphabet=None):
    return kind_named(kind).read_reference(Source("file", lines(text)), Options(alphabet))


def exercise(reference, kind="grammar", **rules):
    return Exercise(read(reference, kind), kind, **rules)


def graded(answer, reference=ANBN, kind="grammar", **rules):
    """By way of JSON, as a report is stored."""
    return json.loads(json.dumps(exercise(reference, kind, **rules).grade_file(lines(answer)).as_dict()))


def codes(report):
    return [problem["code"] for problem in report["problems"]]


def edits(report):
    return [edit["message"] for edit in report["details"]["repair"]["edits"]]


def is_correct(answer, reference, kind):
    return automata.grade(answer, lines(reference), kind).verdict == "correct"
