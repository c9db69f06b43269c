"""What an update does with what its file does not mention."""

import base64
import json

import pytest

from automata import InputError
from automata.grading.kinds import KINDS, kind_named
from submissions.coursework.coursefiles import schema, varying
from submissions.coursework.coursefiles.writing import write
from submissions.models import Problem, Stem
from tests.submissions.coursework.coursefiles.test_importing import bring_in

PLAIN = {"title": "P", "kind": "dfa", "alphabet": ["a", "b"], "reference": {"regex": "a*b"}}
RUBRIC = [{"points": 2, "text": "The base case holds."}]
JUSTIFICATION = {"points": 2, "prompt": "Why?", "rubric": RUBRIC}
WRITTEN = {"title": "P", "kind": "written", "points": 2}


def update(school, problem, version=3, top=None, **assignment):
    """None is written as a key with no value."""
    file = {"format": version, "assignments": [{"title": "A", **assignment, "problems": [problem]}]}
    return bring_in(school, json.dumps(file | (top or {})).replace("null", ""), update=True)


KEPT = [
    (PLAIN, "attempts", 2),
    (PLAIN | {"points": 0}, "practice", True),
    (PLAIN, "justification", JUSTIFICATION),
    (WRITTEN, "rubric", RUBRIC),
]


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("problem, key, value", KEPT)
def test_a_later_key_of_a_problem_stays_until_it_is_named_with_no_value(school, version, problem, key, value):
    update(school, problem | {key: value})
    before = write(school.course)
    outcome = update(school, problem, version)
    assert write(school.course) == before and outcome.changes == []
    assert any(f"no “{key}” for “P”" in note for note in outcome.notes)
    outcome = update(school, problem | {key: None})
    assert f"{key}:" not in write(school.course) and outcome.replaces


def test_every_later_key_of_a_problem_is_tried():
    later = {key.name for key in (*schema.PROBLEM, *schema.RULES) if key.since > 2}
    assert later <= {key for _, key, _ in KEPT}


def test_a_kept_justification_is_on_top_of_the_files_points(school):
    update(school, PLAIN | {"justification": JUSTIFICATION})
    update(school, PLAIN | {"points": 5})
    assert Problem.objects.values_list("points", "marked_points").get(title="P") == (7, 2)
    with pytest.raises(InputError, match="over 99,999 points"):
        update(school, PLAIN | {"points": 99_999})


def test_a_justification_keeps_the_prompt_and_rubric_that_it_leaves_out(school):
    update(school, PLAIN | {"justification": JUSTIFICATION})
    update(school, PLAIN | {"justification": {"points": 3}})
    problem = Problem.objects.get(title="P")
    assert (problem.marked_points, problem.justification_prompt, problem.rubric.count()) == (3, "Why?", 1)


def test_an_assignment_keeps_allowing_the_workbench(school):
    update(school, PLAIN, allows_workbench=True)
    assert update(school, PLAIN).changes == []


def test_a_stem_keeps_the_statement_and_given_that_it_leaves_out(school):
    stem = {"title": "1", "parts": [PLAIN]}
    update(school, stem | {"statement": "Consider this.", "given": {"regex": "a*b"}})
    assert update(school, stem).changes == []
    update(school, stem | {"statement": None, "given": None})
    assert list(Stem.objects.values_list("statement", "given_document")) == [("", None)]


@pytest.mark.parametrize(
    "key, extra, cleared",
    [
        ("within", {"settings": {"within": "length < 9"}}, {"settings": {"within": None}}),
        ("within", {"settings": {"within": "length < 9"}}, {"settings": None}),
        ("rename_symbols", {"rename_symbols": True}, {"rename_symbols": False}),
        ("variants", {"variants": {"k": [1, 2]}, "statement": "[[k]]"}, {"variants": None}),
        ("generate", {"generate": {"count": 2}, "reference": None, "kind": "subset"}, {"generate": None}),
    ],
)
def test_an_update_is_refused_rather_than_drop_a_part_of_the_revision(school, key, extra, cleared):
    update(school, PLAIN | extra)
    before = write(school.course)
    assert bring_in(school, before, update=True).changes == []
    for version in (1, 2, 3):
        with pytest.raises(InputError, match=f"“P” has “{key}”, and the file does not mention it"):
            update(school, PLAIN, version)
    assert write(school.course) == before
    assert "Made revision 2" in " ".join(update(school, PLAIN | cleared).changes)
    assert f"{key}:" not in write(school.course)


def test_no_setting_of_a_kind_has_the_name_of_another_key():
    """A plan lists both in one set."""
    own = {setting.name for kind in KINDS for setting in kind_named(kind).settings}
    keys = {key.name for key in schema.PROBLEM} | {*varying.KEYS, "justification", "prompt", "rubric"}
    assert own.isdisjoint(keys)


@pytest.mark.parametrize(
    "key, value, said",
    [
        ("statement", "Say.", "the statement"),
        ("points", 3, "points from 3 to 10"),
        ("reveal", "repair", "feedback level"),
        ("partial_credit", False, "partial credit"),
        ("plus", "repeat", "meaning of +"),
        ("complete", True, "from yes to no"),
        ("max_states", 5, "from 5 to none"),
        ("labels", "jflap", "Made revision 2"),
        ("given", {"regex": "b"}, "the given machine"),
        ("starter", "start: s\ns -> s: a", "the starter machine"),
        ("must_accept", ["b"], "words to accept"),
        ("must_reject", ["a"], "words to reject"),
    ],
)
def test_a_key_of_format_2_goes_back_to_its_default_and_is_listed(school, key, value, said):
    update(school, PLAIN | {key: value})
    outcome = update(school, PLAIN, 2)
    assert outcome.replaces and said in " ".join(outcome.changes)


def test_replacing_an_image_counts_as_replacing_something(school):
    def images(width):
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}"/>'
        return {"images": {"plan.svg": base64.b64encode(svg.encode()).decode()}}

    assert not update(school, PLAIN, top=images(1)).replaces
    assert update(school, PLAIN, top=images(2)).replaces
