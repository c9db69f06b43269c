import pytest

from submissions.models import Submission
from submissions.work import storage
from submissions.work.intake import Refused, submit
from tests.support.school import REFERENCE, RIGHT, UNREADABLE

SCAN = UNREADABLE.ljust(1_000_000)


@pytest.fixture(autouse=True)
def small_share(settings, monkeypatch):
    settings.NERODE_SUBMISSIONS_PER_MINUTE = 1000
    monkeypatch.setattr(storage, "_SHARED_BYTES", 5_000_000)


def fill(school, content):
    """Returns how many were taken."""
    before = Submission.objects.count()
    with pytest.raises(Refused) as refused:
        for _ in range(100):
            submit(school.problem, school.student, content)
    assert refused.value.code == "storage_full"
    return Submission.objects.count() - before


def test_unreadable_files_are_bounded_and_never_stop_an_honest_answer(school):
    assert fill(school, SCAN) == 5
    assert school.hand_in(RIGHT).result.verdict == "correct"
    assert submit(school.add_problem("Another", REFERENCE), school.student, SCAN)
    assert submit(school.problem, school.classmate, SCAN)
    assert submit(school.problem, school.student, SCAN, by=school.ta)


def test_ordinary_answers_are_bounded_too_and_a_retry_still_finds_its_answer(school):
    first = submit(school.problem, school.student, RIGHT, idempotency_key="first")
    assert fill(school, RIGHT.ljust(100_000)) == 46
    assert submit(school.problem, school.student, RIGHT, idempotency_key="first") == first
