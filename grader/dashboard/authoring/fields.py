"""Form fields that several authoring pages share."""

from datetime import datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.dateparse import parse_datetime

from submissions.coursework import clock
from submissions.models import Course, User
from submissions.people import classlist

_TO_THE_MINUTE = "%Y-%m-%dT%H:%M"


def course_zone() -> ZoneInfo:
    """On a staff page the zone in force is the course's."""
    return ZoneInfo(timezone.get_current_timezone_name())


class ClockField(forms.Field):
    """An optional time on the course's clock.

    Left as it was shown, it keeps the very moment it had, which the clock may show twice or with seconds.
    """

    def __init__(self, **options: Any) -> None:
        widget = forms.DateTimeInput(format=_TO_THE_MINUTE, attrs={"type": "datetime-local"})
        super().__init__(required=False, widget=widget, **options)
        self.stored: datetime | None = None

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        self.stored = form.get_initial_for_field(self, field_name)
        return super().get_bound_field(form, field_name)

    def prepare_value(self, value: object) -> object:
        return clock.wall_clock(value, course_zone()) if isinstance(value, datetime) else value

    def to_python(self, value: str | None) -> datetime | None:
        if not value or not (value := value.strip()):
            return None
        if self.stored and value == clock.wall_clock(self.stored, course_zone()).strftime(_TO_THE_MINUTE):
            return self.stored
        try:
            typed = parse_datetime(value) if ":" in value else None
        except ValueError:
            typed = None
        if typed is None:
            raise ValidationError("Enter a date and a time, such as 2030-01-31 23:59.")
        return clock.moment(typed, course_zone())


class ProseField(forms.CharField):
    """Optional Markdown. Browsers send line ends as CR LF, which would pass for an edit."""

    def __init__(self, *, rows: int, **options: Any) -> None:
        super().__init__(required=False, strip=False, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: object) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n").rstrip()


class StudentField(forms.TypedChoiceField):
    """One of a course's students, as a `User`."""

    def __init__(self, course: Course, **options: Any) -> None:
        students = classlist.students(course).values()
        super().__init__(
            choices=[("", "Choose a student"), *((student.id, student.label) for student in students)],
            coerce=lambda pk: User.objects.get(pk=pk),
            empty_value=None,
            error_messages={"invalid_choice": "Choose one of this course’s students."},
            help_text="Their grades follow at once.",
            **options,
        )


def extra_attempts_field() -> forms.IntegerField:
    return forms.IntegerField(required=False, min_value=0, max_value=1_000_000, help_text="For each problem.")


class TimeFactorField(forms.DecimalField):
    def __init__(self) -> None:
        super().__init__(
            label="Time limit ×",
            required=False,
            min_value=1,
            max_value=100,
            decimal_places=2,
            help_text="1.5 is time and a half. The due time and the close move by the minutes it adds.",
        )

    def clean(self, value: object) -> Decimal | None:
        """A factor of 1 grants nothing."""
        factor: Decimal | None = super().clean(value)
        return None if factor == 1 else factor


def zone_choices() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in sorted(clock.zone_names())]
