"""Finds what a formalism adds to the pages, by its name, and has the defaults for whatever it leaves out.

Each folder beside this file is a Django app, and all that it holds is optional:

    pages.py                     `PAGES`, a subclass of `Pages`
    static/NAME/formalism.js     the editor's and the player's class, which extends diagrams/formalism.js
    static/NAME/style.css        loaded on every page
    templates/NAME/PART.html     in place of diagrams/PART.html. docs/programmers.md lists the parts
"""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, partial
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any, NamedTuple

from django.contrib.staticfiles import finders
from django.templatetags.static import static

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.errors import InputError
from automata.core.formalism import Formalism, Run
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.spellings import ARROW, names_empty_word
from automata.formalisms import formalism_named, load_first, to_document
from automata.grading.kind import Kind
from submissions.coursework.empty_word import respelt
from submissions.models import Revision, User

Body = Mapping[str, Any]

PROBE = ("from here", "to there")
"""The two states between which a label is put so that a formalism's reader will read it."""


class PlainSolution(NamedTuple):
    """One of these is given."""

    details: Mapping[str, Any] = {}
    text: str = ""
    document: Document | None = None


def plain_solution(revision: Revision, empty_word: str) -> PlainSolution:
    """Under the limits of grading, since a model answer must pass here as it did when it was saved."""
    kind, question = revision.exercise_kind, revision.question()
    if details := kind.solution_details(question):
        return respelt(PlainSolution(details), empty_word)
    answer = kind.solution(question).answer
    if answer is None or isinstance(answer, str):
        return respelt(PlainSolution(text=answer or ""), empty_word)
    return PlainSolution(document=to_document(answer))


class Pages:
    """What the server does for a formalism's pages. The defaults suit one that loads and stores this JSON:

    {"format": "nerode-NAME", "version": 1, "alphabet": […], "states": […], "start": "p", "accepting": […],
    "moves": [["p", field, …, "q"], …], "layout": {"p": [x, y]}, "bends": [["p", "q", amount]]}
    """

    lists_moves = True
    """Whether labels are typed whole and listed. Otherwise each is a button, and a column of the table."""

    def __init__(self, formalism: Formalism[Any]) -> None:
        self.formalism = formalism

    @property
    def compared_for_similarity(self) -> bool:
        return self.formalism.drawable

    @property
    def example_label(self) -> str:
        return self._blank.show_label(self._blank.fields)

    def signs(self, empty_word: str) -> dict[str, str]:
        """What is hard to type in a label, each with the title of its button."""
        return {empty_word: "Type the empty word", " → ": "Type an arrow"}

    def editor_settings(self, kind: Kind[Any, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
        """What its script needs to know. `settings` are those of the problem that students may see."""
        return {"header": self._header, "pattern": self._blank.pattern}

    def read_labels(self, text: str, body: Body, options: Options) -> list[list[Any]]:
        """For each label in a typed text, what stands between source and target in the native file.

        `body` is the rest of the drawing, which may be unfinished. Raises InputError.
        """
        fields, rest = [], re.sub(ARROW, "→", text).strip()
        for between in re.sub(ARROW, "→", self._blank.pattern).split("{}")[1:-1]:
            field, found, rest = rest.strip().partition(between.strip() or " ")
            if not found:
                raise InputError(f"Write it as {self.example_label}.")
            fields.append(field.strip())
        fields.append(rest.strip())
        symbols = options.alphabet or ()
        return [["" if field not in symbols and names_empty_word(field) else field for field in fields]]

    def decider(self, machine: Any, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """What says whether a word is accepted, where no trace is wanted. Both may raise OverBudget."""
        return partial(self.formalism.run, machine, budget=budget)

    def solution(self, revision: Revision, empty_word: str) -> object:
        """What its solution.html is given."""
        return plain_solution(revision, empty_word)

    def trial(self, revision: Revision, answer: Any, form: Mapping[str, Any], user: User) -> dict[str, Any]:
        """A `template` and its context, where an answer is not tried on words alone. Raises InputError."""
        return {}

    def load_body(self, body: Body, options: Options) -> Any:
        """Leniently and within the limits, since it comes from a browser."""
        return load_first(json.dumps(body), options, [self.formalism.name])

    @property
    def _header(self) -> dict[str, Any]:
        return {"format": self.formalism.native_format, "version": self.formalism.version}

    @cached_property
    def _blank(self) -> Drawing:
        """A machine with no edges, whose drawing says what fields a label has."""
        body = self._header | {"alphabet": [], "states": ["q"], "start": "q", "accepting": [], "moves": []}
        return self.formalism.draw(self.formalism.from_body(body))


def own_module(name: str, module: str) -> ModuleType | None:
    """That module of a formalism's folder, if there is one."""
    folder = f"{__package__}.{name}"
    exists = find_spec(folder) and find_spec(f"{folder}.{module}")
    return import_module(f"{folder}.{module}") if exists else None


def pages_of(name: str) -> Pages:
    pages: type[Pages] = own.PAGES if (own := own_module(name, "pages")) else Pages
    return pages(formalism_named(name))


def templates_of(name: str, part: str) -> list[str]:
    """The first of these that exists is the one to use."""
    return [f"{name}/{part}.html", f"diagrams/{part}.html"]


def script_of(name: str) -> str:
    return static_of(name, "formalism.js") or static("diagrams/formalism.js")


@cache
def static_of(name: str, file: str) -> str | None:
    """The address of a formalism's own file, if it has one."""
    return static(f"{name}/{file}") if finders.find(f"{name}/{file}") else None


def solution_of(revision: Revision, empty_word: str) -> object:
    """What `portal/_solution.html` shows."""
    name = revision.exercise_kind.formalism
    return pages_of(name).solution(revision, empty_word) if name else plain_solution(revision, empty_word)
