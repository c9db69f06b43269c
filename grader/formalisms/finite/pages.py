"""What the editor and the pages of finite automata need from the server."""

from collections.abc import Mapping
from typing import Any

from automata.core.options import Options
from automata.finite.grading.kind import FiniteKind
from automata.grading.kind import Kind
from grader.formalisms.finite.solutions import worked_solution
from grader.formalisms.pages import PROBE, Body, Pages
from submissions.models import Revision


class FinitePages(Pages):
    lists_moves = False
    compared_for_similarity = True
    example_label = "a"

    def editor_settings(self, kind: Kind[Any, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
        assert isinstance(kind, FiniteKind)
        rules = kind.rules_with(settings)
        return {
            "deterministic": rules.deterministic,
            "emptyMoves": rules.empty_moves,
            "namedBySets": rules.named_by_sets,
            "rules": rules.visible,
            "complete": rules.complete,
            "maxStates": rules.max_states,
        }

    def solution(self, revision: Revision, empty_word: str) -> object:
        return worked_solution(revision, empty_word)

    def read_labels(self, text: str, body: Body, options: Options) -> list[list[Any]]:
        """The rest of the drawing has no bearing on a label, apart from its alphabet."""
        source, target = PROBE
        probe = {
            "states": PROBE,
            "start": source,
            "accepting": [target],
            "transitions": [[source, text, target]],
        }
        machine = self.load_body(probe, options._replace(labels="lenient"))
        return [[label] for _, label, _ in machine.transitions]


PAGES = FinitePages
