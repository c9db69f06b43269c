"""Staff overrule a group of answers that are correct only as far as they were checked."""

import csv
from datetime import timedelta
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from automata.core.options import Options
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from grader.portal.standing import standings
from submissions.coursework.problems import draft_revision, save_problem
from submissions.grades import equal_answers, second_looks
from submissions.insight import mistakes
from submissions.models import Grade, GradeEvent, GroupFeedback
from submissions.work import regrades
from tests.grader.api.conftest import Caller
from tests.grader.portal.pages import words_of
from tests.support.classwork import points, work_on
from tests.support.kinds import add_problem
from tests.support.pages import seen

BALANCED = "count(a)^2 == count(b)^2"
"""Written so that no proof applies."""
UNPROVED = b"S -> aSb | bSa | SS | eps"
RENAMED = b"T -> TT | eps | bTa | aTb"
ANOTHER = b"S -> aSbS | bSaS | eps"
WRONG = b"S -> aSb | bSa | eps"
REASON = "It misses a long word."


@pytest.fixture
def answer(school, client):
    client.force_login(school.ta)
    school.problem = add_problem(school, "grammar", BALANCED)
    return school.hand_in(UNPROVED)


@pytest.fixture
def student(school):
    browser = Client()
    browser.force_login(school.student)
    return browser


def reply(client, answer, percent="40", comment=REASON):
    url = reverse("teach:mistake", args=[answer.problem_id, answer.result.fingerprint])
    return client.post(url, {"percent": percent, "comment": comment, **seen(client, url)})


def regrade_against(school, reference):
    read = kind_named("grammar").read_reference(Source("file", reference), Options(("a", "b")))
    save_problem(school.problem, draft_revision(read, kind="grammar"), school.instructor)
    regrade = work_on(regrades.start(school.problem, school.instructor))
    regrades.apply(regrade, school.instructor)
    work_on(regrade)


def test_copies_of_one_grammar_are_a_group_and_are_overruled_together(school, client, answer):
    school.hand_in(RENAMED, school.classmate)
    school.hand_in(ANOTHER, school.enrol("third"))
    groups = client.get(reverse("teach:insight", args=[school.problem.pk])).context["unproved"]
    assert [len(row["group"].members) for row in groups] == [2, 1]
    reply(client, answer)
    equal_answers.take_turn(GroupFeedback.objects.get(follows=None).pk)
    school.hand_in(RENAMED, school.enrol("later"))
    assert points(school) == {"student": 4, "classmate": 4, "third": 4, "later": 4}
    assert not Grade.objects.exclude(solved_on=None).exists()
    exported = client.get(reverse("teach:export_grades", args=[school.course.pk]), {"format": "csv"})
    rows = {row[0]: row for row in csv.reader(exported.content.decode("utf-8-sig").splitlines())}
    assert "4" in rows["student"] and "4" in rows["third"]


def test_overruling_needs_a_reason_and_can_be_undone(school, client, answer):
    assert "Tell them why it is not" in reply(client, answer, comment="").text
    reply(client, answer)
    reply(client, answer, "", "")
    changes = GradeEvent.objects.filter(type=GradeEvent.Type.GRADE_CHANGED).order_by("pk")
    assert [event.points for event in changes] == [10, 4, 10]
    assert Grade.objects.get().solved_on == 1 and not GroupFeedback.objects.exists()
    group = f"Set the unproved answer {answer.result.fingerprint[:8]} in “Exercise” to"
    logged = school.course.audit.filter(action="group.scored").order_by("pk")
    assert [entry.description for entry in logged] == [f"{group} 40%.", f"{group} the engine's score."]


def test_a_proved_answer_cannot_be_overruled(school, client):
    client.force_login(school.ta)
    proved = school.hand_in(ANOTHER, problem=add_problem(school, "grammar", ANOTHER))
    assert reply(client, proved).status_code == 404


