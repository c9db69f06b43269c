"""The workbench's tab for Turing machines."""

from collections.abc import Set
from typing import Any

from automata.core.errors import InputError
from automata.core.words import Language, make_alphabet
from automata.formalisms import CONTEXT_FREE
from automata.grading.kind import Question
from automata.turing.machine import TuringMachine
from automata.turing.reference import Reference
from automata.turing.verdict import examine
from grader.formalisms.tools import Comparer, Difference, Tab, Tool, Tools
from grader.workbench.limits import LIMITS
from submissions.models import Revision

_EXAMPLE = """\
start: q0
accept: yes
q0 -> q1: a → X, R
q0 -> q3: Y → Y, R
q0 -> yes: □ → □, R
q1 -> q1: a, Y → R
q1 -> q2: b → Y, L
q2 -> q2: a, Y → L
q2 -> q0: X → X, R
q3 -> q3: Y → Y, R
q3 -> yes: □ → □, R"""


def _compare(first: Any, second: Any) -> Difference:
    """As in grading, where to loop is to reject. Each machine keeps its own tape."""
    machine, other = (first, second) if isinstance(first, TuringMachine) else (second, first)
    alphabet = make_alphabet([*machine.alphabet, *other.alphabet])
    if machine.alphabet != alphabet or other.alphabet != alphabet:
        raise InputError("The two have different input symbols. Fill in the alphabet to compare them.")
    reference = Reference(Question(other, limits=LIMITS, settings={"must_halt": False}))
    findings = examine(machine, reference)
    if findings.witness:
        return Difference(reference.spell(findings.witness.expected.word), shortest=findings.shortest)
    if findings.running_on is not None:
        word = reference.spell(findings.running_on) or "the empty word"
        raise InputError(f"No difference was found, but the machine is still running on {word}.")
    if not findings.correct:
        raise InputError("That takes more work than this page allows. Try something smaller.")
    return Difference(checked_up_to=None if findings.proved else findings.checked_up_to)


def _can_compare(*both: Language) -> bool:
    known = {"finite", "regex", "language", *CONTEXT_FREE, "turing"}
    formalisms = {each.formalism for each in both}
    return "turing" in formalisms and formalisms <= known


class TuringTools(Tools):
    tab = Tab(
        name="turing",
        path="turing/",
        title="Turing machines",
        placeholder="A Turing machine, with moves such as q0 -> q1: a → X, R",
        example=(_EXAMPLE, "{a^n b^n | n >= 1}"),
        help_template="turing/_workbench_help.html",
        formalisms=("turing",),
        drawn="turing",
        compares_as=Tool.COMPARE_OTHERS,
        draft_prefix="workbench-turing-",
    )
    comparer = Comparer(_can_compare, Tool.COMPARE_OTHERS, _compare)

    def helping(self, revision: Revision) -> Set[Tool]:
        return {Tool.COMPARE_OTHERS}


TOOLS = TuringTools()
