"""The workbench's tools for finite automata."""

from collections.abc import Callable, Sequence, Set
from typing import Any

from automata.core.formalism import Run
from automata.core.limits import Budget
from automata.finite.equivalence import decide
from automata.finite.grading.kind import FiniteKind
from automata.finite.machine import Automaton
from grader.diagrams.notation import respell_expression
from grader.formalisms.finite import worked
from grader.formalisms.tools import COMPARING, Comparer, Construction, Difference, Job, Tab, Tool, Tools
from grader.workbench.limits import LIMITS
from submissions.models import Revision

_MOST_CHARACTERS_IN_A_RUN = 1_500


def in_sections(job: Job, sections: list[worked.Section]) -> dict[str, Any]:
    result = sections[-1].result or worked.Shown()
    text = result.text if result.native else respell_expression(result.text, job.empty_word)
    return {"template": "finite/_worked.html", "sections": sections, "result": text}


def _compare(first: Automaton, second: Automaton) -> Difference:
    comparison, dfa, _ = decide(first, second, Budget(LIMITS.work), limits=LIMITS)
    if comparison.witness is not None:
        return Difference(comparison.witness)
    return Difference(shown={"template": "finite/_same.html", "minimal": dfa and worked.shown_dfa(dfa)})


class FiniteTools(Tools):
    tab = Tab(
        name="home",
        path="",
        title="Finite automata",
        placeholder="A regular expression, a list of edges, a table or the text of a JFLAP file",
        example=("(a+b)*abb", "start: p\naccept: r\np -a-> p\np -b-> p\np -a-> q\nq -b-> r"),
        help_template="finite/_workbench_help.html",
        formalisms=("finite", "regex"),
        drawn="finite",
        compares_as=Tool.COMPARE_FINITE,
        draft_prefix="workbench-",
    )
    constructions = (
        Construction(
            key="determinize",
            button="Determinize {}",
            heading="{} as a DFA",
            tab="home",
            takes=("finite", "regex"),
            counts_as=Tool.TO_AUTOMATON,
            work=lambda job: in_sections(job, worked.determinizing(job.thing)),
        ),
        Construction(
            key="minimize",
            button="Minimize {}",
            heading="The minimal DFA for {}",
            tab="home",
            takes=("finite", "regex"),
            counts_as=Tool.TO_AUTOMATON,
            work=lambda job: in_sections(job, worked.minimizing(job.thing)),
        ),
    )
    comparer = Comparer(
        lambda *both: all(isinstance(each, Automaton) for each in both), Tool.COMPARE_FINITE, _compare
    )
    most_words = 1_000
    brief_runs = True

    def runner(self, thing: Automaton, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """A run through many or long names is left out."""
        run = super().runner(thing, budget)

        def briefly(symbols: Sequence[str]) -> Run:
            accepted, trace, _ = run(symbols)
            size = sum(len(name) + 1 for states in trace["run"] for name in states)
            return Run(accepted, trace if size <= _MOST_CHARACTERS_IN_A_RUN else {"run": []})

        return briefly

    def helping(self, revision: Revision) -> Set[Tool]:
        """The statement may show the other form in its text or in a picture."""
        kind = revision.exercise_kind
        if not isinstance(kind, FiniteKind):
            return super().helping(revision)
        if kind.rules.expressions and not revision.public_settings.get("max_states"):
            return set()
        return {Tool.TO_AUTOMATON, *COMPARING}


TOOLS = FiniteTools()
