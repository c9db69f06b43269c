"""A student learns that staff have replied to their request for a second look."""

from datetime import timedelta

import pytest
from django.utils import timezone

from submissions.grades import second_looks
from submissions.models import Submission
from tests.support.school import WRONG

NOTE = "The course staff have replied"


@pytest.fixture
def look(school):
    return second_looks.ask(school.hand_in(WRONG), school.student, "Is 10 not in the language?")


def test_a_reply_is_announced_to_its_student_until_they_open_it(client, school, url, look):
    result, pages = f"/submissions/{look.submission_id}/", ("/", f"/assignments/{school.assignment.pk}/", url)
    client.force_login(school.student)
    assert NOTE not in client.get("/").text
    for reply in ("It ends in 0.", "And so it is not."):
        second_looks.reply(look, school.ta, reply)
        for other in (school.classmate, school.ta):
            client.force_login(other)
            assert NOTE not in client.get("/").text
            client.get(result)
        client.force_login(school.student)
        for page in pages:
            assert NOTE in (text := client.get(page).text) and f"{result}#second-look" in text
        assert reply in client.get(result).text
        assert NOTE not in client.get("/").text


def test_a_reply_that_cannot_be_opened_is_not_announced(student, school, look):
    second_looks.reply(look, school.ta, "It ends in 0.")
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    assert NOTE not in student.get("/").text
    school.set_policy(scores_at=None)
    assert NOTE in student.get("/").text
    Submission.objects.update(withdrawn_at=timezone.now())
    assert NOTE not in student.get("/").text
