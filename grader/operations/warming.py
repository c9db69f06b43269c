"""What a server loads before it forks, so that no student waits for it and its processes share the memory.

Nothing here touches the database, since a connection must not be shared across a fork.
"""

import gc

from django.template.loader import get_template
from django.urls import get_resolver

import automata

_ALPHABETS = ("01", "ab")
_WRONG_ANSWERS = (
    # The kind, a reference and an answer, with {0} and {1} for the symbols.
    (
        "dfa",
        "({0}|{1})*{0}{1}",
        "start: p\naccept: r\np -> q: {0}\np -> p: {1}\nq -> q: {0}\nq -> r: {1}\nr -> p: {0}, {1}",
    ),
    ("regex", "({0}|{1})*{0}{1}", "{0}*{1}*"),
)
_JFLAP_FILE = (
    '<structure><type>fa</type><automaton><state id="0" name="p"><initial/><final/></state></automaton>'
    "</structure>"
)
_STUDENTS_PAGES = ("portal/home.html", "portal/problem.html", "portal/workspace/_result.html")


def before_serving() -> None:
    get_resolver().reverse_dict  # noqa: B018 (It loads every view.)
    for name in _STUDENTS_PAGES:
        get_template(name)
    automata.load(_JFLAP_FILE)
    gc.freeze()


def before_grading() -> None:
    """Load the readers and the feedback of finite automata, and the descriptions of the usual alphabets."""
    for symbols in _ALPHABETS:
        for kind, reference, answer in _WRONG_ANSWERS:
            automata.grade(answer.format(*symbols), reference.format(*symbols), kind)
    automata.load(_JFLAP_FILE)
    gc.freeze()
