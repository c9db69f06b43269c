"""Long words of a grammar, to test beyond the lengths at which every word can be compared.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random

from automata.core.bit_sets import members
from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget
from automata.grammar.binary import BinaryForm

LONGEST = 600
_STEPS_OF_A_WALK = 60
_LONGEST_REUSED = 12


class Sampler:
    """The lengths of each symbol's words are the bits of one integer."""

    def __init__(self, form: BinaryForm, longest: int, budget: Budget) -> None:
        self.form, self.budget = form, budget
        self.below = adjacency((left, symbol) for symbol, lefts in form.units.items() for left in lefts)
        self.lengths = [0] * form.size
        self._mirrored = [0] * form.size
        """The same with length n at bit `longest - n`, so that one shift lines up the splits of a length."""
        self.longest = longest
        self._choices: dict[int, tuple[list[int], Sequence[tuple[int, ...]]]] = {}
        for length in range(1, longest + 1):
            budget.spend(len(form.pairs) + form.size)
            found = [left for left, first, second in form.pairs if self._splits(first, second, length)]
            for symbol in connected(range(form.terminals) if length == 1 else found, form.units):
                self.lengths[symbol] |= 1 << length
                self._mirrored[symbol] |= 1 << longest - length

    def _splits(self, first: int, second: int, length: int) -> int:
        """The lengths that the first symbol can take of so many, when neither takes none."""
        return self.lengths[first] & self._mirrored[second] >> self.longest - length

    def word(self, length: int, random: Random) -> str | None:
        """None if there is none of this length. At each node a rule is drawn, and then a split."""
        if not length:
            return "" if self.form.start in self.form.nullable else None
        if not self.lengths[self.form.start] >> length & 1:
            return None
        word, pending = [], [(self.form.start, length)]
        while pending:
            symbol, size = pending.pop()
            terminals, pairs = self._choices_for(symbol)
            if size == 1:
                word.append(chr(random.choice(terminals)))
                continue
            self.budget.spend(4 + len(pairs) + size // 8)
            first, second = random.choice([pair for pair in pairs if self._splits(pair[0], pair[1], size)])
            cut = random.choice(list(members(self._splits(first, second, size))))
            pending += [(second, size - cut), (first, cut)]
        return "".join(word)

    def _choices_for(self, symbol: int) -> tuple[list[int], Sequence[tuple[int, ...]]]:
        """The terminals and the pairs that it derives by way of unit rules."""
        if symbol not in self._choices:
            alike = sorted(connected([symbol], self.below))
            pairs = [rule.right for each in alike for rule in self.form.rules[each] if len(rule.right) == 2]
            self.budget.spend(len(alike) + len(pairs))
            self._choices[symbol] = [each for each in alike if each < self.form.terminals], pairs
        return self._choices[symbol]


def through_each_rule(form: BinaryForm, budget: Budget) -> Iterator[str]:
    """For each rule a short word that uses it, so that no rule hides behind its length."""
    yield from _ShortWords(form, budget).through_each_rule(form.start)


def where_rules_meet(form: BinaryForm, budget: Budget, random: Random) -> Iterator[str]:
    """For each two rules a short word that uses one below the other, and then one with them side by side."""
    short = _ShortWords(form, budget)
    around = short.contexts(form.start)
    through = {symbol: [*dict.fromkeys(short.through_each_rule(symbol))] for symbol in around}
    for left, (outer_before, outer_after) in around.items():
        for symbol, before, after in short.uses[left]:
            budget.spend(len(through.get(symbol, ())))
            yield from (
                outer_before + before + word + after + outer_after for word in through.get(symbol, ())
            )
    pairs = [pair for pair in form.pairs if through.keys() >= set(pair)]
    share = budget.left // (2 * len(pairs) + 1)
    for left, first, second in pairs:
        (before, after), heads, tails = around[left], through[first], through[second]
        meetings: Iterable[tuple[str, str]] = product(heads, tails)
        if len(heads) * len(tails) > share:
            meetings = zip(random.choices(heads, k=share), random.choices(tails, k=share), strict=True)
        for head, tail in meetings:
            budget.spend(1)
            yield before + head + tail + after


def surroundings(form: BinaryForm, budget: Budget) -> list[tuple[str, str]]:
    """For each variable, two short words between which the start derives it."""
    around = _ShortWords(form, budget).contexts(form.start)
    return list(dict.fromkeys(words for symbol, words in around.items() if symbol < len(form.names)))


def phrases(form: BinaryForm, budget: Budget) -> list[str]:
    """For each rule, a shortest word that its right side derives."""
    short = _ShortWords(form, budget).word
    rights = (right for rules in form.rules for right, origin in rules if origin is not None)
    words = ("".join(short[symbol] for symbol in right) for right in rights if short.keys() >= set(right))
    return list(dict.fromkeys(words))


def along_walks(form: BinaryForm, longest: int, budget: Budget, random: Random) -> Iterator[str]:
    """Words from walks down a parse tree, until the budget is spent. Each step of a walk gives a word.

    Some walks choose each step afresh. Others keep to the step that they last took from a variable, and so
    nest deeply in a few rules. Beside the path hang shortest words, or those that earlier walks have made.
    """
    short = _ShortWords(form, budget)
    around = short.contexts(form.start)
    made = {symbol: [word] for symbol, word in short.word.items()}
    steps = {
        left: [
            (symbol, right[:place], right[place + 1 :])
            for right, _ in form.rules[left]
            for place, symbol in enumerate(right)
            if symbol in around and all(each in made for each in right)
        ]
        for left in around
    }
    for left in around.keys() & made.keys():
        rights = (right for right, _ in form.rules[left] if all(each in made for each in right))
        made[left] += ["".join(short.word[each] for each in right) for right in rights]
    roots, chance = [left for left in around if steps[left] and form.start in made], random.random

    def some_word(symbol: int, variety: float) -> str:
        words = made[symbol]
        return words[int(chance() * chance() * len(words))] if chance() < variety else words[0]

    while roots:
        root = symbol = random.choice(roots) if chance() < 0.5 else form.start
        restlessness, variety = random.choice((0.03, 0.15, 0.4, 1.0)), random.choice((0.0, 0.15, 0.5))
        (outer_before, outer_after), before, after = around[root], "", ""
        room = longest * random.choice((1, 2, 2, 3, 6)) // 6
        taken: dict[int, tuple[int, tuple[int, ...], tuple[int, ...]]] = {}
        inside = made[root][0]
        for _ in range(_STEPS_OF_A_WALK):
            budget.spend(4)
            if not steps[symbol] or len(before) + len(after) > room:
                break
            if symbol not in taken or chance() < restlessness:
                taken[symbol] = steps[symbol][int(chance() * len(steps[symbol]))]
            below, on_left, on_right = taken[symbol]
            if on_left:
                before += some_word(on_left[0], variety)
            if on_right:
                after = some_word(on_right[0], variety) + after
            symbol = below
            word = before + some_word(symbol, 0.5) + after
            yield outer_before + word + outer_after
            if len(word) <= _LONGEST_REUSED:
                inside = word
        if inside not in made[root][:20]:
            made[root].append(inside)


def pumped(form: BinaryForm, times: int, budget: Budget) -> Iterator[str]:
    """For each way that a variable derives itself between v and x, a word u vⁱ w xⁱ y of the pumping lemma.

    Random words nest too little to expose a language that counts only up to some bound.
    """
    short = _ShortWords(form, budget)
    around = short.contexts(form.start)
    for inner in around:
        below = short.contexts(inner)
        for left, (v, x) in below.items():
            for symbol, before, after in short.uses[left]:
                if symbol == inner and (step := len(v + before + after + x)):
                    (u, y), w = around[inner], short.word[inner]
                    if (i := min(times, (LONGEST - len(u + w + y)) // step)) > 1:
                        yield u + (v + before) * i + w + (after + x) * i + y


class _ShortWords:
    """A shortest word of each symbol that has one within `LONGEST`, and short words around it."""

    def __init__(self, form: BinaryForm, budget: Budget) -> None:
        self.form, self.budget = form, budget
        self.word = word = {terminal: chr(terminal) for terminal in range(form.terminals)}
        rules = [(left, rule.right) for left, own in enumerate(form.rules) for rule in own]
        changed = True
        while changed:
            changed = False
            budget.spend(2 * len(rules))
            for left, right in reversed(rules):
                if all(symbol in word for symbol in right):
                    joined = "".join(word[symbol] for symbol in right)
                    if len(joined) <= LONGEST and (left not in word or len(joined) < len(word[left])):
                        word[left], changed = joined, True
        self.uses: list[list[tuple[int, str, str]]] = [[] for _ in form.rules]
        """By variable, each variable on its right sides, with the words of what stands before and after."""
        for left, right in rules:
            if all(symbol in word for symbol in right):
                parts = [word[symbol] for symbol in right]
                self.uses[left] += [
                    (symbol, "".join(parts[:place]), "".join(parts[place + 1 :]))
                    for place, symbol in enumerate(right)
                    if symbol >= form.terminals
                ]

    def contexts(self, root: int) -> dict[int, tuple[str, str]]:
        """For each variable that the root leads to, two words between which the root derives it."""
        found, pending = {root: ("", "")}, [root]
        for left in pending:
            self.budget.spend(2 + 2 * len(self.uses[left]))
            outer_before, outer_after = found[left]
            for symbol, before, after in self.uses[left]:
                if symbol not in found and len(outer_before + before + after + outer_after) <= LONGEST:
                    found[symbol] = outer_before + before, after + outer_after
                    pending.append(symbol)
        return found

    def through_each_rule(self, root: int) -> Iterator[str]:
        """For each rule that the root leads to, a short word of the root that uses it."""
        for left, (before, after) in self.contexts(root).items():
            for right, _ in self.form.rules[left]:
                self.budget.spend(2)
                if all(symbol in self.word for symbol in right):
                    word = before + "".join(self.word[symbol] for symbol in right) + after
                    if len(word) <= LONGEST:
                        yield word
