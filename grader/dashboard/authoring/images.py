"""Uploading and deleting the images that a course's statements show."""

from django.contrib import messages
from django.db.models.functions import Length
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from automata import InputError
from grader import allowance, writes
from grader.access import SignedInRequest, requires
from submissions.coursework import image_files, images
from submissions.coursework.changes import CannotDelete
from submissions.models import Course, Image
from submissions.permissions import Right


def _markdown(name: str) -> str:
    return f"![Describe the picture here]({name})"


@requires(Right.GRADE)
@require_safe
def images_page(request: SignedInRequest, course: Course) -> HttpResponse:
    sizes, uses = dict(course.images.values_list("name", Length("content"))), images.uses(course)
    context = {
        "tab": "settings",
        "rows": [(name, size, _markdown(name), uses.get(name, [])) for name, size in sizes.items()],
        "used": f"{sum(sizes.values()) / 10**6:.1f}",
        "room": images.MOST_BYTES_A_COURSE // 10**6,
    }
    return render(request, "teach/authoring/images.html", context)


@writes.creates
@requires(Right.CONFIGURE)
@require_POST
def upload(request: SignedInRequest, course: Course) -> HttpResponse:
    """The problem form's script asks for JSON, and puts the Markdown into the statement."""
    file, name, fault = request.FILES.get("image"), "", ""
    try:
        if file is None:
            raise InputError("Choose an image.")
        with allowance.expensive_work(request.user):
            content = file.read(image_files.MOST_BYTES + 1)
            name = images.upload(course, request.user, file.name or "", content)
    except (InputError, allowance.Denied) as error:
        fault = str(error)
    if request.headers.get("Accept") == "application/json":
        return (
            JsonResponse({"fault": fault}, status=400) if fault else JsonResponse({"text": _markdown(name)})
        )
    if fault:
        messages.error(request, fault)
    else:
        messages.success(request, f"Added {name}. To show it, put {_markdown(name)} in a statement.")
    return redirect("teach:images", course.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def delete(request: SignedInRequest, course: Course) -> HttpResponse:
    name = request.POST.get("name", "")
    if Image.NAME.fullmatch(name):
        try:
            images.delete(course, request.user, name)
        except CannotDelete as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, f"Deleted {name}.")
    return redirect("teach:images", course.pk)
