"""Editing a grammar: a rule is added, removed or changed by one slip, or another variable is the start."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any

from automata.core.limits import Budget
from automata.core.options import clip
from automata.grading.repair import Fault, Start, Wording
from automata.grammar.ambiguity import AmbiguousWords
from automata.grammar.comparison import short_words
from automata.grammar.forms import breaches
from automata.grammar.grading.verdict import Forms
from automata.grammar.grammar import Grammar, Rule, show_rule
from automata.grammar.groupings import find_misgrouped
from automata.grammar.parsing import Chart
from automata.grammar.repair.editor import Editor, one_slip_from
from automata.grammar.repair.rule_remedies import RuleRemedies
from automata.grammar.sides import Side
from automata.grammar.words import BitSets, WordTable

_LONGEST_NEW_RULE = 5
_LONGEST_BASE_CASE = 2
_LONGEST_SAMPLE = 12
_QUICK_LENGTH = 7
_MOST_SUSPECTS = 2
"""Of rules that break the form. The start on a right side makes its empty rule break it too."""


class GrammarEditor(Editor[Any]):
    """A part is a `Rule` or the `Start`."""

    def __init__(self, answer: Side, reference: Side, budget: Budget, forms: Forms) -> None:
        super().__init__(answer, reference, budget)
        assert answer.grammar
        self.grammar, self.forms = answer.grammar, forms
        self.parts = (*self.grammar.rules, Start(self.grammar.start))
        self.sets = BitSets(len(answer.alphabet), budget)
        self.expected = [words for _, words, _ in short_words(reference, reference)]
        self.long_words += self.later_faults(len(self.expected))
        self._belongs: dict[str, bool] = {}

    def build(self, parts: Sequence[Rule | Start]) -> Grammar:
        rules = tuple(part for part in parts if isinstance(part, Rule))
        start = next(part.name for part in parts if isinstance(part, Start))
        self.budget.spend(150 + sum(30 + 15 * len(rule.right) for rule in rules))
        variables = dict.fromkeys([start, *self.grammar.variables])
        return Grammar(tuple(variables), self.grammar.alphabet, start, rules)

    def by_itself(self, budget: Budget) -> "GrammarEditor":
        return GrammarEditor(self.answer, self.answer, budget, ())

    def numbered(self, answer: Grammar) -> Sequence[Rule]:
        return answer.rules

    def tidied(self, repaired: Grammar) -> Grammar:
        """A rule stands with the others of its variable, and the start's come first, as the text has them."""
        order = {variable: place for place, variable in enumerate(repaired.variables)}
        return repaired.with_rules(sorted(repaired.rules, key=lambda rule: order[rule.left]))

    def first_fault(self, parts: Sequence[Rule | Start], likely: Sequence[Fault] = ()) -> Fault | None:
        grammar = self.build(parts)
        if breaches(grammar, self.forms, self.budget):
            return Fault("broken_rule")
        table = WordTable(grammar.binary, self.sets)
        for length, expected in enumerate(self.expected):
            self.budget.spend(20 + 8 * len(table.form.pairs))
            if wrong := (table.of_length(length) ^ expected) & self.reference.compared(length):
                word = next(self.sets.listed(wrong, length))
                return Fault("missed" if wrong & -wrong & expected else "extra", word)
        if "unambiguous" in self.forms:
            ambiguous = AmbiguousWords(table)
            for length in range(min(len(self.expected), _QUICK_LENGTH + 1)):
                self.budget.spend(20 * table.form.size)
                if words := ambiguous.of_length(length):
                    return Fault("ambiguous", next(self.sets.listed(words, length)))
        later = next((fault for fault in self.long_words if self._has(grammar, fault)), None)
        return later or self._misgrouped(grammar)

    def _misgrouped(self, grammar: Grammar) -> Fault | None:
        reference = self.reference.grammar if "same-brackets" in self.forms else None
        if not (found := reference and find_misgrouped(grammar, reference, self.budget)):
            return None
        word = "".join(chr(grammar.alphabet.index(symbol)) for symbol in found.symbols)
        return Fault("extra" if found.theirs is None else "misgrouped", word)

    def _has(self, grammar: Grammar, fault: Fault) -> bool:
        chart = Chart(grammar, self.answer.symbols(fault.word), self.budget)
        if fault.sort == "ambiguous":
            return chart.accepts and chart.two_trees() is not None
        return chart.accepts == (fault.sort == "extra")

    def first_extra(self, parts: Sequence[Rule | Start]) -> Fault | None:
        table = WordTable(self.build(parts).binary, self.sets)
        for length, expected in enumerate(self.expected[: _QUICK_LENGTH + 1]):
            self.budget.spend(20 + 8 * len(table.form.pairs))
            if extra := table.of_length(length) & ~expected & self.reference.compared(length):
                return Fault("extra", next(self.sets.listed(extra, length)))
        return None

    def suspects(self, parts: Sequence[Rule | Start], fault: Fault) -> Iterable[Rule]:
        """Those lower in the tree first, since a rule near the root is usually shared with right words."""
        grammar = self.build(parts)
        if fault.sort == "broken_rule":
            return list(breaches(grammar, self.forms, self.budget))[:_MOST_SUSPECTS]
        chart = Chart(grammar, self.answer.symbols(fault.word), self.budget)
        trees = (fault.sort != "extra" and chart.two_trees()) or [chart.tree()]
        nodes = sorted((node for tree in trees for node in tree), key=lambda node: -node.depth)
        return dict.fromkeys(grammar.rules[node.rule] for node in nodes if node.rule is not None)

    def remedies(self, parts: Sequence[Rule | Start], word: str) -> RuleRemedies:
        longest = 2 if "cnf" in self.forms else _LONGEST_NEW_RULE
        return RuleRemedies(
            self.build(parts), self.answer.symbols(word), longest, self._may_belong, self.budget
        )

    def _may_belong(self, word: str) -> bool:
        if word not in self._belongs:
            self.budget.spend(10 + 2 * len(word))
            if not self.reference.compares(word, self.budget):
                self._belongs[word] = True
            elif len(word) < len(self.expected):
                self._belongs[word] = bool(self.expected[len(word)] >> self.sets.number(word) & 1)
            elif len(word) <= _LONGEST_SAMPLE:
                self.budget.spend(20 * len(word))
                self._belongs[word] = self.reference.holds(word, self.budget)
        return self._belongs.get(word, True)

    def variants(self, part: Rule | Start) -> Iterator[Rule]:
        """A wrong base case, such as ε for ab, is one slip too."""
        if isinstance(part, Start):
            return
        (left, right), variables = part, self.grammar.variables
        terminals = self.reference.language.alphabet
        yield from (Rule(left, other) for other in one_slip_from(right, [*terminals, *variables]))
        yield from (Rule(other, right) for other in variables)
        if len(right) <= _LONGEST_BASE_CASE and set(right).isdisjoint(variables):
            for length in range(_LONGEST_BASE_CASE + 1):
                yield from (Rule(left, other) for other in product(terminals, repeat=length))

    def other_starts(self) -> Iterator[tuple[Start, Start]]:
        start = self.grammar.start
        return ((Start(start), Start(other)) for other in self.grammar.variables if other != start)

    def weight(self, part: Rule | Start) -> int:
        return max(1, len(part.right)) if isinstance(part, Rule) else 0

    def wording(self, old: Rule | Start | None, new: Rule | Start | None) -> Wording:
        if isinstance(old, Start) and isinstance(new, Start):
            return Wording(
                "move_start", f"Make {new.name} the start variable.", "the start variable", [old.name]
            )
        before, after = (clip(show_rule(part), 120) if isinstance(part, Rule) else "" for part in (old, new))
        if isinstance(old, Rule):
            if new is None:
                return Wording("remove_rule", f"Remove the rule {before}.", f"the rule {before}", [])
            return Wording("change_rule", f"Change the rule {before} to {after}.", f"the rule {before}", [])
        assert isinstance(new, Rule)
        return Wording("add_rule", f"Add the rule {after}.", f"the rules for {new.left}", [new.left])
