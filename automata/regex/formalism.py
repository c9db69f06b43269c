"""Regular expressions as a formalism. One is held as the NFA made from it, with its text."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from automata.core.document import Document
from automata.core.feedback import Example, Feedback, Repair, Trace
from automata.core.formalism import Formalism, Preview, Run
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.words import join_word, show_word
from automata.files.content import Content
from automata.finite.formalism import FORMALISM as FINITE
from automata.finite.machine import Automaton


class RegularExpressions(Formalism[Automaton]):
    """A body has the `text` as it was parsed. That of a problem has the `machine` too, so that a later
    parser cannot change its language. That of an answer or a repair is only shown, and has none."""

    name = "regex"
    noun = "a regular expression"
    targets = FINITE.targets
    sorts = ("re", "regex")
    short_names = ("re", "regex", "expression")
    distinctive = False
    reading_notices = frozenset(
        {"anchor", "count_or_set", "empty_choice", "escaped_operator", "full_stop", "language_of"}
        | {"letter_as_union", "negation", "number_as_symbol", "open_alphabet", "operator_is_symbol"}
        | {"plus_after_class", "plus_is_repeat", "plus_is_union", "range_in_alphabet"}
        | {"square_brackets", "stand_in", "word_as_sign"}
    )

    def read(self, content: Content) -> Automaton:
        return FINITE.read(content)

    def parse(self, text: str, options: Options) -> Automaton:
        from automata.regex import read_expression

        return read_expression(text, options.alphabet, options.plus, limits=options.limits)

    def text_of(self, document: Document) -> str:
        return str(document.body["text"])

    def preview(self, thing: Automaton, limits: Limits) -> Preview:
        return FINITE.preview(thing, limits)

    def names_in(self, thing: Automaton) -> Iterable[str]:
        return FINITE.names_in(thing)

    def write(self, thing: Automaton, target: str, empty_word: str = "ε") -> str:
        return FINITE.write(thing, target, empty_word)

    def to_body(self, thing: Automaton) -> Mapping[str, Any]:
        return {"text": thing.expression, "machine": FINITE.to_body(thing)}

    def from_body(self, body: Mapping[str, Any]) -> Automaton:
        return replace(FINITE.from_body(body["machine"]), expression=body["text"])

    def run(self, thing: Automaton, symbols: Sequence[str], budget: Budget) -> Run:
        """The states are ours, so there is no run to show. Σ also matches a symbol that it never names."""
        machine = thing.over(symbols) if thing.wildcards else thing
        return Run(machine.accepts(join_word(symbols, machine.alphabet)), {"run": []})

    def foreign_symbol(self, thing: Automaton, symbols: Sequence[str]) -> str | None:
        return None if thing.wildcards else super().foreign_symbol(thing, symbols)

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        """Such as `ab by (a+b)*, then b by b`. Only the examples of a report have such pieces."""
        return ", then ".join(
            f"{show_word(piece['text'])} by {trace['written'][slice(*piece['span'])]}"
            for piece in trace.get("pieces", ())
        )

    def report_keys(
        self,
        answer: Automaton,
        examples: Sequence[Example],
        marked: Sequence[int] | None,
        repair: Repair | None,
    ) -> dict[str, Any]:
        return {
            "expression": answer.expression,
            "states": len(answer.states),
            "counterexamples": [example.as_dict() for example in examples],
            "expression_repair": repair and {"edits": repair.edits, "expression": repair.result.body["text"]},
        }

    def feedback_in(self, report: Mapping[str, Any]) -> Feedback | None:
        if not (text := report.get("expression")):
            return None
        written = report.get("written") or ""
        examples = [
            Example(example["word"], example["reference_accepts"], {**example, "written": written})
            for example in report.get("counterexamples", ())
        ]
        repair = None
        if found := report.get("expression_repair"):
            repair = Repair(found["edits"], self.reported_document({"text": found["expression"]}))
        return Feedback(self.reported_document({"text": text}), examples, repair=repair)


FORMALISM = RegularExpressions()
