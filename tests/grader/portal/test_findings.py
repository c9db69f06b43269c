"""Descriptions and the feedback on expressions, on the result page."""

import pytest

from submissions.models import Submission
from submissions.work import evaluation
from tests.grader.portal.pages import words_of

CONTAINS_ONE = b"(0+1)*1 (0+1)*"


def page_of(client, submission):
    return client.get(f"/submissions/{submission.pk}/")


def store(submission, report):
    result = evaluation.evaluate(submission, submission.problem.authors_revision)
    result.report = report
    result.save()
    Submission.objects.update(result=result)


@pytest.mark.parametrize(
    ("level", "shown"), [("verdict", 0), ("counterexamples", 2), ("location", 3), ("repair", 4)]
)
def test_each_level_shows_more_of_a_wrong_expression(student, school, level, shown):
    school.problem.reveal = level
    school.problem.save()
    page = page_of(student, school.hand_in(CONTAINS_ONE)).text
    parts = ["exactly the words that contain 1", 'class="pieces"', "<mark>(0+1)*</mark>", "Remove (0+1)*."]
    assert [part in page for part in parts] == [place < shown for place in range(4)]


def test_a_report_stored_without_these_parts_is_still_shown(student, school):
    submission = school.hand_in(CONTAINS_ONE)
    later = ("descriptions", "expression_repair", "checked_up_to", "written")
    report = {key: value for key, value in submission.result.report.items() if key not in later}
    store(submission, report | {"hints": []})
    assert "(0|1)*1(0|1)*" in words_of(page_of(student, submission))


def test_a_brief_result_says_so_and_counts_as_outdated(student, school):
    submission = school.hand_in(CONTAINS_ONE)
    brief = evaluation.evaluate(submission, school.problem.authors_revision, brief=True)
    assert (brief.verdict, brief.engine_version) == ("incorrect", evaluation.BRIEF_ENGINE)
    store(submission, brief.report)
    page = words_of(page_of(student, submission))
    assert "A regrade can raise the score" in page and "None of this costs any points" not in page
