import json

import pytest

import automata
from automata.core.document import Document
from automata.core.limits import Budget
from automata.core.options import Options
from automata.formalisms import (
    FORMALISMS,
    feedback_in,
    formalism_named,
    from_document,
    load_first,
    to_document,
)

MACHINE = "start: p\naccept: q\nstack: Z\nδ(p, a, Z) = (q, AZ)\nδ(q, b, A) = (q, ε)"
TURING = {
    "format": "nerode-turing",
    "alphabet": ["a", "b"],
    "start": "p",
    "accepting": ["q"],
    "moves": [["p", ["a"], ["X"], ["R"], "q"]],
}
SAMPLES = [
    ("finite", "start: p\naccept: q\np -a-> q\nq -b-> q"),
    ("regex", "ab*"),
    ("language", "starts_with(a) and count(a) == 1"),
    ("language", "{a^n b^n | n >= 1}"),
    ("grammar", "S -> aSb | ab"),
    ("pushdown", MACHINE),
    ("turing", json.dumps(TURING)),
]


def test_each_formalism_has_a_sample():
    """A construction has no words to run."""
    assert {name for name, _ in SAMPLES} == set(FORMALISMS) - {"construction"}


@pytest.mark.parametrize(("name", "text"), SAMPLES)
def test_what_is_read_comes_back_from_its_document_and_runs_the_same(name, text):
    formalism = formalism_named(name)
    document = to_document(load_first(text, Options(("a", "b")), [formalism.name]))
    assert document.type == name
    restored = from_document(Document.from_dict(json.loads(json.dumps(document.as_dict()))))
    assert to_document(restored) == document
    assert [formalism.run(restored, word, Budget()).accepted for word in ("ab", "ba", "")] == [
        True,
        False,
        False,
    ]


def test_a_document_of_a_later_release_is_refused():
    document = to_document(automata.load_grammar("S -> a"))
    with pytest.raises(automata.InputError, match="later release"):
        from_document(document._replace(version=2))


def test_a_drawing_has_a_field_for_each_part_of_a_move():
    drawing = formalism_named("pushdown").draw(automata.load_pushdown(MACHINE))
    assert [drawing.show_label(edge.label, "λ") for edge in drawing.edges] == ["a, Z → AZ", "b, A → λ"]


@pytest.mark.parametrize(
    ("kind", "name", "answer", "reference"),
    [
        ("dfa", "finite", SAMPLES[0][1], "ab*+aab*"),
        ("regex", "regex", "ab*a", "ab*"),
        ("grammar", "grammar", "S -> aSb | ab", "S -> aSb | ε"),
        ("pda", "pushdown", MACHINE, "S -> a | aa"),
    ],
)
def test_every_report_has_one_answer_and_one_list_of_examples(kind, name, answer, reference):
    report = automata.grade(answer, reference, kind).as_dict()
    feedback = feedback_in(report)
    assert feedback.answer.type == name
    assert feedback.examples[0][:2] == (report["witness"], report["reference_accepts"])
    assert feedback.repair.result.type == name
