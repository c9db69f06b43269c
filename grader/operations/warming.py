"""What a server loads before it forks, so that no student waits for it and its processes share the memory.

Nothing here touches the database, since a connection must not be shared across a fork.
"""

import gc
from pathlib import Path

from celery import current_app
from django.apps import apps
from django.template.loader import get_template
from django.urls import get_resolver

import automata
from automata.formalisms import all_formalisms
from automata.grading.kinds import KINDS, kind_named

_ALPHABETS = ("01", "ab")
_WRONG_ANSWERS = (
    # The kind, a reference and an answer, with {0} and {1} for the symbols.
    ("dfa", "({0}|{1})*{0}", "start: p\naccept: q\np -> q: {0}\np -> p: {1}\nq -> p: {0}, {1}"),
    ("regex", "({0}|{1})*{0}{1}", "{0}*{1}*"),
    ("grammar", "S -> {0}S{1} | ε", "S -> {0}S{1} | {0}{1}"),
    ("pda", "S -> {0}S | ε", "start: p\naccept: q\np -> q: {0}, ε -> A\nq -> q: {0}, A -> A"),
)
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
    for symbols in _ALPHABETS:
        for kind, reference, answer in _WRONG_ANSWERS:
            automata.grade(answer.format(*symbols), reference.format(*symbols), kind)
    gc.freeze()


def _load_readers() -> None:
    list(all_formalisms())
    for name in KINDS:
        kind_named(name)
    for file in _FILES:
        automata.load(file)
