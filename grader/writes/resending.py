"""Pages that hold a posted form in hidden fields, so that nothing typed is lost while it waits."""

from collections.abc import Collection

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

KEY_FIELD = "form_key"
WRITTEN_BY_THE_TAG = ("csrfmiddlewaretoken", "page_user", KEY_FIELD)


def held_fields(data: QueryDict, *, without: Collection[str] = ()) -> list[tuple[str, str]]:
    """Passwords are never written back into a page."""
    return [
        (name, value)
        for name, values in data.lists()
        if name not in (*WRITTEN_BY_THE_TAG, *without) and "password" not in name
        for value in values
    ]


def page(request: HttpRequest, title: str, text: str, *, status: int, sign_in: bool = False) -> HttpResponse:
    """Offers to send the very same form again, under its own key and author. Files cannot be held."""
    context = {
        "title": title,
        "text": text,
        "sign_in": sign_in,
        "fields": held_fields(request.POST),
        "held": {name: request.POST.get(name, "") for name in WRITTEN_BY_THE_TAG},
    }
    return render(request, "writes/send_again.html", context, status=status)
