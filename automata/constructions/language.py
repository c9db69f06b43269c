"""The line `L' = {x y | x 0 y ∈ L}` of a reference, against which the reference is checked on short words.

It is the same notation, with the given machines' languages as sets and with variables for words. Those range
over short words only, so a disagreement is tried again with longer ones before it is believed.
"""

import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple

from automata.constructions import sorts, values
from automata.constructions.checking import Checker
from automata.constructions.compiler import BUDGET, MACHINES, Frame, Match, Scope, Term
from automata.constructions.conditions import Compiler, Search
from automata.constructions.construction import LANGUAGE, Construction
from automata.constructions.given import Case
from automata.constructions.samples import spread
from automata.constructions.sorts import Sort
from automata.constructions.syntax import Node
from automata.constructions.values import Undefined, Value
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import join_word

_MOST_WORDS = 15
_EXPONENTS = "ijkmn"


class Disagreement(NamedTuple):
    case: Case
    word: str
    in_language: bool


class _LanguageCompiler(Compiler):
    def __init__(self, reference: Construction) -> None:
        super().__init__(reference)
        self.short, self.longest = self.new_slot(), self.new_slot()
        """The slots that say how long the words in question are, and how long any other may be."""
        self._in_head: set[str] = set()
        self._languages = {f"L{place + 1}": place for place in range(len(reference.given))}
        if len(reference.given) == 1:
            self._languages["L"] = 0
        self.names.constants |= dict.fromkeys(self._languages, (values.EMPTY, sorts.set_of(sorts.WORD)))
        self.names.constants["R"] = ("R", sorts.NAME)

    def _symbols(self, word: Value) -> Sequence[str]:
        return values.symbols_of(word, self.alphabet)

    def search(
        self, clauses: Sequence[Node], scope: Scope, head: Node | None, named: Collection[str] = ()
    ) -> tuple[Search, Sort]:
        """A letter that nothing binds is a word, or a number if it is one of those used for exponents."""
        clauses = [each for each in clauses if each.kind != "name"]
        outside = [each for each in clauses if each.kind not in ("some", "all")]
        letters = set(named).union(
            *(self.names.mentioned(each, scope) for each in filter(None, [head, *outside]))
        )
        listed = {each.parts[0].text for each in clauses if each.is_sign("∈") and each.parts[1].text == "Σ"}
        place, ranges = head or clauses[0], []
        if head and not scope:
            self._in_head = self.names.mentioned(head, scope)
        for letter in sorted(letters - listed - scope.keys()):
            if re.fullmatch(r"[a-z]'*", letter) and (letter in named or not self.names.is_known(letter)):
                every = place.made("star", place.made("name", text="Σ"), text="*")
                ranges.append(place.made("binary", place.made("name", text=letter), every, text="∈"))
        return super().search([*ranges, *clauses], scope, head, named)

    def _next_binder(
        self, clauses: Sequence[Node], waiting: set[str], is_ready: Callable[[Node], bool]
    ) -> tuple[Node, Node | None, Node | None]:
        """A language cannot be listed, so `w ∈ L` is only ever a test."""
        over_words = [each for each in clauses if each.is_sign("∈") and each.parts[1].kind == "star"]
        return super()._next_binder(over_words or clauses, waiting, is_ready)

    def words(self, variable: Node, star: Node, uses: Sequence[Node], scope: Scope) -> Term:
        """A variable that is part of the word is never longer than the word."""
        slot = self.short if variable.text in self._in_head else self.longest
        if variable.text in _EXPONENTS:
            return Term(lambda frame: frozenset(range(frame[slot] + 1)), sorts.set_of(sorts.NUMBER))

        def short_words(frame: Frame) -> Value:
            sizes = range(frame[slot] + 1)
            frame[BUDGET].spend(len(self.alphabet) ** sizes[-1])
            every = (word for size in sizes for word in product(self.alphabet, repeat=size))
            return frozenset(values.word_of(word, self.alphabet) for word in every)

        return self._remembered(Term(short_words, sorts.set_of(sorts.WORD)))

    def member(self, node: Node, scope: Scope) -> tuple[Match, Sort]:
        with self.deeper(node):
            contains = self._language(node.bare, scope)
        return (contains, sorts.WORD) if contains else super().member(node, scope)

    def _is_vast(self, node: Node, scope: Scope) -> bool:
        return node.kind == "binary"

    def _language(self, node: Node, scope: Scope) -> Match | None:
        machines = {declared.name: place for place, declared in enumerate(self.construction.given)}
        place = machines.get(node.parts[0].text) if node.kind == "call" and node.text == "L" else None
        if node.kind == "name":
            place = self._languages.get(node.text)
        if place is not None:
            return lambda frame, word: frame[MACHINES][place].accepts(self._symbols(word))
        if node.is_sign("^") and node.parts[1].text == "R":
            backwards = self.member(node.parts[0], scope)[0]
            return lambda frame, word: backwards(
                frame, values.word_of(self._symbols(word)[::-1], self.alphabet)
            )
        if node.kind == "star" or node.kind == "join" or node.is_sign("*"):
            return self._in_pieces(node, [self.member(part, scope)[0] for part in node.parts])
        return None

    def _in_pieces(self, node: Node, tests: Sequence[Match]) -> Match:
        """Membership of a concatenation or of a star."""

        def contains(frame: Frame, word: Value) -> bool:
            symbols = self._symbols(word)
            frame[BUDGET].spend(len(symbols) ** 2)

            def onward(starts: set[int], test: Match) -> set[int]:
                cuts = ((start, end) for start in starts for end in range(start, len(symbols) + 1))
                return {
                    end
                    for start, end in cuts
                    if test(frame, values.word_of(symbols[start:end], self.alphabet))
                }

            if node.kind != "star":
                return len(symbols) in onward(onward({0}, tests[0]), tests[1])
            reached = fresh = {0} if node.text == "*" else onward({0}, tests[0])
            while fresh := onward(fresh, tests[0]) - reached:
                reached = reached | fresh
            return len(symbols) in reached

        return contains

    def _size(self, node: Node, scope: Scope) -> Term:
        word = self.term(node.parts[0], scope).value
        return Term(lambda frame: len(self._symbols(word(frame))), sorts.NUMBER)

    def _binary(self, node: Node, scope: Scope) -> Term:
        """`w^R` and `0^n` are words. In `x y^R`, the exponent is that of the last piece."""
        if node.text != "^":
            return super()._binary(node, scope)
        base, exponent = node.parts
        if base.kind == "join":
            return self._joined(
                [base.parts[0], node.made("binary", base.parts[1], exponent, text="^")], scope
            )
        if base.kind == "name" and (pieces := self.names.pieces(base.text, scope)):
            *first, last = (base.made("name", text=piece) for piece in pieces)
            return self._joined([*first, node.made("binary", last, exponent, text="^")], scope)
        if exponent.kind == "join" or (exponent.is_sign("^") and exponent.parts[0].kind == "join"):
            return self._joined(self._regrouped(node), scope)
        word = self.term(base, scope)
        if word.sort == sorts.NUMBER and base.text not in self.alphabet:
            return super()._binary(node, scope)
        times = None if exponent.text == "R" else self.number(exponent, scope).value

        def value(frame: Frame) -> Value:
            symbols = list(self._symbols(word.value(frame)))
            if times and not 0 <= times(frame) <= _MOST_WORDS**2:
                raise Undefined
            return values.word_of(symbols * times(frame) if times else symbols[::-1], self.alphabet)

        return Term(value, sorts.WORD)

    def _regrouped(self, node: Node) -> list[Node]:
        """The grammar takes `x^R y` as x^(R y). An exponent with no brackets is one piece."""
        base, exponent = node.parts
        inner = exponent.parts[0] if exponent.is_sign("^") else exponent
        later: list[Node] = []
        while inner.kind == "join":
            inner, last = inner.parts
            later.insert(0, last)
        if exponent.is_sign("^"):
            later[-1] = node.made("binary", later[-1], exponent.parts[1], text="^")
        return [node.made("binary", base, inner, text="^"), *later]


