"""The rules that could help a grammar to derive a missed word.

In a tree for the word, take a lowest node that the grammar cannot yet derive. Its rule is new, and its
children can be derived already. So only right sides that match a stretch of the word are worth trying.
Most of those are then refuted by a word or two that they would add.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from automata.core.limits import Budget
from automata.grammar.grammar import Form, Grammar, Rule

_MOST_FORMS = 1_500
_SAMPLES = 3
_MOST_TRIED = 6


class Stretches:
    """Which stretches of one word each form derives. The bit i·(n+1) + j stands for that from i to j."""

    def __init__(self, grammar: Grammar, symbols: Sequence[str], budget: Budget) -> None:
        self.size, self.budget = len(symbols) + 1, budget
        self.first_column = sum(1 << start * self.size for start in range(self.size))
        self.empty = sum(1 << start * (self.size + 1) for start in range(self.size))
        self.of_symbol = dict.fromkeys([*grammar.alphabet, *grammar.variables], 0)
        for start, symbol in enumerate(symbols):
            self.of_symbol[symbol] |= 2 << start * (self.size + 1)
        changed = True
        while changed:
            changed, self._known = False, dict[Form, int]()
            for left, right in reversed(grammar.rules):
                if new := self.of_form(right) & ~self.of_symbol[left]:
                    self.of_symbol[left] |= new
                    changed = True

    def of_form(self, form: Form) -> int:
        """The recursion is as deep as a rule is long."""
        if len(form) < 2:
            return self.of_symbol[form[0]] if form else self.empty
        if form not in self._known:
            self._known[form] = self._join(self.of_form(form[:-1]), self.of_symbol[form[-1]])
        return self._known[form]

    def _join(self, heads: int, tails: int) -> int:
        self.budget.spend(2 + self.size * (1 + self.size**2 // 500) * bool(heads))
        joined, row = 0, (1 << self.size) - 1
        while heads and tails:
            joined |= (heads & self.first_column) * (tails & row)
            heads, tails = heads >> 1, tails >> self.size
        return joined


class Samples:
    """A few short words of each variable, and a few pairs of words between which it can stand."""

    def __init__(self, grammar: Grammar, rules: Sequence[Rule], budget: Budget) -> None:
        self.budget = budget
        self.words: dict[str, list[str]] = {symbol: [chr(n)] for n, symbol in enumerate(grammar.alphabet)}
        self.words |= {variable: [] for variable in grammar.variables}
        changed = True
        while changed:
            changed = False
            for left, right in reversed(rules):
                known = self.words[left]
                for word in self.of_form(right) if len(known) < _SAMPLES else ():
                    if word not in known and len(known) < _SAMPLES:
                        known.append(word)
                        known.sort(key=len)
                        changed = True
        self.contexts: dict[str, list[tuple[str, str]]] = {variable: [] for variable in grammar.variables}
        self.contexts[grammar.start].append(("", ""))
        pending = [(grammar.start, "", "")]
        for variable, before, after in pending:
            budget.spend(len(rules))
            for _, right in (rule for rule in rules if rule.left == variable):
                for place, symbol in enumerate(right):
                    if symbol in self.contexts and len(self.contexts[symbol]) < _SAMPLES:
                        heads, tails = self.of_form(right[:place])[:1], self.of_form(right[place + 1 :])[:1]
                        for context in ((before + head, tail + after) for head in heads for tail in tails):
                            if context not in self.contexts[symbol]:
                                self.contexts[symbol].append(context)
                                pending.append((symbol, *context))

    def of_form(self, form: Form) -> list[str]:
        words = ["".join(parts) for parts in islice(product(*map(self.words.__getitem__, form)), _MOST_TRIED)]
        self.budget.spend(6 + len(form) + sum(map(len, words)) // 8)
        return words


class RuleRemedies:
    """`may_belong` is false only of words outside the language."""

    def __init__(
        self,
        grammar: Grammar,
        symbols: Sequence[str],
        longest: int,
        may_belong: Callable[[str], bool],
        budget: Budget,
    ) -> None:
        self.grammar, self.longest, self.may_belong, self.budget = grammar, longest, may_belong, budget
        self.stretches = Stretches(grammar, symbols, budget)
        self._samples: dict[object, Samples] = {}

    def admits(self, new: Rule, instead_of: Rule | None) -> bool:
        self.budget.spend(3)
        if not self.stretches.of_form(new.right) & ~self.stretches.of_symbol[new.left]:
            return False
        if instead_of not in self._samples:
            others = [rule for rule in self.grammar.rules if rule != instead_of]
            self._samples[instead_of] = Samples(self.grammar, others, self.budget)
        samples = self._samples[instead_of]
        for word in samples.of_form(new.right):
            self.budget.spend(3)
            if not all(
                self.may_belong(before + word + after) for before, after in samples.contexts[new.left]
            ):
                return False
        return True

    def additions(self) -> Iterator[Rule]:
        symbols = [symbol for symbol, stretches in self.stretches.of_symbol.items() if stretches]
        forms: list[Form] = [()]
        for form in islice(forms, _MOST_FORMS):
            yield from (
                rule for left in self.grammar.variables if self.admits(rule := Rule(left, form), None)
            )
            if len(form) < self.longest and len(forms) < _MOST_FORMS:
                forms += filter(self.stretches.of_form, ((*form, symbol) for symbol in symbols))
