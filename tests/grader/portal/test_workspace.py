"""What the problem page's script sends, and what it is told."""

import json
import re
from datetime import timedelta
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

import automata
from submissions.models import Draft, GroupFeedback, Problem, Submission
from submissions.work import intake, jobs
from submissions.work.attempts import attempts_used, own_attempts
from tests.grader.portal.pages import words_of
from tests.support.classwork import revise
from tests.support.school import REFERENCE, RIGHT, UNREADABLE, WRONG, native

SCRIPT = {"Accept": "application/json"}
NFA = native("s t", "t", ["s 0 s", "s 1 s", "s 1 t"])


@pytest.fixture
def send(student, school):
    def send(problem=school.problem, key="key", **fields):
        return student.post(f"/problems/{problem.pk}/", {"key": key, **fields}, headers=SCRIPT)

    return send


@pytest.fixture
def graded(student, send):
    def graded(**fields):
        progress = send(**fields).json()["progress"]
        jobs.process(Submission.objects.first().pk)
        return student.get(progress, headers=SCRIPT).json()

    return graded


def opening(client, url):
    return json.loads(
        unescape(re.search(r'id="workspace"[^>]* data-settings="([^"]*)"', client.get(url).text)[1])
    )


def test_it_is_told_to_wait_and_then_given_the_result_in_few_queries(
    student, send, django_assert_max_num_queries
):
    stored = send(drawing=WRONG.decode())
    assert stored.status_code == student.get(stored.json()["progress"], headers=SCRIPT).status_code == 202
    jobs.process(Submission.objects.get().pk)
    with django_assert_max_num_queries(5):
        result = student.get(stored.json()["progress"], headers=SCRIPT).json()
    assert (result["verdict"], result["words"][0]) == ("incorrect", {"word": "10", "inLanguage": False})
    assert "<svg" not in result["html"] and not Draft.objects.exists()


@pytest.mark.parametrize(("level", "shown"), list(zip(Problem.Reveal.values, range(4), strict=True)))
def test_the_result_and_the_checklist_keep_to_the_feedback_level(student, url, graded, level, shown):
    Problem.objects.update(reveal=level)
    result = graded(drawing=WRONG.decode())
    parts = [bool(result["words"]), bool(result["hints"]), " repair</h2>" in result["html"]]
    assert parts == [shown > 0, shown > 1, shown > 2]
    assert opening(student, url)["words"] == result["words"]
    assert "secret" not in json.dumps(result)


def test_held_scores_give_nothing_away(student, school, url, graded):
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    Problem.objects.update(reveal=Problem.Reveal.REPAIR)
    result = graded(drawing=WRONG.decode())
    assert (result["verdict"], result["words"], result["hints"]) == ("held", [], [])
    assert "Scores are released" in result["html"] and opening(student, url)["words"] == []
    for page in ("/", url, f"{url}?attempts", f"/submissions/{Submission.objects.get().pk}/"):
        response = student.get(page)
        assert "Handed in" in response.text and "ncorrect" not in words_of(response)
        assert "%" not in words_of(response) and "Grade" not in words_of(response)


def test_the_checklist_gathers_every_attempts_words_until_the_problem_changes(student, school, url):
    for answer in (b"(0+1)*1+00", b"(0+1)*1+000"):
        school.hand_in(answer)
    assert [word["word"] for word in opening(student, url)["words"]] == ["000", "00"]
    revise(school, "0*")
    assert opening(student, url)["words"] == opening(student, url)["result"]["words"] == []


def test_staffs_comment_and_score_come_with_the_result(school, graded):
    fingerprint = school.hand_in(WRONG, school.classmate).result.fingerprint
    GroupFeedback.objects.create(
        problem=school.problem, fingerprint=fingerprint, comment="Look at q.", score=0.45
    )
    html = graded(drawing=WRONG.decode())["html"]
    assert "Look at q." in html and "45%" in html


def test_our_failure_is_not_a_wrong_answer(student, send):
    progress = send(text="1").json()["progress"]
    Submission.objects.update(status=Submission.Status.FAILED)
    result = student.get(progress, headers=SCRIPT).json()
    assert result["verdict"] == "failed" and "Not graded" in result["html"]


def test_a_refusal_is_a_sentence(school, send):
    assert send().json() == {"error": "There was no answer. Draw one, type one or choose a file."}
    school.set_policy(closes_at=timezone.now() - timedelta(hours=1), max_attempts=1)
    refused = send(school.add_problem("A DFA", REFERENCE, kind="dfa"), text="1")
    assert refused.status_code == 403 and "has closed" in refused.json()["error"]


def test_attempts_are_those_that_the_policy_counts(school):
    _, _, failed, withdrawn = (school.hand_in(content) for content in (WRONG, UNREADABLE, b"0", b"1"))
    Submission.objects.filter(pk=failed.pk).update(status=Submission.Status.FAILED, result=None)
    Submission.objects.filter(pk=withdrawn.pk).update(withdrawn_at=timezone.now())
    intake.submit(school.problem, school.student, RIGHT)
    school.hand_in(b"00", school.classmate)
    counted = own_attempts(school.problem, school.student)
    assert [bytes(each.content) for each in counted] == [WRONG, RIGHT]
    assert attempts_used(school.problem, school.student) == 2


def test_a_retry_is_neither_asked_about_nor_stored_twice(school, send):
    school.set_policy(max_attempts=2)
    assert send(text="1").json()["progress"] == send(text="1").json()["progress"]
    assert Submission.objects.count() == 1


def test_an_unchanged_answer_is_asked_about_only_where_attempts_are_limited(school, send):
    assert [send(key=key, drawing=WRONG.decode()).status_code for key in "ab"] == [202, 202]
    school.set_policy(max_attempts=4)
    moved = json.loads(WRONG) | {"layout": {"p": [0, 0], "q": [90, 90]}}
    moved["transitions"].reverse()
    asked = send(drawing=json.dumps(moved))
    assert asked.json() == {"confirm": ["This is the same answer as attempt 2."], "attemptsLeft": 2}
    assert send(drawing=json.dumps(moved), anyway="1").status_code == 202
    assert send(drawing=RIGHT.decode()).status_code == 202


@pytest.mark.parametrize(
    ("kind", "answer", "reason"),
    [
        ("dfa", b"(0+1)*1", "asks for a DFA"),
        ("regex", RIGHT, "asks for a regular expression"),
        ("dfa", NFA, "two edges on 1"),
        ("subset", RIGHT, "set"),
        ("dfa", WRONG, None),
        ("dfa", b"(0+", None),
    ],
)
def test_only_a_visible_fault_is_asked_about(school, send, kind, answer, reason):
    school.set_policy(max_attempts=2)
    problem = school.add_problem("Convert", NFA, kind=kind, given=automata.load(NFA))
    reply = send(problem, file=SimpleUploadedFile("mine.txt", answer)).json()
    assert reason in reply["confirm"][0] if reason else "progress" in reply
    assert Submission.objects.exists() == (reason is None)


def test_the_grace_period_is_told_only_while_it_runs(student, school, url):
    minute, now = timedelta(minutes=1), timezone.now()
    school.set_policy(grace_minutes=30, due_at=now + 10 * minute)
    assert "until" not in words_of(student.get(url))
    school.set_policy(due_at=now - minute)
    assert "Answers count as on time until" in words_of(student.get(url))
    school.set_policy(closes_at=now - minute)
    assert "Answers are accepted until" in words_of(student.get(url))
