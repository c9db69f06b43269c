"""What a problem has stored is not read again by the lenient readers, and settings keep their types."""

import pytest
from django.test import Client

from automata import InputError
from automata.formalisms import formalism_named
from automata.grading.settings import MAX_STATES, Setting, checked
from grader.api.models import Token
from grader.dashboard.authoring.kind_fields import SettingField
from submissions.coursework.coursefiles import values
from submissions.coursework.coursefiles.document import parse
from tests.support.kinds import add_problem

FORMS = Setting("form", "Form", (), choices={"no-unit": "No unit rules", "no-empty": "No empty rules"})


def test_a_change_of_rules_keeps_the_reference_though_its_reader_has_changed(school, monkeypatch):
    problem = add_problem(school, "grammar", "S -> aSb | ε")
    stored, grammars = problem.authors_revision.reference_document, formalism_named("grammar")
    monkeypatch.setattr(
        grammars, "read", lambda _: grammars.from_body({**stored.body, "rules": [["S", ["a"]]]})
    )
    api = Client(headers={"Authorization": f"Bearer {Token.issue(school.instructor, 'Sample')}"})
    assert (
        api.patch(f"/api/v1/problems/{problem.pk}", {"partial_credit": False}, "application/json").json()[
            "revision"
        ]
        == 2
    )
    assert problem.revisions.get(number=2).reference_document == stored


def test_a_list_of_choices_is_the_same_from_a_form_and_a_course_file():
    field, (node, _) = SettingField("form", FORMS), parse("[no-empty, No-Unit]")
    posted = field.value({"form": field.form_field().clean(["no-empty", "no-unit"])})
    for value in (posted, values.setting(FORMS, node)):
        assert checked([FORMS], {"form": value}) == {"form": ["no-unit", "no-empty"]}
    assert checked([FORMS, MAX_STATES], {"form": [], "max_states": None}) == {}


@pytest.mark.parametrize(
    "settings", [{"form": "no-unit"}, {"form": [[]]}, {"max_states": 0}, {"max_states": True}]
)
def test_a_value_of_another_type_is_refused(settings):
    with pytest.raises(InputError, match="must be a"):
        checked([FORMS, MAX_STATES], settings)
