"""Finds what a formalism adds to the workbench: `TOOLS`, in the `tools.py` of its folder here.

Without one, words are run on it and it is compared word by word, and a problem that asks for it turns off
every tool. A construction or a comparer cannot be made without the `Tool` that says when it is refused.
"""

from collections.abc import Callable, Mapping, Sequence, Set
from enum import Enum
from functools import partial
from typing import Any, NamedTuple

from automata.core.formalism import Run
from automata.core.limits import Budget
from automata.core.words import Language
from automata.formalisms import FORMALISMS, formalism_of
from grader.formalisms.pages import own_module
from submissions.models import Revision


class Tool(Enum):
    """What is turned on and off as one. `grader.workbench.restrictions` says for whom."""

    TO_AUTOMATON = "converting to a finite automaton"
    TO_EXPRESSION = "converting to an expression"
    COMPARE_FINITE = "comparing finite automata"
    CONVERT_GRAMMARS = "converting context-free languages"
    COMPARE_GRAMMARS = "comparing context-free languages"
    COMPARE_OTHERS = "comparing word by word"
    USE_LANGUAGE = "using a language expression"
    USE_GRAMMAR = "using a grammar"
    GAME = "the pumping game"


COMPARING = frozenset({Tool.COMPARE_FINITE, Tool.COMPARE_GRAMMARS})
"""A finite automaton can be compared with a grammar too."""


class Job(NamedTuple):
    """What a construction is applied to."""

    name: str
    """Of the pane."""
    thing: Any
    settings: Mapping[str, Any]
    empty_word: str


class Construction(NamedTuple):
    """In `button` and `heading`, {} stands for the name of the pane."""

    key: str
    button: str
    heading: str
    tab: str
    """The `name` of the tab that has its button."""
    takes: tuple[str, ...]
    """The names of formalisms."""
    counts_as: Tool
    work: Callable[[Job], Mapping[str, Any]]
    """Gives a `template` and its context. Raises InputError.

    workbench/_use_result.html offers to put the text under `result` into a pane.
    """


class Difference(NamedTuple):
    """What comparing found. With neither of the first two, the languages are proved the same."""

    witness: str | None = None
    checked_up_to: int | None = None
    shortest: bool = True
    shown: Mapping[str, Any] = {}
    """The context for a proof: a `proof_template` for its sentence, and a `template` for what follows."""


class Comparer(NamedTuple):
    takes: Callable[[Language, Language], bool]
    counts_as: Tool
    work: Callable[[Any, Any], Difference]


class Tab(NamedTuple):
    """A page of the workbench. It suggests a formalism, and its panes take any."""

    name: str
    """Of its route."""
    path: str
    title: str
    placeholder: str
    example: tuple[str, str]
    """What the two panes hold after "Try an example". The empty word is written ε."""
    help_template: str
    formalisms: tuple[str, ...]
    """Those whose settings it offers. What no formalism claims is read as the first."""
    drawn: str
    """The formalism that its editor draws."""
    compares_as: Tool
    draft_prefix: str
    """Of the names under which a browser keeps what its panes hold."""


class Tools:
    tab: Tab | None = None
    constructions: Sequence[Construction] = ()
    comparer: Comparer | None = None
    using_needs: tuple[Tool, ...] = ()
    """The tools that must be on for anything to be done with one."""
    verdicts = ("Accepted", "Rejected")
    most_words = 30
    brief_runs = False
    """Whether a run fits in a line or two. Any other is folded away."""

    def runner(self, thing: Any, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """What runs a word on it for a page. Both may raise OverBudget."""
        return partial(formalism_of(thing).run, thing, budget=budget)

    def helping(self, revision: Revision) -> Set[Tool]:
        """The tools that would do or check a problem that asks for an answer of this formalism."""
        return set(Tool)


def tools_of(name: str) -> Tools:
    tools: Tools = own.TOOLS if (own := own_module(name, "tools")) else Tools()
    return tools


def all_tools() -> list[Tools]:
    return [tools_of(name) for name in FORMALISMS]


def tabs() -> list[Tab]:
    return [tools.tab for tools in all_tools() if tools.tab]


def constructions() -> dict[str, Construction]:
    return {each.key: each for tools in all_tools() for each in tools.constructions}
