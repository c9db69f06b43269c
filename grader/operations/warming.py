"""What a server loads before it forks, so that no student waits for it and its processes share the memory.

Nothing here touches the database, since a connection must not be shared across a fork.
"""

import gc
from itertools import product
from pathlib import Path

from celery import current_app
from django.apps import apps
from django.template.loader import get_template
from django.urls import get_resolver

import automata
from automata.formalisms import all_formalisms
from automata.grading.kinds import KINDS, kind_named

_ALPHABETS = ("01", "ab")
_FILES = (
    '{"states": ["p"], "start": "p", "accepting": [], "transitions": []}',
    '<structure><type>fa</type><automaton><state id="0"><initial/></state></automaton></structure>',
    "start: p\np -> p: ε".encode(),  # Bytes, which load the library that tells an encoding.
)


def before_serving() -> None:
    """Load every view, the students' templates, and what wakes a worker."""
    get_resolver().reverse_dict  # noqa: B018
    templates = Path(apps.get_app_config("portal").path, "templates")
    for file in templates.rglob("*.html"):
        get_template(file.relative_to(templates).as_posix())
    current_app.finalize()
    current_app.amqp  # noqa: B018
    _load_readers()
    gc.freeze()


def before_grading() -> None:
    """Load the feedback of the commonest kinds, with its descriptions for the usual alphabets."""
    _load_readers()
    for name, symbols in product(KINDS, _ALPHABETS):
        if sample := kind_named(name).warm_up:
            reference, answer = (text.format(*symbols) for text in sample)
            automata.grade(answer, reference, name)
    gc.freeze()


def _load_readers() -> None:
    list(all_formalisms())
    for name in KINDS:
        kind_named(name)
    for file in _FILES:
        automata.load(file)
