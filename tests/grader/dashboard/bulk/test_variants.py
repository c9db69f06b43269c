"""Each uploaded file is tried and graded against its own student's variant."""

import pytest

from submissions.models import BulkFile, Deal, Submission, User
from tests.grader.dashboard.bulk.test_pages import BulkPages, named
from tests.support.rosters import CANVAS, import_roster
from tests.support.variants import k_of, multiples_of, set_problem


@pytest.fixture
def problem(school):
    import_roster(school, CANVAS)
    problem = set_problem(school, variants={"k": [2, 3]})
    school.assignment = problem.assignment
    return problem


@pytest.fixture
def pages(school, client, problem):
    return BulkPages(school, client)


def student(name):
    return User.objects.get(first_name=name)


@pytest.mark.parametrize("copied", [False, True])
def test_also_for_a_student_who_has_not_opened_the_problem(pages, problem, copied):
    k = k_of(problem, student("Zoë"))
    sams = multiples_of(k if copied else 5 - k)
    pages.upload({"núñezzoë_101_1_p1.txt": multiples_of(k), "oneilsam_102_2_p1.txt": sams})
    pages.grade()
    graded = Submission.objects.values_list("student__first_name", "result__verdict")
    assert dict(graded) == {"Zoë": "correct", "Sam": "incorrect" if copied else "correct"}
    answered = Submission.objects.values_list("student", "result__variant__key")
    assert set(answered) == set(Deal.objects.values_list("student", "key"))


@pytest.mark.parametrize("first_taken_for", ["nobody", "another"])
def test_the_preview_judges_a_file_by_the_student_that_it_has_now(school, pages, problem, first_taken_for):
    school.add_problem("Multiples of three", "(aaa)*", "a", kind="regex")
    by_k = {k_of(problem, student(name)): name for name in ("Zoë", "Sam")}
    prefix = {"Zoë": "núñezzoë_101_1", "Sam": "oneilsam_102_2"}[by_k[2]]
    pages.upload({f"{'x_7_1' if first_taken_for == 'nobody' else prefix}_p1.txt": multiples_of(3)})
    assert named(pages)[1] == (first_taken_for == "another")
    pages.press("Save changes", **{f"student-{BulkFile.objects.get().pk}": by_k[3]})
    names, misfits = named(pages)
    assert names["p1"].name.fits and not misfits
