"""The automaton of a set such as `{0^n 1^m | (n + m) % 5 == 0}`.

There is one when each variable occurs once, each exponent is linear, and each condition has a `Cycle`. The
NFA reads the factors in order, and remembers as much of each number as the conditions still to be checked
need. A variable with finitely many values, as in `{0^n 1^n | n <= 3}`, is replaced by each in turn.
"""

from collections.abc import Mapping, Sequence
from itertools import count

from automata.finite.machine import Automaton, Edge
from automata.finite.operations import reverse
from automata.languages import patterns
from automata.languages.building import AnyLanguage, Builder
from automata.languages.formulas import Formula, Undefined, constant, function, substitute, variables
from automata.languages.growth import Cycle, common_cycle, cycle, linear
from automata.languages.long_words import LONGEST_WORD, spelt
from automata.languages.patterns import ONCE, Choice, Factor, Group, Pattern, WordVariable
from automata.languages.predicates import Coding

_MOST_CASES = 300
_Remembered = tuple[tuple[str, int], ...]


def automaton_or_reason(
    pattern: Pattern,
    conditions: Sequence[Formula],
    domains: Mapping[str, AnyLanguage],
    coding: Coding,
    builder: Builder,
) -> Automaton | str:
    """`domains` has the language of every word variable."""
    cases, regular = [(pattern, conditions)], []
    first_reason = _obstacle(pattern, conditions, domains)
    for case in cases:
        if not _obstacle(*case, domains):
            regular.append(case)
            continue
        name, values = _bounded_variable(case[1])
        if not name or len(cases) + len(values) > _MOST_CASES:
            return first_reason
        cases += [_with_value(*case, name, value) for value in values]
    nfa = _Nfa(coding, builder)
    ends = [end for case in regular for end in nfa.add(*case, domains)]
    return Automaton(tuple(nfa.states), coding.alphabet, (nfa.start,), frozenset(ends), tuple(nfa.edges))


def _obstacle(pattern: Pattern, conditions: Sequence[Formula], domains: Mapping[str, AnyLanguage]) -> str:
    """Why this form has no automaton, or nothing."""
    seen: set[str] = set()
    for factor in pattern:
        base, form = factor.base, linear(factor.exponent)
        names = [name.strip("|") for name in variables(factor.exponent)]
        if isinstance(base, WordVariable):
            names.append(base.name)
            if factor.exponent != ONCE:
                return (
                    f"{base.name} is repeated, and a finite automaton cannot remember a word of any length."
                )
            if not isinstance(domain := domains[base.name], Automaton):
                return domain.reason
        if isinstance(base, Group) and (inner := variables(patterns.length(base.factors))):
            return f"{inner[0].strip('|')} must be the same in each repeat of its brackets."
        if twice := seen.intersection(names):
            return (
                f"{min(twice)} occurs twice, and a finite automaton cannot remember it however large it is."
            )
        if names and (form is None or min(form.offset, *form.coefficients.values(), 0) < 0):
            return f"The exponent with {names[0]} is not a sum of multiples, such as 2{names[0]} + 1."
        seen.update(atom.value.strip("|") for atom in (form.coefficients if form else ()))
        seen.update([base.name] if isinstance(base, WordVariable) else [])
    for condition in conditions:
        names = variables(condition)
        if cycle(condition) is None or not seen.difference(domains).issuperset(names):
            listed = " and ".join(name for name in names if name.strip("|") in seen) or "the word"
            return f"The condition on {listed} is not one that a finite memory is known to decide."
    return ""


def _bounded_variable(conditions: Sequence[Formula]) -> tuple[str, list[int]]:
    for condition in conditions:
        names, found = variables(condition), cycle(condition)
        if len(names) == 1 and not names[0].startswith("|") and found and found.size <= _MOST_CASES:
            test = function(condition)
            values = [value for value in range(found.size) if test({names[0]: value})]
            if all(value < found.threshold for value in values):
                return names[0], values
    return "", []


def _with_value(
    pattern: Pattern, conditions: Sequence[Formula], name: str, value: int
) -> tuple[Pattern, Sequence[Formula]]:
    def fixed(formula: Formula) -> Formula:
        return substitute(formula, lambda part: constant(value) if part[::2] == ("variable", name) else None)

    def factor(old: Factor) -> Factor:
        base = Group(tuple(map(factor, old.base.factors))) if isinstance(old.base, Group) else old.base
        return Factor(base, fixed(old.exponent))

    return tuple(map(factor, pattern)), [fixed(condition) for condition in conditions]


