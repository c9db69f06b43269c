from django.http import HttpRequest, JsonResponse

from grader.access import public


@public
def healthz(request: HttpRequest) -> JsonResponse:
    """The web process is alive."""
    return JsonResponse({"status": "ok"})
