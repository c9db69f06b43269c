"""A context-free grammar as its author wrote it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from automata.core.errors import InputError, Note
from automata.core.limits import Budget
from automata.core.words import Alphabet, make_alphabet, split_word
from automata.grammar.binary import BinaryForm
from automata.grammar.parsing import Chart

Form = tuple[str, ...]
"""A string of variables and terminals."""


class Rule(NamedTuple):
    left: str
    right: Form


@dataclass(frozen=True)
class Grammar:
    """Immutable. Make one with `Grammar.build`, which validates it."""

    variables: tuple[str, ...]
    alphabet: Alphabet
    start: str
    rules: tuple[Rule, ...]
    notices: tuple[Note, ...] = field(default=(), compare=False)
    """What the reader had to interpret."""
    formalism = "grammar"

    @classmethod
    def build(
        cls,
        *,
        start: str,
        rules: Iterable[tuple[str, Iterable[str]]],
        variables: Iterable[str] = (),
        alphabet: Iterable[str] = (),
        notices: Iterable[Note] = (),
    ) -> "Grammar":
        """The start and every left side are variables too, and every other symbol is a terminal.

        A rule given twice is kept once. Raises InputError if a variable is in the alphabet.
        """
        listed = tuple(dict.fromkeys(Rule(left, tuple(right)) for left, right in rules))
        names = dict.fromkeys([start, *(rule.left for rule in listed), *variables])
        symbols = make_alphabet([*alphabet, *(s for rule in listed for s in rule.right if s not in names)])
        if both := [symbol for symbol in symbols if symbol in names]:
            raise InputError(f"{both[0]} is both a variable and a symbol of the alphabet.")
        return cls(tuple(names), symbols, start, listed, tuple(notices))

    @cached_property
    def alternatives(self) -> dict[str, list[Form]]:
        """The right sides of each variable. So `symbol in alternatives` tells a variable from a terminal."""
        found: dict[str, list[Form]] = {variable: [] for variable in self.variables}
        for left, right in self.rules:
            found[left].append(right)
        return found

    @cached_property
    def binary(self) -> BinaryForm:
        return BinaryForm(self)

    @cached_property
    def mirrored(self) -> "Grammar":
        """For the words read backwards."""
        return self.with_rules(Rule(left, right[::-1]) for left, right in self.rules)

    def with_rules(self, rules: Iterable[Rule], start: str | None = None) -> "Grammar":
        """Over the same alphabet, and with only the variables that these rules mention."""
        listed, terminals, start = tuple(dict.fromkeys(rules)), set(self.alphabet), start or self.start
        mentioned = [symbol for _, right in listed for symbol in right if symbol not in terminals]
        names = dict.fromkeys([start, *[left for left, _ in listed], *mentioned])
        return Grammar(tuple(names), self.alphabet, start, listed)

    def over(self, alphabet: Iterable[str]) -> "Grammar":
        """With more symbols. A variable that has the name of one is renamed."""
        symbols = make_alphabet([*self.alphabet, *alphabet])
        if symbols == self.alphabet:
            return self
        names = {variable: variable for variable in self.variables}
        for variable in sorted(set(names).intersection(symbols)):
            while names[variable] in symbols or names[variable] in self.alternatives:
                names[variable] += "″"
        rules = (Rule(names[left], tuple(names.get(s, s) for s in right)) for left, right in self.rules)
        return replace(
            self, variables=(*names.values(),), alphabet=symbols, start=names[self.start], rules=(*rules,)
        )

    def accepts(self, word: str) -> bool:
        """Raises InputError if the word is so long that parsing it takes more work than the limit."""
        return Chart(self, split_word(word, self.alphabet), Budget()).accepts


def show_form(form: Form, spaced: bool = False) -> str:
    """With spaces only where some symbol is longer than a character."""
    return (" " if spaced or any(len(symbol) > 1 for symbol in form) else "").join(form) or "ε"


def show_rule(rule: Rule) -> str:
    return f"{rule.left} → {show_form(rule.right)}"
