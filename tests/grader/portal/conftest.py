import pytest


@pytest.fixture
def student(client, school):
    """A client signed in as the school's student."""
    client.force_login(school.student)
    return client


@pytest.fixture
def url(school):
    """The page of the school's problem."""
    return f"/problems/{school.problem.pk}/"
