"""What becomes of an answer with two likely readings."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.grades import attention
from submissions.grades.overrides import set_override
from submissions.models import Submission
from submissions.work import regrades
from submissions.work.regrades.preview import preview
from tests.support.classwork import CONTAINS_1, points, revise, work_on
from tests.support.school import REFERENCE, RIGHT, WRONG

DOUBTFUL = b"[01]+1"
TEXTBOOK = b"(0+1)*1"


def test_the_student_is_shown_both_readings_and_keeps_the_attempt(school, client):
    school.set_policy(max_attempts=1)
    asked = school.hand_in(DOUBTFUL)
    client.force_login(school.student)
    page = client.get(reverse("portal:submission", args=[asked.pk])).text
    assert all(text in page for text in ("Which do you mean?", "[01]^+1", "[01]|1", "costs no attempt"))
    assert school.hand_in(RIGHT).result.verdict == "correct"
    assert not attention.count(school.course)


def test_a_question_about_a_bulk_upload_goes_to_staff_once(school, client):
    asked = school.hand_in(DOUBTFUL)
    assert not attention.queue(school.course)
    Submission.objects.update(channel=Submission.Channel.BULK)
    assert list(attention.queue(school.course)) == [asked] and attention.count(school.course) == 1
    client.force_login(school.ta)
    assert "[01]^+1" in client.get(reverse("teach:queue", args=[school.course.pk])).text
    attention.dismiss(asked, school.ta)
    assert not attention.count(school.course)


def test_a_question_that_is_still_open_when_the_work_is_due_goes_to_staff(school):
    school.hand_in(WRONG)
    asked = school.hand_in(DOUBTFUL)
    school.hand_in(DOUBTFUL, school.classmate)
    school.hand_in(WRONG, school.classmate)
    assert not attention.queue(school.course)
    school.set_policy(due_at=timezone.now() - timedelta(seconds=1))
    assert list(attention.queue(school.course)) == [asked]


@pytest.fixture
def regrade(school):
    """A regrade that finds two readings of one answer, since + now means one or more."""
    revise(school, REFERENCE)
    school.answer = school.hand_in(TEXTBOOK)
    school.hand_in(RIGHT, school.classmate)
    revise(school, CONTAINS_1, plus="repeat")
    return work_on(regrades.start(school.problem, school.instructor))


def apply(school, regrade):
    assert regrades.apply(regrade, school.instructor) and work_on(regrade).status == "applied"


def test_the_preview_says_that_the_answer_keeps_its_score(school, regrade, client):
    seen = preview(regrade)
    assert [one.submission_id for one in seen.referred] == [school.answer.pk] and not seen.unscored
    assert [change.student.username for change in seen.changes] == ["classmate"]
    assert not attention.queue(school.course)
    client.force_login(school.instructor)
    assert "keep the earlier score" in client.get(reverse("teach:regrade", args=[school.problem.pk])).text


def test_a_regrade_keeps_the_earlier_score_and_refers_the_answer_to_staff(school, regrade, client):
    apply(school, regrade)
    assert points(school) == {"student": 10, "classmate": 0}
    assert list(attention.queue(school.course)) == [school.answer]
    assert not regrades.outdated(school.problem) and not regrades.needed_in(school.course)
    client.force_login(school.ta)
    page = client.get(reverse("teach:queue", args=[school.course.pk])).text
    assert "keeps its earlier score" in page and "(0|1)*1" in page
    assert "Referred to staff" in client.get(reverse("teach:submission", args=[school.answer.pk])).text
    set_override(school.problem, school.student, 5, "", school.ta)
    assert not attention.queue(school.course)


def test_a_later_regrade_that_can_read_the_answer_takes_it_off_the_list(school, regrade):
    apply(school, regrade)
    revise(school, CONTAINS_1)
    assert list(regrades.needed_in(school.course)) == [school.problem]
    apply(school, work_on(regrades.start(school.problem, school.instructor)))
    assert points(school)["student"] == 0 and not attention.queue(school.course)
