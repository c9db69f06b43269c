"""What the editor asks of the server. No machine is stored here, and none is graded.

Each request names its `formalism`, and may give the problem's `alphabet` and `settings` as JSON.
"""

import json
from contextlib import suppress
from dataclasses import replace
from functools import partial, wraps
from typing import Any, Protocol

from django.conf import settings
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.views.decorators.http import require_POST

from automata.core.errors import InputError, OverBudget
from automata.core.formalism import Formalism, Target, run_to_show
from automata.core.limits import Budget
from automata.core.options import Options, checked_options
from automata.formalisms import formalism_named, formalism_of, load_first
from automata.grading.kinds import DEFAULT_KIND, kind_named
from grader import allowance
from grader.access import SignedInRequest, View, signed_in
from grader.diagrams.pictures import PagePictures
from grader.formalisms.pages import pages_of
from grader.formalisms.tools import Tool
from grader.workbench.restrictions import restrictions_on
from submissions.coursework.empty_word import respell, respelt

MOST_WORDS = 80
LONGEST_WORD = 1_000
_LONGEST_LABEL = 200
_WORK = 1_000_000
"""For the verdicts of one request, and again for its run."""
_TOO_MUCH = "That is too much work to try here. Try fewer or shorter words."


class Job(Protocol):
    def __call__(
        self, request: SignedInRequest, formalism: Formalism[Any], options: Options
    ) -> HttpResponse: ...


def downloads(formalism: Formalism[Any]) -> dict[str, Target]:
    return {name: target for name, target in formalism.targets.items() if target.purpose}


def _editors_job(job: Job) -> View:
    """A refusal, of the work or of the input, is answered as {"error": sentence}."""

    @wraps(job)
    def answer(request: SignedInRequest) -> HttpResponseBase:
        try:
            with allowance.expensive_work(request.user):
                return job(request, _formalism(request), _options(request))
        except allowance.Denied as denied:
            return JsonResponse({"error": str(denied)}, status=denied.status)
        except InputError as error:
            return JsonResponse({"error": respell(str(error), _empty_word(request))}, status=400)

    return signed_in(require_POST(answer))


