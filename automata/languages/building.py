"""Operations on languages that give an automaton whenever their operands are automata."""

from collections.abc import Callable
from dataclasses import replace

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.finite import operations
from automata.finite.equivalence import affordable_dfa
from automata.finite.explore import explore
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.languages import predicates
from automata.languages.formulas import MAX_DEPTH
from automata.languages.predicates import Predicate, as_predicate

AnyLanguage = Automaton | Predicate

_LEAST_WORK_FOR_A_STATE = 100


class Table:
    """A machine's minimal DFA, to be stepped through by symbol."""

    def __init__(self, machine: Automaton, budget: Budget) -> None:
        dfa = minimal_dfa(machine, budget)
        self.targets = dict(zip(dfa.alphabet, dfa.table, strict=True))
        self.accepting = dfa.accepting


class Builder:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.budget = Budget(2 * limits.work)
        self.most_states = 0
        """Of any machine that was built."""

    def tidy(self, language: AnyLanguage) -> AnyLanguage:
        """Keeping each part minimal keeps the next construction small."""
        if isinstance(language, Predicate):
            if language.depth > MAX_DEPTH:
                raise InputError(
                    f"More than {MAX_DEPTH} operations are applied to a language with no automaton."
                )
            return language
        machine = language
        self.budget.spend(8 * (len(machine.states) + sum(len(label) for _, label, _ in machine.transitions)))
        dfa = affordable_dfa(machine, self.budget, self.limits)
        most_states, most_edges = max(self.limits.states, len(machine.states)), self.limits.edges
        if dfa and dfa.size <= most_states and dfa.edges <= max(most_edges, len(machine.transitions)):
            machine = dfa.to_automaton()
        self.most_states = max(self.most_states, len(machine.states))
        return replace(machine, expression=None, notices=())

    def require_room(self, states: int) -> None:
        """Refuses at once a machine that would use up the allowance while it is built and minimized."""
        if states * _LEAST_WORK_FOR_A_STATE > self.budget.left:
            raise OverBudget

    def apply(self, name: str, language: AnyLanguage) -> AnyLanguage:
        """An operation on one language, by its name in `operations` or `predicates`."""
        if name == "plus":
            return self.fold("concatenation", language, self.apply("star", language))
        if name == "substring" and isinstance(language, Automaton):
            return self.apply("prefix", self.apply("suffix", language))
        if isinstance(language, Automaton):
            operation = self._every_prefix if name == "every_prefix" else getattr(operations, name)
            return self.tidy(operation(language))
        if name in ("prefix", "suffix", "substring"):
            raise needs_an_automaton(name, language)
        return self.tidy(getattr(predicates, name)(language))

    def fold(self, name: str, result: AnyLanguage, *rest: AnyLanguage) -> AnyLanguage:
        """An operation on two languages, applied from the left."""
        for language in rest:
            if isinstance(result, Automaton) and isinstance(language, Automaton):
                result = self.tidy(getattr(operations, name)(result, language))
            else:
                result = self.tidy(getattr(predicates, name)(as_predicate(result), as_predicate(language)))
        return result

    def by_last_symbol(self, alphabet: Alphabet, wanted: Callable[[str], bool]) -> Automaton:
        """The words, other than the empty one, whose last symbol is wanted."""
        return explore(alphabet, False, lambda _, symbol: wanted(symbol), bool, self.budget)

    def _every_prefix(self, machine: Automaton) -> Automaton:
        """Once the DFA has rejected, it stays where it is."""
        table = Table(machine, self.budget)
        return explore(
            machine.alphabet,
            0,
            lambda state, symbol: table.targets[symbol][state] if table.accepting[state] else state,
            table.accepting.__getitem__,
            self.budget,
        )


def needs_an_automaton(operation: str, language: Predicate) -> InputError:
    return InputError(f"{operation} needs a language that has a finite automaton. {language.reason}")
