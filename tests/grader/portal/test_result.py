from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from submissions.grades import overrides
from submissions.models import Course, Problem, Submission
from submissions.work import evaluation
from submissions.work.intake import submit
from tests.grader.portal.pages import words_of
from tests.support.school import REFERENCE, RIGHT, UNREADABLE, WRONG, native


def result_of(client, submission):
    return client.get(f"/submissions/{submission.pk}/")


def assert_never_reads_as_wrong(client, submission):
    for page in (
        result_of(client, submission),
        client.get(f"/problems/{submission.problem_id}/"),
        client.get("/"),
    ):
        assert "Incorrect" not in words_of(page) and "0%" not in words_of(page)


def test_a_waiting_page_asks_again_until_there_is_a_result(student, school):
    submission = submit(school.problem, school.student, RIGHT)
    progress = f"/submissions/{submission.pk}/progress/"
    page = result_of(student, submission).text
    assert f'hx-get="{progress}"' in page and 'http-equiv="refresh"' in page
    assert "HX-Refresh" not in student.get(progress).headers
    assert_never_reads_as_wrong(student, submission)

    Submission.objects.update(received_at=timezone.now() - timedelta(hours=1))
    assert "longer than usual" in student.get(progress).text

    Submission.objects.update(status=Submission.Status.FAILED)
    assert student.get(progress).headers["HX-Refresh"] == "true"
    assert 'http-equiv="refresh"' not in result_of(student, submission).text


def test_our_failure_is_not_a_wrong_answer_and_costs_no_attempt(student, school):
    school.set_policy(max_attempts=2)
    submission = submit(school.problem, school.student, RIGHT)
    Submission.objects.update(status=Submission.Status.FAILED, failure="KeyError")
    page = words_of(result_of(student, submission))
    assert "on our side" in page and "2 attempts left" in page and "KeyError" not in page
    assert_never_reads_as_wrong(student, submission)


def test_an_undecided_answer_is_not_a_wrong_answer(student, school, settings):
    settings.NERODE_LIMITS = settings.NERODE_LIMITS._replace(work=2_000)
    evaluation._compiled.cache_clear()
    submission = school.hand_in(b"(0+1)*1+(0+1)*1(0+1){40}1")
    assert submission.result.verdict == "undecided"
    assert "Not decided" in words_of(result_of(student, submission))
    assert_never_reads_as_wrong(student, submission)


def test_an_unreadable_file_gets_its_cause(student, school):
    submission = school.hand_in(UNREADABLE)
    assert submission.result.report["summary"] in words_of(result_of(student, submission))
    assert_never_reads_as_wrong(student, submission)


def test_an_expression_is_shown_as_parsed_with_the_courses_empty_word(student, school):
    Course.objects.update(empty_word="λ")
    page = words_of(result_of(student, school.hand_in(b"(0* 1)^*")))
    assert "(0*1)*" in page and "λ Not in the language" in page
    assert "ε" not in page


def test_notices_are_shown(student, school):
    submission = school.hand_in(native("p q lost", "q", ["p 0 p", "p 1 q", "q 0 p", "q 1 q"]))
    (notice,) = submission.result.report["notices"]
    assert notice["message"] in words_of(result_of(student, submission))


def test_the_history_numbers_attempts_and_marks_the_one_that_counts(student, school, url):
    school.set_policy(due_at=timezone.now() - timedelta(hours=1), late_penalty=25)
    _, _, best, _ = (school.hand_in(content) for content in (WRONG, UNREADABLE, RIGHT, WRONG))
    page = student.get(url)
    entries = page.context["history"].entries
    assert [entry.number for entry in entries] == [3, 2, None, 1]
    assert [entry.submission for entry in entries if entry.counted] == [best]
    assert "Grade: 7.5 / 10. The best attempt counts. It was 1 day late, at 25% a day." in words_of(page)


def test_what_staff_said_and_scored_reaches_only_those_it_is_for(student, school):
    wrong, right = school.hand_in(WRONG), school.hand_in(RIGHT, school.classmate)
    fingerprint = wrong.result.fingerprint
    overrides.set_group_feedback(
        school.problem, fingerprint, Decimal(0), "Mind the <last> symbol.", school.ta
    )
    page = words_of(result_of(student, wrong))
    assert "Mind the <last> symbol." in page and "Score: 0%" in page and "Grade: 0 / 10" in page

    overrides.set_override(school.problem, school.student, Decimal(4), "See me.", school.ta)
    page = words_of(result_of(student, wrong))
    assert "See me." in page and "Grade: 4 / 10. Set by the course staff." in page

    student.force_login(school.classmate)
    assert "From the course staff" not in words_of(result_of(student, right))


@pytest.mark.parametrize(("name", "sent"), [('C:\\work\\a".html', 'a\\".html'), ("", "answer-")])
def test_an_upload_comes_back_only_as_an_attachment(student, school, name, sent):
    submission = school.hand_in(b"<script>alert(1)</script>", filename=name)
    response = student.get(f"/submissions/{submission.pk}/file/")
    assert response.content == b"<script>alert(1)</script>"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith(f'attachment; filename="{sent}')


def test_another_students_work_is_not_found(student, school, url):
    theirs = school.hand_in(RIGHT, school.classmate)
    page = f"/submissions/{theirs.pk}/"
    for address in (page, f"{page}file/", f"{page}progress/", f"{url}?attempt={theirs.pk}"):
        assert student.get(address).status_code == 404
    assert page not in student.get(url).text
    assert "Correct" not in words_of(student.get("/"))


@pytest.mark.parametrize(("level", "shown"), list(zip(Problem.Reveal.values, range(4), strict=True)))
def test_no_page_holds_the_reference_or_anything_above_the_level(student, school, level, shown):
    problem = school.add_problem("Hidden", REFERENCE, must_accept=["0101011"])
    Problem.objects.update(reveal=level)
    submission = school.hand_in(WRONG, problem=problem, filename="mine.json")
    report, url = submission.result.report, f"/problems/{problem.pk}/"
    addresses = ["/", f"/assignments/{school.assignment.pk}/", url, f"{url}solution/"]
    addresses += [f"{url}?attempt={submission.pk}", f"/submissions/{submission.pk}/"]
    sent = "".join(student.get(address).text for address in addresses)

    by_level = ["<code>10</code>", report["hints"][0]["message"], report["repair"]["edits"][0]["message"]]
    assert [part in sent for part in by_level] == [rank < shown for rank in range(3)]
    assert not any(secret in sent for secret in ("secretA", "0101011", report["fingerprint"]))
