"""What the editor of pushdown automata needs from the server."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from automata.core.formalism import Run
from automata.core.limits import Budget
from automata.core.options import Options
from automata.grading.kind import Kind
from automata.grammar.parsing import Chart
from automata.pushdown.conversion import RunGrammar
from automata.pushdown.machine import ACCEPT_BY, EITHER, Pushdown
from grader.formalisms.pages import PROBE, Body, Pages


class PushdownPages(Pages):
    example_label = "a, X → YX"

    def editor_settings(self, kind: Kind[Any, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
        """With "either", whoever draws the machine chooses how it accepts."""
        accept_by = settings.get("accept_by") or EITHER
        return {"acceptBy": accept_by, "acceptance": ACCEPT_BY.get(accept_by), "waysToAccept": ACCEPT_BY}

    def read_labels(self, text: str, body: Body, options: Options) -> list[list[Any]]:
        """The other moves say which stack symbols are in use, and so how a run of letters is cut up."""
        source, target = PROBE
        probe = {
            **body,
            "states": [*body["states"], *PROBE],
            "start": source,
            "moves": [*body["moves"], [source, text, target]],
        }
        moves = self.load_body(probe, options).moves
        return [[move.read, move.pop, move.push] for move in moves if move.source == source]

    def decider(self, machine: Pushdown, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """Through the machine's grammar, as in grading."""
        grammar = RunGrammar(machine, budget).grammar
        return lambda symbols: Run(Chart(grammar, symbols, budget).accepts, {})


PAGES = PushdownPages
