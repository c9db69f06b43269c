"""What the editor of Turing machines needs from the server."""

from collections.abc import Mapping
from typing import Any

from automata.core.options import Options
from automata.grading.kind import Kind
from automata.turing.settings import NO_OUTPUT, OUTPUT, TAPE, TAPES
from grader.formalisms.pages import PROBE, Body, Pages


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
        }

    def read_labels(self, text: str, body: Body, options: Options) -> list[list[Any]]:
        """Alone, so that the first label for two tapes can be typed while the others still have one."""
        source, target = PROBE
        kept = {key: body[key] for key in ("format", "version", "alphabet", "end_marker") if key in body}
        probe = kept | {"start": source, "accepting": [target], "moves": [[source, text, target]]}
        return [[move.read, move.write, move.directions] for move in self.load_body(probe, options).moves]


PAGES = TuringPages
