import pytest
from django.db.models import F

from submissions.insight import mistakes, similarity
from submissions.models import Problem, Submission, User
from submissions.sample.course import create_demo
from submissions.sample.students import MISREADINGS
from submissions.sample.typed import TYPED
from submissions.work.evaluation import grade_answer


@pytest.mark.slow
def test_the_demo_has_a_labelled_class_with_real_verdicts_and_shared_mistakes(db):
    logins = create_demo()
    assert not Submission.objects.filter(student__username=logins["student"]["username"]).exists()
    generated = User.objects.exclude(username__in=[login["username"] for login in logins.values()])
    assert {(user.first_name, user.has_usable_password()) for user in generated} == {("Sample", False)}
    assert not Submission.objects.exclude(result__submission=F("pk")).exists()
    homework = Problem.objects.filter(assignment__title="A whole homework")
    assert [set(each.submissions.values_list("result__verdict", flat=True)) for each in homework] == [
        {"correct", "incorrect"},
        {"correct", "incorrect"},
        {"correct", "incorrect"},
        {"handed_in"},
    ]
    from_the_bank = Problem.objects.exclude(pk__in=homework)
    assert set(from_the_bank.values_list("title", flat=True)) == {*MISREADINGS, *TYPED}

    for problem in from_the_bank:
        answers = mistakes.class_answers(problem)
        assert len(mistakes.mistakes(answers)[0].members) >= 10
        reports = dict(problem.submissions.values_list("pk", "result__report"))
        found = similarity.matches(answers, lambda _, reports=reports: reports)
        assert [len(match.members) for match in found if match.same_positions] == [2] * (
            problem.title in MISREADINGS
        )
        if typed := TYPED.get(problem.title):
            right = problem.submissions.filter(result__verdict="correct").values_list("content", flat=True)
            assert {bytes(content).decode() for content in right} == set(typed.right)
        for submission in problem.submissions.all()[:3]:
            assert (
                submission.result.report
                == grade_answer(problem.authors_revision, submission.content).as_dict()
            )
