from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from automata import Automaton
from automata.formalisms import to_document
from submissions.coursework import bank, problems
from submissions.coursework.coursefiles import schema
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Assignment, Course, Problem, Revision, Stem

FORMAT_1 = Path(__file__).with_name("format-1.yaml").read_text(encoding="utf-8")
"""Every key of format 1. It must open, with this meaning, in every later version."""
MARKING = ("asks_justification", "justification_prompt", "marked_points", "marks")


def fields(row):
    skipped = ("id", "created_at", "join_code", "number", "position", "review_digest")
    return {
        f.name: getattr(row, f.name) for f in row._meta.fields if not (f.is_relation or f.name in skipped)
    }


def configuration(course):
    return fields(course), [
        (
            fields(assignment),
            [(fields(problem), fields(problem.authors_revision)) for problem in assignment.problems.all()],
        )
        for assignment in course.assignments.all()
    ]


def copied(course, instructor):
    return Course.objects.get(
        pk=import_plan(read(write(course).encode()), None, instructor, Options()).course.pk
    )


def test_format_1_opens_with_its_meaning_and_is_written_back_as_format_2(school):
    course = import_plan(read(FORMAT_1), None, school.instructor, Options()).course
    assignment = course.assignments.get(title="no")
    assert (assignment.due_at, assignment.late_penalty) == (
        datetime(2130, 3, 9, 4, 59, tzinfo=UTC),
        Decimal("12.5"),
    )
    first, second = assignment.problems.all()
    assert (first.authors_revision.must_reject, first.starter_document.body["transitions"]) == (
        ["", "0"],
        [["on", "01", "null"]],
    )
    assert second.authors_revision.question().given.accepts("close")
    assert write(course).replace("    grace_minutes: 0\n", "") == FORMAT_1.replace("format: 1", "format: 2")


@pytest.mark.parametrize(
    ("model", "keys", "others"),
    [
        (Course, schema.COURSE, {"time_zone"}),
        (Assignment, schema.ASSIGNMENT, set()),
        (
            Problem,
            schema.PROBLEM,
            {"starter_document", "part_name", "holds_result", "results_released_at", *MARKING},
        ),
        (Stem, schema.STEM, {"given_document"}),
        (
            Revision,
            schema.RULES,
            {"alphabet", "must_accept", "must_reject", "settings", "reference_document", "given_document"}
            | {"variation"},
        ),
    ],
)
def test_every_field_of_the_configuration_has_a_place_in_the_file(model, keys, others):
    assert set(fields(model())) == {key.attribute for key in keys} | others


def test_the_whole_bank_survives_a_round_trip(school, monkeypatch):
    monkeypatch.setattr("automata.variants.renaming.MOST_RENAMINGS", 2)
    bank.add(school.assignment, bank.entries().values(), None)
    assert configuration(copied(school.course, school.instructor)) == configuration(school.course)


AWKWARD = st.sampled_from(
    ["0", "01", "no", "~", "null", "<<", "a: b", "#", "*", "'", '"', "\\", "{p,q}", "é", "1e3"]
)
PROSE = st.lists(
    AWKWARD | st.sampled_from([*"\n\t \r\x07\x0c\x85\xa0\u2028\ufeff😀", "ext", "\\epsilon", "---"])
)


@st.composite
def machines(draw):
    states = draw(st.lists(AWKWARD, min_size=1, max_size=4, unique=True))
    alphabet = draw(st.sampled_from(["01", "a,", " #", "ελ", "*'\"", "~-", ["on", "off"], ["10", "2"]]))
    state = st.sampled_from(states)
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=draw(st.lists(state, min_size=1, max_size=2)),
        accepting=draw(st.sets(state)),
        transitions=draw(st.lists(st.tuples(state, st.sampled_from(["", *alphabet]), state), max_size=5)),
        layout=draw(st.dictionaries(state, st.tuples(st.floats(-999, 999), st.floats(0, 1)))),
    )


@pytest.mark.slow
@settings(max_examples=80, suppress_health_check=list(HealthCheck))
@given(machine=machines(), title=AWKWARD, statement=PROSE)
def test_awkward_names_symbols_and_text_survive_a_round_trip(school, machine, title, statement):
    with transaction.atomic():
        words = {"must_accept" if machine.accepts("") else "must_reject": [""]}
        problem = Problem(
            assignment=school.assignment,
            title=title,
            statement="".join(statement).rstrip(),
            starter_document=to_document(machine),
        )
        problems.save_problem(problem, problems.draft_revision(machine, machine, **words), None)
        assert configuration(copied(school.course, school.instructor)) == configuration(school.course)
        transaction.set_rollback(True)
