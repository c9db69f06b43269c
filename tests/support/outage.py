"""A database that is down, as the test's own thread sees it."""

from django.db import OperationalError, connection


def database_down():
    def refuse(*_):
        raise OperationalError("connection refused")

    return connection.execute_wrapper(refuse)