def compare_with_language(checker: Checker) -> tuple[Disagreement | None, int]:
    """The first disagreement, and how many cases were compared. Raises InputError for a fault in the line."""
    reference, alphabet = checker.reference.construction, checker.alphabet
    line = reference.definitions[LANGUAGE][0]
    compiler = _LanguageCompiler(reference)
    with line.locating():
        contains, _ = compiler.member(line.body, {})
    every = (word for size in range(4) for word in product(alphabet, repeat=size))
    words = list(islice(every, max(_MOST_WORDS, len(alphabet) + 1)))
    short, budget, compared = len(words[-1]), Budget(checker.limits.work // 2), 0

    def in_language(case: Case, longest: int, these: Sequence[Sequence[str]]) -> list[bool]:
        frame: Frame = [budget, case, *[None] * compiler.slots]
        frame[compiler.short], frame[compiler.longest] = short, longest
        try:
            return [contains(frame, values.word_of(word, alphabet)) for word in these]
        except Undefined:
            raise line.fault("This is no language over the alphabet.") from None

    with suppress(OverBudget):
        for place in spread(checker.samples, 70, 10):
            case = checker.samples.cases[place]
            machine = checker.build(checker.reference, case, budget).numbered(alphabet)
            doubtful = words
            for longest in range(short, 2 * short + 3):
                found = zip(doubtful, in_language(case, longest, doubtful), strict=True)
                doubtful = [word for word, has in found if has != machine.accepts(join_word(word, alphabet))]
                if not doubtful:
                    break
            if doubtful:
                word = join_word(doubtful[0], alphabet)
                return Disagreement(case, word, not machine.accepts(word)), compared
            compared += 1
    return None, compared
