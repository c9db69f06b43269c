"""The Bulk upload page: a new upload, and the earlier ones."""

from typing import Any

from django import forms
from django.conf import settings
from django.db.models import Count, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from automata import InputError
from automata.core.options import show_size
from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate
from grader.filenames import problem_for
from submissions.models import Assignment, BulkUpload, Course, Problem
from submissions.people.roster.files import size_limit
from submissions.people.roster.reading import Person
from submissions.permissions import Right
from submissions.work.bulk import staging
from submissions.work.bulk.worksheets import read_worksheet


class _Several(forms.FileInput):
    allow_multiple_selected = True


class UploadForm(forms.Form):
    target = forms.ChoiceField()
    answers = forms.Field(
        label="Files", widget=_Several, help_text="A zip, or up to 100 files that are named by student."
    )
    worksheet = forms.FileField(
        label="Moodle's grading worksheet (optional)",
        required=False,
        help_text="It tells apart students of the same name.",
    )

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.targets: dict[str, tuple[Assignment, Problem | None]] = {}
        groups = []
        for assignment in course.assignments.prefetch_related("problems"):
            listed = assignment.problems.all()
            problems = [problem for problem in listed if not problem.is_practice]
            choices = [(f"assignment-{assignment.pk}", f"All of {assignment}")] * bool(problems)
            self.targets[f"assignment-{assignment.pk}"] = (assignment, None)
            for problem in problems if len(listed) > 1 else ():
                choices.append((f"problem-{problem.pk}", problem.title))
                self.targets[f"problem-{problem.pk}"] = (assignment, problem)
            groups += [(assignment.title, choices)] * bool(choices)
        self.fields["target"] = forms.ChoiceField(
            label="What they answer", choices=[("", "Choose…"), *groups]
        )
        self.has_targets = bool(groups)

    def clean_answers(self) -> list[tuple[str, bytes]]:
        limit = settings.NERODE_LIMITS.zip_bytes
        if sum(upload.size for upload in self.cleaned_data["answers"]) > limit:
            raise forms.ValidationError(f"This is over the limit of {show_size(limit)}. Upload it in parts.")
        return [(upload.name, upload.read()) for upload in self.cleaned_data["answers"]]

    def clean_worksheet(self) -> dict[str, Person]:
        upload = self.cleaned_data["worksheet"]
        try:
            return read_worksheet(upload.read(size_limit() + 1)).people() if upload else {}
        except InputError as error:
            raise forms.ValidationError(str(error)) from error


def uploads_of(course: Course) -> QuerySet[BulkUpload]:
    uploads = BulkUpload.objects.filter(assignment__course=course).exclude(status=BulkUpload.Status.UNPACKING)
    return uploads.select_related("assignment__course", "problem", "actor")


@writes.creates
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def bulk_page(request: SignedInRequest, course: Course) -> HttpResponse:
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(course, *posted)
    if form.is_valid():
        given = form.cleaned_data
        assignment, problem = form.targets[given["target"]]
        try:
            upload = staging.stage(
                assignment, problem, given["answers"], request.user, problem_for, given["worksheet"]
            )
        except InputError as error:
            form.add_error("answers", str(error))
        else:
            return redirect("teach:bulk_upload", course.pk, upload.pk)
    earlier = uploads_of(course).annotate(size=Count("files")).order_by("-pk")
    context = {"tab": "bulk", "form": form, "page": paginate(request, earlier, 20)}
    return render(request, "teach/bulk/bulk.html", context, status=400 if form.errors else 200)
