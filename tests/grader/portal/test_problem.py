import json
import re
from datetime import timedelta
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

import automata
from automata.core.document import Document
from grader.accounts.guessing import FAILURES
from submissions.models import Draft, Problem, Submission
from submissions.work import jobs
from tests.automata.notations import dump
from tests.grader.portal.pages import editor_settings, hidden_fields, typed_text, words_of
from tests.support.school import PASSWORD, RIGHT, WRONG, native


def close(school):
    school.set_policy(closes_at=timezone.now() - timedelta(minutes=1))


def test_an_upload_is_stored_as_received_and_leads_to_its_result(student, url):
    response = student.post(url, {"file": SimpleUploadedFile("mine.json", WRONG)}, follow=True)
    submission = Submission.objects.get()
    assert (bytes(submission.content), submission.filename) == (WRONG, "mine.json")
    assert "Being graded" in response.text
    jobs.process(submission.pk)
    assert "accepts 10, but" in words_of(student.get(f"/submissions/{submission.pk}/"))


@pytest.mark.parametrize("field", ["text", "drawing"])
def test_text_and_drawings_are_handed_in_exactly(student, url, field):
    student.post(url, {field: " (0+1)*1ε\0\n"})
    assert bytes(Submission.objects.get().content) == " (0+1)*1ε\0\n".encode()


@pytest.mark.parametrize("form", [{}, {"text": " \n"}, {"drawing": ""}, {"held": "a", "held_source": "file"}])
def test_a_form_without_an_answer_costs_nothing(student, url, form):
    response = student.post(url, form)
    assert (response.status_code, Submission.objects.count()) == (400, 0)
    assert "There was no answer" in response.text


def test_an_oversized_file_is_refused_and_never_cut_short(student, url, settings):
    settings.NERODE_LIMITS = settings.NERODE_LIMITS._replace(file_bytes=len(RIGHT))
    assert student.post(url, {"file": SimpleUploadedFile("big.json", RIGHT + b"  ")}).status_code == 413
    assert not Submission.objects.exists()


def test_a_double_click_submits_once_even_on_the_last_attempt(student, school, url):
    school.set_policy(max_attempts=1)
    form = {**hidden_fields(student.get(url)), "text": "1"}
    assert student.post(url, form).url == student.post(url, form).url
    assert Submission.objects.count() == 1


def test_going_back_to_the_same_form_submits_whatever_differs_from_the_last_answer(student, url):
    form = hidden_fields(student.get(url))
    for text in ("1", "1", "0", "0", "1", "1"):
        student.post(url, {**form, "text": text})
    assert [bytes(s.content) for s in Submission.objects.order_by("id")] == [b"1", b"0", b"1"]


def test_an_answer_that_we_failed_to_grade_can_be_sent_again_from_the_same_form(student, url):
    form = {**hidden_fields(student.get(url)), "text": "1"}
    first = student.post(url, form).url
    Submission.objects.update(status=Submission.Status.FAILED)
    assert student.post(url, form).url != first


def test_refused_text_stays_on_the_page_and_in_the_draft(student, school, url):
    close(school)
    text = "\n</textarea>(0+1)*1"
    response = student.post(url, {"text": text})
    assert (response.status_code, Submission.objects.count()) == (403, 0)
    assert "has closed" in response.text
    assert typed_text(response) == typed_text(student.get(url)) == text


def test_a_refused_drawing_stays_in_the_editor_and_in_the_draft(student, url, settings):
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 0
    response = student.post(url, {"drawing": WRONG.decode()})
    assert response.status_code == 429
    assert editor_settings(response)["machine"]["transitions"] == json.loads(WRONG)["transitions"]
    assert editor_settings(student.get(url))["draft"]["saved"]["content"] == WRONG.decode()


def test_a_file_sent_after_the_login_expired_is_handed_in_on_signing_in(client, school, url):
    content = b"\xff\xfe" + "(0+1)*1\r\n".encode("utf-16-le")
    held = client.post(url, {"file": SimpleUploadedFile("é.txt", content)})
    assert "You had been signed out" in held.text and "Ends in 1" not in held.text
    held = client.post(url, {**hidden_fields(held), "username": "student", "password": "mistyped"})
    assert not Submission.objects.exists()
    client.post(url, {**hidden_fields(held), "username": "student", "password": PASSWORD})
    submission = Submission.objects.get()
    assert (bytes(submission.content), submission.filename) == (content, "é.txt")
    assert submission.student == school.student


def test_signing_in_on_the_held_page_gives_no_way_round_the_lock_or_into_a_course(client, url):
    form = {"text": "1", "username": "student"}
    for _ in range(FAILURES.most):
        client.post(url, {**form, "password": "a guess"})
    assert client.post(url, {**form, "password": PASSWORD}).status_code == 429
    assert client.post(url, {**form, "username": "stranger", "password": PASSWORD}).status_code == 404
    assert not Submission.objects.exists()


def test_an_answer_from_an_expired_form_is_held_until_it_is_confirmed(school, url):
    client = Client(enforce_csrf_checks=True)
    client.force_login(school.student)
    assert "held" not in hidden_fields(
        client.post(url, {"text": "1"}, headers={"Sec-Fetch-Site": "cross-site"})
    )
    held = client.post(url, {"text": "1", "csrfmiddlewaretoken": "x" * 64})
    assert (held.status_code, Submission.objects.count()) == (403, 0)
    client.post(url, hidden_fields(held))
    assert bytes(Submission.objects.get().content) == b"1"


