"""Where one student stands: on each problem, and on each assignment. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from operator import attrgetter

from django.db.models import Count, Max, Q
from django.utils import timezone

from submissions import permissions
from submissions.models import Assignment, Grade, GroupFeedback, Problem, Submission, User, Verdict
from submissions.work import policy
from submissions.work.attempts import COSTS_AN_ATTEMPT, attempts_elsewhere
from submissions.work.policy import Terms


@dataclass(frozen=True)
class ProblemStanding:
    problem: Problem
    grade: Grade | None
    attempts_used: int
    attempts_left: int | None
    pending: bool
    undecided: bool
    correct: bool
    terms: Terms
    held: bool
    """Then this says nothing of its grade or verdicts."""
    written: bool = False
    """A written answer or a justification is in."""

    @property
    def marking(self) -> str:
        """How that stands."""
        if self.written and self.grade and not self.grade.awaits_marks:
            return "Marked"
        return "Handed in, awaiting marking" if self.written else "Not handed in"

    @property
    def finished(self) -> bool:
        """Whether the student has nothing left to do on it."""
        if self.problem.is_practice:
            return True
        if self.problem.marked_points is not None and not self.written:
            return False
        return self.problem.is_written or self.correct or (self.held and self.attempts_left == 0)

    @property
    def closed(self) -> bool:
        return self.terms.closed(timezone.now())

    @property
    def points(self) -> Decimal | None:
        return self.grade.points if self.grade else None


@dataclass(frozen=True)
class AssignmentStanding:
    assignment: Assignment
    terms: Terms
    problems: list[ProblemStanding]
    scores_held: bool
    """Then `problems` say nothing of grades or verdicts."""
    solutions_released: bool
    sealed: bool = False
    """The student has yet to start, so `problems` is empty."""

    @property
    def seconds_left(self) -> float | None:
        return self.terms.seconds_left(timezone.now())

    @property
    def out_of_time(self) -> bool:
        return self.terms.out_of_time(timezone.now())

    @property
    def cut_short(self) -> bool:
        """Whether it closes before a time limit that began now would end."""
        until, limit = self.terms.accepts_until, self.terms.time_limit
        return bool(until and limit and timezone.now() + limit > until)

    @property
    def points(self) -> Decimal:
        return sum((row.points or Decimal(0) for row in self.problems), Decimal(0))

    @property
    def out_of(self) -> Decimal:
        return sum((row.problem.points for row in self.problems), Decimal(0))

    @property
    def results_held(self) -> int:
        """How many answers are in, and not yet in `points`."""
        return sum(
            (row.held and row.attempts_used > 0) or bool(row.grade and row.grade.awaits_marks)
            for row in self.problems
        )

    @property
    def for_marks(self) -> int:
        """How many problems are not for practice."""
        return sum(not row.problem.is_practice for row in self.problems)

    @property
    def solved(self) -> int:
        full_marks = (row.problem.is_written and row.points == row.problem.points for row in self.problems)
        return sum(row.correct for row in self.problems) + sum(full_marks)

    @property
    def extended(self) -> bool:
        usual = policy.terms(self.assignment, None)
        times = attrgetter("due_at", "closes_at", "time_limit")
        return times(self.terms) != times(usual)

    @property
    def closed(self) -> bool:
        return self.terms.closed(timezone.now())

    @property
    def on_time_until(self) -> datetime | None:
        """The end of the due time's grace period, while that runs."""
        due_at, grace = self.terms.due_at, self.terms.grace
        return due_at + grace if due_at and due_at < timezone.now() <= due_at + grace else None

    @property
    def closing(self) -> bool:
        """Whether the close's grace period is running."""
        closes_at = self.terms.closes_at
        return closes_at is not None and closes_at < timezone.now() and not self.closed

    @property
    def days_late(self) -> int:
        """How late an answer handed in now would be."""
        return self.terms.days_late(timezone.now())

    @property
    def percent_lost(self) -> Decimal:
        return 100 * (1 - self.terms.share_kept(self.days_late))

    @property
    def solutions_wait(self) -> bool:
        """Whether their time has come, and they wait for a classmate who can still hand in."""
        return self.terms.solutions_released(timezone.now()) and not self.solutions_released

    def next_unsolved(self, problem: Problem) -> Problem | None:
        following = self.problems[self.problems.index(self.on(problem)) + 1 :]
        return next((row.problem for row in following if not row.finished), None)

    def on(self, problem: Problem) -> ProblemStanding:
        return next(row for row in self.problems if row.problem.pk == problem.pk)