def test_no_page_calls_an_overruled_answer_correct(school, client, student, answer):
    second_looks.ask(answer, school.student, "Is it right?")
    course, problem, pk = school.course.pk, school.problem.pk, school.student.pk
    pages = [
        (student, reverse("portal:submission", args=[answer.pk])),
        (student, reverse("portal:problem", args=[problem])),
        (client, reverse("teach:submission", args=[answer.pk])),
        (client, reverse("teach:problem_submissions", args=[problem])),
        (client, reverse("teach:grade", args=[problem, pk])),
        (client, reverse("teach:student", args=[course, pk])),
        (client, reverse("teach:queue", args=[course])),
    ]
    for percent, overruled in (("100", False), ("40", True)):
        reply(client, answer, percent)
        for browser, url in pages:
            shown = words_of(browser.get(url))
            assert ("✗ Overruled" in shown, "✓ Correct" in shown) == (overruled, not overruled), url
        beside = student.get(f"/submissions/{answer.pk}/progress/", HTTP_ACCEPT="application/json").json()
        assert (beside["verdict"] != "correct") == overruled and REASON in beside["html"]
        assert standings(school.student, [school.assignment])[0].solved == (not overruled)
        listed = client.get(pages[3][1], {"verdict": "overruled"}).context["submissions"]
        assert len(listed) == overruled
        for verdict in ("correct", "unproved"):
            assert len(client.get(pages[3][1], {"verdict": verdict}).context["submissions"]) != overruled
        assert ("Correct" in words_of(client.get(pages[2][1]))) != overruled
        assert Caller(school.student).get("submissions").json()["items"][0]["overruled"] == overruled


def test_an_overruled_answer_solves_nothing(school, client, answer):
    school.hand_in(WRONG, school.classmate)
    school.hand_in(UNPROVED, school.classmate)
    school.set_policy(counted="latest")
    school.hand_in(ANOTHER)
    school.hand_in(UNPROVED)
    reply(client, answer)
    assert not mistakes.mistakes(mistakes.class_answers(school.problem))[0].solved
    assert standings(school.student, [school.assignment])[0].solved == 0


def test_held_scores_hide_the_overruling(school, client, student, answer):
    reply(client, answer)
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    for path in (
        f"submissions/{answer.pk}",
        f"submissions/{answer.pk}/progress",
        f"problems/{answer.problem_id}",
    ):
        text = student.get(f"/{path}/", HTTP_ACCEPT="application/json").text
        assert "verruled" not in text and REASON not in text
    read = Caller(school.student).get(f"submissions/{answer.pk}").json()
    assert (read["outcome"], read["staff_score"], read["staff_comment"]) == (None, None, "")


def test_the_api_gives_the_outcome_and_what_staff_said(school, client, answer):
    def read(submission):
        found = Caller(school.student).get(f"submissions/{submission.pk}").json()
        return found["outcome"], found["staff_score"], found["staff_comment"]

    assert read(answer) == ("checked", None, "")
    reply(client, answer)
    assert read(answer) == ("checked", 0.4, REASON)
    assert Decimal(Caller(school.student).get("grades").json()["items"][0]["points"]) == 4
    reply(client, wrong := school.hand_in(WRONG), "25", "")
    assert read(wrong) == ("wrong", 0.25, "")
    assert read(school.hand_in(b"S -> ->")) == (None, None, "")
    assert read(school.hand_in(ANOTHER, problem=add_problem(school, "grammar", ANOTHER)))[0] == "proved"


def test_an_overruling_outlasts_a_regrade_unless_that_proves_the_answer(school, client, answer):
    reply(client, answer)
    regrade_against(school, "count(b)^2 == count(a)^2")
    assert points(school) == {"student": 4}
    regrade_against(school, UNPROVED)
    assert points(school) == {"student": 10}
    assert "Feedback that nobody has" in client.get(reverse("teach:insight", args=[school.problem.pk])).text