class _Nfa:
    def __init__(self, coding: Coding, builder: Builder) -> None:
        self.coding, self.builder, self.budget = coding, builder, builder.budget
        self.states: list[str] = []
        self.edges: dict[Edge, None] = {}
        self.numbers = count()
        self.start = self._state()

    def add(
        self, pattern: Pattern, conditions: Sequence[Formula], domains: Mapping[str, AnyLanguage]
    ) -> list[str]:
        """Adds the words of one case, and returns the states in which they end."""
        waiting = list(conditions)
        known: set[str] = set()
        frontier = self._checked({(): self.start}, waiting, known)
        for base, exponent in pattern:
            if isinstance(base, WordVariable):
                machine = domains[base.name]
                assert isinstance(machine, Automaton)
                machine = reverse(machine) if base.backwards else machine
                frontier = {key: self._copy(machine, state) for key, state in frontier.items()}
                continue
            form = linear(exponent)
            try:
                options = self._options(base)
            except Undefined:
                return []
            if form is None or form.offset < 0:  # A constant that is no natural number.
                return []
            frontier = {key: self._path(state, options, form.offset) for key, state in frontier.items()}
            for atom, times in form.coefficients.items():
                mentions = (cycle(c) or Cycle() for c in waiting if atom.value in variables(c))
                frontier = self._loop(frontier, atom.value, options, times, common_cycle(mentions))
                known.add(atom.value)
                frontier = self._checked(frontier, waiting, known)
        return list(frontier.values())

    def _options(self, base: str | Choice | Group) -> Sequence[str]:
        """The coded words that one repeat can be."""
        if isinstance(base, Group):
            self.budget.spend(abs(int(function(patterns.length(base.factors))({}))))
            return [spelt(patterns.speller(base.factors)({}), LONGEST_WORD)]
        return list(base.codes) if isinstance(base, Choice) else [base]

    def _state(self) -> str:
        self.budget.spend(16)
        self.states.append(f"q{next(self.numbers)}")
        return self.states[-1]

    def _path(self, state: str, options: Sequence[str], times: int) -> str:
        """Always ends in a state of its own, so that no loop added there reaches back."""
        self.budget.spend(times * (8 + sum(map(len, options))))
        for labels in [*[options] * times, [""]]:
            target = self._state()
            self.edges |= {(state, self.coding.decode(label), target): None for label in labels}
            state = target
        return state

    def _loop(
        self, frontier: Mapping[_Remembered, str], name: str, options: Sequence[str], times: int, found: Cycle
    ) -> dict[_Remembered, str]:
        self.builder.require_room(len(frontier) * found.size)
        reached: dict[_Remembered, str] = {}
        for key, state in frontier.items():
            states = [self._path(state, options, 0)]
            for _ in range(found.size):
                states.append(self._path(states[-1], options, times))
            self.edges[states.pop(), "", states[found.threshold]] = None
            reached |= {(*key, (name, value)): state for value, state in enumerate(states)}
        return reached

    def _checked(
        self, frontier: Mapping[_Remembered, str], waiting: list[Formula], known: set[str]
    ) -> dict[_Remembered, str]:
        """Takes the conditions that can be checked out of `waiting`, and forgets what no other needs."""
        tests = [function(condition) for condition in waiting if known.issuperset(variables(condition))]
        waiting[:] = [condition for condition in waiting if not known.issuperset(variables(condition))]
        needed = {name for condition in waiting for name in variables(condition)}
        merged: dict[_Remembered, str] = {}
        for key, state in frontier.items():
            if all(test(dict(key)) for test in tests):
                kept = tuple(pair for pair in key if pair[0] in needed)
                merged[kept] = merged.get(kept) or self._state()
                self.edges[state, "", merged[kept]] = None
        return merged

    def _copy(self, machine: Automaton, state: str) -> str:
        self.budget.spend(4 * len(machine.transitions))
        names, end = {name: self._state() for name in machine.states}, self._state()
        self.edges |= {(state, "", names[start]): None for start in machine.starts}
        self.edges |= {
            (names[source], label, names[target]): None for source, label, target in machine.transitions
        }
        self.edges |= {(names[name], "", end): None for name in machine.states if name in machine.accepting}
        return end
