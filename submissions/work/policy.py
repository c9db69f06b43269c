"""When one student may hand in, how often, what lateness costs, and when they see scores and solutions."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from submissions.models import (
    Assignment,
    Extension,
    Membership,
    Problem,
    Role,
    SectionExtension,
    Sitting,
    SolutionWaiver,
    TermExtension,
    User,
)
from submissions.people.sections import Sections
from submissions.people.students import REAL_STUDENT


@dataclass(frozen=True)
class Terms:
    """An assignment's policy with one student's extensions applied. `terms_on` adds a problem's own rules.

    `due_at` and `closes_at` are the times to announce, and `grace` runs on after each. `solutions_at` and
    `scores_at` already allow for it. Solutions also wait for classmates: see `solutions_wait_for`.
    """

    due_at: datetime | None
    closes_at: datetime | None
    solutions_at: datetime | None
    max_attempts: int | None
    late_penalty: Decimal
    grace: timedelta = timedelta(0)
    scores_at: datetime | None = None
    awaits_admission: bool = False
    """Attempts are limited and this may be a second account, so it is shown no result and no solution."""
    extra_attempts: int = 0
    """What extensions add to any limit. `max_attempts` already has them."""
    closed_early_at: datetime | None = None
    """When staff closed this one problem. Neither grace nor an extension runs past it."""
    closed_by_marks: bool = False
    """This problem's marks are released, and staff have not reopened it."""
    result_held: bool = False
    """This problem's result waits until nobody can hand it in, or staff release it."""
    time_limit: timedelta | None = None
    """From `started_at`, with their factor applied. No grace follows it: their drafts are handed in."""
    must_be_started: bool = False
    started_at: datetime | None = None

    @property
    def awaits_start(self) -> bool:
        """Then they see no problem and hand in nothing. `permissions.problems` asks the same in SQL."""
        return self.must_be_started and self.started_at is None

    @property
    def minutes_allowed(self) -> int | None:
        return self.time_limit // timedelta(minutes=1) if self.time_limit else None

    @property
    def time_up_at(self) -> datetime | None:
        return self.started_at + self.time_limit if self.started_at and self.time_limit else None

    @property
    def accepts_until(self) -> datetime | None:
        ends = (self.closes_at and self.closes_at + self.grace, self.closed_early_at, self.time_up_at)
        return min(filter(None, ends), default=None)

    @property
    def clock_ends_at(self) -> datetime | None:
        """For someone who has started under a time limit: its end, or the close if that comes first."""
        return self.time_up_at and self.accepts_until

    def seconds_left(self, now: datetime) -> float | None:
        return max(0.0, (self.clock_ends_at - now).total_seconds()) if self.clock_ends_at else None

    def out_of_time(self, now: datetime) -> bool:
        """Whether it was their own time limit, and not the close, that ended it."""
        return self.time_up_at is not None and self.time_up_at == self.accepts_until and now > self.time_up_at

    def closed(self, now: datetime) -> bool:
        return self.closed_by_marks or (self.accepts_until is not None and now > self.accepts_until)

    def solutions_released(self, now: datetime) -> bool:
        return self.solutions_at is not None and now > self.solutions_at and not self.awaits_admission

    def scores_held(self, now: datetime) -> bool:
        return (
            self.awaits_admission
            or self.result_held
            or (self.scores_at is not None and now <= self.scores_at)
        )

    def may_be_handed_feedback(self, now: datetime) -> bool:
        """Staff may pass on held feedback themselves, but not to someone who could use it to hand in."""
        return not self.scores_held(now) or (
            self.closed(now) and not self.awaits_admission and not self.result_held
        )

    def days_late(self, received_at: datetime) -> int:
        if self.due_at is None:
            return 0
        return max(0, math.ceil((received_at - self.due_at - self.grace) / timedelta(days=1)))

    def share_kept(self, days_late: int) -> Decimal:
        return max(Decimal(0), 1 - self.late_penalty * days_late / 100)

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(0, self.max_attempts - used)


