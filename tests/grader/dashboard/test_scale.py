"""The pages about grades cost the same number of queries for any class, and take any query string."""

from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from submissions.grades.overrides import set_override
from submissions.work import regrades
from tests.support.classwork import (
    CONTAINS_1,
    ENDS_IN_11,
    addresses,
    drawn,
    hand_in_undecided,
    revise,
    work_on,
)
from tests.support.school import REFERENCE, RIGHT, WRONG

MOST_QUERIES = 32


def grow(school, names):
    """More students, problems, answers and changes, and a regrade that is ready to apply."""
    revise(school, REFERENCE)
    for name in names:
        student, problem = school.enrol(name), school.add_problem(name, REFERENCE)
        for content in (WRONG, drawn(ENDS_IN_11, (71, 143), (203, 96), (318, 171)), WRONG):
            school.hand_in(content, student)
        school.hand_in(RIGHT, problem=problem)
        school.hand_in(WRONG)
        hand_in_undecided(school, student)
        set_override(problem, school.student, Decimal(1), name, school.ta)
    revise(school, CONTAINS_1)
    work_on(regrades.start(school.problem, school.instructor))


def count_queries(client, address):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)


@pytest.mark.slow
def test_query_counts_do_not_grow_with_the_class(school, client):
    client.force_login(school.instructor)
    pages = addresses(school, school.hand_in(WRONG))
    pages["export_grades"] += "?format=canvas&by=problem"
    counts = []
    # From five students on, an unsolved problem is checked for a wrong reference.
    for names in ("abcd", "efg"):
        grow(school, names)
        counts.append({name: count_queries(client, address) for name, address in pages.items()})
    assert counts[0] == counts[1]
    assert max(counts[1].values()) <= MOST_QUERIES


@pytest.mark.parametrize("value", ["\0", "9" * 30, "-", "<b>é"])
def test_no_query_string_breaks_a_page(school, client, value):
    client.force_login(school.instructor)
    query = dict.fromkeys(
        ["q", "page", "sort", "assignment", "section", "verdict", "result", "problem"], value
    )
    for address in addresses(school, school.hand_in(WRONG)).values():
        response = client.get(address, query)
        assert response.status_code == 200
        assert "<b>é" not in response.text


def test_huge_ids_are_not_found(school, client):
    client.force_login(school.instructor)
    assert client.get(reverse("teach:student", args=[school.course.pk, 10**30])).status_code == 404
    assert client.post(reverse("teach:apply_regrade", args=[school.problem.pk, 10**30])).status_code == 404
