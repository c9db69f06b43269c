"""The marking page: one answer beside the rubric. Its script loads the next ones as pages, ahead of time."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.marking import forms
from grader.dashboard.marking.forms import MarkForm
from grader.dashboard.marking.viewing import View, about
from grader.portal import replies
from grader.writes import conflicts
from submissions import permissions
from submissions.locks import members_locked
from submissions.marking import marks, queue, rubrics
from submissions.models import Grade, Mark, Problem, SecondLook, Submission, Verdict
from submissions.permissions import Right
from submissions.work import policy

_MOST_IDS = 300


def _ids(fields: QueryDict, name: str) -> list[int]:
    listed = fields.get(name, "").split(",")[-_MOST_IDS:]
    return [int(each) for each in listed if each.isdecimal() and len(each) < 18]


def _is_ahead_of_time(request: HttpRequest) -> bool:
    return "X-Preload" in request.headers


@requires(Right.GRADE)
@require_safe
def next_answer(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """Leads to the first unmarked answer that nobody else has, and that is not among those to `skip`."""
    about(request, problem)
    view, skipping = View.of(request, problem), _ids(request.GET, "skip")
    if writing_id := queue.reserve_next(problem, request.user, view.order, skipping):
        kept = "" if _is_ahead_of_time(request) else _skipping(skipping)
        return redirect(reverse("teach:mark", args=[problem.pk, writing_id]) + view.query + kept)
    if _is_ahead_of_time(request):
        return HttpResponse(status=204)
    return redirect(reverse("teach:marking", args=[problem.pk]) + view.query)


def _skipping(ids: list[int]) -> str:
    return f"&skip={','.join(map(str, ids))}" if ids else ""


@writes.replaces
@requires(Right.GRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def answer_page(request: SignedInRequest, problem: Problem, writing_id: int) -> HttpResponse:
    context = about(request, problem)
    writings = Submission.with_justifications.filter(problem=problem, result__verdict=Verdict.HANDED_IN)
    writing = get_object_or_404(writings.select_related("result", "student").defer("content"), pk=writing_id)
    writing.problem = problem
    values = forms.initial(writing)
    form = MarkForm(
        problem,
        request.POST if request.method == "POST" else None,
        initial=values | {"seen_up_to": marks.latest_submission(writing)},
        auto_id=f"%s-{writing.pk}",
    )
    if form.is_valid():
        return _save(request, writing, form)
    if form.is_bound and replies.wanted(request):
        return JsonResponse({"error": " ".join(map(str, next(iter(form.errors.values()))))}, status=400)
    context |= _about_answer(request, writing) | {
        "form": form,
        "stored": forms.stored(writing, form.rubric, values),
        "keyed_rubric": list(zip(rubrics.KEYS, form.rubric, strict=False)),
    }
    if not _is_ahead_of_time(request):
        context["progress"] = queue.progress(problem.course, [problem])[0]
    return render(request, "teach/marking/answer.html", context, status=400 if form.is_bound else 200)


def _about_answer(request: SignedInRequest, writing: Submission) -> dict[str, object]:
    """Beside a justification is the attempt that counts or, failing that, the latest."""
    problem = writing.problem
    grade = Grade.objects.filter(problem=problem, student=writing.student_id).first()
    attempt = None
    if problem.asks_justification:
        own = problem.submissions.filter(student=writing.student_id).exclude(pk=writing.pk)
        counted = own.filter(pk=grade.counted_id) if grade and grade.counted_id else own
        attempt = counted.select_related("result").defer("content").first()
    waiting = grade is not None and grade.writing_id == writing.pk and grade.unmarked
    is_mine = not waiting or queue.reserve(writing.pk, request.user)
    days_late = policy.terms_on(problem, writing.student_id).days_late(writing.received_at)
    return {
        "writing": writing,
        "question": writing.question_answered(),
        "grade": grade,
        "waiting": waiting,
        "mark": Mark.objects.filter(writing=writing, seen_up_to__isnull=False)
        .select_related("marker")
        .first(),
        "holder": None if is_mine else queue.holder(writing.pk),
        "row": {"days_late": 0 if writing.lateness_waived else days_late},
        "look": SecondLook.objects.filter(submission=writing).first(),
        "attempt": attempt,
        "report": attempt and permissions.report_for(request.user, attempt),
    }


def _save(request: SignedInRequest, writing: Submission, form: MarkForm) -> HttpResponse:
    problem, data = writing.problem, form.cleaned_data
    with members_locked(problem.assignment.course_id, [writing.student_id]):
        edit = conflicts.Edit(forms.stored(writing, form.rubric, forms.initial(writing)), form, form.typed)
        conflicts.check_all(request, [edit], back=request.get_full_path())
        marks.give(
            writing, data["items"], data["adjustment"], data["comment"], request.user, data["seen_up_to"]
        )
        if data["save_comment"] and data["comment"] and data["comment"] not in form.saved.values():
            problem.saved_comments.create(text=data["comment"])
        now_stored = forms.stored(writing, form.rubric, forms.initial(writing))
    queue.let_go([writing.pk], request.user)
    if replies.wanted(request):
        progress = queue.progress(problem.course, [problem])[0]
        html = render_to_string("teach/marking/_progress.html", {"progress": progress})
        comments = list(problem.saved_comments.values_list("pk", "text"))
        return JsonResponse({"version": now_stored.version, "progress": html, "comments": comments})
    if "stay" in request.POST:
        messages.success(request, "Saved.")
        return redirect(request.get_full_path())
    skipped = [] if data["items"] or data["adjustment"] is not None else [writing.pk]
    following = reverse("teach:mark_next", args=[problem.pk]) + View.of(request, problem).query
    return redirect(following + _skipping(_ids(request.GET, "skip") + skipped))


@writes.acts
@requires(Right.GRADE)
@require_POST
def reservations(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """An open page says which answers to `keep` for its marker, and a closing one which to `let_go`."""
    queue.let_go(_ids(request.POST, "let_go"), request.user)
    waiting = Grade.objects.filter(problem=problem, unmarked=True, writing__in=_ids(request.POST, "keep"))
    lost = [pk for pk in waiting.values_list("writing", flat=True) if not queue.reserve(pk, request.user)]
    return JsonResponse({"lost": lost})
