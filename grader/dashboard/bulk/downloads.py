"""What an upload gives back: a line for each file, feedback for each student, and Moodle's worksheet."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.utils.html import escape
from django.views.decorators.http import require_POST, require_safe

from automata import InputError
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.bulk.letters import Letter, letters
from grader.dashboard.bulk.reviewing import back_to, overruled_in, upload_of
from grader.dashboard.spreadsheets import Cell, Identifier, csv_download
from grader.dashboard.zips import zip_download
from submissions.grades import gradebook
from submissions.models import BulkUpload, Course, Grade
from submissions.people import classlist
from submissions.people.roster.columns import squash
from submissions.people.roster.files import size_limit
from submissions.permissions import Right
from submissions.work.bulk import handing_in
from submissions.work.bulk.staging import sender_of
from submissions.work.bulk.worksheets import Worksheet, read_worksheet

_GRADE = ("grade", "bewertung", "note", "calificacion", "nota", "valutazione", "cijfer")
_MAXIMUM = ("maximumgrade", "bestwertung", "notemaximale", "calificacionmaxima", "notamaxima")
_COMMENTS = ("feedbackcomments", "feedbackalskommentar", "feedbackparcommentaires")


@requires(Right.GRADE)
@require_safe
def file_report(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    return csv_download(f"{upload.assignment} files", _file_rows(course, upload))


def _file_rows(course: Course, upload: BulkUpload) -> Iterator[Sequence[Cell]]:
    students = classlist.as_on_the_roster(course) | classlist.as_on_the_roster(course, dropped=True)
    earned = Grade.objects.filter(problem__assignment=upload.assignment)
    points = {
        (grade.student_id, grade.problem_id): (None if grade.awaits_marks else grade.points, grade.out_of)
        for grade in earned
    }
    yield [
        *("File", "Student", "Student number", "Problem", "Marked late", "Outcome", "Verdict"),
        *("Grade for the problem", "Out of", "Note"),
    ]
    overruled = set(overruled_in(upload).values_list("pk", flat=True))
    files = upload.files.select_related("problem", "submission__result")
    for file in files.defer("content", "submission__content", "submission__result__report"):
        student, submission = students.get(file.student_id or 0), file.submission
        withdrawn = submission is not None and submission.withdrawn_at is not None
        result = submission.result if submission and not withdrawn else None
        verdict = result.get_verdict_display() if result else None
        yield [
            file.path,
            *((student.sortable_name, student.student_number) if student else (None, None)),
            file.problem.title if file.problem else None,
            "yes" if sender_of(file).late else None,
            "Withdrawn" if withdrawn else file.get_status_display(),
            "Overruled" if file.submission_id in overruled else verdict,
            *points.get((file.student_id or 0, file.problem_id or 0), (None, None)),
            file.note,
        ]


def _unfinished(request: SignedInRequest, upload: BulkUpload) -> bool:
    if upload.withdrawn_at:
        messages.error(request, "This upload is withdrawn, so it has no feedback or grades to give.")
        return True
    if upload.list_deleted:
        messages.error(request, "This upload's list is deleted. For its feedback, upload the files again.")
        return True
    done, total = handing_in.progress(upload)
    if unfinished := upload.status != BulkUpload.Status.DONE or done < total:
        messages.error(request, "Not every file is graded yet.")
    return unfinished


@requires(Right.GRADE)
@require_safe
def feedback_zip(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse | FileResponse:
    upload = upload_of(course, upload_id)
    if _unfinished(request, upload):
        return back_to(request, upload)
    return zip_download(f"{upload.assignment} feedback", _feedback_files(upload))


def _feedback_files(upload: BulkUpload) -> Iterator[tuple[str, bytes]]:
    """Where one sender's files went to two students, the LMS's name for the sender is for neither."""
    written = list(letters(upload))
    owners: dict[tuple[str, ...], set[int]] = {}
    for letter in written:
        for sender in letter.senders:
            owners.setdefault(sender.key, set()).add(letter.student.id)
    taken = set()
    for letter in written:
        path = letter._replace(senders=[s for s in letter.senders if len(owners[s.key]) == 1]).path
        path = f"{letter.student.id} {path}" if path in taken else path
        taken.add(path)
        yield path, letter.text.encode("utf-8-sig", "replace")


@writes.stores_nothing
@requires(Right.GRADE)
@require_POST
def worksheet(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    if _unfinished(request, upload):
        return back_to(request, upload)
    given = request.FILES.getlist("worksheet")
    try:
        sheet = read_worksheet(given[0].read(size_limit() + 1) if given else b"")
        return csv_download(f"{upload.assignment} worksheet", list(_filled(sheet, upload)))
    except InputError as error:
        messages.error(request, str(error))
        return back_to(request, upload)


def _filled(sheet: Worksheet, upload: BulkUpload) -> Iterator[Sequence[Cell]]:
    """The teacher's own sheet with grades, scaled to its maximum, and feedback. Raises InputError."""
    spelled = [squash(heading) for heading in sheet.headings]
    grade, maximum, comments = (
        next((place for place, heading in enumerate(spelled) if heading in known), None)
        for known in (_GRADE, _MAXIMUM, _COMMENTS)
    )
    if grade is None or maximum is None:
        raise InputError(
            "This worksheet lacks a Grade or a Maximum grade column. Download it with Moodle set to English, "
            "from an assignment that is graded in points."
        )
    by_number: dict[str, Letter] = {}
    for letter in letters(upload):
        for number in {sender.participant for sender in letter.senders} - {""}:
            if by_number.setdefault(number, letter) is not letter:
                raise InputError(f"The files of participant {number} went to two students.")
    if by_number.keys().isdisjoint(sheet.rows):
        raise InputError(
            "None of this worksheet's participants is in the upload. Is it another assignment's?"
        )
    yield sheet.headings
    for number, row in sheet.rows.items():
        cells: list[Cell] = [*map(Identifier, row.cells), *[""] * (len(spelled) - len(row.cells))]
        if found := by_number.get(number):
            if found.points is not None:
                cells[grade] = _scaled(found.points, found.out_of, str(cells[maximum]), row.number)
            if comments is not None:
                cells[comments] = f"<pre>{escape(found.text)}</pre>"
        yield cells


def _scaled(points: Decimal, out_of: Decimal, maximum: str, line: int) -> str:
    """With the decimal sign that the sheet uses."""
    if not re.fullmatch(r"\d{1,9}([.,]\d{1,9})?", maximum):
        raise InputError(f"Line {line}: the maximum grade is not a number.")
    scaled = gradebook.scaled(points, out_of, Decimal(maximum.replace(",", ".")))
    return str(scaled).replace(".", "," if "," in maximum else ".")