def terms(
    assignment: Assignment,
    extension: Extension | None = None,
    sections: Iterable[SectionExtension] = (),
    whole_term: TermExtension | None = None,
    *,
    admitted: bool = True,
    started_at: datetime | None = None,
) -> Terms:
    """Nobody can hand in once they see the solutions or scores that were held. No extension takes time away.

    So releasing either closes the assignment, and held scores are not released before the due time. A student
    whose extension or grace period runs longer keeps that time, and sees both when it ends.

    The hours of a whole-term extension are added to the section's times. Extra attempts add up. The largest
    factor multiplies a time limit, and the minutes that it adds also move the class's due time and close, so
    that an exam with a fixed end does not take them back.
    """
    usual_scores = assignment.scores_at and max(filter(None, (assignment.scores_at, assignment.due_at)))
    usual_close = min(
        filter(None, (assignment.closes_at, assignment.solutions_at, usual_scores)), default=None
    )
    due_at, closes_at, extra_attempts = assignment.due_at, usual_close, 0
    every = [granted for granted in (*sections, whole_term, extension) if granted]
    time_limit = None
    if minutes := assignment.time_limit_minutes:
        factor = max([Decimal(1), *(granted.time_factor for granted in every if granted.time_factor)])
        time_limit = timedelta(minutes=math.ceil(minutes * factor))
        added = time_limit - timedelta(minutes=minutes)
        due_at, closes_at = due_at and due_at + added, closes_at and closes_at + added
    for granted in every:
        extra_attempts += granted.extra_attempts
        if isinstance(granted, TermExtension):
            extra = timedelta(hours=granted.extra_hours)
            due_at, closes_at = due_at and due_at + extra, closes_at and closes_at + extra
        else:
            due_at = due_at and max(filter(None, (due_at, granted.due_at)))
            closes_at = closes_at and max(filter(None, (closes_at, granted.due_at, granted.closes_at)))
    grace = timedelta(minutes=assignment.grace_minutes)

    def release(at: datetime | None) -> datetime | None:
        pairs = ((assignment.due_at, due_at), (usual_close, closes_at))
        return at and max([at, *(own + grace for usual, own in pairs if usual and own and usual <= at)])

    solutions_at, scores_at = release(assignment.solutions_at), release(usual_scores)
    attempts = assignment.max_attempts and assignment.max_attempts + extra_attempts
    awaits_admission = attempts is not None and not admitted
    return Terms(
        due_at,
        closes_at,
        solutions_at,
        attempts,
        assignment.late_penalty,
        grace,
        scores_at,
        awaits_admission,
        extra_attempts,
        time_limit=time_limit,
        must_be_started=assignment.must_be_started,
        started_at=started_at,
    )


def _with_rules_of(problem: Problem, usual: Terms, *, admitted: bool = True) -> Terms:
    """A second account learns nothing from a result that is held anyway, so there it need not be admitted."""
    own = problem.own_attempt_limit
    return replace(
        usual,
        max_attempts=own + usual.extra_attempts if own else usual.max_attempts,
        awaits_admission=usual.awaits_admission or bool(own and not admitted and not problem.holds_result),
        closed_early_at=problem.results_released_at if problem.holds_result else None,
        closed_by_marks=problem.closed_by_marks,
    )


def usual_terms_on(problem: Problem) -> Terms:
    """When and how often someone with no extension may hand in. It takes no query, and ignores holds."""
    return _with_rules_of(problem, terms(problem.assignment))


class _Member(NamedTuple):
    course_id: int
    user_id: int
    role: str
    admission: str
    section: str
    extra_hours: int | None
    extra_attempts: int | None
    time_factor: Decimal | None
    has_own: bool
    any_by_section: bool


