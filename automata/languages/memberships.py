"""Sets whose variables are joined in a word of a regular language, such as `{x 0 y | xy ∈ regex("1*")}`.

Guess the state of that language's DFA between each two pieces of the joined word. Each variable then ranges
over the words that lead from the state before it to the state after it, whatever the others are. The set is
the union over all guesses. A variable that is not before the bar only has to exist.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.operations import reverse
from automata.languages.building import AnyLanguage, Builder, needs_an_automaton
from automata.languages.formulas import Formula, variable, variables
from automata.languages.patterns import Factor, Pattern, WordVariable, word_variables
from automata.languages.predicates import Coding, as_predicate
from automata.languages.ready_made import ReadyMade
from automata.languages.regular_sets import automaton_or_reason

Domains = Mapping[str, Automaton]


class Membership(NamedTuple):
    pieces: Sequence[WordVariable | str]
    """A string is a coded word."""
    dfa: Automaton


def automaton_by_guessing(
    pattern: Pattern,
    conditions: Sequence[Formula],
    domains: Mapping[str, AnyLanguage],
    coding: Coding,
    builder: Builder,
) -> Automaton | None:
    """None if no condition is such a membership, or if the rest of the set has no automaton."""
    shown = word_variables(pattern)
    machines = {name: domain for name, domain in domains.items() if isinstance(domain, Automaton)}
    memberships, others, as_long_as = [], [], {}
    for condition in conditions:
        names = [name.strip("|") for name in variables(condition)]
        hidden = [name for name in names if name in domains and name not in shown]
        if membership := _membership(condition, builder):
            memberships.append(membership)
        elif not hidden:
            others.append(condition)
        elif _equates_lengths(condition) and len(hidden) == 1 and hidden[0] not in as_long_as:
            as_long_as[hidden[0]] = next(name for name in names if name != hidden[0])
        else:
            return None
    if not memberships or len(machines) < len(domains):
        return None
    union = automaton_or_reason(pattern, others, machines, coding, builder)
    if isinstance(union, str):
        return None
    union = replace(union, accepting=frozenset())
    guesses: list[Domains] = [machines]
    for membership in memberships:
        guesses = [finer for guess in guesses for finer in _guesses(membership, guess, coding, builder)]
    for guess in map(dict, guesses):
        for name, other in as_long_as.items():
            guess[other] = _both(guess[other], _same_lengths(guess[name]), builder)
        part = automaton_or_reason(pattern, others, guess, coding, builder)
        assert isinstance(part, Automaton)
        joined = builder.fold("union", union, part)
        assert isinstance(joined, Automaton)
        union = joined
    return union


def square_root(language: AnyLanguage, coding: Coding, builder: Builder) -> Automaton:
    """`{w | ww ∈ L}`."""
    if not isinstance(language, Automaton):
        raise needs_an_automaton("sqrt", language)
    twice = Formula("in", (Formula("join", (variable("w"), variable("w"))),), as_predicate(language))
    everything = ReadyMade(coding.alphabet, builder.budget).starts_with("")
    root = automaton_by_guessing((Factor(WordVariable("w")),), [twice], {"w": everything}, coding, builder)
    assert root
    return root


def joins_words(condition: Formula) -> bool:
    """Whether it is such a membership, as `ww ∈ …` is and `w ∈ …` is not."""
    inner = condition.operands[0] if condition.operator == "not" else condition
    return inner.operator == "in" and bool(inner.value.machine) and inner.operands[0].operator == "join"


def _membership(condition: Formula, builder: Builder) -> Membership | None:
    negated = condition.operator == "not"
    inner = condition.operands[0] if negated else condition
    if inner.operator != "in" or not inner.value.machine:
        return None
    dfa = minimal_dfa(inner.value.machine, builder.budget).to_automaton()
    if negated:
        dfa = replace(dfa, accepting=frozenset(dfa.states) - dfa.accepting)
    return Membership(_pieces(inner.operands[0]), dfa)


def _pieces(word: Formula, *, backwards: bool = False) -> list[WordVariable | str]:
    step = -1 if backwards else 1
    if word.operator == "constant":
        return [word.value[::step]]
    if word.operator == "variable":
        return [WordVariable(word.value, backwards)]
    inside = backwards != (word.operator == "reverse")
    return [piece for part in word.operands[::step] for piece in _pieces(part, backwards=inside)]


def _equates_lengths(condition: Formula) -> bool:
    lengths = {part.value for part in condition.operands if part.operator == "variable" and "|" in part.value}
    return condition.operator in ("=", "==") and len(lengths) == 2


def _guesses(membership: Membership, domains: Domains, coding: Coding, builder: Builder) -> Iterator[Domains]:
    """The domains for each way through the DFA that leaves every variable a word."""
    pieces, dfa = membership
    target = {(source, coding.code_of[symbol]): there for source, symbol, there in dfa.transitions}
    useful = [state for state in dfa.states if state in dfa.productive()]
    pending = [(0, dfa.starts[0], domains)]
    while pending:
        read, state, domains = pending.pop()
        if read == len(pieces):
            if state in dfa.accepting:
                yield domains
        elif isinstance(piece := pieces[read], str):
            for code in piece:
                state = target[state, code]
            pending.append((read + 1, state, domains))
        else:
            is_last = read == len(pieces) - 1
            for ends in [dfa.accepting] if is_last else [frozenset([end]) for end in useful]:
                between = replace(dfa, starts=(state,), accepting=ends)
                words = _both(domains[piece.name], reverse(between) if piece.backwards else between, builder)
                if not words.productive().isdisjoint(words.starts):
                    pending.append((read + 1, min(ends), {**domains, piece.name: words}))


def _both(left: Automaton, right: Automaton, builder: Builder) -> Automaton:
    both = builder.fold("intersection", left, right)
    assert isinstance(both, Automaton)
    return both


def _same_lengths(machine: Automaton) -> Automaton:
    """The words as long as one of the machine's. Its edges each read one symbol or none."""
    edges = {
        (source, symbol if label else "", target): None
        for source, label, target in machine.transitions
        for symbol in machine.alphabet
    }
    return replace(machine, transitions=tuple(edges))
