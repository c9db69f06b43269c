import pytest
from django.urls import reverse

from submissions.models import Draft
from submissions.people import merging
from submissions.work import drafts, intake, jobs
from tests.support.variants import k_of, multiples_of, set_problem


@pytest.mark.parametrize("order", [("student", "classmate"), ("classmate", "student")])
def test_a_merge_keeps_the_drafts_of_both_accounts(school, order):
    for name in order:
        drafts.save(school.problem, getattr(school, name), "text", name, None)
    drafts.save(school.problem, school.classmate, "drawing", "{}", None)
    merging.merge(school.classmate.memberships.get(), school.student, school.instructor)
    kept = drafts.saved(school.problem, school.student)
    (other,) = kept["text"].others
    assert (other["content"], kept["text"].content) == order and other["version"] < kept["text"].version
    assert kept["drawing"].content == "{}" and Draft.objects.count() == 2


@pytest.mark.parametrize("kept", ["student", "classmate"])
@pytest.mark.parametrize("work", ["counted", "justification", "draft"])
def test_the_variant_that_stays_is_that_of_the_work_that_matters(school, kept, work):
    problem = set_problem(school, justification={"prompt": "Why?", "rubric": [{"points": 2, "text": "So."}]})
    k, other = k_of(problem, school.student), k_of(problem, school.classmate)
    if work == "draft":
        drafts.save(problem, school.student, "text", multiples_of(k).decode(), None)
    elif work == "justification":
        school.hand_in(b"It counts in rounds.", problem=problem, justification=True)
        school.hand_in(multiples_of(other), school.classmate, problem)
    else:
        school.hand_in(multiples_of(k), school.student, problem)
        school.hand_in(b"a", school.classmate, problem)
    user = getattr(school, kept)
    former = school.classmate if user == school.student else school.student
    merging.merge(former.memberships.get(), user, school.instructor)
    assert k_of(problem, user) == k != other


def test_answers_that_wait_through_a_merge_are_each_graded_against_their_own_variant(school):
    problem = set_problem(school)
    both = {each: k_of(problem, each) for each in (school.student, school.classmate)}
    waiting = [intake.submit(problem, each, multiples_of(k)) for each, k in both.items()]
    merging.merge(school.classmate.memberships.get(), school.student, school.instructor)
    for answer in waiting:
        jobs.process(answer.pk)
    graded = {
        (int(each.result.variant.values["k"]), each.result.verdict) for each in problem.submissions.all()
    }
    assert len(graded) == 2 and graded == {(k, "correct") for k in both.values()}


def test_after_a_merge_each_answer_is_shown_with_the_question_that_it_answered(school, client):
    problem = set_problem(school, justification={"prompt": "Why?", "rubric": [{"points": 2, "text": "So."}]})
    pages = []
    for each in (school.student, school.classmate):
        k, answer = k_of(problem, each), school.hand_in(b"a", each, problem)
        writing = school.hand_in(b"It counts in rounds.", each, problem, justification=True)
        pages.append((school.student, reverse("portal:submission", args=[answer.pk]), k))
        pages.append((school.ta, reverse("teach:mark", args=[problem.pk, writing.pk]), k))
    merging.merge(school.classmate.memberships.get(), school.student, school.instructor)
    for reader, address, k in pages:
        client.force_login(reader)
        assert f"a multiple of {k}." in client.get(address).text
