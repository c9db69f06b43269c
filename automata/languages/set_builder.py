"""Set-builder notation: a pattern, and conditions on its variables."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from automata.core.errors import InputError, OverBudget
from automata.finite.machine import Automaton
from automata.languages import patterns
from automata.languages.building import AnyLanguage, Builder
from automata.languages.conditions import Reading, Scope
from automata.languages.counting import WORD, language_of
from automata.languages.formulas import WHOLE_WORD, Formula, conjuncts, length_name, substitute, variables
from automata.languages.matching import Search
from automata.languages.memberships import automaton_by_guessing, joins_words
from automata.languages.patterns import ONCE, Factor, Pattern, PatternReader, WordVariable
from automata.languages.predicates import Coding, Predicate, Structure, as_predicate
from automata.languages.quantities import Length
from automata.languages.ready_made import RELATIONS, ReadyMade
from automata.languages.regular_sets import automaton_or_reason
from automata.languages.syntax import COMPARISONS, Term, parse_language, terms
from automata.languages.vocabulary import NATURALS, PROPERTIES

USUAL_WORD_VARIABLES = frozenset("uvwxyz")
"""Any other letter is a word variable only if a condition says `∈` of it, so that a wrong symbol is seen."""
_RISING = ("<", "<=", "≤")
_CHAINED = ("and", "or", *RELATIONS)


def word_variables(term: Term) -> set[str]:
    """The letters that may be word variables in this set, were they in its pattern."""
    parts = (part for condition in _distributed(term.operands) for part in terms(condition))
    memberships = [part.operands for part in parts if part[:2] == ("operator", "∈")]
    declared = {subject.text for subject, _ in memberships}
    numbers = {subject.text for subject, members in memberships if members.text in (*NATURALS, *PROPERTIES)}
    exponents = set(re.findall(r"\^[({]?([^\W\d])(?!\w*[(_])", term.text))
    numbered = {f"{letter}_{number}" for letter in USUAL_WORD_VARIABLES for number in range(10)}
    return (declared | USUAL_WORD_VARIABLES | numbered) - numbers - exponents


def read_set(
    term: Term, reading: Reading, coding: Coding, builder: Builder, language: Callable[[Term], Predicate]
) -> AnyLanguage:
    """A condition on a single word is taken as a language, so that it can be an automaton or give words."""
    alphabet = coding.alphabet
    pattern = _read_pattern(term, reading, coding, builder)
    words = patterns.word_variables(pattern)
    reading.note(patterns.length(pattern))
    hidden = _hidden_variables(term, words, coding)
    scope = Scope(reading, coding, language, [*words, *hidden], None)
    conditions = [part for each in _distributed(term.operands) for part in conjuncts(scope.condition(each))]
    everything = ReadyMade(alphabet, builder.budget).starts_with("")
    parts: dict[str, list[AnyLanguage]] = {name: [] for name in (*words, *hidden, WHOLE_WORD)}
    others = []
    for condition in conditions:
        names = {name.strip("|") for name in variables(condition)}
        if len(names) == 1 and (name := names.pop()) in parts and not joins_words(condition):
            on_one_word = substitute(condition, partial(_as_the_word, name))
            parts[name].append(language_of(on_one_word, alphabet, builder))
        else:
            others.append(condition)
    restrictions = parts.pop(WHOLE_WORD)
    domains = {name: builder.fold("intersection", *found or [everything]) for name, found in parts.items()}
    if not others and not hidden and len(words) == 1 and pattern == (Factor(WordVariable(words[0]), ONCE),):
        return builder.fold("intersection", domains[words[0]], *restrictions)
    found: Automaton | str | None = None
    with suppress(OverBudget), builder.budget.at_most(builder.limits.work):
        found = automaton_by_guessing(pattern, others, domains, coding, builder)
    if hidden and not found:
        raise InputError(
            f"{hidden[0]} is not before the bar. Such a word may only be part of words that are in small "
            f"regular languages, and be as long as one other, as in {{x | xy ∈ contains(…), |x| = |y|}}."
        )
    found = found or automaton_or_reason(pattern, others, domains, coding, builder)
    if isinstance(found, Automaton):
        return builder.fold("intersection", builder.tidy(found), *restrictions)
    tested = {name: as_predicate(domain) for name, domain in domains.items() if domain != everything}
    search = Search(pattern, others, tested, coding.codes)
    reading.guesses.append(search.guess)
    depth = 1 + max((domain.depth for domain in tested.values()), default=0)
    structure = Structure("set", (), tuple(others), pattern, tested)
    result = Predicate(alphabet, search.holds, search.generate, found, depth=depth, structure=structure)
    return builder.fold("intersection", result, *restrictions)


def _hidden_variables(term: Term, words: Sequence[str], coding: Coding) -> list[str]:
    """Word variables that only the conditions have, joined to one of `words`, as y in `{x | xy ∈ …}`."""
    memberships = (part for part in terms(term) if part.kind == "operator" and part.text in ("∈", "∉"))
    candidates = (word_variables(term) & USUAL_WORD_VARIABLES) - {*words, *coding.alphabet}
    hidden: set[str] = set()
    for membership in memberships:
        parts = list(terms(membership.operands[0]))
        letters = {letter for part in parts if part.kind == "name" for letter in part.text}
        if letters.intersection(words) and all(part.kind != "call" for part in parts):
            hidden |= letters & candidates
    return sorted(hidden)


def _as_the_word(name: str, part: Formula) -> Formula | None:
    if part[::2] == ("variable", length_name(name)):
        return Formula("measure", (WORD,), Length())
    return WORD if part[::2] == ("variable", name) else None


def _read_pattern(term: Term, reading: Reading, coding: Coding, builder: Builder) -> Pattern:
    """An exponent may use the length of a word variable, so the pattern is read once just to find those."""
    source, span = reading.source, (term.position, term.position + len(term.text))
    candidates = word_variables(term)
    words = patterns.word_variables(PatternReader(source, coding, candidates, lambda *_: ONCE).read(*span))
    scope = Scope(reading, coding, words=words, numbers=None)

    def exponent(start: int, end: int) -> Formula:
        return scope.number(parse_language(source, builder.limits, start, end))

    return PatternReader(source, coding, words, exponent).read(*span)


def _distributed(conditions: Sequence[Term]) -> list[Term]:
    """Spells out `n, m >= 0`, `0 < n, m`, `1 <= n, m <= 3` and `x, y ∈ A`."""
    spelt: list[Term] = []
    names: list[Term] = []
    previous: Term | None = None  # The condition before the names.
    for condition in _items(conditions):
        if _is_variable(condition):
            names.append(condition)
            continue
        first = condition
        while first.kind == "operator" and first.operands[0].kind == "operator" and first.text in _CHAINED:
            first = first.operands[0]
        if first.kind != "operator" or first.text not in COMPARISONS or not _is_variable(first.operands[0]):
            spelt += _after(previous, names)
        else:
            if _is_lower_bound(previous) and first.text in _RISING and first.operands[1].text.isdigit():
                spelt += _after(previous, [*names, first.operands[0]])
                names += previous.operands[1:] if previous else ()
            spelt += [first._replace(operands=(name, *first.operands[1:])) for name in names]
        spelt.append(condition)
        names, previous = [], condition
    return spelt + _after(previous, names)


def _items(conditions: Sequence[Term]) -> Iterator[Term]:
    """In `n ≠ m and n, m > 0`, the name before the comma belongs to what follows."""
    for condition in conditions:
        splits = condition[:2] == ("operator", "and") and _is_variable(condition.operands[1])
        yield from condition.operands if splits else [condition]


def _after(previous: Term | None, names: list[Term]) -> list[Term]:
    """Names that share no later condition. As in `for some k`, such a name may say nothing."""
    if not names or not previous or previous.kind != "operator" or previous.text not in RELATIONS:
        return []
    if _is_lower_bound(previous):
        return [previous._replace(operands=(previous.operands[0], name)) for name in names]
    if _is_variable(previous.operands[1]):
        name = (names[0].operands or names)[0].text
        raise InputError(f"{name} stands alone after a comparison. Write out the condition on it.")
    return []


def _is_lower_bound(term: Term | None) -> bool:
    """Like `1 <= n`."""
    if not term or term.kind != "operator" or term.text not in _RISING:
        return False
    return term.operands[0].text.isdigit() and _is_variable(term.operands[1])


def _is_variable(term: Term) -> bool:
    """A letter, or its length."""
    if term[:2] == ("call", "abs"):
        term = term.operands[0]
    return term.kind == "name" and not term.is_language and bool(re.fullmatch(r"[^\W\d](?:_\w*)?", term.text))
