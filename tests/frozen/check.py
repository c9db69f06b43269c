"""Run inside a service that holds the frozen database."""

from django.test import Client

from grader.lms.models import Platform
from submissions.grades import calculation
from submissions.models import Assignment, Grade, Problem, Submission, User
from submissions.work.evaluation import evaluate
from tests.support.school import PASSWORD


def use():
    """The data still works."""
    before = list(Grade.objects.order_by("pk").values_list("points"))
    for problem in Problem.objects.all():
        calculation.refresh(problem)
    assert list(Grade.objects.order_by("pk").values_list("points")) == before
    assert set(Assignment.objects.values_list("grace_minutes", flat=True)) == {0}
    assert Platform.objects.get().shares_key
    assert User.objects.get(username="student").check_password(PASSWORD)
    results()


def results():
    """Each still shows, and today's engine agrees with it."""
    for submission in Submission.objects.exclude(result=None):
        # Staff's replies to a group are stored by fingerprint, so it too must never change, unless an
        # answer that was only checked is now proved, and so joins the other right answers.
        old, new = submission.result, evaluate(submission, submission.result.revision)
        newly_proved = old.report.get("checked_up_to") is not None and new.report["checked_up_to"] is None
        assert new.verdict == old.verdict and (newly_proved or new.fingerprint == old.fingerprint)
        for user, prefix in ((submission.student, ""), (User.objects.get(username="ta"), "/teach")):
            client = Client(HTTP_HOST="localhost")
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            assert client.get(f"{prefix}/submissions/{submission.pk}/").status_code == 200
    print("works")
