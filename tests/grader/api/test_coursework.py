import json
from datetime import timedelta

import pytest
from django.utils import timezone

from grader.api.v1 import api
from submissions.coursework import review
from submissions.models import Problem
from tests.support.school import RIGHT, WRONG

EVERYONE = {"instructor", "ta", "student", "stranger", "other_instructor"}
MEMBERS, STAFF, INSTRUCTOR = {"instructor", "ta", "student"}, {"instructor", "ta"}, {"instructor"}
WHO_MAY = {
    "get courses": EVERYONE,
    "get assignments": EVERYONE,
    "get problems": EVERYONE,
    "get submissions": EVERYONE,
    "get grades": EVERYONE,
    "get problems/{problem_id}": MEMBERS,
    "get problems/{problem_id}/solution": STAFF,
    "get submissions/{submission_id}": STAFF,  # It is a classmate's.
    "post problems/{problem_id}/submissions": MEMBERS,
    "post assignments/{assignment_id}/start": MEMBERS,
    "post assignments/{assignment_id}/problems": INSTRUCTOR,
    "patch problems/{problem_id}": INSTRUCTOR,
    "delete problems/{problem_id}": INSTRUCTOR,
    "post assignments/{assignment_id}/stems": INSTRUCTOR,
    "patch stems/{stem_id}": INSTRUCTOR,
    "delete stems/{stem_id}": INSTRUCTOR,
}
NEW = {"title": "Even length", "reference": {"form": "regex", "content": "((a+b)(a+b))*"}}


def test_every_operation_has_a_row_in_the_table():
    paths = api.get_openapi_schema()["paths"]
    operations = {f"{method} {path.removeprefix('/api/v1/')}" for path in paths for method in paths[path]}
    assert operations == set(WHO_MAY)


@pytest.mark.parametrize("operation", WHO_MAY)
def test_each_operation_is_open_to_its_roles_alone(school, as_user, client, operation):
    method, template = operation.split()
    submission = school.hand_in(WRONG, school.classmate)
    allowed = set()
    for role in EVERYONE:
        problem = school.add_problem("Spare", RIGHT)
        path = template.format(
            problem_id=problem.pk,
            submission_id=submission.pk,
            assignment_id=school.assignment.pk,
            stem_id=school.assignment.stems.create(title="Spare").pk,
        )
        caller = as_user(getattr(school, role))
        if operation == "post problems/{problem_id}/submissions":
            response = caller.upload(problem, RIGHT)
        else:
            response = (
                caller.get(path)
                if method == "get"
                else caller.send(
                    method, path, {"title": "1"} if "stems" in path else {**NEW, "alphabet": ["a", "b"]}
                )
            )
        if response.status_code < 300:
            allowed.add(role)
        else:
            assert response.status_code in (403, 404)
        assert role in STAFF or "secret" not in response.text
    assert allowed == WHO_MAY[operation]
    assert getattr(client, method)(f"/api/v1/{path}").status_code == 401


def test_students_are_listed_only_what_is_published(school, as_user):
    (listed,) = as_user(school.student).get("problems").json()["items"]
    assert (listed["title"], listed["kind"], listed["alphabet"]) == ("Ends in 1", "any", ["0", "1"])
    school.set_policy(published=False)
    for path in ("problems", "assignments"):
        assert as_user(school.student).get(path).json() == {"items": [], "count": 0}
        assert as_user(school.ta).get(path).json()["count"] == 1


def test_a_released_solution_reaches_students(school, as_user):
    school.set_policy(solutions_at=timezone.now() - timedelta(seconds=1))
    reference = as_user(school.student).get(f"problems/{school.problem.pk}/solution").json()["reference"]
    assert reference["start"] == "secretA"


