"""Finite automata as a formalism."""

from collections.abc import Mapping, Sequence
from typing import Any

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.feedback import Example, Feedback, Repair
from automata.core.formalism import Formalism, Run, Target
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.words import join_word
from automata.files import dump, load
from automata.finite.machine import Automaton
from automata.finite.notation.native import from_native, to_native


def write_svg(machine: Automaton, empty_word: str = "ε") -> str:
    from automata.drawing import svg

    return svg.render(machine.drawing, empty_word=empty_word)


def _tikz(machine: Automaton, empty_word: str) -> str:
    from automata.files.tikz import writer

    return writer.write(machine, empty_word=empty_word)


class FiniteAutomata(Formalism[Automaton]):
    name = "finite"
    noun = "a finite automaton"
    drawable = True
    targets = {
        "jff": Target(".jff", lambda machine, _: dump(machine, "jff"), "for JFLAP"),
        "json": Target(".json", lambda machine, _: dump(machine, "json"), "for Nerode"),
        "svg": Target(".svg", write_svg, "as a picture"),
        "tikz": Target(".tex", _tikz, "as TikZ"),
        "table": Target(".md", lambda machine, _: dump(machine, "table")),
        "dot": Target(".dot", lambda machine, _: dump(machine, "dot")),
        "regex": Target(".txt", lambda machine, _: dump(machine, "regex")),
    }

    def load(self, data: bytes | str, options: Options) -> Automaton:
        return load(
            data, options.filename, options.alphabet, options.labels, options.plus, limits=options.limits
        )

    def to_body(self, thing: Automaton) -> Mapping[str, Any]:
        return to_native(thing)

    def from_body(self, body: Mapping[str, Any]) -> Automaton:
        return from_native(body)

    def run(self, thing: Automaton, symbols: Sequence[str], budget: Budget) -> Run:
        word = join_word(symbols, thing.alphabet)
        return Run(thing.accepts(word), {"run": thing.trace(word)})

    def draw(self, thing: Automaton) -> Drawing:
        return thing.drawing

    def report_keys(
        self,
        answer: Automaton,
        examples: Sequence[Example],
        marked: Sequence[int] | None,
        repair: Repair | None,
    ) -> dict[str, Any]:
        return {
            "machine": self.to_body(answer),
            "states": len(answer.states),
            "counterexamples": [example.as_dict() for example in examples],
            "repair": repair
            and {"edits": repair.edits, "smallest": repair.smallest, "machine": repair.result.body},
        }

    def feedback_in(self, report: Mapping[str, Any]) -> Feedback | None:
        if not (native := report.get("machine")):
            return None
        examples = [
            Example(example["word"], example["reference_accepts"], {"run": example["run"]})
            for example in report.get("counterexamples", ())
        ]
        hinted = {tuple(edge) for hint in report.get("hints", ()) for edge in hint["edges"]}
        marked = [number for number, edge in enumerate(native["transitions"], 1) if tuple(edge) in hinted]
        repair = None
        if found := report.get("repair"):
            repair = Repair(found["edits"], self.reported_document(found["machine"]), found["smallest"])
        return Feedback(Document(self.name, self.version, native), examples, marked, repair)


FORMALISM = FiniteAutomata()
