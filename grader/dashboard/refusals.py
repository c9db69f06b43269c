"""Telling staff whether what they asked for was done."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest

from submissions.people.memberships import CannotChange


@contextmanager
def reporting(request: HttpRequest, success: str = "") -> Iterator[None]:
    """A refusal inside becomes a message on the next page. Without one, `success` does."""
    try:
        yield
    except CannotChange as refusal:
        messages.error(request, str(refusal))
    else:
        if success:
            messages.success(request, success)
