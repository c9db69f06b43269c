"""The forms for an override and for a reply to a student."""

from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme


def comment_field(label: str) -> forms.CharField:
    return forms.CharField(
        label=label, required=False, max_length=10_000, widget=forms.Textarea(attrs={"rows": 3})
    )


def posted_next(request: HttpRequest) -> str:
    """The page of this site that the form says to go to, or else nothing."""
    url = request.POST.get("next", "")
    return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else ""


class _MarkingForm(forms.Form):
    """Its fields belong to the page's one form, wherever they stand."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.widget.attrs["form"] = "marking"


class ReplyForm(_MarkingForm):
    reply = comment_field("Reply to the student")


class OverrideForm(_MarkingForm):
    points = forms.DecimalField(
        required=False,
        min_value=Decimal(0),
        max_digits=7,
        decimal_places=2,
        help_text="These replace the grade, late penalty included. Left blank, the attempts decide.",
    )
    comment = comment_field("Comment for the student")
