"""What the editor of Turing machines needs from the server."""

from collections.abc import Mapping
from typing import Any

from automata.core.options import Options
from automata.grading.kind import Kind
from automata.turing.notation.labels import read_label
from automata.turing.settings import FROM_HEAD, NO_OUTPUT, OUTPUT, TAPE, TAPES
from grader.formalisms.pages import Body, Pages


class TuringPages(Pages):
    example_label = "a → X, R"

    def signs(self, empty_word: str) -> dict[str, str]:
        return {"□": "Type the blank", " → ": "Type an arrow"}

    def editor_settings(self, kind: Kind[Any, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
        """With no `tape`, whoever draws the machine chooses it."""
        return {
            "tape": settings.get(TAPE.name),
            "mostTapes": settings.get(TAPES.name),
            "comparesOutput": OUTPUT.value(settings) != NO_OUTPUT,
            "fromHead": OUTPUT.value(settings) == FROM_HEAD,
        }

    def read_labels(self, text: str, body: Body, options: Options) -> list[list[Any]]:
        """On any number of tapes, so that a second can be added move by move."""
        return [list(fields) for fields in read_label(text, None, options.alphabet or ())]


PAGES = TuringPages