@_editors_job
def open_file(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> HttpResponse:
    """A file that strays from the alphabet is opened all the same, since the editor is where to mend it."""
    if (file := request.FILES.get("file")) is None:
        raise InputError("Choose a file to open.")
    limits, options = options.limits, options._replace(filename=file.name or "")
    data = file.read(limits.file_bytes + 1)
    try:
        machine = load_first(data, options, [formalism.name])
    except InputError as error:
        try:
            machine = load_first(data, options._replace(alphabet=None), [formalism.name])
        except InputError:
            raise error from None
    drawing, written = formalism.draw(machine), formalism_of(machine)
    if len(drawing.states) > limits.states:
        raise InputError(f"As a machine this has over {limits.states:,} states, which is the limit.")
    notices = [notice.message for notice in machine.notices[:5]]
    if written is not formalism:
        if refusal := restrictions_on(request.user).refusal(Tool.TO_AUTOMATON):
            reason = f"This is {written.noun}, which would have to be converted. {refusal}"
            return JsonResponse({"error": reason}, status=403)
        notices.append(f"It holds {written.noun}, shown here as {formalism.noun}.")
    placed = {**formalism.to_body(machine), "layout": PagePictures(request.user).positions(drawing)}
    return JsonResponse(respelt({"machine": placed, "notices": notices}, _empty_word(request)))


@_editors_job
def download(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> HttpResponse:
    target, offered = request.POST.get("format", ""), downloads(formalism)
    if target not in offered:
        raise InputError(f"The format must be one of {', '.join(offered)}.")
    text = formalism.write(_drawn(request, formalism, options), target, _empty_word(request))
    attachment = f'attachment; filename="machine{offered[target].extension}"'
    return HttpResponse(text, "application/octet-stream", headers={"Content-Disposition": attachment})


@_editors_job
def tidy(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> HttpResponse:
    """Fresh positions, in the order of the states."""
    drawing = formalism.draw(_drawn(request, formalism, options))
    places = PagePictures(request.user).positions(replace(drawing, layout={}))
    return JsonResponse({"places": list(places.values())})


@_editors_job
def read_label(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> HttpResponse:
    """The `labels` in a `text` that was typed on an edge of the drawing in `content`. There may be none."""
    text = request.POST.get("text", "")
    if not 0 < len(text) <= _LONGEST_LABEL:
        raise InputError(f"Give a label of 1 to {_LONGEST_LABEL} characters.")
    body = _posted_json(request, "content")
    if not isinstance(body, dict) or not all(
        isinstance(body.get(key, []), list) for key in ("states", "moves")
    ):
        raise InputError("Give the drawing as a native file.")
    body = {"states": [], "moves": [], **body}
    try:
        labels = pages_of(formalism.name).read_labels(text, body, options)
    except InputError:
        labels = []
    return JsonResponse({"labels": labels})


@_editors_job
def run(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> HttpResponse:
    """For each of the `words`, {"accepted"} or {"refusal"}. With `trace`, the first also gets its "run".

    A machine that does not halt has a "verdict", and its "accepted" is null.
    """
    words, machine = _words(request), _drawn(request, formalism, options)
    try:
        decide = pages_of(formalism.name).decider(machine, Budget(_WORK))
    except OverBudget:
        raise InputError("This machine is too large to try words on here.") from None
    results: list[dict[str, Any]] = [{"refusal": _TOO_MUCH} for _ in words]
    with suppress(OverBudget):
        for place in sorted(range(len(words)), key=lambda place: len(words[place])):
            accepted, _, verdict = run_to_show(decide, words[place])
            results[place] = {"accepted": None, "verdict": verdict} if verdict else {"accepted": accepted}
    if request.POST.get("trace") == "true" and "accepted" in results[0]:
        results[0]["run"] = None
        with suppress(OverBudget):
            results[0] |= run_to_show(partial(formalism.run, machine, budget=Budget(_WORK)), words[0]).trace
    return JsonResponse({"results": results})


def _formalism(request: SignedInRequest) -> Formalism[Any]:
    formalism = formalism_named(request.POST.get("formalism") or kind_named(DEFAULT_KIND).formalism or "")
    if not formalism.drawable:
        raise InputError(f"The editor cannot hold {formalism.noun}.")
    return formalism


def _options(request: SignedInRequest) -> Options:
    alphabet, chosen = _posted_json(request, "alphabet"), _posted_json(request, "settings") or {}
    if alphabet is not None and not _is_strings(alphabet):
        raise InputError("alphabet: Give a list of symbols.")
    if not isinstance(chosen, dict) or any(isinstance(value, list | dict) for value in chosen.values()):
        raise InputError("settings: Give a name and a plain value for each.")
    labels, plus = chosen.get("labels") or "lenient", chosen.get("plus") or "union"
    options = checked_options(None, alphabet or None, settings.NERODE_LIMITS, labels, plus)
    return options._replace(settings=chosen)


def _empty_word(request: SignedInRequest) -> str:
    """As the editor's course writes it."""
    return "λ" if request.POST.get("empty_word") == "λ" else "ε"


def _drawn(request: SignedInRequest, formalism: Formalism[Any], options: Options) -> Any:
    """The machine in `content`, over its own alphabet. Nothing is converted, which may be barred."""
    machine = load_first(request.POST.get("content", ""), options._replace(alphabet=None), [formalism.name])
    if (written := formalism_of(machine)) is not formalism:
        raise InputError(f"This is {written.noun}, not a drawing.")
    return machine


def _words(request: SignedInRequest) -> list[list[str]]:
    words = _posted_json(request, "words")
    if not isinstance(words, list) or not all(map(_is_strings, words)):
        raise InputError("Give a list of words, each as a list of symbols.")
    if not 0 < len(words) <= MOST_WORDS or max(map(len, words)) > LONGEST_WORD:
        raise InputError(f"Give 1 to {MOST_WORDS} words of at most {LONGEST_WORD:,} symbols.")
    return words


def _posted_json(request: SignedInRequest, field: str) -> Any:
    try:
        return json.loads(request.POST.get(field) or "null")
    except (ValueError, RecursionError):
        raise InputError(f"{field}: This is not JSON.") from None


def _is_strings(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)
