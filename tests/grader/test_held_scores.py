"""While scores are held, nothing that a student can fetch depends on how their answer was graded."""

import re
from datetime import timedelta
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

import automata
from grader.api.models import Token
from submissions import permissions
from submissions.grades import calculation
from submissions.grades.overrides import set_group_feedback, set_override
from submissions.models import Extension, Result, Submission
from submissions.work.evaluation import evaluate
from tests.support.school import RIGHT, UNREADABLE, WRONG

TOMORROW = timezone.now() + timedelta(days=1)
WAYS = {"page": {}, "htmx": {"HX-Request": "true"}, "script": {"Accept": "application/json"}}
PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")
FRESH_EACH_TIME = re.compile(r"(?<![\w-])(?:[\w-]{22}|\w{64})(?![\w-])")
"""Idempotency keys and CSRF tokens."""


def routes(patterns, prefix="/"):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{prefix}{each.pattern}")
        else:
            yield f"{prefix}{each.pattern}"


def everything_seen(school, submission):
    """By address, what the student gets from each route about their work, in each way of asking."""
    ids = {
        "course_id": school.course.pk,
        "assignment_id": school.assignment.pk,
        "problem_id": school.problem.pk,
        "submission_id": submission.pk,
    }
    problem_page = reverse("portal:problem", args=[school.problem.pk])
    addresses = [f"{problem_page}?attempt={submission.pk}", f"{problem_page}?attempts"]
    for route in routes(get_resolver().url_patterns):
        names = set(PARAMETER.findall(route))
        about_work = names or route == "/" or route.startswith(("/api/", "/workbench"))
        if about_work and names <= ids.keys() and not route.startswith(("/teach/", "/api/v1/openapi")):
            addresses.append(PARAMETER.sub(lambda match: str(ids[match[1]]), route))
    client = Client(headers={"Authorization": f"Bearer {Token.issue(school.student, 'test')}"})
    client.force_login(school.student)
    seen = {}
    for address in addresses:
        for way, headers in WAYS.items():
            if way == "page" or address.startswith("/submissions/"):
                response = client.get(address, headers=headers)
                assert response.status_code < 500
                seen[address, way] = [
                    response.status_code,
                    *FRESH_EACH_TIME.sub("", response.text).split("\n"),
                ]
    return seen


def differences(first, second):
    return {key: set(first[key]) ^ set(second[key]) for key in first if first[key] != second[key]}


def give_result(submission, like, **changes):
    """The same answer, graded otherwise."""
    result = Result.objects.get(pk=like.pk)
    own = {key: submission.result.report[key] for key in ("machine", "notices")}
    result.pk, result._state.adding, result.submission = None, True, submission
    result.report = {**result.report, **own, **changes}
    result.verdict = result.report["verdict"]
    result.save()
    Submission.objects.filter(pk=submission.pk).update(result=result)
    calculation.refresh(submission.problem)


@pytest.mark.slow
def test_no_student_route_tells_one_outcome_from_another_until_the_release(school, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)  # Pages carry the server's time.
    school.problem.reveal = "repair"
    school.problem.save()
    school.add_problem("The next problem", "1")
    school.set_policy(scores_at=TOMORROW, max_attempts=3)
    submission, right = school.hand_in(WRONG), school.hand_in(RIGHT, school.classmate).result
    wrong = everything_seen(school, submission)

    set_group_feedback(school.problem, submission.result.fingerprint, Decimal("0.5"), "For all.", school.ta)
    set_override(school.problem, school.student, Decimal(7), "For you.", school.ta)
    assert differences(everything_seen(school, submission), wrong) == {}
    set_override(school.problem, school.student, None, "", school.ta)
    give_result(submission, submission.result, verdict="undecided")
    assert differences(everything_seen(school, submission), wrong) == {}
    give_result(submission, right)
    assert differences(everything_seen(school, submission), wrong) == {}

    school.set_policy(scores_at=now - timedelta(seconds=1))
    changed = differences(everything_seen(school, submission), wrong)
    result = f"/submissions/{submission.pk}"
    assert (f"{result}/progress/", "script") in changed
    for address in (
        "/",
        f"{result}/",
        f"/problems/{school.problem.pk}/",
        f"/api/v1{result}",
        "/api/v1/grades",
    ):
        assert (address, "page") in changed


def test_an_unreadable_answer_is_said_to_be_so_and_staff_see_everything(school, client):
    school.set_policy(scores_at=TOMORROW)
    unreadable, wrong = school.hand_in(UNREADABLE), school.hand_in(WRONG)
    client.force_login(school.student)
    assert "Could not be read" in client.get(reverse("portal:submission", args=[unreadable.pk])).text
    assert permissions.report_for(school.student, wrong)["verdict"] == permissions.HELD
    assert permissions.report_for(school.ta, wrong)["verdict"] == "incorrect"
    assert permissions.grades(school.ta).count() == 1


@pytest.mark.parametrize("code", ["other_plus", "brief"])
def test_no_notice_gives_the_verdict_away(school, code):
    school.set_policy(scores_at=TOMORROW)
    result = evaluate(school.hand_in(WRONG), school.problem.authors_revision, brief=True)
    result.report["notices"].append({"code": "other_plus", "message": "As engine 0.2.0 stored it."})
    assert code in [notice["code"] for notice in result.report["notices"]]
    held = permissions.report_for_student(result, school.problem)
    assert code not in [notice["code"] for notice in held["notices"]]


def test_a_held_report_keeps_the_students_own_grammar_and_nothing_found_in_it(school):
    school.set_policy(scores_at=TOMORROW)
    result = school.hand_in(WRONG).result
    result.report = automata.grade("S -> 0 S | ε", "S -> 0 S 1 | ε", kind="grammar").as_dict()
    held = permissions.report_for_student(result, school.problem)
    assert held["answer"] == result.report["answer"] and list(held["details"]) == ["grammar"]
    assert len(result.report["details"]) > 1


def test_releasing_scores_leaves_them_held_for_a_student_who_can_still_hand_in(school, client):
    school.set_policy(closes_at=timezone.now() - timedelta(hours=1), scores_at=TOMORROW)
    Extension.objects.create(assignment=school.assignment, student=school.student, closes_at=TOMORROW)
    client.force_login(school.instructor)
    client.post(reverse("teach:release_scores", args=[school.assignment.pk]))
    school.assignment.refresh_from_db()
    held = [permissions.scores_held(who, school.problem) for who in (school.student, school.classmate)]
    assert held == [True, False]
    assert "release of scores" in school.course.audit.first().description