def test_the_latest_draft_of_each_kind_comes_back_to_its_author_alone(student, school, url):
    for form in ({"content": "old"}, {"text": "(0+"}, {"content": "unfinished \0"}):
        assert student.post(f"{url}draft/", form).status_code == 204
    page = student.get(url)
    assert (editor_settings(page)["draft"]["saved"]["content"], typed_text(page)) == ("unfinished \0", "(0+")
    for other in (school.classmate, school.instructor):
        student.force_login(other)
        page = student.get(url)
        assert (editor_settings(page)["draft"]["saved"], typed_text(page)) == (None, "")


def test_a_bad_draft_leaves_the_saved_one(student, url, settings):
    settings.NERODE_LIMITS = settings.NERODE_LIMITS._replace(file_bytes=5)
    forms = ({"content": "12345"}, {"content": "123456"}, {})
    assert [student.post(f"{url}draft/", form).status_code for form in forms] == [204, 413, 400]
    assert Draft.objects.get().content == "12345"


def test_the_editor_begins_with_the_starter_and_an_attempt_replaces_it(student, school, url):
    Problem.objects.update(starter_document=Document("finite", 1, json.loads(native("begin", "", []))))
    opened = editor_settings(student.get(url))
    assert (opened["machine"]["states"], opened["resume"]) == (["begin"], True)
    attempt = school.hand_in(WRONG, filename="mine.json")
    opened = editor_settings(student.get(url, {"attempt": attempt.pk}))
    assert (opened["machine"]["states"], opened["resume"]) == (["p", "q"], False)


def test_an_unreadable_drawing_reopens_in_the_editor(student, school, url):
    unfinished = json.dumps({**json.loads(WRONG), "start": []}).encode()
    attempt = school.hand_in(unfinished, filename="drawing.json")
    assert attempt.result.verdict == "invalid"
    assert editor_settings(student.get(url, {"attempt": attempt.pk}))["machine"]["states"] == ["p", "q"]


def test_a_file_with_a_stray_symbol_reopens_in_the_editor(student, school, url):
    jflap = dump(automata.load(native("p q", "q", ["p O q"], alphabet="O")), "jff")
    attempt = school.hand_in(jflap.encode(), filename="mine.jff")
    assert attempt.result.verdict == "invalid"
    page = student.get(url, {"attempt": attempt.pk})
    assert (editor_settings(page)["machine"]["transitions"], typed_text(page)) == ([["p", "O", "q"]], "")


def test_the_markup_of_an_unreadable_file_is_not_offered_for_editing(student, school):
    attempt = school.hand_in(b"<structure><type>pda</type></structure>", filename="mine.jff")
    page = words_of(student.get(f"/submissions/{attempt.pk}/"))
    assert "Back to the problem" in page and "Edit this answer" not in page


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (b"(0 + 1)* 0", "(0 + 1)* 0"),
        (b"(0+", "(0+"),
        (b"<structure><type>re</type><expression>0*1</expression></structure>", "0*1"),
        (b"\x89PNG\r\n", ""),
    ],
)
def test_an_expression_reopens_as_text(student, school, url, content, text):
    assert typed_text(student.get(url, {"attempt": school.hand_in(content).pk})) == text


@pytest.mark.parametrize("attempt", ["", "x", "9" * 40, "-1"])
def test_an_attempt_that_does_not_exist_is_not_found(student, url, attempt):
    assert student.get(url, {"attempt": attempt}).status_code == 404


def test_the_rules_and_the_given_machine_are_shown(student, school):
    given = automata.load(native("given", "given", ["given 1 given"]))
    problem = school.add_problem("Convert", "1*", kind="dfa", complete=True, max_states=2, given=given)
    page = student.get(f"/problems/{problem.pk}/")
    assert "A DFA, with an edge for every symbol at every state, with at most 2 states" in words_of(page)
    assert "The given machine. State diagram with 1 state. Start: given" in page.text


def test_submitting_is_switched_off_for_students_but_not_staff_after_the_close(student, school, url):
    def disabled():
        return student.get(url).text.count(" disabled>Submit")

    assert disabled() == 0
    close(school)
    assert disabled() == 3
    student.force_login(school.ta)
    assert disabled() == 0


def test_the_cost_of_lateness_is_told_before_submitting(student, school, url):
    school.set_policy(due_at=timezone.now() - timedelta(hours=30), late_penalty=15)
    assert "2 days late and loses 30% of" in words_of(student.get(url))


def test_the_notation_that_the_page_teaches_can_be_read(student, url):
    page = student.get(url).text
    example = automata.load(unescape(re.search("<pre>(.*?)</pre>", page, re.DOTALL)[1]), alphabet="01")
    assert automata.compare(example, automata.load("0(00)*")).equivalent
    empty, nothing = (automata.load(sign, alphabet="01") for sign in re.findall(r"<code>(\\\w+)<", page))
    assert empty.accepts("") and not nothing.accepts("")
