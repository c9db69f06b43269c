"""Importing a roster: choose it, see what it would change, and confirm. The page holds it meanwhile."""

import base64
import re

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from automata import InputError
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.uploads import held_content
from grader.dashboard.people.inviting import report_mailing
from submissions.models import Course
from submissions.people import invitations
from submissions.people.roster import importing
from submissions.people.roster.code_pages import CODE_PAGES
from submissions.people.roster.columns import MEANINGS
from submissions.people.roster.files import size_limit
from submissions.people.roster.layout import Choices
from submissions.people.roster.reading import Roster, UnclearColumns, read_roster
from submissions.permissions import Right

_ROLES_OFFERED = 30


@writes.creates
@requires(Right.CONFIGURE)
@require_http_methods(["GET", "HEAD", "POST"])
def import_roster(request: SignedInRequest, course: Course) -> HttpResponse:
    if request.method != "POST":
        return render(request, "teach/people/import.html", {"tab": "people"})
    posted = request.POST
    try:
        data = _content(request)
        roster = read_roster(
            data,
            sheet=posted.get("sheet", ""),
            code_page=posted.get("code_page", ""),
            choices=_choices(posted),
        )
    except UnclearColumns as error:
        context = _reading(request, data, error.roster) | {"fault": error}
        return render(request, "teach/people/preview.html", context, status=400)
    except InputError as error:
        return render(request, "teach/people/import.html", {"tab": "people", "fault": error}, status=400)
    if "seal" in posted and "again" not in posted:
        try:
            done, places = importing.apply(
                course,
                roster,
                request.user,
                posted.get("seal", ""),
                trust_lookalikes=posted.get("lookalikes") == "same",
                drop_missing="drop_missing" in posted,
                readmit="readmit" in posted,
                keep_sections="keep_sections" in posted,
            )
        except importing.Outdated:
            changed = "The course's people, or how the list is read, changed after that preview."
            messages.warning(request, f"{changed} Here is a new one.")
        else:
            messages.success(request, done)
            if "invite" in posted and places:
                report_mailing(request, course, invitations.for_places(places))
            return redirect("teach:people", course.pk)
    context = _reading(request, data, roster) | {"plan": importing.plan(course, roster)}
    return render(request, "teach/people/preview.html", context)


def _reading(request: SignedInRequest, data: bytes, roster: Roster) -> dict[str, object]:
    """What the preview needs to show how the list was read, and to read it again."""
    return {
        "tab": "people",
        "roster": roster,
        "code_pages": CODE_PAGES | {roster.code_page: CODE_PAGES.get(roster.code_page, roster.code_page)},
        "sheets": list(roster.sheets.items()),
        "meanings": MEANINGS,
        "read_as": [(column, MEANINGS[column.meaning]) for column in roster.layout.used],
        "other_roles": roster.other_roles.most_common(_ROLES_OFFERED),
        "student_roles": request.POST.getlist("student_role"),
        "held": base64.b64encode(data).decode(),
    }


def _choices(posted: QueryDict) -> Choices:
    places = filter(None, (re.fullmatch(r"column-([0-9]{1,6})", name) for name in posted))
    return Choices(
        posted.get("table", ""),
        {int(place[1]): posted.get(place[0], "") for place in places},
        {"headings": True, "person": False}.get(posted.get("first_row", "")),
        posted.getlist("student_role"),
    )


def _content(request: SignedInRequest) -> bytes:
    pasted = request.POST.get("pasted", "").strip()
    if "file" in request.FILES:
        if pasted:
            raise InputError("There is both a file and a pasted list. Give one at a time.")
        content: bytes = request.FILES.getlist("file")[0].read(size_limit() + 1)
        return content
    if held := request.POST.get("held"):
        return held_content(held)
    if not pasted:
        raise InputError("Choose a file, or paste a list.")
    return request.POST.get("pasted", "").encode("utf-8-sig")
