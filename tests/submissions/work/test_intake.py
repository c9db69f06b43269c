from datetime import timedelta

import pytest
from django.utils import timezone

from submissions.models import Extension, Grade, Membership, Submission
from submissions.work.intake import Refused, submit
from tests.support.school import RIGHT, UNREADABLE, WRONG

HOUR = timedelta(hours=1)


def refusal(school, student=None, **options):
    before = Submission.objects.count()
    with pytest.raises(Refused) as refused:
        submit(school.problem, student or school.student, RIGHT, **options)
    assert Submission.objects.count() == before
    return refused.value.code


def test_the_bytes_are_stored_as_received(school):
    content = b"\xff\xfe\x00 not text"
    stored = Submission.objects.get(pk=submit(school.problem, school.student, content, "a\x00\n.jff").pk)
    assert (bytes(stored.content), stored.filename, stored.status) == (content, "a.jff", "queued")


def test_only_current_members_hand_in_and_only_for_themselves(school):
    assert refusal(school, school.stranger) == "forbidden"
    assert refusal(school, by=school.classmate) == "forbidden"
    assert refusal(school, by=school.other_instructor) == "forbidden"
    assert refusal(school, school.stranger, by=school.ta) == "forbidden"
    Membership.objects.filter(user=school.student).update(dropped_at=timezone.now())
    assert refusal(school) == "forbidden"


def test_nothing_is_taken_before_it_is_published_and_open(school):
    school.set_policy(published=False)
    assert refusal(school) == "forbidden"
    school.set_policy(published=True, opens_at=timezone.now() + HOUR)
    assert refusal(school) == "forbidden"


@pytest.mark.parametrize("field", ["closes_at", "solutions_at"])
def test_after_the_close_only_staff_and_students_with_an_extension_hand_in(school, field):
    school.set_policy(**{field: timezone.now() - HOUR})
    assert refusal(school) == "closed"
    assert school.hand_in(RIGHT, by=school.ta).student == school.student
    Extension.objects.create(
        assignment=school.assignment, student=school.student, due_at=timezone.now() + HOUR
    )
    assert school.hand_in(RIGHT).status == "done"
    assert refusal(school, school.classmate) == "closed"


def test_unreadable_files_and_our_failures_cost_no_attempt(school):
    school.set_policy(max_attempts=1)
    school.hand_in(UNREADABLE)
    waiting = submit(school.problem, school.student, WRONG)
    assert refusal(school) == "no_attempts_left"
    Submission.objects.filter(pk=waiting.pk).update(status="failed")
    school.hand_in(WRONG)
    assert refusal(school) == "no_attempts_left"
    Extension.objects.create(assignment=school.assignment, student=school.student, extra_attempts=1)
    school.hand_in(WRONG)
    assert refusal(school) == "no_attempts_left"


def test_a_resend_finds_its_submission_even_after_the_close(school):
    first = submit(school.problem, school.student, RIGHT, idempotency_key="k")
    school.set_policy(closes_at=timezone.now() - HOUR)
    assert submit(school.problem, school.student, RIGHT, idempotency_key="k") == first


def test_the_rate_limit_is_for_each_student_and_each_minute(school, settings):
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 1
    school.hand_in(WRONG)
    assert refusal(school) == "rate_limited"
    school.hand_in(WRONG, school.classmate)
    Submission.objects.update(received_at=timezone.now() - timedelta(seconds=61))
    assert school.hand_in(RIGHT).status == "done"


def test_a_student_cannot_waive_their_own_lateness(school):
    assert not school.hand_in(RIGHT, waive_lateness=True).lateness_waived
    assert school.hand_in(RIGHT, by=school.ta, waive_lateness=True).lateness_waived


def test_staff_may_practise_and_get_no_grade(school):
    assert school.hand_in(RIGHT, school.instructor).result.verdict == "correct"
    assert not Grade.objects.exists()


def test_a_key_and_the_attempts_belong_to_one_problem_but_the_rate_covers_all(school, settings):
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 2
    school.set_policy(max_attempts=1)
    second, third = (school.add_problem(title, RIGHT) for title in ("Second", "Third"))
    on_second = submit(second, school.student, WRONG, idempotency_key="k")
    assert submit(school.problem, school.student, RIGHT, idempotency_key="k") != on_second
    with pytest.raises(Refused, match="2 submissions a minute"):
        submit(third, school.student, RIGHT)


def test_a_bulk_upload_does_not_use_up_the_students_rate(school, settings):
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 1
    school.hand_in(WRONG, by=school.ta, channel=Submission.Channel.BULK)
    assert school.hand_in(RIGHT).status == "done"
