import pytest


@pytest.fixture
def teacher(client, school):
    """A client signed in as the course's instructor."""
    client.force_login(school.instructor)
    return client
