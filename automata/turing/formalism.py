"""Turing machines as a formalism."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from automata.core.document import Document
from automata.core.drawing import Drawing, LabelledEdge
from automata.core.feedback import Trace
from automata.core.formalism import Formalism, Preview, Renamer, Run, StillRunning, Target
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.wording import count, listing, quote
from automata.files.content import Content
from automata.files.targets import JSON, SVG
from automata.turing import document
from automata.turing.machine import ON_HALTING, TuringMachine
from automata.turing.notation import reading
from automata.turing.notation.jflap_writer import write_jff
from automata.turing.notation.writer import write_text
from automata.turing.renaming import renumbered
from automata.turing.running import Runner
from automata.turing.settings import AS_STATED, TAPE, TAPE_OF_A_FILE
from automata.turing.traces import in_one_line, trace_of

_WORK_FOR_A_STEP = 8
_WORK_FOR_A_WORD = 400
_STEPS_PREVIEWED = 2_000


class TuringMachines(Formalism[TuringMachine]):
    name = "turing"
    noun = "a Turing machine"
    drawable = True
    proves_equality = True
    targets = {
        "jff": Target(".jff", lambda machine, _: write_jff(machine), "for JFLAP"),
        "json": JSON,
        "text": Target(".txt", lambda machine, _: write_text(machine), "as text"),
        "svg": SVG,
    }
    sorts = ("turing", "turingbb", "tm", "block_tm")
    short_names = ("tm",)
    label_shape = r"[^,]{1,9}(?:→|->|/|;|,)[^,]{1,9}, ?[LRS]|(?:\w/\w, ?[DE],? ?)+|. ?(?:→|->) ?[LR]"
    reading_notices = frozenset(
        {"acceptance", "accepting_state", "blank", "blocks", "end_marker", "start_state"}
        | {"alphabet_assumed", "unread_symbol", "variables", "wildcard"}
    )
    settings = (TAPE_OF_A_FILE,)
    trace_keys = ("outcome", "output", "configurations")
    needed = "A Turing machine is needed: type moves such as δ(p, a) = (q, X, R), or hand in a JFLAP 7 file."

    def claims(self, content: Content) -> bool:
        return reading.claims(content)

    def read(self, content: Content) -> TuringMachine | None:
        if content.options.settings.get(TAPE.name) == AS_STATED:
            content = replace(content, options=content.options._replace(settings={}))
        if content.json is None:
            return reading.read(content)
        options = content.options
        options = options._replace(limits=options.limits._replace(edges=options.limits.turing_moves))
        body = reading.with_labels_read(content.json, options)
        machine = super().read(replace(content, json=body, options=options))
        return machine and reading.as_the_problem_takes_it(machine, options, drawn="alphabet" not in body)

    def names_in(self, thing: TuringMachine) -> Iterable[str]:
        return (*thing.states, *thing.tape_symbols)

    def proved_equal(self, first: TuringMachine, second: TuringMachine, limits: Limits) -> bool:
        return renumbered(first) == renumbered(second)

    def to_body(self, thing: TuringMachine) -> Mapping[str, Any]:
        return document.to_body(thing)

    def from_body(self, body: Mapping[str, Any]) -> TuringMachine:
        return document.from_body(body)

    def with_symbols_renamed(self, body: Mapping[str, Any], renamed: Renamer) -> Mapping[str, Any]:
        return {
            **body,
            "moves": [[p, renamed(read), renamed(write), *rest] for p, read, write, *rest in body["moves"]],
        }

    def letters_in(self, document: Document) -> set[str]:
        return {symbol for move in document.body["moves"] for symbol in (*move[1], *move[2])}

    def run(self, thing: TuringMachine, symbols: Sequence[str], budget: Budget) -> Run:
        """A word gets a round number of steps, within half of the work that is left, so others get some."""
        budget.spend(_WORK_FOR_A_WORD)
        affordable = min(budget.left // (2 * _WORK_FOR_A_STEP), DEFAULT_LIMITS.turing_steps)
        run = Runner(thing).run(symbols, 10 ** (len(str(affordable)) - 1))
        budget.spend(run.steps * _WORK_FOR_A_STEP)
        trace = trace_of(thing, symbols, run)
        if run.outcome == "running":
            raise StillRunning(f"The machine is still running after {count(run.steps, 'step')}.", trace=trace)
        return Run(run.outcome == "accept", trace, "never halts" if run.cycle else "")

    def foreign_symbol(self, thing: TuringMachine, symbols: Sequence[str]) -> str | None:
        """Few files say what the input symbols are, so a machine is run on whatever is put on its tape."""
        return None

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        """`[p]ab ⊢ X[q]b ⊢ …`, and how the run ends."""
        steps, following = [], 0
        for configuration in trace["configurations"]:
            steps += ["…"] * (configuration["step"] > following) + [in_one_line(configuration)]
            following = configuration["step"] + 1
        return f"{' ⊢ '.join(steps)}  {trace['ending']}"

    def draw(self, thing: TuringMachine) -> Drawing:
        fields = ("Read", "Write", "Move")
        numbered = tuple(f"{field} {number}" for number in range(1, thing.tapes + 1) for field in fields)
        remarks = [f"The tape is {thing.tape}." if thing.tapes == 1 else f"The tapes are {thing.tape}."]
        if thing.end_marker:
            remarks.append(f"The head starts on {thing.end_marker}, which stands before the word.")
        if thing.rejecting:
            remarks.append(f"It rejects on entering {listing(sorted(thing.rejecting))}.")
        if thing.accept_on == ON_HALTING:
            remarks.append("It accepts only by halting in an accepting state.")
        return Drawing(
            thing.states,
            (thing.start,),
            thing.accepting,
            tuple(LabelledEdge(move.source, thing.label_fields(move), move.target) for move in thing.moves),
            thing.alphabet,
            fields=fields if thing.tapes == 1 else numbered,
            pattern=thing.label_pattern,
            layout=thing.layout,
            bends=thing.bends,
            remarks=tuple(remarks),
        )

    def preview(self, thing: TuringMachine, limits: Limits) -> Preview:
        """With what it leaves on the tape, in case that is the result."""
        preview = super().preview(thing, limits)
        runs = [
            (word, thing.run(word, _STEPS_PREVIEWED)) for word in (preview.accepted or preview.rejected)[:6]
        ]
        outputs = [f"{quote(word)} → {quote(run.output)}" for word, run in runs if not run.cycle]
        return preview._replace(
            facts={**preview.facts, "Leaves on the tape": ", ".join(outputs) or "Nothing"}
        )

    def facts(self, thing: TuringMachine) -> Mapping[str, str]:
        size = f"{count(len(thing.states), 'state')}, {count(len(thing.moves), 'move')}"
        return {"Turing machine": f"{size}, {count(thing.tapes, f'{thing.tape} tape')}"}


FORMALISM = TuringMachines()
