"""Keeping secrets and students' work out of the log."""

import copy
import logging
import traceback
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.db import InterfaceError, OperationalError

_INFRASTRUCTURE_ERRORS = (
    OperationalError,
    InterfaceError,
    ImproperlyConfigured,
    ImportError,
    ConnectionError,
)


class RedactingFormatter(logging.Formatter):
    """A request is named by its route, since a path can hold a reset token or a join code.

    An exception gives its type and frames. Its message can quote anything, so it is kept only for errors of
    the database, the network and the installation.
    """

    def format(self, record: logging.LogRecord) -> str:
        record = copy.copy(record)
        # Celery and Django's signals also quote the exception in the line itself.
        if error := record.exc_info and record.exc_info[1]:
            name = type(error).__name__
            if isinstance(record.args, tuple):
                record.args = tuple(name if argument is error else argument for argument in record.args)
            elif record.args and "exc" in record.args:
                record.args = {**record.args, "exc": name}
        record.exc_text = None  # Another handler may have left its own rendering here.
        line = super().format(record)
        request = getattr(record, "request", None)
        if path := getattr(request, "path", None):
            match = getattr(request, "resolver_match", None)
            heading, newline, frames = line.partition("\n")
            line = heading.replace(path, f"/{match.route}" if match else "(no such route)") + newline + frames
        return line

    def formatException(self, ei: Any) -> str:
        error, parts, seen = ei[1], [], set()
        while error is not None and id(error) not in seen:
            seen.add(id(error))
            detail = f": {error}" if isinstance(error, _INFRASTRUCTURE_ERRORS) else ""
            parts.append("".join(traceback.format_tb(error.__traceback__)) + type(error).__name__ + detail)
            error = error.__cause__ or error.__context__
        return "\nwhich led to\n".join(reversed(parts))
