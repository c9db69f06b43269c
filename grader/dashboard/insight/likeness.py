"""The answers to a problem that look alike, after the pairs of students that recur across its assignment."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import partial
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate
from grader.formalisms.pages import pages_of
from submissions import permissions
from submissions.insight import earlier_terms, hashes, mistakes, similarity
from submissions.insight.mistakes import Answer
from submissions.models import Problem, Submission
from submissions.people import classlist
from submissions.permissions import Right

_MOST_PAIRS = 50


class Member(NamedTuple):
    student: classlist.Student
    answer: Answer
    received_at: datetime | None


@requires(Right.GRADE)
@require_safe
def similarity_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    problems = {each.pk: each for each in problem.assignment.problems.select_related("revision")}
    answers = mistakes.answers_by_problem(problem.course, list(problems))
    reports = partial(permissions.reports_for_staff, request.user)
    taught = permissions.courses(request.user, Right.GRADE)
    archive = earlier_terms.archive(problem.course, list(problems), taught)
    found = {
        pk: similarity.matches(
            answers[pk],
            reports,
            hashes.drawings(each.starter_document, each.authors_revision.given_document),
            archive,
        )
        for pk, each in problems.items()
    }
    limit = max(map(similarity.rare_limit, answers.values()))
    pairs, students = similarity.recurring(found, limit), classlist.students(problem.course)
    page = paginate(request, found[problem.pk], 6)
    named = [answer.submission_id for match in page for answer in match.members]
    times = dict(problem.submissions.filter(pk__in=named).values_list("pk", "received_at"))
    kind = problem.authors_revision.exercise_kind
    courses = taught.in_bulk()
    earlier_students = {
        pk: classlist.students(courses[pk]) | classlist.students(courses[pk], dropped=True)
        for pk in {each.course_id for match in page for each in match.earlier}
    }

    def row(student_ids: Iterable[int], shared: Mapping[int, similarity.Match]) -> tuple[object, object]:
        return [students.get(pk) for pk in student_ids], [
            (problems[pk], match) for pk, match in shared.items()
        ]

    context = {
        "tab": "assignments",
        "part": "similarity",
        "problem": problem,
        "page": page,
        "compared": kind.formalism and pages_of(kind.formalism).compared_for_similarity,
        "answered": len({answer.student_id for answer in answers[problem.pk]}),
        "rare_limit": similarity.rare_limit(answers[problem.pk]),
        "pair_count": len(pairs),
        "pairs": [row(pair.students, pair.shared) for pair in pairs[:_MOST_PAIRS]],
        "other_courses": [course for pk, course in courses.items() if pk != problem.course.pk],
        "like_earlier": [row([pk], shared) for pk, shared in similarity.from_earlier_terms(found)],
        "rows": [
            {
                "match": match,
                "members": _members(match, students, times),
                "earlier": [
                    (earlier_students[each.course_id].get(each.student_id), courses[each.course_id], each)
                    for each in match.earlier
                ],
            }
            for match in page
        ],
    }
    return render(request, "teach/insight/similarity.html", context)


def _members(
    match: similarity.Match, students: Mapping[int, classlist.Student], times: Mapping[int, datetime]
) -> list[Member]:
    """By name and without times if a file came in a bulk upload, whose time is not the student's."""
    in_order = all(answer.channel != Submission.Channel.BULK for answer in match.members)
    members = [
        Member(students[answer.student_id], answer, times.get(answer.submission_id) if in_order else None)
        for answer in match.members
        if answer.student_id in students
    ]
    return members if in_order else sorted(members, key=lambda m: classlist.fold(m.student.sortable_name))
