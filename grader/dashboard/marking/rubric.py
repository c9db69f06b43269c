"""Editing a problem's rubric and its saved comments."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from automata import InputError
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.fields import ProseField
from grader.dashboard.marking.viewing import View, about
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions.grades.overrides import show_points
from submissions.locks import members_locked
from submissions.marking import queue, rubrics
from submissions.marking.rubrics import Item
from submissions.models import MarkedItem, Problem
from submissions.permissions import Right

_BLANK_ROWS = 3


class ItemForm(forms.Form):
    id = forms.IntegerField(required=False, widget=forms.HiddenInput)
    points = forms.DecimalField(max_digits=7, decimal_places=2)
    text = ProseField(rows=2, max_length=rubrics.LONGEST_TEXT)


_Items = forms.formset_factory(
    ItemForm, extra=_BLANK_ROWS, can_delete=True, can_delete_extra=False, max_num=len(rubrics.KEYS)
)


def _stored(problem: Problem, items: Sequence[Item]) -> Stored:
    lines = [f"{show_points(item.points)}: {item.text}" for item in items]
    return Stored(f"rubric {problem.pk}", {"rubric": lines}, f"The rubric of “{problem}”")


def _edited(stored: Sequence[Item], rows: Sequence[dict[str, Any]]) -> list[Item]:
    """An item that someone else has added meanwhile is not in the rows, and stays."""
    named = {row.get("id") for row in rows}
    kept = [Item(row["points"], row["text"].strip(), row["id"]) for row in rows if not row.get("DELETE")]
    return kept + [item for item in stored if item.id not in named]


@writes.replaces
@requires(Right.GRADE)
def rubric_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    context, items, fault = about(request, problem), rubrics.of(problem), ""
    initial = [item._asdict() | {"points": show_points(item.points)} for item in items]
    formset = _Items(request.POST) if request.method == "POST" else _Items(initial=initial)
    if formset.is_valid():
        try:
            _save(request, problem, [form.cleaned_data for form in formset if form.cleaned_data])
        except InputError as error:
            fault = str(error)
        else:
            return redirect(reverse("teach:marking", args=[problem.pk]) + View.of(request, problem).query)
    in_force = MarkedItem.objects.filter(mark__writing__in=queue.answers(problem).values("writing"))
    uses = {str(pk): count for pk, count in in_force.values_list("item").annotate(Count("pk"))}
    context |= {
        "formset": formset,
        "rows": [(form, uses.get(str(form["id"].value()), 0)) for form in formset],
        "stored": _stored(problem, items),
        "fault": fault,
        "worth": rubrics.worth(items),
    }
    return render(request, "teach/marking/rubric.html", context, status=400 if formset.is_bound else 200)


def _save(request: SignedInRequest, problem: Problem, rows: Sequence[dict[str, Any]]) -> None:
    with members_locked(problem.assignment.course_id):
        items = rubrics.of(problem)
        conflicts.check(request, _stored(problem, items), back=request.path, anyway="Save mine anyway")
        rubrics.replace(problem, _edited(items, rows), request.user)
        forgotten = request.POST.getlist("forget")
        for comment in problem.saved_comments.all():
            if str(comment.pk) in forgotten:
                comment.delete()
    messages.success(request, "Saved. Every mark follows the rubric.")
