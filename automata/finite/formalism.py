"""Finite automata as a formalism."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from automata.core.conversion import Conversion, ShowSteps
from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.feedback import Example, Feedback, Repair, Trace
from automata.core.formalism import WORDS_PREVIEWED, Formalism, Preview, Renamer, Run, Target
from automata.core.limits import Budget, Limits
from automata.core.options import NO_ACCEPTING, Options
from automata.core.wording import both_ends, count
from automata.core.words import join_word, show_set
from automata.files.content import Content
from automata.files.native import parse_if_clean
from automata.files.targets import DOT, JSON, SVG, TIKZ, jflap
from automata.finite.equivalence import affordable_dfa
from automata.finite.machine import Automaton
from automata.finite.notation.native import from_native, read_if_clean, to_native

_MOST_STATES_PREVIEWED = 24


def _table(machine: Automaton, empty_word: str) -> str:
    from automata.finite.notation.tables import writer

    return writer.write(machine)


def _expression(machine: Automaton, empty_word: str) -> str:
    from automata.regex import to_expression

    return to_expression(machine)


def _eliminated(machine: Automaton, show: ShowSteps) -> str | None:
    from automata.finite.commands import eliminated

    return eliminated(machine, show)


def _noting_no_accepting(machine: Automaton) -> Automaton:
    if machine.accepting or any(notice.code == NO_ACCEPTING.code for notice in machine.notices):
        return machine
    return replace(machine, notices=(*machine.notices, NO_ACCEPTING))


class FiniteAutomata(Formalism[Automaton]):
    name = "finite"
    noun = "a finite automaton"
    drawable = True
    targets = {
        "jff": jflap("fa", "read"),
        "json": JSON,
        "svg": SVG,
        "tikz": TIKZ,
        "table": Target(".md", _table),
        "dot": DOT,
        "regex": Target(".txt", _expression, work_out=_eliminated),
    }
    sorts = ("fa",)
    short_names = ("dfa", "nfa", "fa", "fsm")
    distinctive = False
    reading_notices = frozenset(
        {"expression_edges"}
        | {"accepting_by_style", "blank_cells", "blank_label", "heading_reading", "isolated"}
        | {"label_reading", "late_shape", "letter_case", "mark_reading", "no_accepting"}
        | {"no_accepting_state", "no_row", "role_by_remark", "rows_as_states", "same_name"}
        | {"several_starts", "transposed", "unlisted_state", "unreachable_state", "unused_symbols"}
    )

    def read_if_clean(self, data: bytes, options: Options) -> Automaton | None:
        native = parse_if_clean(data)
        machine = read_if_clean(native, options) if native else None
        return machine and _noting_no_accepting(machine)

    def read(self, content: Content) -> Automaton:
        """Text that is a regular expression is read as one."""
        from automata.finite.notation import reading

        return _noting_no_accepting(reading.read(content))

    def names_in(self, thing: Automaton) -> Iterable[str]:
        return thing.states + thing.alphabet

    def to_body(self, thing: Automaton) -> Mapping[str, Any]:
        return to_native(thing)

    def from_body(self, body: Mapping[str, Any]) -> Automaton:
        return from_native(body)

    def with_symbols_renamed(self, body: Mapping[str, Any], renamed: Renamer) -> Mapping[str, Any]:
        return {**body, "transitions": [[p, "".join(renamed(read)), q] for p, read, q in body["transitions"]]}

    def run(self, thing: Automaton, symbols: Sequence[str], budget: Budget) -> Run:
        word = join_word(symbols, thing.alphabet)
        return Run(thing.accepts(word), {"run": thing.trace(word)})

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        """Such as `p -a→ {p, q} -b→ ∅`."""
        if not (run := trace.get("run")):
            return ""
        places = [states[0] if len(states) == 1 else show_set(states) if states else "∅" for states in run]
        # Before the last set that is not empty, an empty one is part-way along a label of several symbols.
        last = max((read for read, states in enumerate(run) if states), default=0)
        stops = [read for read, states in enumerate(run) if states or read > last or not read]
        moves = [f"-{join_word(symbols[a:b], alphabet)}→ {places[b]}" for a, b in pairwise(stops)]
        return " ".join([places[0], *both_ends(moves)])

    @property
    def conversions(self) -> Mapping[str, Conversion]:
        from automata.finite.commands import CONVERSIONS

        return CONVERSIONS

    def draw(self, thing: Automaton) -> Drawing:
        return thing.drawing

    def preview(self, thing: Automaton, limits: Limits) -> Preview:
        from automata.languages import sample_words

        accepted, rejected = sample_words(thing, WORDS_PREVIEWED)
        dfa = affordable_dfa(thing, Budget(limits.work), limits)
        if dfa is None:
            return Preview(accepted, rejected, {"Minimal DFA": "Too large to build"})
        minimal, size = dfa.to_automaton(), count(dfa.size, "state")
        if len(minimal.productive()) < dfa.size:
            size += ", counting the dead state"
        is_shown = thing.formalism != self.name and dfa.size <= _MOST_STATES_PREVIEWED
        return Preview(
            accepted, rejected, {"Minimal DFA": size}, self.to_document(minimal) if is_shown else None
        )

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