def test_a_created_problem_grades_answers(school, as_user):
    body = {**NEW, "kind": "regex", "points": 2.5, "must_accept": ["", "ab"]}
    made = (
        as_user(school.instructor).send("post", f"assignments/{school.assignment.pk}/problems", body).json()
    )
    assert (made["alphabet"], made["points"], made["revision"], made["warnings"]) == (
        ["a", "b"],
        "2.50",
        1,
        [],
    )
    problem = Problem.objects.get(pk=made["id"])
    assert school.hand_in(b"(aa+ab+ba+bb)*", problem=problem).result.verdict == "correct"


def test_an_unusable_problem_is_refused_with_the_part_and_the_cause(school, as_user):
    path = f"assignments/{school.assignment.pk}/problems"
    refused = as_user(school.instructor).send("post", path, {**NEW, "must_accept": ["aba"]})
    assert (refused.status_code, refused.json()["code"]) == (422, "invalid_problem")
    assert "must_accept" in refused.json()["message"] and "aba" in refused.json()["message"]
    assert "pionts" in as_user(school.instructor).send("post", path, {**NEW, "pionts": 1}).json()["message"]
    assert Problem.objects.count() == 1


def test_a_change_keeps_what_it_leaves_out_and_only_a_rule_makes_a_revision(school, as_user):
    def change(**body):
        return as_user(school.instructor).send("patch", f"problems/{school.problem.pk}", body).json()

    assert change(points=4)["revision"] == 1
    changed = change(kind="dfa", starter={"content": json.loads(WRONG)})
    assert (changed["revision"], changed["title"], changed["points"]) == (2, "Ends in 1", "4.00")
    changed = change(max_states=2)
    assert (changed["kind"], changed["starter"]["states"]) == ("dfa", ["p", "q"])
    assert school.hand_in(RIGHT).result.verdict == "correct"


@pytest.mark.parametrize(
    ("before", "after"), [("union", "repeat"), ("repeat", "union"), ("repeat", "repeat")]
)
def test_changing_a_rule_never_changes_what_a_stored_expression_means(school, as_user, before, after):
    instructor = as_user(school.instructor)
    body = {"title": "T", "reference": {"form": "regex", "content": "a|b"}, "plus": before}
    number = instructor.send("post", f"assignments/{school.assignment.pk}/problems", body).json()["id"]
    assert instructor.send("patch", f"problems/{number}", {"plus": after, "kind": "nfa"}).status_code == 200
    reference = Problem.objects.get(pk=number).authors_revision.question().reference
    assert [reference.accepts(word) for word in ("a", "b", "ab")] == [True, True, False]


def test_a_problem_with_work_is_not_deleted(school, as_user):
    school.hand_in(RIGHT)
    response = as_user(school.instructor).send("delete", f"problems/{school.problem.pk}")
    assert (response.status_code, response.json()["code"]) == (409, "has_work")


@pytest.mark.parametrize("theirs", [{"points": 5}, {"max_states": 5}])
def test_a_version_if_sent_must_be_the_current_one(school, as_user, theirs):
    caller, path = as_user(school.instructor), f"problems/{school.problem.pk}"
    old = caller.get(path).json()["version"]
    new = caller.send("patch", path, theirs | {"version": old}).json()["version"]
    assert new == caller.get(path).json()["version"]
    for refused in (
        caller.send("patch", path, {"title": "Mine", "version": old}),
        caller.send("delete", f"{path}?version={old}"),
    ):
        assert (refused.status_code, refused.json()["code"]) == (409, "stale_version")
    assert Problem.objects.get().title == "Ends in 1"
    assert caller.send("delete", f"{path}?version={new}").status_code == 204


def test_a_change_without_a_version_keeps_what_is_saved_while_it_is_checked(school, as_user, monkeypatch):
    warnings = review.warnings

    def saved_meanwhile(*arguments):
        Problem.objects.update(points=3)
        return warnings(*arguments)

    monkeypatch.setattr(review, "warnings", saved_meanwhile)
    as_user(school.instructor).send("patch", f"problems/{school.problem.pk}", {"title": "Mine"})
    assert list(Problem.objects.values_list("title", "points")) == [("Mine", 3)]
