"""The tag `editor`: what the page and the script of <nerode-editor> are told."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from django.conf import settings as site
from django.template import Context
from django.urls import reverse

from automata.core.document import Document
from automata.core.formalism import Formalism
from automata.core.spellings import EMPTY_WORD_COMMANDS, EMPTY_WORD_NAMES, EMPTY_WORD_SIGNS
from automata.drawing.layout import MOST_ARROWS, MOST_STATES
from automata.grading.kinds import DEFAULT_KIND, kind_named
from grader.diagrams.drafts import draft_settings
from grader.diagrams.pictures import PagePictures, empty_word_of, pictures_for
from grader.diagrams.views import downloads
from grader.formalisms.pages import Body, pages_of, script_of
from submissions.models import Draft, Revision

_SPELLINGS = {
    "emptySigns": list(EMPTY_WORD_SIGNS),
    "emptyNames": sorted({*EMPTY_WORD_NAMES, *(f"\\{command.lower()}" for command in EMPTY_WORD_COMMANDS)}),
}


def editor(
    context: Context,
    field_name: str,
    *,
    revision: Revision | None = None,
    formalism: str = "",
    kind: str = DEFAULT_KIND,
    alphabet: Iterable[str] | None = None,
    given: Document | Body | None = None,
    machine: Document | Body | str | None = None,
    title: str = "Machine editor",
    draft_key: object = None,
    draft_url: str = "",
    draft_row: Draft | None = None,
    resume: bool = True,
    fill: bool = False,
    **settings: object,
) -> dict[str, Any]:
    """`{% editor "field" %}`, inside a form: keeps the hidden field `field` filled with the drawing as a
    native file, or empty while there are no states. The field fires `input` when it changes.

    revision     the problem, which gives the kind, the alphabet, the given and the settings
    formalism    what is drawn, if not the answers of `kind`
    alphabet     without any, the user chooses the symbols
    given        the machine that the problem shows, to start from or to pick the members of sets from
    machine      what to begin with: a Document, its body, or the text that the field posted
    title        tells several editors on a page apart for screen readers
    draft_key    keeps a draft in the browser under this name (the user is added to it)
    draft_url    also POSTs the field `content` there. It may be unfinished, or have no states at all, so
                 store it unread. Any 2xx means saved
    draft_row    the draft that the server holds
    resume       False opens `machine` although there is a draft, as for an earlier attempt
    fill         takes the height of its parent

    Any other argument is a setting of the kind, for the live checks and for reading files.
    """
    if revision:
        kind, alphabet, given = revision.kind, revision.alphabet, revision.given_document
        settings = {"plus": revision.plus, **revision.public_settings}
    exercise_kind, pictures = kind_named(kind), pictures_for(context)
    pages = pages_of(formalism or exercise_kind.formalism or "")
    name, symbols = pages.formalism.name, list(alphabet or ()) or None
    drafts = draft_settings(context.get("user"), draft_key, draft_url, "content", row=draft_row)
    data = {
        **pages.editor_settings(exercise_kind, settings),
        "formalism": name,
        "noun": pages.formalism.noun.partition(" ")[2],
        "script": script_of(name),
        "problem": {key: value for key, value in settings.items() if isinstance(value, str | int)},
        "machine": _placed(pictures, pages.formalism, machine),
        "given": _placed(pictures, pages.formalism, given),
        "alphabet": symbols,
        "listsMoves": pages.lists_moves,
        "exampleLabel": pages.example_label,
        "signs": pages.signs(empty_word_of(context)),
        "spellings": _SPELLINGS,
        "emptyWord": empty_word_of(context),
        "draft": drafts if draft_key or draft_url else None,
        "resume": bool(resume),
        "mostStates": MOST_STATES,
        "mostArrows": MOST_ARROWS,
        "mostBytes": site.NERODE_LIMITS.file_bytes,
        "urls": {job: reverse(f"diagrams:{job}") for job in ("open", "download", "tidy", "label", "run")},
        "csrfToken": str(context.get("csrf_token", "")),
    }
    return {
        "formalism": name,
        "field_name": field_name,
        "content": json.dumps(data["machine"]) if data["machine"] else "",
        "title": title,
        "fill": fill,
        "downloads": downloads(pages.formalism),
        "empty_word": data["emptyWord"],
        "settings": data,
        "data": json.dumps(data),
    }


def _placed(pictures: PagePictures, formalism: Formalism[Any], machine: object) -> Body | None:
    """With every state placed. An unfinished drawing is passed on as it is: the editor can hold one."""
    if isinstance(machine, Document):
        machine = machine.body if machine.type == formalism.name else None
    elif isinstance(machine, str):
        with suppress(ValueError, RecursionError):
            machine = json.loads(machine)
    if not machine or not isinstance(machine, Mapping):
        return None
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        return {**machine, "layout": pictures.positions(formalism.draw(formalism.from_body(machine)))}
    return machine
