import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from grader.api.models import Token


class Caller:
    def __init__(self, user):
        self.secret = Token.issue(user, "test")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.secret}"})

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}", query)

    def send(self, method, path, body=None):
        return getattr(self.client, method)(f"/api/v1/{path}", body, content_type="application/json")

    def upload(self, problem, content, key=None, **fields):
        return self.client.post(
            f"/api/v1/problems/{problem.pk}/submissions",
            {"file": SimpleUploadedFile("answer.jff", content), **fields},
            headers={"Idempotency-Key": key} if key else {},
        )


@pytest.fixture
def as_user(school):
    return Caller
