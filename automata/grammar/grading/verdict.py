"""Whether an answer is right: its language, and the form that the kind asks for. Repairs are held to it."""

from contextlib import suppress
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import join_word
from automata.grammar.ambiguity import Ambiguity, find_ambiguity
from automata.grammar.comparison import Outcome, Reference, compare
from automata.grammar.convertible import ContextFree
from automata.grammar.credit.samples import samples_of
from automata.grammar.forms import Breach, breaches
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.groupings import Misgrouped, find_misgrouped
from automata.grammar.sides import Side

Forms = tuple[str, ...]
"""What an answer must be: `cnf`, `unambiguous`, or values of the setting `form`."""


class Findings(NamedTuple):
    answer: ContextFree
    sides: tuple[Side, Side] | None
    """The answer's and the reference's. None if a machine's grammar is too large to make."""
    outcome: Outcome | None
    """None if the languages could not be compared."""
    broken: dict[Rule, Breach]
    """The rules that break the form, each with the reason."""
    ambiguity: Ambiguity | None
    """None if it does not matter, or could not be looked for far enough."""
    misgrouped: Misgrouped | None
    """A word of the language that it groups wrongly, if that matters."""
    decided: bool

    @property
    def witness(self) -> str | None:
        return self.outcome.witness if self.outcome else None

    @property
    def ambiguous_word(self) -> str | None:
        return self.ambiguity.word if self.ambiguity else None

    @property
    def wrong(self) -> bool:
        return (
            self.witness is not None
            or bool(self.broken or self.misgrouped)
            or self.ambiguous_word is not None
        )

    @property
    def correct(self) -> bool:
        return self.decided and not self.wrong

    @property
    def checked_up_to(self) -> int | None:
        """Of a correct answer: None if everything is proved."""
        bounds = (part.checked_up_to for part in (self.outcome, self.ambiguity) if part)
        return min((bound for bound in bounds if bound is not None), default=None)


def examine(answer: ContextFree, reference: Reference, forms: Forms) -> Findings:
    sides = outcome = ambiguity = misgrouped = None
    broken: dict[Rule, Breach] = {}
    with suppress(OverBudget):
        sides = reference.sides(answer)
        outcome = compare(*sides)
    decided = outcome is not None
    try:
        if forms and isinstance(answer, Grammar):
            broken = breaches(answer, forms, Budget(reference.limits.work))
        if "unambiguous" in forms and sides:
            ambiguity = find_ambiguity(sides[0])
        if "same-brackets" in forms and sides:
            misgrouped = _misgrouped(*sides)
    except OverBudget:
        decided = False
    if misgrouped and misgrouped.theirs is None:
        if sides and (outcome is None or outcome.witness is None):
            word = join_word(misgrouped.symbols, sides[0].alphabet)
            outcome = Outcome(witness=word, reference_accepts=False, shortest=False)
        misgrouped = None
    return Findings(answer, sides, outcome, broken, ambiguity, misgrouped, decided)


def _misgrouped(answer: Side, reference: Side) -> Misgrouped | None:
    assert answer.grammar and reference.grammar
    members = map(reference.symbols, samples_of(reference).members)
    return find_misgrouped(answer.grammar, reference.grammar, Budget(answer.limits.work // 2), members)
