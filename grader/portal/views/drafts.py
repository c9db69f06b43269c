"""Where the editor and the box for typing keep their drafts."""

from django.http import HttpResponse, JsonResponse, QueryDict
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.diagrams.drafts import for_script, outlines
from grader.writes import authors
from submissions.models import Draft, Problem
from submissions.permissions import Right
from submissions.work import drafts

_KINDS = {"content": Draft.Kind.DRAWING, "text": Draft.Kind.TEXT}

_GONE = "That draft has been changed or discarded in another tab. Reload the page."


def version_in(fields: QueryDict, name: str = "version") -> int | None:
    given = fields.get(name, "")
    return int(given) if given.isdecimal() and len(given) < 10 else None


@writes.guards_itself
@requires(Right.ATTEND)
@require_POST
def save_draft(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """The editor posts `content` and the box posts `text`, with the `version` that the work began from.

    The box of a justification posts to `?justification`.
    `open_content` or `open_text` names the version of another draft to load, and `discard_content` or
    `discard_text` one to give up. Loading is a POST too, so that it is checked whose page asks.
    """
    if authors.is_someone_else(request):
        return JsonResponse({"error": authors.REFUSAL}, status=403)
    based_on = version_in(request.POST)
    kinds = {"text": Draft.Kind.JUSTIFICATION} if "justification" in request.GET else _KINDS
    for field, kind in kinds.items():
        if other := version_in(request.POST, f"open_{field}"):
            content = drafts.content_of(problem, request.user, kind, other)
            if content is None:
                return JsonResponse({"error": _GONE}, status=404)
            return JsonResponse({"content": for_script(content)})
        if other := version_in(request.POST, f"discard_{field}"):
            drafts.discard(problem, request.user, kind, other)
            return HttpResponse(status=204)
        if field in request.POST:
            saved = drafts.save(problem, request.user, kind, request.POST[field], based_on)
            if saved is None and drafts.frozen(problem, request.user):
                return JsonResponse({"error": "Your time is up."}, status=409)
            if saved is None or based_on is None:
                return HttpResponse(status=204 if saved else 413)
            others = saved.others and outlines(kind, saved.others)
            return JsonResponse({"version": saved.version, "others": others})
    return HttpResponse(status=400)
