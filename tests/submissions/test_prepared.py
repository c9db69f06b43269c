"""A prepared query gives what the same function gives as an ordinary query."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.forms import model_to_dict
from django.utils import timezone

from submissions import prepared
from submissions.models import Submission
from tests.support.school import RIGHT, WRONG


def with_results(student_ids, since, channel):
    rows = Submission.objects.filter(student__in=student_ids, received_at__gte=since, channel=channel)
    return rows.select_related("result", "problem__assignment")


def whole(submission):
    related = (submission, submission.result, submission.problem, submission.problem.assignment)
    return [row and model_to_dict(row) for row in related]


def test_instances_and_their_related_rows_are_the_same(school, django_assert_num_queries):
    first = school.hand_in(WRONG)
    school.hand_in(RIGHT)
    school.hand_in(RIGHT, school.classmate)
    Submission.objects.filter(pk=first.pk).update(result=None)
    quick, counts = prepared.select(with_results), []
    for arguments in (
        ([school.student.pk], first.received_at, "portal"),
        ([school.student.pk], first.received_at + timedelta(microseconds=1), "portal"),
        ([school.classmate.pk], first.received_at, "api"),
        ([school.student.pk, school.classmate.pk], first.received_at, "portal"),
    ):
        with django_assert_num_queries(1):
            found = list(map(whole, quick(*arguments)))
        assert found == list(map(whole, with_results(*arguments)))
        counts.append(len(found))
    assert counts == [2, 1, 0, 3]


def test_values_are_converted_and_the_sql_is_built_for_the_first_call_only(school):
    built = []

    @prepared.select
    def values(number):
        built.append(number)
        return Submission.objects.filter(pk=number).values_list(
            "result__score", "received_at", "result__witness"
        )

    for submission in (school.hand_in(WRONG), school.hand_in(RIGHT)):
        result = submission.result
        assert values(submission.pk) == [(result.score, submission.received_at, result.witness)]
    assert len(built) == 2 and submission.pk not in built


def test_an_update_changes_just_its_rows(school):
    @prepared.update
    def postpone(number, until):
        return Submission.objects.filter(pk=number, status="done"), {
            "overdue_at": until,
            "tries": F("tries") + 1,
        }

    changed, _ = school.hand_in(RIGHT), school.hand_in(RIGHT)
    until = timezone.now()
    assert (postpone(changed.pk, until), postpone(0, until)) == (1, 0)
    assert list(Submission.objects.order_by("pk").values_list("overdue_at", "tries")) == [
        (until, 2),
        (None, 1),
    ]


@pytest.mark.parametrize(
    "build",
    [
        lambda number: Submission.objects.filter(pk=number + 1),
        lambda number: Submission.objects.filter(pk=number, received_at__lt=timezone.now()),
    ],
)
def test_a_query_that_would_go_stale_is_refused(db, build):
    with pytest.raises(TypeError, match="unchanged"):
        prepared.select(build)(1)