def _members(assignments: Collection[Assignment], student_ids: Collection[int] | None) -> list[_Member]:
    """Few students have an extension, and for the rest this is the only query that a page needs."""
    members = Membership.objects.filter(course__in={each.course_id for each in assignments})
    if student_ids is not None:
        members = members.filter(user__in=student_ids)
    rows = members.values_list(
        "course",
        "user",
        "role",
        "admission",
        "section",
        "term_extension__extra_hours",
        "term_extension__extra_attempts",
        "term_extension__time_factor",
        Exists(Extension.objects.filter(assignment__in=assignments, student=OuterRef("user"))),
        Exists(SectionExtension.objects.filter(assignment__in=assignments)),
    )
    return [_Member._make(row) for row in rows]


class Extensions:
    """Every extension and start that some students (None: all) have on some assignments, in a few queries.

    `problems` are those of the assignments about which `terms_on` will be asked.
    """

    def __init__(
        self,
        assignments: Iterable[Assignment],
        student_ids: Collection[int] | None = None,
        problems: Iterable[Problem] = (),
    ) -> None:
        self._anyone_can_hand_in: dict[int, bool] = {}
        with_own_limit = {problem.assignment_id for problem in problems if problem.own_attempt_limit}
        self._own: dict[tuple[int, int], Extension] = {}
        self._by_section: dict[int, list[SectionExtension]] = defaultdict(list)
        self._sections: dict[tuple[int, int], list[str]] = {}
        self._whole_term: dict[tuple[int, int], TermExtension] = {}
        self._not_admitted: set[tuple[int, int]] = set()
        self._started: dict[tuple[int, int], datetime] = {}
        limited = [
            each
            for each in assignments
            if each.due_at
            or each.closes_at
            or each.solutions_at
            or each.scores_at
            or each.max_attempts
            or each.must_be_started
            or each.pk in with_own_limit
        ]
        if not limited:
            return
        if exams := [each for each in limited if each.must_be_started]:
            started = Sitting.objects.filter(assignment__in=exams)
            if student_ids is not None:
                started = started.filter(membership__user__in=student_ids)
            rows = started.values_list("assignment", "membership__user", "started_at")
            self._started = {(assignment_id, user_id): at for assignment_id, user_id, at in rows}
        members = _members(limited, student_ids)
        for member in members:
            if member.role == Role.STUDENT and member.admission in Membership.WAITING:
                self._not_admitted.add((member.course_id, member.user_id))
            if member.extra_hours or member.extra_attempts or member.time_factor:
                whole_term = TermExtension(
                    extra_hours=member.extra_hours or 0,
                    extra_attempts=member.extra_attempts or 0,
                    time_factor=member.time_factor,
                )
                self._whole_term[member.course_id, member.user_id] = whole_term
        if with_their_own := [member.user_id for member in members if member.has_own]:
            own = Extension.objects.filter(assignment__in=limited, student__in=with_their_own)
            self._own = {(each.assignment_id, each.student_id): each for each in own}
        if in_a_section := [member for member in members if member.section and member.any_by_section]:
            for granted in SectionExtension.objects.filter(assignment__in=limited):
                self._by_section[granted.assignment_id].append(granted)
            sections = {course.pk: Sections(course) for course in {each.course for each in limited}}
            for member in in_a_section:
                self._sections[member.course_id, member.user_id] = sections[member.course_id].of(
                    member.section
                )

    def terms(self, assignment: Assignment, student_id: int) -> Terms:
        member = (assignment.course_id, student_id)
        sections = self._sections.get(member, ())
        return terms(
            assignment,
            self._own.get((assignment.pk, student_id)),
            [granted for granted in self._by_section[assignment.pk] if granted.section in sections],
            self._whole_term.get(member),
            admitted=member not in self._not_admitted,
            started_at=self._started.get((assignment.pk, student_id)),
        )

    def terms_on(self, problem: Problem, student_id: int) -> Terms:
        assignment = problem.assignment
        admitted = (assignment.course_id, student_id) not in self._not_admitted
        theirs = _with_rules_of(problem, self.terms(assignment, student_id), admitted=admitted)
        if not problem.awaits_release:
            return theirs
        if not theirs.closed(timezone.now()):
            return replace(theirs, result_held=True)
        if assignment.pk not in self._anyone_can_hand_in:
            self._anyone_can_hand_in[assignment.pk] = anyone_can_hand_in(assignment)
        return replace(theirs, result_held=self._anyone_can_hand_in[assignment.pk])


