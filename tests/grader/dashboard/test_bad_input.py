"""No value in any field or query string of any staff page gives a server error."""

import re

import pytest
from django.db import transaction

from tests.support.furnished import furnish, staff_addresses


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
