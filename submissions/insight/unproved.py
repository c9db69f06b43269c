"""The answers that are correct only as far as they were checked: grammars, machines and arguments alike."""

from collections.abc import Collection

from django.db.models import Count, Q

from submissions.models import Course, Problem, Result, Submission
from submissions.people import classlist

ONLY_CHECKED = Q(result__checked_up_to__isnull=False)
"""Of submissions, by the result in force."""


def counts(course: Course, problems: Collection[Problem]) -> dict[int, int]:
    """By problem, how many the class has handed in. A problem with none is left out."""
    ever = Result.objects.filter(checked_up_to__isnull=False).values("submission")  # It has a small index.
    answers = Submission.objects.filter(
        ONLY_CHECKED, pk__in=ever, problem__in=problems, student__in=classlist.enrolled_ids(course)
    )
    return dict(answers.order_by().values_list("problem").annotate(Count("pk")))
