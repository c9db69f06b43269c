"""What the editor asks of the server. No machine is stored here, and none is graded."""

from dataclasses import replace
from functools import wraps

from django import forms
from django.conf import settings
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.views.decorators.http import require_POST

import automata
from automata import Automaton, InputError
from automata.drawing import svg
from automata.files import TARGETS, dump
from automata.files.tikz import writer
from automata.finite.notation.native import to_native
from grader import allowance
from grader.access import SignedInRequest, View, signed_in
from grader.diagrams.pictures import PagePictures
from grader.workbench.restrictions import Tool, restrictions_on
from submissions.coursework.empty_word import respell, respelt

DOWNLOADS = {"jff": "for JFLAP", "json": "for Nerode", "svg": "as a picture", "tikz": "as TikZ"}


class OpenForm(forms.Form):
    file = forms.FileField(allow_empty_file=True)
    alphabet = forms.JSONField(required=False)
    labels = forms.CharField(required=False, empty_value="lenient")
    plus = forms.CharField(required=False, empty_value="union")

    def clean_alphabet(self) -> list[str] | None:
        symbols = self.cleaned_data["alphabet"]
        if symbols is None or (isinstance(symbols, list) and all(isinstance(s, str) for s in symbols)):
            return symbols
        raise forms.ValidationError("Give a list of symbols.")


def empty_word_in(request: SignedInRequest) -> str:
    """As the editor's course writes it."""
    return "λ" if request.POST.get("empty_word") == "λ" else "ε"


def within_allowance(view: View) -> View:
    """A refusal, of the work or of the input, is answered as {"error": sentence}."""

    @wraps(view)
    def answer(request: SignedInRequest) -> HttpResponseBase:
        try:
            with allowance.expensive_work(request.user):
                return view(request)
        except allowance.Denied as denied:
            return JsonResponse({"error": str(denied)}, status=denied.status)
        except InputError as error:
            return JsonResponse({"error": respell(str(error), empty_word_in(request))}, status=400)

    return answer


@signed_in
@require_POST
@within_allowance
def open_file(request: SignedInRequest) -> HttpResponse:
    """A file that strays from the alphabet is opened all the same, since the editor is where to mend it."""
    form = OpenForm(request.POST, request.FILES)
    if not form.is_valid():
        raise InputError(*(f"{field}: {errors[0]}" for field, errors in form.errors.items()))
    limits, given = settings.NERODE_LIMITS, form.cleaned_data
    data = given["file"].read(limits.file_bytes + 1)

    def read(alphabet: list[str] | None) -> Automaton:
        return automata.load(
            data, given["file"].name, alphabet, given["labels"], given["plus"], limits=limits
        )

    try:
        machine = read(given["alphabet"])
    except InputError as error:
        try:
            machine = read(None)
        except InputError:
            raise error from None
    if len(machine.states) > limits.states:
        raise InputError(f"As a machine this has over {limits.states:,} states, which is the limit.")
    notices = [notice.message for notice in machine.notices[:5]]
    if machine.expression is not None:
        if refusal := restrictions_on(request.user).refusal(Tool.TO_AUTOMATON):
            reason = f"This is a regular expression, which would have to be converted. {refusal}"
            return JsonResponse({"error": reason}, status=403)
        notices.append("It holds a regular expression, shown here as an NFA.")
    placed = replace(machine, layout=PagePictures(request.user).positions(machine.drawing))
    return JsonResponse(respelt({"machine": to_native(placed), "notices": notices}, empty_word_in(request)))


@signed_in
@require_POST
@within_allowance
def download(request: SignedInRequest) -> HttpResponse:
    target = request.POST.get("format", "")
    if target not in DOWNLOADS:
        raise InputError(f"The format must be one of {', '.join(DOWNLOADS)}.")
    machine = _drawing(request)
    empty_word = empty_word_in(request)
    if target == "svg":
        text = svg.render(machine.drawing, empty_word=empty_word)
    elif target == "tikz":
        text = writer.write(machine, empty_word=empty_word)
    else:
        text = dump(machine, target)
    attachment = f'attachment; filename="machine{TARGETS[target].extension}"'
    return HttpResponse(text, "application/octet-stream", headers={"Content-Disposition": attachment})


@signed_in
@require_POST
@within_allowance
def tidy(request: SignedInRequest) -> HttpResponse:
    """Fresh positions, in the order of the states."""
    places = PagePictures(request.user).positions(replace(_drawing(request).drawing, layout={}))
    return JsonResponse({"places": list(places.values())})


def _drawing(request: SignedInRequest) -> Automaton:
    machine = automata.load(request.POST.get("content", ""), limits=settings.NERODE_LIMITS)
    if machine.expression is not None:
        raise InputError("This is a regular expression, not a drawing.")
    return machine
