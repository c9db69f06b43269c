"""No value in any field or query string of any staff page gives a server error."""

import re

import pytest
from django.db import transaction
from django.urls import reverse

from tests.grader.dashboard.authoring.forms import send
from tests.support.furnished import furnish, staff_addresses


@pytest.mark.slow
@pytest.mark.parametrize("value", ["a\0b", "9" * 5000, "²"], ids=["nul", "huge", "superscript"])
def test_no_value_breaks_a_staff_page(school, client, value):
    pages = staff_addresses(furnish(school))
    client.force_login(school.instructor)
    query = dict.fromkeys(["q", "page", "show", "number", "student", "sort"], value)
    names = {"shown", "seal", "held", "place", "rest", "leaving_out", "with_rivals"}
    for address in pages.values():
        response = client.get(address, query)
        if response.get("Content-Type", "").startswith("text/html"):
            names.update(re.findall(r'<(?:input|select|textarea|button)[^>]* name="([^"]+)"', response.text))
    assert {"due_at", "points", "pasted", "reference_text"} <= names
    for name, address in pages.items():
        with transaction.atomic():
            assert client.post(address, dict.fromkeys(names, value)).status_code < 500, name
            transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("points", ["1e999", "NaN", "1E+4", "99999.99", "1e-30"]),
        ("max_states", ["9" * 30, "-1", "3000000000"]),
        ("alphabet", ['["0", "\\u0000"]', '["0", "\\ud800"]', "[0]", "[[]]"]),
        ("must_accept", ["\0", ",,"]),
    ],
)
def test_one_odd_value_in_a_sound_problem_is_saved_or_refused(school, client, field, values):
    client.force_login(school.instructor)
    form = client.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    sound = {"title": "Zeros", "reference_text": "00", "save": "checked"}
    assert send(client, form, **sound).status_code == 302
    for value in values:
        response = send(client, form, **sound, **{field: value})
        assert response.status_code == 302 or "Nothing was saved" in response.text, value
