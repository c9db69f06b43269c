"""The form for what the parts of a problem share."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from automata import InputError
from automata.formalisms import all_formalisms, as_written
from automata.grading.kinds import KINDS
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.fields import ProseField
from grader.dashboard.authoring.machine_input import MachineInput, in_words
from grader.dashboard.authoring.uploads import hold_upload
from grader.writes import conflicts
from grader.writes.versions import Stored, Worded
from submissions.coursework import notation, parts, stems
from submissions.coursework.problems import usual_notation
from submissions.locks import members_locked
from submissions.models import Assignment, Stem
from submissions.permissions import Right
from submissions.work import regrades


class StemForm(forms.Form):
    """Once it is valid, `draft` is the stem as the form has it, unsaved."""

    title = forms.CharField(
        max_length=parts.LONGEST_STEM_TITLE,
        help_text="With the title “1”, the parts are 1(a), 1(b) and so on.",
    )
    statement = ProseField(rows=8, help_text="Shown above each part. Markdown, with LaTeX between $ signs.")
    alphabet = forms.CharField(
        label="Alphabet of the given",
        required=False,
        max_length=10_000,
        help_text="Blank: the symbols it uses.",
    )

    def __init__(self, request: HttpRequest, stem: Stem) -> None:
        self.draft = Stem(pk=stem.pk, assignment=stem.assignment)
        self.machine = MachineInput(
            "given",
            "Given",
            "A machine, expression or grammar that stays in view beside every part.",
            ("none", "text", "file"),
            {formalism.name: list(KINDS) for formalism in all_formalisms() if formalism.drawable},
            stem.given_document,
            stem.course.empty_word,
        )
        data = request.POST.copy() if request.method == "POST" else None
        if data is not None:
            hold_upload(
                data, "given_held", request.FILES.get("given_file"), settings.NERODE_LIMITS.file_bytes
            )
        super().__init__(data, initial=_plain_values(stem))
        self.fields.update(self.machine.fields())
        if data is not None:
            self.machine.fill_in_if_kept(self, data)

    @property
    def given_input(self) -> dict[str, Any]:
        return self.machine.bound(self)

    def clean(self) -> dict[str, Any]:
        data, field = self.cleaned_data, "alphabet"
        self.draft.title, self.draft.statement = data.get("title", ""), data.get("statement", "")
        try:
            alphabet, field = notation.read_alphabet(data.get("alphabet", "")), "given"
            if source := self.machine.source(data):
                plus = usual_notation(self.draft.course)["plus"]
                self.draft.given_document = stems.read_given(source, alphabet, plus)
        except InputError as error:
            self.add_error(field, ValidationError(list(error.faults)))
        except ValidationError as error:
            self.add_error(field, error)
        return data


def _plain_values(stem: Stem) -> dict[str, Any]:
    alphabet = notation.write_alphabet(stems.alphabet_of(stem))
    return {"title": stem.title, "statement": stem.statement, "alphabet": alphabet}


def _values(stem: Stem, way: str) -> dict[str, Any]:
    given = stem.given_document and as_written(stem.given_document)
    return _plain_values(stem) | {"given": Worded(given, in_words(given), way)}


def _stored(stem: Stem) -> Stored:
    return Stored(f"stem {stem.pk}", _values(stem, "keep" if stem.given_document else "none"), f"“{stem}”")


def stem_asked_for(request: HttpRequest, assignment: Assignment) -> Stem | None:
    """The one that `?stem=` names, for a page that adds parts to it."""
    if not (named := request.GET.get("stem")):
        return None
    if stem := next((stem for stem in assignment.stems.all() if str(stem.pk) == named), None):
        return stem
    raise Http404


@writes.creates
@requires(Right.CONFIGURE)
def new_stem(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    form = StemForm(request, Stem(assignment=assignment))
    if form.is_valid():
        stem = stems.save_stem(form.draft, request.user)
        messages.success(request, f"Saved the stem of “{stem}”. Now write its first part.")
        return redirect(f"{reverse('teach:new_problem', args=[assignment.pk])}?stem={stem.pk}")
    context = {"tab": "assignments", "assignment": assignment, "form": form}
    return render(request, "teach/authoring/stem_form.html", context)


def _save(request: SignedInRequest, stem: Stem, form: StemForm) -> HttpResponse:
    with members_locked(stem.assignment.course_id):
        now = get_object_or_404(stem.assignment.stems, pk=stem.pk)
        edit = conflicts.Edit(_stored(now), form, _values(form.draft, form.cleaned_data["given"]))
        conflicts.check_all(request, [edit], back=request.path)
        stems.save_stem(form.draft, request.user)
    outdated = [str(part) for part in stem.parts.all() if regrades.outdated(part).exists()]
    messages.success(request, f"Saved. Regrade {', '.join(outdated)} to apply it." if outdated else "Saved.")
    return redirect("teach:assignment", stem.assignment_id)


@writes.replaces
@requires(Right.CONFIGURE)
def edit_stem(request: SignedInRequest, assignment: Assignment, stem_id: int) -> HttpResponse:
    stem = get_object_or_404(assignment.stems, pk=stem_id)
    form = StemForm(request, stem)
    if form.is_valid():
        try:
            return _save(request, stem, form)
        except ValidationError as error:  # A variant of one of its parts fails with the new given.
            form.add_error("given", ValidationError(error.messages))
    context = {"tab": "assignments", "assignment": assignment, "form": form, "stem": stem}
    return render(request, "teach/authoring/stem_form.html", context | {"stored": _stored(stem)})
