"""Checking a derivation step by step, and the parse trees that it can be read as.

`E+E ⇒ E+E+E` may replace either E, so a step has several readings, and it is right if any is.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from automata.core.errors import Note
from automata.core.options import clip
from automata.core.words import has_named_symbols
from automata.grammar.derivations.reading import Derivation
from automata.grammar.grammar import Form, Grammar, Rule, show_form, show_rule
from automata.grammar.parsing import Tree

ANY_ORDER = "any"

Nodes = tuple[tuple[str, int, Rule | None], ...]
"""A tree in preorder: each symbol, its depth, and the rule that replaced it, if one has."""


class Replacement(NamedTuple):
    place: int
    rule: Rule

    def applied_to(self, form: Form) -> Form:
        return form[: self.place] + self.rule.right + form[self.place + 1 :]


class Checked(NamedTuple):
    forms: Derivation
    steps: list[list[Replacement]]
    """The readings of each step before the first bad one."""
    fault: Note | None
    bad: int | None
    """Which of the forms the fault is in."""


class StepChecker:
    def __init__(self, grammar: Grammar, order: str = ANY_ORDER) -> None:
        self.grammar, self.order = grammar, order
        self._rules = frozenset(grammar.rules)
        self._spaced = has_named_symbols((*grammar.variables, *grammar.alphabet))

    def show(self, form: Form) -> str:
        """As it reads back."""
        return show_form(form, self._spaced)

    def text(self, forms: Derivation) -> str:
        return " ⇒ ".join(map(self.show, forms))

    def variables_in(self, form: Form) -> list[int]:
        return [place for place, symbol in enumerate(form) if symbol in self.grammar.alternatives]

    def due(self, form: Form) -> list[int]:
        """The places of the variables that the order allows to be replaced next."""
        places = self.variables_in(form)
        return {"leftmost": places[:1], "rightmost": places[-1:]}.get(self.order, places)

    def successors(self, form: Form) -> Iterator[Form]:
        for place in self.due(form):
            for right in self.grammar.alternatives[form[place]]:
                yield Replacement(place, Rule(form[place], right)).applied_to(form)

    def readings(self, before: Form, after: Form) -> list[Replacement]:
        """In any order."""
        return [each for each in self._differences(before, after) if each.rule in self._rules]

    def check(self, forms: Derivation) -> Checked:
        start, steps = self.grammar.start, list[list[Replacement]]()
        if forms[0] != (start,):
            message = (
                f"A derivation starts from {clip(start)}, and yours starts from {self._quote(forms[0])}."
            )
            return Checked(forms, steps, Note("bad_step", message), 0)
        for number, (before, after) in enumerate(pairwise(forms), 1):
            readings, due = self.readings(before, after), set(self.due(before))
            if allowed := [each for each in readings if each.place in due]:
                steps.append(allowed)
                continue
            code, why = "bad_step", self._why_no_step(before, after)
            if readings:
                code, why = "wrong_order", self._why_out_of_order(before, readings[0])
            message = f"Step {number}, from {self._quote(before)} to {self._quote(after)}, {why}"
            return Checked(forms, steps, Note(code, message), number)
        return Checked(forms, steps, None, None)

    def written_out(self, tree: Tree) -> Derivation:
        """The derivation of a parse tree, leftmost unless the order is rightmost."""
        forms: list[Form] = [(self.grammar.start,)]
        for node in _mirrored(tree) if self.order == "rightmost" else tree:
            if node.rule is not None:
                step = Replacement(self.due(forms[-1])[0], self.grammar.rules[node.rule])
                forms.append(step.applied_to(forms[-1]))
        return tuple(forms)

    def _quote(self, form: Form) -> str:
        return clip(self.show(form), 80)

    def _differences(self, before: Form, after: Form) -> Iterator[Replacement]:
        """Each way to get one form from the other by replacing one variable, by a rule or not."""
        length = len(after) - len(before) + 1
        head, tail = _shared(before, after), _shared(before[::-1], after[::-1])
        for place in range(max(0, len(before) - 1 - tail), min(head + 1, len(before))) if length >= 0 else ():
            if before[place] in self.grammar.alternatives:
                yield Replacement(place, Rule(before[place], after[place : place + length]))

    def _why_no_step(self, before: Form, after: Form) -> str:
        if not self.variables_in(before):
            return "has no variable to replace."
        if replaced := next(self._differences(before, after), None):
            rule = clip(show_rule(replaced.rule), 80)
            return f"would need the rule {rule}, which the grammar does not have."
        return "changes too much. A step replaces one variable, and copies all the rest."

    def _why_out_of_order(self, before: Form, taken: Replacement) -> str:
        due, side = before[self.due(before)[0]], self.order.removesuffix("most")
        which = "another " if due == taken.rule.left else ""
        return (
            f"is not {self.order}: it replaces {clip(taken.rule.left)} "
            f"while {which}{clip(due)} stands further {side}."
        )


def _shared(first: Form, second: Form) -> int:
    differing = (place for place, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1])
    return next(differing, min(len(first), len(second)))


def _mirrored(tree: Tree) -> Tree:
    """In preorder from right to left, which is postorder backwards."""
    finished, path = Tree(), Tree()
    for node in tree:
        while len(path) > node.depth:
            finished.append(path.pop())
        path.append(node)
    return path + finished[::-1]


def trees_of(checked: Checked) -> list[Nodes]:
    """One tree of the good steps, and a second if they can be read as another.

    Trees are built from the last form back. Undoing a step keeps different forests different, so it is enough
    to carry two of them.
    """
    subtrees: list[tuple[str, Rule | None, tuple[int, ...]]] = []
    numbers: dict[tuple[str, Rule | None, tuple[int, ...]], int] = {}

    def number(symbol: str, rule: Rule | None = None, children: tuple[int, ...] = ()) -> int:
        if (key := (symbol, rule, children)) not in numbers:
            numbers[key] = len(subtrees)
            subtrees.append(key)
        return numbers[key]

    def undone(forest: tuple[int, ...], step: Replacement) -> tuple[int, ...]:
        end = step.place + len(step.rule.right)
        return (
            *forest[: step.place],
            number(step.rule.left, step.rule, forest[step.place : end]),
            *forest[end:],
        )

    forests = [tuple(map(number, checked.forms[len(checked.steps)]))]
    for readings in reversed(checked.steps):
        earlier: dict[tuple[int, ...], None] = {}
        for forest in (undone(later, step) for step in readings for later in forests):
            earlier[forest] = None
            if len(earlier) == 2:
                break
        forests = list(earlier)
    trees = []
    for forest in forests:
        nodes, pending = [], [(root, 0) for root in reversed(forest)]
        while pending:
            subtree, depth = pending.pop()
            symbol, rule, children = subtrees[subtree]
            nodes.append((symbol, depth, rule))
            pending += [(child, depth + 1) for child in reversed(children)]
        trees.append(tuple(nodes))
    return trees


def differing_trees(derivations: Sequence[Checked]) -> list[Nodes]:
    """A tree for each derivation. For two that differ as text, the trees differ if any readings do."""
    options = [trees_of(checked) for checked in derivations]
    if len(options) == 2 and derivations[0].forms != derivations[1].forms:
        for pair in ([first, second] for first in options[0] for second in options[1] if first != second):
            return pair
    return [trees[0] for trees in options]
