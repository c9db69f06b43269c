"""Creating, changing and deleting stems. A problem becomes a part by naming one as its `stem`."""

from typing import Annotated

from django.core.exceptions import ValidationError
from ninja import Field, Schema, Status
from pydantic import ConfigDict

from automata import InputError
from automata.grading.kind import Source
from grader.api.authoring import Written, router
from grader.api.common import Caller, Failure, Id, Text, demand, find, responses
from grader.api.coursework import show_stem
from grader.api.schemas import StemOut
from submissions import permissions
from submissions.coursework import notation, parts, stems
from submissions.coursework.changes import CannotDelete
from submissions.locks import members_locked
from submissions.models import Stem, User
from submissions.permissions import Right

__all__ = ["router"]

Title = Annotated[Text, Field(min_length=1, max_length=parts.LONGEST_STEM_TITLE)]


class StemChange(Schema):
    """What is left out stays as it is."""

    model_config = ConfigDict(extra="forbid")

    title: Title = "Untitled"
    statement: Text = ""
    given: Written | None = None
    alphabet: list[Text] = Field([], description="Of the given. When empty, it is the given's own.")


class NewStem(StemChange):
    title: Title


def _save(stem: Stem, body: StemChange, author: User) -> dict[str, object]:
    sent = body.model_fields_set
    for name in sent & {"title", "statement"}:
        setattr(stem, name, getattr(body, name))
    if sent & {"given", "alphabet"}:
        kept = (
            Source.of_document(stem.given_document) if stem.given_document and "given" not in sent else None
        )
        source = body.given.source() if body.given else kept
        try:
            alphabet = notation.check_alphabet(body.alphabet) if body.alphabet else ()
            stem.given_document = source and stems.read_given(source, alphabet)
        except InputError as error:
            raise ValidationError({"given": list(error.faults)}) from error
    return show_stem(stems.save_stem(stem, author))


def _to_change(user: User, stem_id: int) -> Stem:
    stem = find(Stem.objects.filter(assignment__in=permissions.assignments(user)), stem_id)
    demand(user, Right.CONFIGURE, stem.course)
    return stem


@router.post("assignments/{assignment_id}/stems", response=responses({201: StemOut}, 403))
def create_stem(request: Caller, assignment_id: Id, body: NewStem) -> Status[dict[str, object]]:
    """Students see it once it has a part."""
    assignment = find(permissions.assignments(request.auth), assignment_id)
    demand(request.auth, Right.CONFIGURE, assignment.course)
    return Status(201, _save(Stem(assignment=assignment), body, request.auth))


@router.patch("stems/{stem_id}", response=responses({200: StemOut}, 403))
def change_stem(request: Caller, stem_id: Id, body: StemChange) -> dict[str, object]:
    with members_locked(_to_change(request.auth, stem_id).assignment.course_id):
        return _save(_to_change(request.auth, stem_id), body, request.auth)


@router.delete("stems/{stem_id}", response=responses({204: None}, 403, 409))
def delete_stem(request: Caller, stem_id: Id) -> Status[None]:
    """Its parts go with it. Refused once one of them has a submission or a grade."""
    try:
        stems.delete_stem(_to_change(request.auth, stem_id), request.auth)
    except CannotDelete as error:
        raise Failure(409, "has_work", str(error)) from error
    return Status(204, None)
