"""A problem as a student meets it, with answers graded on the spot and nothing recorded."""

import re

from django.http import HttpResponse
from django.shortcuts import render

from automata.grading.reveal import redact
from grader import allowance, writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.problems import about
from grader.portal.answers import posted_answer
from submissions.coursework.empty_word import respelt
from submissions.models import Problem
from submissions.models.coursework import StudentQuestion
from submissions.permissions import Right
from submissions.work.evaluation import grade_answer


@writes.stores_nothing
@requires(Right.GRADE)
def try_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """The same answer can be seen at each level of feedback, which helps in choosing one."""
    level = request.POST.get("level", "")
    level = level if level in Problem.Reveal.values else problem.reveal
    revision, number = problem.authors_revision, request.GET.get("variant", "")
    chosen = revision.variants.filter(number=number) if re.fullmatch("[0-9]{1,7}", number) else None
    variant = (chosen and chosen.first()) or revision.variants.first() if revision.variation else None
    question = StudentQuestion(problem, revision.as_variant(variant))
    context = {
        **about(problem),
        "question": question,
        "level": level,
        "levels": Problem.Reveal.choices,
        "drawing": question.starter,
    }
    answer, page = posted_answer(request), "teach/authoring/try.html"
    if answer is None:
        return render(request, page, context)
    context["answer"] = answer
    if answer.source != "file":
        context[answer.source] = answer.text
    try:
        with allowance.expensive_work(request.user):
            report = grade_answer(question.revision, answer.content, answer.filename).as_dict()
            shown = respelt(redact(report, level), problem.course.empty_word)
            return render(request, page, {**context, "report": shown})
    except allowance.Denied as denied:
        return render(request, page, {**context, "denied": str(denied)}, status=denied.status)
