"""How far the marking of one problem has got, with a list of its answers."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.marking.viewing import View, about
from grader.dashboard.paging import paginate
from submissions.marking import points, queue
from submissions.models import Grade, Problem, Reservation
from submissions.permissions import Right


@requires(Right.GRADE)
@require_safe
def overview_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    context = about(request, problem)
    answers = queue.answers(problem, View.of(request, problem).order)
    item = request.GET.get("item", "")
    rubric = list(problem.rubric.all())
    if chosen := next((each for each in rubric if str(each.pk) == item), None):
        answers = answers.filter(writing__mark__items=chosen)
    page = paginate(request, answers.values_list("pk", flat=True))
    shown = list(page)
    related = ("student", "counted__result", "writing__mark__marker")
    unneeded = ("writing__content", "counted__content", "counted__result__report")
    grades = Grade.objects.select_related(*related).defer(*unneeded).in_bulk(shown)
    given = points.latest(problem, [grade.student_id for grade in grades.values()])
    reserved = Reservation.objects.filter(writing__problem=problem, until__gt=timezone.now())
    context |= {
        "progress": queue.progress(problem.course, [problem])[0],
        "reserved": reserved.exclude(marker=request.user).count(),
        "rubric": rubric,
        "chosen": chosen,
        "orders": [(name, label) for name, (label, _) in queue.ORDERS.items()],
        "page": page,
        "rows": [(grades[pk], given.get(grades[pk].student_id)) for pk in shown if pk in grades],
    }
    return render(request, "teach/marking/overview.html", context)
