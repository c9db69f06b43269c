"""A problem's marks as a CSV file: taking them out, and bringing scores in after a preview."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe

from automata import InputError
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.uploads import held_content, hold_upload
from grader.dashboard.marking.viewing import View, about
from grader.dashboard.spreadsheets import Cell, csv_download
from grader.writes.versions import digest
from submissions.locks import members_locked
from submissions.marking import points, score_sheets
from submissions.models import Mark, Problem
from submissions.people import classlist
from submissions.people.roster.files import size_limit
from submissions.permissions import Right


@requires(Right.GRADE)
@require_safe
def export(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """An answer with no mark has a blank score. The file can be filled in and imported."""
    about(request, problem)
    names, students = View.of(request, problem).names, classlist.students(problem.course)
    comments = dict(Mark.objects.filter(writing__problem=problem).values_list("writing", "comment"))
    rows: list[list[Cell]] = [["Answer", *(["Name", "Email"] if names else []), "Score", "Comment"]]
    for pk, answer in sorted(points.latest(problem, students).items(), key=lambda row: row[1].submission_id):
        who = [students[pk].sortable_name, students[pk].email] if names else []
        score = None if answer.seen_up_to is None else answer.points
        rows.append([str(answer.submission_id), *who, score, comments.get(answer.submission_id, "")])
    return csv_download(f"{problem.title[:50]} marks", rows)


@writes.creates
@requires(Right.GRADE)
def import_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """It imports only the very changes that its sender was shown."""
    context, data = about(request, problem), request.POST.copy()
    hold_upload(data, "held", request.FILES.get("file"), size_limit())
    if "held" not in data:
        return render(request, "teach/marking/import.html", context)
    try:
        with members_locked(problem.assignment.course_id):
            sheet = score_sheets.read(problem, held_content(data.get("held", "")))
            if data.get("shown") == digest(sheet.changes):
                score_sheets.apply(problem, sheet, request.user)
                messages.success(request, f"Imported {len(sheet.changes)} mark{pluralize(sheet.changes)}.")
                return redirect("teach:marking", problem.pk)
    except InputError as error:
        return render(request, "teach/marking/import.html", context | {"faults": error.faults}, status=400)
    context |= {
        "sheet": sheet,
        "held": data["held"],
        "shown": digest(sheet.changes),
        "outdated": "shown" in data,
        "replacing": sum(change.before not in (None, change.score) for change in sheet.changes),
    }
    return render(request, "teach/marking/import.html", context)
