"""What the API sends. Fields are listed one by one, so that a new column is never sent by accident."""

from datetime import datetime
from decimal import Decimal
from typing import Any, Generic, Literal, TypeVar

from ninja import Field, Schema

_Item = TypeVar("_Item")
_STORED = "A native file, or text where there is a notation for it, as for an expression or a grammar."


class Page(Schema, Generic[_Item]):
    items: list[_Item]
    count: int = Field(description="How many there are on all pages together.")


class CourseOut(Schema):
    id: int
    title: str
    term: str
    time_zone: str


class AssignmentOut(Schema):
    """The times and attempts are the caller's own, with any extension applied."""

    id: int
    course: int
    title: str
    published: bool
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    grace_minutes: int = Field(description="Work is on time, and accepted, for this long after those times.")
    scores_at: datetime | None = Field(description="Until then a student is sent no verdict or score.")
    max_attempts: int | None
    time_limit_minutes: int | None
    needs_access_code: bool
    must_be_started: bool = Field(description="If so, a student is sent no problem until they have started.")
    started_at: datetime | None
    ends_at: datetime | None = Field(description="When the caller's time limit ends. No grace follows it.")


class Start(Schema):
    access_code: str = Field("", max_length=100)


class RubricItemOut(Schema):
    points: Decimal
    text: str


class JustificationOut(Schema):
    prompt: str = Field(description="Markdown.")
    points: Decimal = Field(description="How many of the problem's `points` are for it.")


class StemOut(Schema):
    id: int
    title: str
    statement: str = Field(description="Markdown.")
    given: dict[str, Any] | str | None = Field(description=_STORED)


class ProblemOut(Schema):
    id: int
    course: int
    assignment: int
    title: str
    statement: str = Field(description="Markdown.")
    stem: StemOut | None = Field(description="What a part shares with the others. Null for a whole problem.")
    part: str | None = Field(description="Its letter.")
    max_attempts: int | None = Field(description="Before any extension. Null where the assignment's holds.")
    is_practice: bool
    holds_result: bool = Field(
        description="Its results wait until nobody can hand in, or staff release them."
    )
    kind: str
    alphabet: list[str]
    points: Decimal
    revision: int
    version: str = Field(
        description="Changes with every edit. Send it back to be sure that you replace this."
    )
    complete: bool
    max_states: int | None
    partial_credit: bool
    settings: dict[str, Any] = Field(
        description="The kind's own, without a secret one such as a model answer."
    )
    reveal: str
    given: dict[str, Any] | str | None = Field(description=_STORED)
    stated: dict[str, str] = Field(description="By label, what a construction is given. Otherwise empty.")
    starter: dict[str, Any] | None
    variants: dict[str, Any] | None = Field(
        description="For staff, how it varies, with the `count`. A student is sent their own variant."
    )
    justification: JustificationOut | None = Field(description="Null unless the problem asks for one.")
    rubric: list[RubricItemOut] | None = Field(description="Only for staff, on a problem that they mark.")
    marks: Literal["hidden", "released", "reopened"] | None = Field(
        description="Null where staff mark nothing. While it is `released`, students cannot hand in."
    )


class SolutionOut(Schema):
    reference: dict[str, Any] | str | None = Field(description=_STORED)
    settings: dict[str, Any] = Field(
        description="The secret ones too, but only for staff. Everyone gets the `answer` of a choice."
    )


class Receipt(Schema):
    id: int
    status: Literal["queued", "running", "done", "failed"]


class SubmissionSummary(Receipt):
    problem: int
    student: str = Field(description="The username.")
    filename: str
    received_at: datetime
    verdict: Literal["correct", "incorrect", "invalid", "undecided", "handed_in"] | None
    score: float | None = Field(description="Null for what is `handed_in`, which staff mark.")
    justification: bool = Field(False, description="It is a justification, and no attempt.")
    held: bool = Field(False, description="The verdict and score are null because they are not released yet.")
    overruled: bool = Field(False, description="The verdict is `correct`, but staff found the answer wrong.")


class MarkOut(Schema):
    points: Decimal = Field(description="Before any late penalty.")
    out_of: Decimal
    items: list[RubricItemOut] = Field(description="The items of the rubric that the answer has.")
    adjustment: Decimal | None
    comment: str


class SubmissionOut(SubmissionSummary):
    outcome: Literal["wrong", "proved", "checked"] | None = Field(
        description="How sure the verdict is. An `incorrect` answer is certainly `wrong`. A `correct` one is "
        "`proved` right, or only `checked` on every case up to the report's `checked_up_to`. "
        "Null for any other verdict."
    )
    staff_score: float | None = Field(
        description="What staff gave to this answer's group. It counts in place of `score`."
    )
    mark: MarkOut | None = Field(description="Null until it is marked and, for a student, released.")
    staff_comment: str = Field(description="What staff wrote to this answer's group.")
    report: dict[str, Any] | None = Field(
        description="As much as the caller may see. Null until it is done. Its keys are those of "
        "`automata.grade`, among them `descriptions`, `expression_repair` and `checked_up_to`. "
        "While `held`, its verdict is `held` and it has only the student's own answer."
    )


class GradeOut(Schema):
    problem: int
    student: str = Field(description="The username.")
    email: str
    student_number: str
    lms_id: str
    lms_login: str
    points: Decimal | None = Field(description="Null while no attempt counts.")
    out_of: Decimal
    submission: int | None = Field(description="The attempt that counts.")
    attempts: int
    days_late: int
    overridden: bool
    awaits_marks: bool = Field(description="Written work has no released mark yet, so `points` is not final.")
    automatic_points: Decimal | None = Field(description="Only on a problem that asks for a justification.")
    marked_points: Decimal | None = Field(description="Null until a mark is released.")
