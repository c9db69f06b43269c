"""The forms for an override and for an export."""

from decimal import Decimal
from typing import Any

from django import forms

from submissions.grades.gradebook import problems_set
from submissions.models import Course


def comment_field(label: str) -> forms.CharField:
    return forms.CharField(
        label=label, required=False, max_length=10_000, widget=forms.Textarea(attrs={"rows": 3})
    )


class OverrideForm(forms.Form):
    points = forms.DecimalField(
        required=False,
        min_value=Decimal(0),
        max_digits=7,
        decimal_places=2,
        help_text="These replace the grade, late penalty included. Left blank, the attempts decide.",
    )
    comment = comment_field("Comment for the student")


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        choices=[
            ("csv", "CSV"),
            ("xlsx", "Excel (xlsx)"),
            ("canvas", "Canvas CSV"),
            ("moodle", "Moodle CSV"),
        ],
        initial="csv",
        widget=forms.RadioSelect,
    )
    by = forms.ChoiceField(
        label="One column for each",
        required=False,
        choices=[("assignment", "Assignment"), ("problem", "Problem")],
        initial="assignment",
        widget=forms.RadioSelect,
    )
    assignment = forms.TypedChoiceField(label="Assignments", required=False, coerce=int, empty_value=None)

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["assignment"]
        assert isinstance(field, forms.ChoiceField)
        titles = dict(problems_set(course).values_list("assignment", "assignment__title"))
        field.choices = [("", "All"), *titles.items()]
