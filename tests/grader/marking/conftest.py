import pytest

from tests.support.marking import Homework


@pytest.fixture
def homework(db):
    return Homework()


@pytest.fixture
def student(homework, client):
    client.force_login(homework.student)
    return client
