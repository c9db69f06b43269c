"""A mark as staff and its student are shown it."""

from decimal import Decimal
from typing import NamedTuple

from submissions import permissions
from submissions.marking import points
from submissions.models import Grade, Mark, RubricItem, Submission, User
from submissions.permissions import Right


class Shown(NamedTuple):
    points: Decimal
    """Before any late penalty."""
    out_of: Decimal
    rubric: list[tuple[RubricItem, bool]]
    """Each item, and whether the answer has it."""
    adjustment: Decimal | None
    comment: str

    def as_dict(self) -> dict[str, object]:
        items = [{"points": item.points, "text": item.text} for item, has in self.rubric if has]
        return {name: value for name, value in self._asdict().items() if name != "rubric"} | {"items": items}


def to_staff(writing: Submission) -> Shown | None:
    """None if it has no mark."""
    mark = Mark.objects.filter(writing=writing, seen_up_to__isnull=False).first()
    if mark is None:
        return None
    problem, ticked = writing.problem, set(mark.items.values_list("pk", flat=True))
    rubric = [(item, item.pk in ticked) for item in problem.rubric.all()]
    earned = points.total(problem, (item.points for item, has in rubric if has), mark.adjustment)
    return Shown(earned, problem.marked_points or Decimal(0), rubric, mark.adjustment, mark.comment)


def to_student(writing: Submission) -> Shown | None:
    """None until marks are released and scores are not held, and while the answer is back in the queue."""
    problem = writing.problem
    if not problem.marks_released or permissions.scores_held(writing.student, problem):
        return None
    return None if Grade.objects.filter(writing=writing, unmarked=True).exists() else to_staff(writing)


def to(user: User, writing: Submission) -> Shown | None:
    """Take the submission from `permissions.submissions(user)`."""
    return to_staff(writing) if permissions.may(user, Right.GRADE, writing.course) else to_student(writing)
