"""Saving and removing extensions, whether they are for one assignment or for the whole term."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from django import forms
from django.contrib import messages

from grader.access import SignedInRequest
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored


class Grant(NamedTuple):
    """What one student or section is to have."""

    holder: str
    """As a message calls them."""
    stored: Stored
    form: forms.Form | None
    """Valid. None removes what they have."""
    save: Callable[..., object]
    """Takes the form's values by name."""


def replace(request: SignedInRequest, grants: Sequence[Grant], *, back: str) -> None:
    """Call it under the lock with which `stored` was read. Beside a removal, an untouched form is skipped."""
    edits = []
    for grant in grants:
        if grant.form is None:
            edits.append((grant, Edit(grant.stored.for_removal())))
            continue
        edit = Edit(
            grant.stored, grant.form, {name: grant.form.cleaned_data[name] for name in grant.stored.values}
        )
        if len(grants) == 1 or not edit.untouched(request):
            edits.append((grant, edit))
    conflicts.check_all(request, [edit for _, edit in edits], back=back, anyway="Remove it anyway")
    for grant, edit in edits:
        grant.save(**edit.values)
        messages.success(request, f"{'Saved' if grant.form else 'Removed'} the extension for {grant.holder}.")
