import logging

import pytest
from celery import shared_task
from django.db import OperationalError
from django.dispatch import Signal

from grader.operations.logs import RedactingFormatter


def written(caplog):
    return "\n".join(map(RedactingFormatter().format, caplog.records))


def test_it_is_the_formatter_in_use():
    assert any(isinstance(handler.formatter, RedactingFormatter) for handler in logging.getLogger().handlers)


@pytest.mark.parametrize(
    ("path", "named"), [("/problems/987654/", "<int:problem_id>"), ("/987654/", "no such")]
)
def test_a_request_is_named_by_its_route(school, client, caplog, path, named):
    client.force_login(school.student)
    client.get(path)
    assert named in written(caplog) and "987654" not in written(caplog)


def test_an_exception_keeps_its_message_only_when_that_is_about_the_machine(caplog):
    work = "(0+1)*1"
    try:
        raise ValueError(work) from OperationalError("connection" + " refused")
    except ValueError:
        logging.getLogger("sample").exception("Failed")
    assert "ValueError" in written(caplog) and "test_logs.py" in written(caplog)
    assert "OperationalError: connection refused" in written(caplog)
    assert work not in written(caplog)


def test_a_library_that_quotes_the_exception_in_its_own_line_does_not_get_it_past(caplog):
    work, signal = "(0+1)*1\n'", Signal()

    @shared_task(name="sample.failing")
    def failing():
        raise ValueError(work)

    failing.apply()
    signal.connect(lambda **_: failing(), weak=False)
    signal.send_robust(None)
    assert [record.name for record in caplog.records] == ["celery.app.trace", "django.dispatch"]
    assert "sample.failing" in written(caplog) and "(0+1)*1" not in written(caplog)
