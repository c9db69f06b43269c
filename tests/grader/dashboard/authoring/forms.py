"""Posting a page's form back as a browser without JavaScript would."""

from tests.support.pages import forms_of


def send(client, page, **changes):
    """Post the page's first form with these changes. None leaves a field out, and bytes are a file."""
    return forms_of(page)[0].send(client, **changes)
