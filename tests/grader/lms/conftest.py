import pytest

from grader.lms.models import Webhook
from tests.support.receiver import Receiver


@pytest.fixture
def receiver(settings):
    with Receiver() as server:
        settings.NERODE_OUTBOUND_ALLOWED_HOSTS = [server.host]
        yield server


@pytest.fixture
def webhook(school, receiver):
    return Webhook.objects.create(course=school.course, url=receiver.url)