def terms_for(assignment: Assignment, student: User) -> Terms:
    return Extensions([assignment], [student.pk]).terms(assignment, student.pk)


def terms_on(problem: Problem, student_id: int) -> Terms:
    return Extensions([problem.assignment], [student_id], [problem]).terms_on(problem, student_id)


def limits_attempts(problem: Problem) -> bool:
    return bool(problem.own_attempt_limit or problem.assignment.max_attempts)


def may_hold_scores(problem: Problem) -> bool:
    """If not, nobody's terms need be looked up to know that their scores are not held."""
    return problem.assignment.scores_at is not None or limits_attempts(problem)


def scores_held(problems: Iterable[Problem], student_ids: Collection[int]) -> set[tuple[int, int]]:
    """The ids of each problem and student whose scores are held, until a release or their admission."""
    candidates = list(filter(may_hold_scores, problems))
    granted = Extensions({problem.assignment for problem in candidates}, student_ids, candidates)
    now = timezone.now()
    return {
        (problem.pk, pk)
        for problem in candidates
        for pk in student_ids
        if granted.terms_on(problem, pk).scores_held(now)
    }


def anyone_can_hand_in(assignment: Assignment) -> bool:
    """A student in spite of whom an instructor released the solutions does not count."""
    return not terms(assignment).closed(timezone.now()) or bool(_with_time_left([assignment])[assignment.pk])


def solutions_wait_for(assignments: Collection[Assignment]) -> dict[int, dict[int, datetime]]:
    """By assignment, the students who can hand in after the time of its solutions, each with until when.

    Nobody sees the solutions before then, since any account might be a second one of theirs. A student whose
    time is over is left out, and so is one in spite of whom an instructor released them.
    """
    waits: dict[int, dict[int, datetime]] = {each.pk: {} for each in assignments}
    timed = [each for each in assignments if each.solutions_at]
    time_left = _with_time_left(timed)
    for assignment in timed:
        usual = terms(assignment).solutions_at
        waits[assignment.pk] = {
            pk: until for pk, until in time_left[assignment.pk].items() if usual and until > usual
        }
    return waits


def _with_time_left(assignments: Collection[Assignment]) -> dict[int, dict[int, datetime]]:
    """By assignment, until when each student with an extension can hand in, unless that is past or waived."""
    found: dict[int, dict[int, datetime]] = {each.pk: {} for each in assignments}
    if not assignments:
        return found
    own = Extension.objects.filter(assignment__in=assignments, student=OuterRef("user"))
    by_section = Q(Exists(SectionExtension.objects.filter(assignment__in=assignments))) & ~Q(section="")
    students = Membership.objects.filter(
        REAL_STUDENT,
        Q(Exists(own))
        | by_section
        | Q(term_extension__extra_hours__gt=0)
        | Q(term_extension__time_factor__gt=1),
        course__in={each.course_id for each in assignments},
        dropped_at=None,
    )
    extended = list(students.values_list("course", "user"))
    if not extended:
        return found
    granted, now = Extensions(assignments, {pk for _, pk in extended}), timezone.now()
    waived = set(
        SolutionWaiver.objects.filter(assignment__in=assignments).values_list(
            "assignment", "membership__user"
        )
    )
    for assignment in assignments:
        for pk in (pk for course_id, pk in extended if course_id == assignment.course_id):
            until = granted.terms(assignment, pk).accepts_until
            if until and until > now and (assignment.pk, pk) not in waived:
                found[assignment.pk][pk] = until
    return found
