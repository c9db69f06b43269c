"""Pushdown automata as a formalism."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from automata.core.conversion import Conversion
from automata.core.document import Document
from automata.core.drawing import Drawing, LabelledEdge
from automata.core.errors import EmptyReference, OverBudget
from automata.core.feedback import Trace
from automata.core.formalism import Formalism, Preview, Renamer, Run, Target
from automata.core.limits import Budget, Limits
from automata.core.wording import both_ends, count
from automata.core.words import join_word, show_word
from automata.files.content import Content
from automata.files.targets import JSON, SVG
from automata.pushdown.conversion import furthest_run
from automata.pushdown.grading.details import pushdown_data, run_data
from automata.pushdown.machine import ACCEPT_BY, EITHER, Move, Pushdown
from automata.pushdown.notation import reading
from automata.pushdown.notation.jflap_writer import write_jff
from automata.pushdown.notation.native import from_native, to_native
from automata.pushdown.notation.writer import write_text
from automata.pushdown.settings import WAY_TO_ACCEPT


def spell(symbols: Sequence[str]) -> str:
    """Run together unless that could be misread, as Z over 0 would be for Z0. So does the editor."""
    joined = "".join(symbols)
    spaced = len(joined) > len(symbols) or re.search("[A-Za-z][0-9]", joined)
    return (" " if spaced else "").join("␣" if symbol == " " else symbol for symbol in symbols)


class PushdownAutomata(Formalism[Pushdown]):
    name = "pushdown"
    noun = "a pushdown automaton"
    drawable = True
    proves_equality = True
    targets = {
        "jff": Target(".jff", lambda machine, _: write_jff(machine), "for JFLAP"),
        "json": JSON,
        "text": Target(".txt", lambda machine, _: write_text(machine), "as text"),
        "svg": SVG,
    }
    reading_notices = frozenset(
        {"acceptance", "accepting_state", "initial_stack", "never_pushed", "stack_order", "start_state"}
    )
    settings = (WAY_TO_ACCEPT._replace(label="Machines accept by"),)
    sorts = ("pda", "dka", "nka", "stack")
    short_names = ("pda",)
    label_shape = r"[^,]{1,9},[^,]{1,9}(?:→|->|/|;).{1,20}"
    needed = (
        "A pushdown automaton is needed: type moves such as δ(p, a, X) = (q, YX), or hand in a JFLAP 7 file."
    )

    def claims(self, content: Content) -> bool:
        return reading.claims(content)

    def read(self, content: Content) -> Pushdown | None:
        draft = reading.read(content)
        return draft.build(content.options.settings.get("accept_by", EITHER)) if draft else None

    def names_in(self, thing: Pushdown) -> Iterable[str]:
        return (*thing.states, *thing.stack_symbols, *thing.alphabet)

    def to_body(self, thing: Pushdown) -> Mapping[str, Any]:
        return to_native(thing)

    def from_body(self, body: Mapping[str, Any]) -> Pushdown:
        return from_native(body)

    def with_symbols_renamed(self, body: Mapping[str, Any], renamed: Renamer) -> Mapping[str, Any]:
        return {**body, "moves": [[p, renamed(read), *rest] for p, read, *rest in body["moves"]]}

    def run(self, thing: Pushdown, symbols: Sequence[str], budget: Budget) -> Run:
        """The `run` accepts, or else is one that reads the most. It is None if it is too long to show."""
        accepting = thing.converted.run(symbols, budget)
        run = accepting or furthest_run(thing, symbols, budget)
        return Run(accepting is not None, {"run": run_data(run), "read": run[-1].read})

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        """Each step is the state, the rest of the word, and the stack from its top: `(p, ab, Z) ⊢ …`."""

        def shown(part: Sequence[str]) -> str:
            return show_word(join_word(part, part))

        if not (run := trace.get("run")):
            return f"gets as far as {shown(symbols[: trace['read']])}" if trace.get("read") else ""
        steps = [
            f"({step['state']}, {shown(symbols[step['read'] :])}, {shown(step['stack'])})" for step in run
        ]
        return " ⊢ ".join(both_ends(steps))

    @property
    def conversions(self) -> Mapping[str, Conversion]:
        from automata.pushdown.commands import CONVERSIONS

        return CONVERSIONS

    def draw(self, thing: Pushdown) -> Drawing:
        edges = tuple(
            LabelledEdge(source, (spell(read), spell(pop), spell(push)), target)
            for source, read, pop, push, target in thing.moves
        )
        stack = f"with {spell(thing.stack)}" if thing.stack else "empty"
        return Drawing(
            thing.states,
            (thing.start,),
            thing.accepting,
            edges,
            thing.alphabet,
            fields=("Read", "Pop", "Push"),
            pattern="{}, {} → {}",
            layout=thing.layout,
            bends=thing.bends,
            remarks=(f"The stack starts {stack}.", f"It accepts by {ACCEPT_BY[thing.accept_by]}."),
        )

    def facts(self, thing: Pushdown) -> Mapping[str, str]:
        return {
            "Pushdown automaton": f"{count(len(thing.states), 'state')}, {count(len(thing.moves), 'move')}",
            "Accepts by": ACCEPT_BY[thing.accept_by].capitalize(),
        }

    def preview(self, thing: Pushdown, limits: Limits) -> Preview:
        from automata.grammar.grading.review import preview

        return preview(thing, limits)

    def proved_equal(self, first: Pushdown, second: Pushdown, limits: Limits) -> bool:
        from automata.grammar.comparison import Reference
        from automata.grammar.proofs import proved_equal

        return proved_equal(*Reference(first, limits).sides(second))

    def check_reference(self, thing: Pushdown, limits: Limits) -> None:
        """One that is too large to convert is let through: no answer can be compared with it."""
        with suppress(OverBudget):
            if not thing.converted.grammar.rules:
                raise EmptyReference(
                    "The reference accepts no word: no run of this pushdown automaton ends in acceptance. "
                    "If the empty language is meant, write the grammar S -> ∅."
                )

    def reported(self, thing: Pushdown) -> Mapping[str, Any]:
        return pushdown_data(thing)

    def reported_document(self, reported: Mapping[str, Any]) -> Document:
        moves = [[move[field] for field in Move._fields] for move in reported["moves"]]
        return self.to_document(from_native({**reported, "moves": moves}))


FORMALISM = PushdownAutomata()
