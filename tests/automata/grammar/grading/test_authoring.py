import json

import pytest

from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import Options
from automata.formalisms import formalism_of, from_document, to_document
from automata.grading.exercise import review_reference
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from tests.automata.grammar.grading.reports import ANBN, DYCK, MACHINE, exercise, lines, read

EMPTYING = MACHINE.replace("accept: r; ", "").replace("(r, Z)", "(r, ε)")
AMBIGUOUS = "S -> SS | (S) | ε"


@pytest.mark.parametrize("text", [ANBN, MACHINE, EMPTYING, "{a^n b^n | n >= 0}", "a*b*", "even(length)"])
def test_a_reference_of_any_sort_is_stored_and_previewed(text):
    kind, options = kind_named("grammar"), Options(("a", "b"))
    reference = read(text, alphabet=options.alphabet)
    stored = to_document(reference)
    for again in (
        from_document(stored),
        kind.read_reference(Source.of_document(stored)._replace(stored=None), options),
    ):
        assert (type(again), to_document(again)) == (type(reference), stored)
    accepted, rejected, *_ = formalism_of(reference).preview(reference, DEFAULT_LIMITS)
    assert (accepted[0], len(accepted), len(rejected)) == ("", 12, 12)
    assert all(map(reference.accepts, accepted))
    assert not any(map(reference.accepts, rejected))


@pytest.mark.parametrize(
    ("kind", "reference", "settings"),
    [
        *(
            (kind, text, {})
            for kind in ("grammar", "cnf", "pda")
            for text in (DYCK, MACHINE, EMPTYING, "a*b")
        ),
        ("pda", MACHINE, {"accept_by": "empty"}),
        ("unambiguous", DYCK, {}),
        ("unambiguous", AMBIGUOUS, {"model_answer": DYCK}),
        ("pda", "{a^n b^n}", {"model_answer": lines(EMPTYING), "accept_by": "empty"}),
    ],
)
def test_the_solution_is_a_correct_answer(kind, reference, settings):
    prepared = exercise(reference, kind, settings=settings)
    text = prepared.kind.solution(prepared.question).answer
    assert prepared.grade_file(text).verdict == "correct"
    assert json.loads(json.dumps(prepared.kind.solution_details(prepared.question)))["text"] == text


@pytest.mark.parametrize(
    ("kind", "key", "parts"), [("cnf", "grammar", "rules"), ("pda", "pushdown", "moves")]
)
def test_the_steps_lead_from_the_given_to_the_solution(kind, key, parts):
    prepared = exercise("{a^n b^n}", kind, given=read(ANBN))
    solution = prepared.kind.solution_details(prepared.question)
    first, *steps = solution["steps"]
    assert [rule["text"] for rule in first["grammar"]["rules"]] == ["S → aSb", "S → ε"]
    assert steps[-1][key] == solution[key]
    assert all(0 < number <= len(step[key][parts]) for step in steps for number in step["new"])
    assert len(steps) >= 4


@pytest.mark.parametrize(
    ("kind", "reference", "rules", "expected"),
    [
        ("grammar", ANBN, {}, []),
        ("grammar", "S -> aSb", {}, ["unusable"]),
        ("grammar", "S -> ∅", {}, ["trivial_language"]),
        ("grammar", f"{ANBN}; T -> c", {}, ["useless_variables", "unused_symbols"]),
        ("grammar", ANBN, {"given": read(ANBN)}, ["given_is_correct"]),
        ("grammar", "{a^n b^n c^n}", {}, ["no_model_answer"]),
        ("grammar", ANBN, {"settings": {"model_answer": "S -> aSb | ab"}}, ["unusable"]),
        ("grammar", ANBN, {"settings": {"model_answer": "no idea?"}}, ["unusable"]),
        ("unambiguous", AMBIGUOUS, {}, ["no_model_answer"]),
        ("pda", MACHINE, {"settings": {"accept_by": "empty"}}, ["other_acceptance"]),
    ],
)
def test_an_author_is_warned(kind, reference, rules, expected):
    reference = read(reference)
    notes = [note for note in review_reference(reference, kind, **rules) if note not in reference.notices]
    assert [note.code for note in notes] == expected
