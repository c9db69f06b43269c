"""A toy formalism with no script, template or style: deterministic machines with one counter.

A move reads a symbol and adds a number. A word is accepted in an accepting state with the counter at 0.
"""

from dataclasses import dataclass

from automata.core.drawing import Drawing, LabelledEdge
from automata.core.formalism import Formalism, Run
from automata.files import targets


@dataclass(frozen=True)
class Counter:
    drawing: Drawing
    formalism = "counter"
    notices: tuple = ()

    @property
    def alphabet(self):
        return self.drawing.alphabet

    def accepts(self, word):
        return FORMALISM.run(self, word, None).accepted


class Counters(Formalism):
    name = "counter"
    noun = "a counter machine"
    drawable = True
    targets = {"json": targets.JSON, "svg": targets.SVG}

    def from_body(self, body):
        edges = tuple(LabelledEdge(p, (read, f"{int(add):+}"), q) for p, read, add, q in body["moves"])
        states, accepting, alphabet = (
            tuple(body["states"]),
            frozenset(body["accepting"]),
            tuple(body["alphabet"]),
        )
        layout = {state: tuple(point) for state, point in body.get("layout", {}).items()}
        return Counter(
            Drawing(states, (body["start"],), accepting, edges, alphabet, ("Read", "Add"), "{} / {}", layout)
        )

    def to_body(self, thing):
        drawing = thing.drawing
        return {
            "alphabet": list(drawing.alphabet),
            "states": list(drawing.states),
            "start": drawing.starts[0],
            "accepting": sorted(drawing.accepting),
            "moves": [[p, *label, q] for p, label, q in drawing.edges],
            "layout": dict(drawing.layout),
        }

    def draw(self, thing):
        return thing.drawing

    def run(self, thing, symbols, budget):
        drawing, count = thing.drawing, 0
        moves = {(edge.source, edge.label[0]): (number, edge) for number, edge in enumerate(drawing.edges, 1)}
        run = [{"move": None, "state": drawing.starts[0], "read": 0}]
        for read, symbol in enumerate(symbols, 1):
            if (run[-1]["state"], symbol) not in moves:
                return Run(False, {"run": run})
            number, edge = moves[run[-1]["state"], symbol]
            count += int(edge.label[1])
            run.append({"move": number, "state": edge.target, "read": read})
        return Run(count == 0 and run[-1]["state"] in drawing.accepting, {"run": run})


FORMALISM = Counters()
