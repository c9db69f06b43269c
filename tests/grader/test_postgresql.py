"""Not beside the other tests of operations, since those run on SQLite too."""

import pytest
from django.db import connection

from submissions.models import User

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def on_postgresql():
    if connection.vendor != "postgresql":
        pytest.skip("This is about PostgreSQL.")


def prepared(containing):
    with connection.cursor() as cursor:
        cursor.execute("SELECT statement FROM pg_prepared_statements")
        return [statement for (statement,) in cursor if containing in statement]


def test_a_repeated_statement_is_prepared_once_whatever_its_values():
    for number in range(5):
        assert not User.objects.filter(last_name__endswith=f"sample {number}").exists()
    assert len(prepared('"last_name"::text LIKE')) == 1


def test_a_statement_may_have_more_values_than_the_protocol_has_room_for():
    names = ["100% 'sample' \\ %s $1", *map(str, range(70_000))]
    User.objects.create(username=names[0])
    for _ in range(3):
        assert User.objects.get(username__in=names).username == names[0]
    assert not prepared("69999") and not prepared("$70000")
