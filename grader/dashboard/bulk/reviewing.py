"""One upload: its preview, its progress, and what became of each file."""

from collections import Counter
from collections.abc import Sequence

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.bulk import corrections, mapping
from grader.dashboard.bulk.uploading import uploads_of
from grader.dashboard.paging import paginate, search_words
from grader.dashboard.refusals import reporting
from grader.filenames import problem_for
from submissions.models import BulkFile, BulkUpload, Course, GroupFeedback, Problem, Submission
from submissions.people import classlist
from submissions.people.classlist import fold
from submissions.permissions import Right
from submissions.work.bulk import handing_in, names, preview
from submissions.work.bulk.preview import Overview
from submissions.work.bulk.staging import sender_of

Status = BulkFile.Status
_TICKS = ("leaving_out", "with_rivals", "replacing_own", "count_lateness")
Groups = dict[str, tuple[str, Sequence[BulkFile]]]


def upload_of(course: Course, upload_id: int) -> BulkUpload:
    return get_object_or_404(uploads_of(course), pk=upload_id)


@requires(Right.GRADE)
@require_safe
def upload_page(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    context: dict[str, object] = {"tab": "bulk", "upload": upload}
    if upload.status == BulkUpload.Status.PREVIEW:
        return render(request, "teach/bulk/preview.html", context | _preview(request, course, upload))
    progress = handing_in.progress(upload)
    finished = upload.status == BulkUpload.Status.DONE and progress.done == progress.total
    context |= {"progress": progress, "finished": finished}
    if request.headers.get("HX-Request"):
        return (
            HttpResponseClientRefresh() if finished else render(request, "teach/bulk/_progress.html", context)
        )
    return render(request, "teach/bulk/outcome.html", context | _outcome(request, course, upload))


def _listing(
    request: SignedInRequest, course: Course, listed: Sequence[Problem], groups: Groups
) -> dict[str, object]:
    """A page of the group that `?show=` names, or else of the first that has any files."""
    groups = {name: group for name, group in groups.items() if group[1] or name == "all"}
    show = request.GET.get("show", "")
    show = show if show in groups else next(iter(groups))
    enrolled = classlist.students(course)
    everyone = enrolled | classlist.students(course, dropped=True)
    labels = {pk: corrections.label(student) for pk, student in everyone.items()}
    wanted = [fold(word) for word in search_words(request)]
    files = groups[show][1]
    if wanted:
        texts = (fold(f"{file.path} {labels.get(file.student_id or 0, '')}") for file in files)
        files = [file for file, text in zip(files, texts, strict=True) if all(w in text for w in wanted)]
    page = paginate(request, files)
    problems = {problem.pk: problem for problem in listed}
    moved_out = {file.problem_id for file in page} - {None, *problems}
    elsewhere = Problem.objects.in_bulk(moved_out) if moved_out else {}
    handed_in = Submission.with_justifications.select_related("result").only(
        "status", "result__verdict", "result__fingerprint"
    )
    handed_in = handed_in.annotate(overruled=GroupFeedback.overruling())
    submissions = handed_in.in_bulk([file.submission_id for file in page if file.submission_id])
    rows = [
        {
            "file": file,
            "sender": sender_of(file),
            "stored": corrections.stored_row(file, everyone),
            "student": everyone.get(file.student_id or 0),
            "label": labels.get(file.student_id or 0, ""),
            "candidates": [labels[pk] for pk in file.candidates[:5] if pk in labels and not file.student_id],
            "problem": (problems | elsewhere).get(file.problem_id or 0),
            "submission": submissions.get(file.submission_id),
        }
        for file in page
    ]
    return {
        "groups": [(name, title, len(group)) for name, (title, group) in groups.items()],
        "show": show,
        "page": page,
        "rows": rows,
        "choices": mapping.choices(listed),
        "labels": [labels[pk] for pk in enrolled],
    }


def _preview(request: SignedInRequest, course: Course, upload: BulkUpload) -> dict[str, object]:
    overview = Overview(upload)
    groups: Groups = {
        "undecided": ("Unmatched", overview.undecided),
        "rivals": ("Several for one problem", overview.rivals),
        "replacing_own": ("Also answered here", overview.replacing_own),
        "unusable": ("Cannot be opened", overview.unusable),
        "doubtful": ("Worth a look", overview.doubtful),
        "ready": ("Matched", overview.ready),
        "decided": ("Withdrawn or moved before", overview.withdrawn_or_moved),
        "left_out": ("Left out", overview.left_out),
        "all": ("All", overview.files),
    }
    if like := request.GET.get("like"):
        for name in names.by_name(overview.files):
            if any(str(file.pk) == like for file in name.files):
                groups["name"] = (f"Named {name.text}", name.files)
    problems = list(upload.assignment.problems.select_related("revision"))
    sent = {file.student_id for file in overview.files}
    return _listing(request, course, problems, groups) | {
        **mapping.table(overview.files, problems),
        "overview": overview,
        "students": len({file.student_id for file in overview.ready}),
        "absent": [student for pk, student in classlist.students(course).items() if pk not in sent],
        "leaving_out": len(overview.undecided) + len(overview.unusable),
        "without_problem": sum(not file.problem_id for file in overview.undecided),
        "strangers": list(overview.strangers().values()),
        "marked_late": sum(sender_of(file).late for file in overview.ready),
    }


def overruled_in(upload: BulkUpload) -> QuerySet[Submission]:
    return Submission.objects.filter(GroupFeedback.overruling(), pk__in=upload.files.values("submission"))


def _outcome(request: SignedInRequest, course: Course, upload: BulkUpload) -> dict[str, object]:
    files = list(upload.files.defer("content"))
    graded = upload.files.filter(submission__isnull=False, submission__withdrawn_at=None)
    verdicts = dict(graded.values_list("pk", "submission__result__verdict"))
    verdicts |= dict.fromkeys(
        graded.filter(submission__in=overruled_in(upload)).values_list("pk", flat=True), "overruled"
    )
    passed_over = (Status.LEFT_OUT, Status.UNUSABLE, Status.REFUSED)
    groups: Groups = {
        "all": ("All", files),
        "not_graded": ("Not graded", [file for file in files if file.status in passed_over]),
        "invalid": ("Unreadable", [file for file in files if verdicts.get(file.pk) == "invalid"]),
        "repeated": ("Handed in before", [file for file in files if file.status == Status.REPEATED]),
        "withdrawn": ("Withdrawn", [f for f in files if f.submission_id and f.pk not in verdicts]),
    }
    tally = Counter(verdict or "undecided" for verdict in verdicts.values())
    return _listing(request, course, list(upload.assignment.problems.all()), groups) | {
        "verdicts": {name: tally[name] for name in ("correct", "incorrect", "overruled", "invalid")},
        "counting": len(verdicts),
        "for_marking": tally["handed_in"],
        "for_staff": tally["undecided"],
        "not_graded": len(groups["not_graded"][1]),
        "from_moodle": any(sender_of(file).participant for file in files),
    }


def _address(request: SignedInRequest, upload: BulkUpload) -> str:
    """The same page of the same list, with the boxes beside Grade ticked as they were."""
    kept = {name: value for name, value in request.GET.items() if name not in _TICKS}
    ticked = {name: request.POST[name] for name in _TICKS if name in request.POST}
    return reverse("teach:bulk_upload", args=[upload.assignment.course_id, upload.pk], query=kept | ticked)


def back_to(request: SignedInRequest, upload: BulkUpload) -> HttpResponse:
    return redirect(_address(request, upload))


def _save_corrections(request: SignedInRequest, upload: BulkUpload, *, again: bool = False) -> bool:
    """Whether all that was typed could be saved. `again` then matches the rest afresh."""
    count, complete = corrections.save(request, upload, back=_address(request, upload))
    if again:
        count += preview.match_again(upload, problem_for)
    if count or again:
        messages.success(request, f"{count:,} file{pluralize(count)} changed.")
    return complete


@writes.replaces
@requires(Right.GRADE)
@require_POST
def assign(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    with reporting(request):
        _save_corrections(request, upload, again="again" in request.POST)
        names.try_samples(upload)
    return back_to(request, upload)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def add_students(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)
    with reporting(request):
        if _save_corrections(request, upload):
            count = preview.add_strangers(upload, request.user)
            messages.success(request, f"Added {count:,} student{pluralize(count)} to the roster.")
    return back_to(request, upload)


@writes.acts
@requires(Right.GRADE)
@require_POST
def start(request: SignedInRequest, course: Course, upload_id: int) -> HttpResponse:
    upload = upload_of(course, upload_id)

    def accepted(name: str) -> int:
        count = request.POST.get(name, "")[:9]
        return int(count) if count.isdecimal() else 0

    with reporting(request):
        if not _save_corrections(request, upload):
            raise preview.CannotProceed("Nothing is graded yet. Your other corrections are saved.")
        handing_in.start(
            upload,
            request.user,
            waive_lateness="count_lateness" not in request.POST,
            leaving_out=accepted("leaving_out"),
            with_rivals=accepted("with_rivals"),
            replacing_own=accepted("replacing_own"),
        )
        return redirect("teach:bulk_upload", course.pk, upload.pk)
    return back_to(request, upload)
