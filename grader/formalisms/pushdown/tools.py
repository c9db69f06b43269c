"""The workbench's tools for pushdown automata, and the tab that they share with grammars."""

from collections.abc import Callable, Sequence
from typing import Any

from automata.core.errors import InputError
from automata.core.formalism import Run
from automata.core.limits import Budget
from automata.grammar.comparison import Reference
from automata.grammar.grading.solutions import Worked, grammar_of
from automata.pushdown.conversion import RunGrammar
from automata.pushdown.grading.solutions import to_machine
from automata.pushdown.machine import Pushdown
from grader.formalisms.grammar.tools import ContextFreeTools, with_steps
from grader.formalisms.tools import Construction, Job, Tab, Tool
from grader.workbench.limits import LIMITS


def _to_grammar(job: Job) -> dict[str, Any]:
    if not RunGrammar(job.thing, Budget(LIMITS.work)).grammar.rules:
        raise InputError(f"{job.name} accepts no word, so its grammar has no rule.")
    if grammar := grammar_of(Reference(job.thing, LIMITS)):
        return with_steps(job, Worked(grammar, []))
    raise InputError(f"The grammar for {job.name} is too large to show.")


class PushdownTools(ContextFreeTools):
    tab = Tab(
        name="grammars",
        path="grammars/",
        title="Grammars and pushdown automata",
        placeholder="A grammar such as S → aSb | ε, or a pushdown automaton",
        example=("S -> aSb | SS | ε", "S -> aSbS | ε"),
        help_template="pushdown/_workbench_help.html",
        formalisms=("grammar", "pushdown"),
        drawn="pushdown",
        compares_as=Tool.COMPARE_GRAMMARS,
        draft_prefix="workbench-grammar-",
    )
    constructions = (
        Construction(
            key="machine",
            button="To a machine",
            heading="{} as a pushdown automaton",
            tab="grammars",
            takes=("grammar",),
            counts_as=Tool.CONVERT_GRAMMARS,
            work=lambda job: with_steps(job, to_machine(job.thing, job.settings["accept_by"])),
        ),
        Construction(
            key="grammar",
            button="To a grammar",
            heading="{} as a grammar",
            tab="grammars",
            takes=("pushdown",),
            counts_as=Tool.CONVERT_GRAMMARS,
            work=_to_grammar,
        ),
    )

    def runner(self, thing: Pushdown, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """A machine converts itself under the limits of grading, so a page first sees that its own do."""
        RunGrammar(thing, budget)
        return super().runner(thing, budget)


TOOLS = PushdownTools()
