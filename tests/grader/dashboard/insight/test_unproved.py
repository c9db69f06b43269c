"""Staff find every answer that was only checked."""

from importlib import import_module

import pytest
from django.apps import apps
from django.db.migrations.state import ProjectState
from django.urls import reverse

from submissions.models import Result
from tests.support.kinds import add_problem

BEYOND_PROOF = "{a^n b^m | n * n == m * m}"
ANSWERS = {
    "grammar": (b"S -> aSb | eps", b"S -> aSb | ab"),
    "pumping": (b"w = a^p b^p\nk = 2", b"w = a^p b^p\nk = 1"),
    "fooling-set": (b"x = a^i\nz = b^i", b"x = a^i\nz = a"),
}
"""One that is correct as far as it is checked, and one that is wrong."""


def listed(client, problem):
    page = client.get(reverse("teach:problem_submissions", args=[problem.pk]), {"verdict": "unproved"})
    return list(page.context["submissions"])


@pytest.mark.parametrize("kind", ANSWERS)
def test_the_courses_insight_leads_to_each(client, school, kind):
    problem, proved = add_problem(school, kind, BEYOND_PROOF), add_problem(school, "grammar", "S -> aSb | ε")
    checked, _ = (school.hand_in(answer, problem=problem) for answer in ANSWERS[kind])
    school.hand_in(ANSWERS[kind][0], school.ta, problem=problem)
    school.hand_in(b"T -> aTb | eps", problem=proved)
    client.force_login(school.ta)
    course = client.get(reverse("teach:course_insight", args=[school.course.pk]))
    assert {row["problem"]: row["unproved"] for row in course.context["rows"] if row["unproved"]} == {
        problem: 1
    }
    address = reverse("teach:insight", args=[problem.pk])
    assert f"{address}#unproved" in course.text
    assert '?verdict=unproved">List the 1 answer that was only checked' in client.get(address).text
    assert (listed(client, problem), listed(client, proved)) == ([checked], [])


@pytest.mark.parametrize("kind", ["pumping", "fooling-set"])
def test_a_proved_argument_is_not_among_them(client, school, kind):
    problem = add_problem(school, kind)
    assert school.hand_in(ANSWERS[kind][0], problem=problem).result.verdict == "correct"
    client.force_login(school.ta)
    assert listed(client, problem) == []


def test_results_of_earlier_releases_are_found_too(school):
    problem = add_problem(school, "pumping", BEYOND_PROOF)
    results = [school.hand_in(answer, problem=problem).result for answer in ANSWERS["pumping"]]
    plain = ProjectState.from_apps(apps).apps
    plain.get_model("submissions", "Result").objects.update(checked_up_to=None)
    import_module("submissions.migrations.0009_existing_checked_results").copy_from_reports(plain, None)
    bounds = [Result.objects.get(pk=result.pk).checked_up_to for result in results]
    assert bounds == [results[0].report["checked_up_to"], None] and bounds[0]
