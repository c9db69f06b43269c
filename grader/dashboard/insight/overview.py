"""The insight pages of a course and of a problem."""

from collections import defaultdict
from collections.abc import Iterator

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.insight import charts
from grader.dashboard.paging import paginate
from submissions import permissions
from submissions.grades import gradebook, unreadable
from submissions.insight import doubts, mistakes, other_variants, progress, themes, unproved
from submissions.models import Course, Grade, Problem
from submissions.people import classlist
from submissions.permissions import Right

_DRAWN = 4
_WORDS = 6
_STUCK = 10
_UNPROVED = 6


@requires(Right.GRADE)
@require_safe
def course_insight(request: SignedInRequest, course: Course) -> HttpResponse:
    """With `?problem=`, those who are stuck are listed for that problem alone."""
    problems = [problem for problem in gradebook.problems_set(course) if not problem.is_written]
    only = next((problem for problem in problems if str(problem.pk) == request.GET.get("problem")), None)
    stuck = progress.stuck(course, problems)
    by_student, by_problem = defaultdict(list), defaultdict(list)
    for one in stuck:
        by_problem[one.problem].append(one)
        if only in (None, one.problem):
            by_student[one.student_id].append(one)
    students = classlist.students(course)
    listed = [(students[pk], cases) for pk, cases in by_student.items() if pk in students]
    now, only_checked = timezone.now(), unproved.counts(course, problems)
    context = {
        "tab": "insight",
        "rows": [
            {
                "problem": p,
                "progress": done,
                "segments": charts.solved_share(done),
                "stuck": len(by_problem[p]),
                "unproved": only_checked.get(p.pk, 0),
            }
            for p, done in zip(problems, progress.by_problem(course, problems), strict=True)
        ],
        "any_unproved": bool(only_checked),
        "doubts": doubts.about(course, problems),
        "due_later": any(
            p.assignment.due_at and p.assignment.due_at > now for p in problems if only in (None, p)
        ),
        "only": only,
        "page": paginate(request, sorted(listed, key=lambda row: -len(row[1])), 25),
        "stuck_after": progress.STUCK_AFTER,
    }
    return render(request, "teach/insight/course.html", context)


@requires(Right.GRADE)
@require_safe
def problem_insight(request: SignedInRequest, problem: Problem) -> HttpResponse:
    course, answers = problem.course, mistakes.class_answers(problem)
    found = mistakes.mistakes(answers)
    words = mistakes.counterexamples(answers)[:_WORDS]
    correct = mistakes.correct_groups(answers)
    examples = [
        *(m.example for m in found),
        *(group.example for group in correct),
        *(answer for answer, _ in words),
    ]
    reports = permissions.reports_for_staff(request.user, [answer.submission_id for answer in examples])
    feedback = {row.fingerprint: row for row in problem.group_feedback.filter(follows=None)}
    rows = {
        m.fingerprint: {
            "mistake": m,
            "feedback": feedback.pop(m.fingerprint, None),
            "report": reports.get(m.example.submission_id),
        }
        for m in found
    }
    checked_groups = [
        {"group": group, "feedback": feedback.pop(group.fingerprint, None), "report": report}
        for group in correct
        if mistakes.is_unproved(report := reports.get(group.example.submission_id))
    ]
    gathered = themes.themes(found, reports)
    opened = next((t for place, t in enumerate(gathered) if str(place) == request.GET.get("theme")), None)
    only_unreadable = unreadable.by_problem(unreadable.answers(course).filter(problem=problem))
    (figures,) = progress.by_problem(course, [problem])
    stuck, students = progress.stuck(course, [problem]), classlist.students(course)
    crossed = other_variants.findings(problem, problem.authors_revision)
    context = {
        "crossed": crossed,
        "crossed_rows": [(students.get(finding.student_id), finding) for finding in crossed.found],
        "tab": "assignments",
        "part": "insight",
        "problem": problem,
        "progress": figures,
        "outdated": sum(answer.revision_id != problem.revision_id for answer in answers),
        "mistake_count": len(found),
        "doubts": doubts.about(course, [problem]),
        "unreadable": only_unreadable.get(problem.pk),
        "themes": [
            (
                theme,
                rows[theme.mistakes[0].fingerprint]["report"],
                charts.share(theme.students, figures.tried),
            )
            for theme in gathered
        ],
        "opened": opened,
        "page": paginate(request, [rows[m.fingerprint] for m in opened.mistakes] if opened else [], 10),
        "drawn": [rows[mistake.fingerprint] for mistake in found[:_DRAWN]],
        "unproved": checked_groups if "unproved" in request.GET else checked_groups[:_UNPROVED],
        "unproved_count": len(checked_groups),
        "unproved_answers": unproved.counts(course, [problem]).get(problem.pk, 0),
        "options": _options_chosen(problem),
        "unclaimed": feedback.values(),
        "segments": charts.solved_share(figures),
        "attempts": charts.columns(progress.attempts_until_correct(problem)),
        "scores": charts.columns(progress.score_distribution(problem)),
        "words": [
            (reports.get(answer.submission_id), count, charts.share(count, words[0][1]))
            for answer, count in words
        ],
        "stuck": [(students.get(one.student_id), one) for one in stuck[:_STUCK]],
        "stuck_count": len(stuck),
        "stuck_after": progress.STUCK_AFTER,
    }
    return render(request, "teach/insight/problem.html", context)


def _options_chosen(problem: Problem) -> list[tuple[str, int, bool, str]]:
    """Empty unless it is a choice. Each student counts once, by the attempt that counts."""
    revision = problem.authors_revision
    counted = Grade.objects.filter(problem=problem, student__in=classlist.enrolled_ids(problem.course))

    def answers() -> Iterator[str]:
        for report in counted.exclude(counted=None).values_list("counted__result__report", flat=True):
            yield report["answer"] or ""

    rows = revision.exercise_kind.tally(revision.settings, answers())
    most = max((count for _, count, _ in rows), default=0)
    return [(option, count, right, charts.share(count, most or 1)) for option, count, right in rows]
