"""Whether an answer is right: its language, and the form that the kind asks for. Repairs are held to it."""

from contextlib import suppress
from typing import Literal, NamedTuple

from automata.core.errors import OverBudget
from automata.grammar.ambiguity import Ambiguity, find_ambiguity
from automata.grammar.comparison import Outcome, Reference, compare
from automata.grammar.convertible import ContextFree
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.normal_forms import cnf_fault
from automata.grammar.sides import Side

Form = Literal["any", "cnf", "unambiguous"]


class Findings(NamedTuple):
    answer: ContextFree
    sides: tuple[Side, Side] | None
    """The answer's and the reference's. None if a machine's grammar is too large to make."""
    outcome: Outcome | None
    """None if the languages could not be compared."""
    not_cnf: dict[Rule, str]
    """The rules that break the form, each with the reason."""
    ambiguity: Ambiguity | None
    """None if it does not matter, or could not be looked for far enough."""
    decided: bool

    @property
    def witness(self) -> str | None:
        return self.outcome.witness if self.outcome else None

    @property
    def ambiguous_word(self) -> str | None:
        return self.ambiguity.word if self.ambiguity else None

    @property
    def wrong(self) -> bool:
        return self.witness is not None or bool(self.not_cnf) or self.ambiguous_word is not None

    @property
    def correct(self) -> bool:
        return self.decided and not self.wrong

    @property
    def checked_up_to(self) -> int | None:
        """Of a correct answer: None if everything is proved."""
        bounds = (part.checked_up_to for part in (self.outcome, self.ambiguity) if part)
        return min((bound for bound in bounds if bound is not None), default=None)


def examine(answer: ContextFree, reference: Reference, form: Form) -> Findings:
    sides = outcome = ambiguity = None
    with suppress(OverBudget):
        sides = reference.sides(answer)
        outcome = compare(*sides)
    if form == "unambiguous" and sides:
        with suppress(OverBudget):
            ambiguity = find_ambiguity(sides[0])
    not_cnf = cnf_faults(answer) if form == "cnf" and isinstance(answer, Grammar) else {}
    decided = outcome is not None and (form != "unambiguous" or ambiguity is not None)
    return Findings(answer, sides, outcome, not_cnf, ambiguity, decided)


def cnf_faults(grammar: Grammar) -> dict[Rule, str]:
    return {rule: fault for rule in grammar.rules if (fault := cnf_fault(grammar, rule))}