def standings(
    student: User, assignments: Iterable[Assignment], viewer: User | None = None
) -> list[AssignmentStanding]:
    """As `viewer`, by default the student, may see them. The queries do not grow with the assignments."""
    assignments = list(assignments)
    own = {"student": student, "problem__assignment__in": assignments}
    grades = {grade.problem_id: grade for grade in Grade.objects.filter(**own)}
    by_id = {assignment.pk: assignment for assignment in assignments}
    listed = list(Problem.objects.filter(assignment__in=assignments).defer("statement", "starter_document"))
    problems = defaultdict(list)
    for problem in listed:
        problem.assignment = by_id[problem.assignment_id]
        problems[problem.assignment_id].append(problem)
    granted, now = policy.Extensions(assignments, [student.pk], listed), timezone.now()
    own_terms = {assignment: granted.terms(assignment, student.pk) for assignment in assignments}
    terms_on = {problem.pk: granted.terms_on(problem, student.pk) for problem in listed}
    sees_all: set[int] = set()
    if any(
        terms.scores_held(now) or terms.awaits_start for terms in (*own_terms.values(), *terms_on.values())
    ):
        sees_all = set(
            permissions.courses(viewer or student, permissions.Right.GRADE).values_list("pk", flat=True)
        )

    def held(assignment: Assignment, terms: Terms) -> bool:
        return terms.scores_held(now) and assignment.course_id not in sees_all

    solutions_out = permissions.solutions_out(own_terms)
    elsewhere = attempts_elsewhere(student, listed)
    tallies = {
        row["problem"]: row
        for row in Submission.objects.filter(COSTS_AN_ATTEMPT, **own)
        .values("problem")
        .annotate(
            used=Count("pk"),
            waiting=Max("pk", filter=Q(result=None)),
            undecided=Max("pk", filter=Q(result__verdict=Verdict.UNDECIDED)),
            correct=Max("pk", filter=Q(~GroupFeedback.overruling(), result__verdict=Verdict.CORRECT)),
        )
        .order_by()
    }

    def on_problem(problem: Problem) -> ProblemStanding:
        terms = terms_on[problem.pk]
        tally, grade = tallies.get(problem.pk), grades.get(problem.pk)
        used, waiting = (tally["used"], bool(tally["waiting"])) if tally else (0, False)
        left = terms.attempts_left(used + elsewhere[problem.pk])
        if held(problem.assignment, terms):
            return ProblemStanding(problem, None, used, left, waiting, False, False, terms, True)
        if tally is None:
            return ProblemStanding(problem, grade, 0, left, False, False, False, terms, False)
        correct = bool(tally["correct"])
        if grade and grade.counted_id in counted_wrong:
            correct = False
        return ProblemStanding(
            problem, grade, used, left, waiting, bool(tally["undecided"]), correct, terms, False
        )

    # Where the latest attempt counts, a wrong one after a right one undoes it.
    latest = Grade.objects.filter(Problem.latest_counts_on("problem"), **own)
    counted_wrong = set(
        Submission.objects.filter(
            Q(result__verdict=Verdict.INCORRECT) | GroupFeedback.overruling(), pk__in=latest.values("counted")
        ).values_list("pk", flat=True)
    )
    written = {pk for pk, grade in grades.items() if grade.writing_id}
    found = []
    for assignment, terms in own_terms.items():
        sealed = terms.awaits_start and assignment.course_id not in sees_all
        shown = [] if sealed else problems[assignment.pk]
        rows = [replace(on_problem(each), written=each.pk in written) for each in shown]
        found.append(
            AssignmentStanding(
                assignment, terms, rows, held(assignment, terms), assignment.pk in solutions_out, sealed
            )
        )
    return found
