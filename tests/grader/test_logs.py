import logging

import pytest
from django.db import OperationalError

from grader.logs import DiscreetFormatter


def written(caplog):
    return "\n".join(map(DiscreetFormatter().format, caplog.records))


def test_it_is_the_formatter_in_use():
    assert any(isinstance(handler.formatter, DiscreetFormatter) for handler in logging.getLogger().handlers)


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
