import pytest


@pytest.fixture
def student(client, school):
    """A client signed in as the school's student."""
    client.force_login(school.student)
    return client
