"""An answer stays with the variant that it answered, whatever its student is asked later."""

import pytest
from django.urls import reverse

from submissions.work import intake, jobs, withdrawal
from tests.support.variants import k_of, multiples_of, set_problem

EDITS = [
    {"variants": {"k": [7, 11]}},
    {"variants": {}, "statement": "Any length.", "reference": {"language": "length % 7 == 0"}},
]


@pytest.mark.parametrize("edit", EDITS)
def test_an_answer_that_waits_while_an_edit_removes_its_variant_is_graded_against_that_variant(school, edit):
    problem = set_problem(school)
    k = k_of(problem, school.student)
    answer = intake.submit(problem, school.student, multiples_of(k))
    set_problem(school, **edit)
    jobs.process(answer.pk)
    answer.refresh_from_db()
    assert (answer.result.verdict, answer.result.variant.values) == ("correct", {"k": str(k)})


def test_its_pages_state_the_variant_that_an_edit_removed(school, client):
    justified = {"justification": {"prompt": "Why?", "rubric": [{"points": 2, "text": "So."}]}}
    problem = set_problem(school, **justified)
    k, answer = k_of(problem, school.student), school.hand_in(b"a", school.student, problem)
    writing = school.hand_in(b"It counts in rounds.", school.student, problem, justification=True)
    set_problem(school, **justified, **EDITS[0])
    for reader, address in (
        (school.student, reverse("portal:submission", args=[answer.pk])),
        (school.ta, reverse("teach:mark", args=[problem.pk, writing.pk])),
    ):
        client.force_login(reader)
        assert f"a multiple of {k}." in client.get(address).text


def test_a_removed_variant_whose_value_is_no_number_still_has_a_page(school, client):
    ending = {"statement": "It is [[k]].", "reference": {"regex": "[[k]]"}, "variants": {"k": ["a", "aa"]}}
    answer = school.hand_in(b"a", problem=set_problem(school, **ending))
    set_problem(school, statement="The length is a multiple of [[k]], which is less than [[k+1]].")
    client.force_login(school.student)
    assert "less than [[k+1]]" in client.get(reverse("portal:submission", args=[answer.pk])).text


def test_a_moved_answer_stays_with_the_variant_of_the_student_who_got_it(school):
    problem = set_problem(school)
    k = k_of(problem, school.classmate)
    moved = withdrawal.move(
        school.hand_in(multiples_of(k), problem=problem), problem, school.classmate, school.ta
    )
    set_problem(school, **EDITS[0])
    jobs.process(moved.pk)
    moved.refresh_from_db()
    assert moved.result.verdict == "correct"
