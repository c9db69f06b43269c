"""The form of one mark."""

from collections.abc import Collection, Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from grader.dashboard.authoring.fields import ProseField
from grader.writes.versions import Stored, Worded
from submissions.marking.marks import LONGEST_COMMENT
from submissions.models import Mark, Problem, RubricItem, Submission


class _Items(forms.TypedMultipleChoiceField):
    def to_python(self, value: Sequence[str] | None) -> list[str]:
        """A conflict's page sends a whole choice of items as one value."""
        return [each for listed in value or () for each in listed.split(",") if each]


class MarkForm(forms.Form):
    items = _Items(
        label="Rubric items",
        required=False,
        coerce=int,
        error_messages={"invalid_choice": "One of these items has been removed from the rubric."},
    )
    adjustment = forms.DecimalField(label="Points on top", required=False, max_digits=7, decimal_places=2)
    comment = ProseField(rows=3, max_length=LONGEST_COMMENT)
    saved_comment = forms.TypedChoiceField(required=False, coerce=int, empty_value=None)
    save_comment = forms.BooleanField(required=False)
    seen_up_to = forms.IntegerField(required=False, min_value=1, widget=forms.HiddenInput)

    def __init__(self, problem: Problem, data: QueryDict | None = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.problem, self.rubric = problem, list(problem.rubric.all())
        self.saved = dict(problem.saved_comments.values_list("pk", "text"))
        for name, choices in (
            ("items", [(item.pk, item.text) for item in self.rubric]),
            ("saved_comment", list(self.saved.items())),
        ):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = choices

    def clean(self) -> dict[str, Any]:
        data, most = self.cleaned_data, self.problem.marked_points or 0
        if abs(data.get("adjustment") or 0) > most:
            self.add_error("adjustment", f"This answer is worth {most:g} points in all.")
        if data.get("saved_comment") and "comment" in data:
            data["comment"] = f"{data['comment']}\n{self.saved[data['saved_comment']]}".strip()
        return data

    @property
    def ticked(self) -> list[int]:
        chosen = ",".join(map(str, self["items"].value() or ())).split(",")
        return [item.pk for item in self.rubric if str(item.pk) in chosen]

    @property
    def typed(self) -> dict[str, object]:
        """The valid form, in the terms of `stored`."""
        data = self.cleaned_data
        items = _worded(self.rubric, data["items"])
        return {"items": items, "adjustment": data["adjustment"], "comment": data["comment"]}


def initial(writing: Submission) -> dict[str, Any]:
    mark = Mark.objects.filter(writing=writing).first()
    if mark is None:
        return {"items": [], "adjustment": None, "comment": ""}
    items = list(mark.items.values_list("pk", flat=True))
    return {"items": items, "adjustment": mark.adjustment, "comment": mark.comment}


def stored(writing: Submission, rubric: Sequence[RubricItem], values: dict[str, Any]) -> Stored:
    """`values` are the answer's `initial` ones."""
    items = _worded(rubric, values["items"]) if values["items"] else None
    return Stored(f"mark {writing.pk}", values | {"items": items}, f"The mark of answer {writing.pk}")


def _worded(rubric: Sequence[RubricItem], ids: Collection[int]) -> Worded:
    items = [item for item in rubric if item.pk in ids]
    listed = ",".join(str(pk) for pk in sorted(ids))
    return Worded(listed, "\n".join(item.text for item in items), listed)
