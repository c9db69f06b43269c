"""What the editor asks of the server about a pushdown automaton. None is stored, and none is graded."""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget
from automata.grammar.grading.details import run_data
from automata.grammar.notation import load_pushdown, write_jff, write_text
from automata.grammar.parsing import Chart
from automata.pushdown.conversion import RunGrammar, furthest_run
from automata.pushdown.formalism import FORMALISM
from automata.pushdown.machine import EITHER, Pushdown
from grader.access import SignedInRequest, signed_in
from grader.diagrams.pictures import PagePictures
from grader.diagrams.pushdown.machines import for_editor
from grader.diagrams.pushdown.pictures import positions
from grader.diagrams.views import OpenForm, empty_word_in, within_allowance
from submissions.coursework.empty_word import respelt

DOWNLOADS = (
    ("jff", "for JFLAP", ".jff"),
    ("json", "for Nerode", ".json"),
    ("text", "as text", ".txt"),
    ("svg", "as a picture", ".svg"),
)
MOST_WORDS = 80
LONGEST_WORD = 1_000
_WORK = 1_000_000
"""For the verdicts of one request, and again for its run."""
_TOO_MUCH = "That is too much work to try here. Try fewer or shorter words."


@signed_in
@require_POST
@within_allowance
def open_file(request: SignedInRequest) -> HttpResponse:
    """A file that strays from the alphabet is opened all the same, since the editor is where to mend it."""
    form = OpenForm(request.POST, request.FILES)
    if not form.is_valid():
        raise InputError(*(f"{field}: {errors[0]}" for field, errors in form.errors.items()))
    limits, file = settings.NERODE_LIMITS, form.cleaned_data["file"]
    data, accept_by = file.read(limits.file_bytes + 1), _accept_by(request)
    try:
        machine = load_pushdown(data, file.name, form.cleaned_data["alphabet"], accept_by, limits=limits)
    except InputError as error:
        try:
            machine = load_pushdown(data, file.name, None, accept_by, limits=limits)
        except InputError:
            raise error from None
    native = for_editor(machine, positions(PagePictures(request.user), machine))
    opened = {"machine": native, "notices": [notice.message for notice in machine.notices[:5]]}
    return JsonResponse(respelt(opened, empty_word_in(request)))


@signed_in
@require_POST
@within_allowance
def download(request: SignedInRequest) -> HttpResponse:
    """The editor writes JSON itself."""
    target, machine = request.POST.get("format"), _drawing(request)
    if target == "svg":
        text = FORMALISM.write(machine, "svg", empty_word_in(request))
    elif target in ("jff", "text"):
        text = write_jff(machine) if target == "jff" else write_text(machine)
    else:
        raise InputError("The format must be one of jff, text, svg.")
    extension = next(extension for name, _, extension in DOWNLOADS if name == target)
    attachment = f'attachment; filename="machine{extension}"'
    return HttpResponse(text, "application/octet-stream", headers={"Content-Disposition": attachment})


@signed_in
@require_POST
@within_allowance
def tidy(request: SignedInRequest) -> HttpResponse:
    """Fresh positions, in the order of the states."""
    places = positions(PagePictures(request.user), replace(_drawing(request), layout={}))
    return JsonResponse({"places": list(places.values())})


@signed_in
@require_POST
@within_allowance
def run(request: SignedInRequest) -> HttpResponse:
    """For each of the `words`, {"accepted"} or {"refusal"}. With `trace`, the first also gets its "run".

    They are decided through the machine's grammar, as in grading. No problem is involved.
    """
    words, machine, budget = _words(request), _drawing(request), Budget(_WORK)
    try:
        converted = RunGrammar(machine, budget)
    except OverBudget:
        raise InputError("This machine is too large to try words on here.") from None
    results: list[dict[str, Any]] = [{"refusal": _TOO_MUCH} for _ in words]
    with suppress(OverBudget):
        for place in sorted(range(len(words)), key=lambda place: len(words[place])):
            results[place] = {"accepted": Chart(converted.grammar, words[place], budget).accepts}
    if request.POST.get("trace") == "true" and "accepted" in results[0]:
        results[0]["run"] = _trace(converted, words[0], results[0]["accepted"])
    return JsonResponse({"results": results})


def _trace(converted: RunGrammar, word: list[str], accepted: bool) -> list[dict[str, Any]] | None:
    """None if it is too long to find or to show."""
    budget = Budget(_WORK)
    try:
        found = converted.run(word, budget) if accepted else furthest_run(converted.machine, word, budget)
    except OverBudget:
        return None
    return run_data(found) if found else None


def _words(request: SignedInRequest) -> list[list[str]]:
    try:
        words = json.loads(request.POST.get("words", ""))
    except (ValueError, RecursionError):
        words = None
    if not isinstance(words, list) or not all(
        isinstance(word, list) and all(isinstance(symbol, str) for symbol in word) for word in words
    ):
        raise InputError("Give a list of words, each as a list of symbols.")
    if not 0 < len(words) <= MOST_WORDS or max(map(len, words)) > LONGEST_WORD:
        raise InputError(f"Give 1 to {MOST_WORDS} words of at most {LONGEST_WORD:,} symbols.")
    return words


def _accept_by(request: SignedInRequest) -> str:
    return request.POST.get("accept_by") or EITHER


def _drawing(request: SignedInRequest) -> Pushdown:
    content = request.POST.get("content", "")
    return load_pushdown(content, accept_by=_accept_by(request), limits=settings.NERODE_LIMITS)
