"""Conditions on a regular language X, such as `X < L and infinite(L - X)`, decided exactly.

A condition is a language expression in which X and L are languages, and languages can be compared and
measured. Each part that is decided comes with a sentence that says why it holds or fails.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from automata.arguments import measures
from automata.core.errors import InputError
from automata.core.limits import Budget, Limits
from automata.core.wording import balanced, count, listing, quote
from automata.core.words import Alphabet, join_word
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.languages.building import needs_an_automaton
from automata.languages.conditions import Scope
from automata.languages.evaluation import Evaluator
from automata.languages.first_words import first_words
from automata.languages.formulas import Formula, constant, function
from automata.languages.notation import source_of
from automata.languages.predicates import as_predicate, coding_of
from automata.languages.ready_made import RELATIONS
from automata.languages.syntax import Parser, Term, terms
from automata.regex.source import Rewritten, error_at

NAMES = ("X", "L")
_MEASURES = ("size", "states", "pumping_length")
_SIGNS = {"⊆": "<=", "⊊": "<", "⊇": ">=", "⊋": ">"}
_TIGHTER = {"∪": "⋃", "∩": "⋂", "∖": "⧵", "-": "⧵"}
_WORDS_SHOWN = 3
_LARGEST_SHOWN = 10**15


class Claim(NamedTuple):
    """A part of the condition, and the stretch of the source that it stands in."""

    term: Term
    start: int
    end: int


class Finding(NamedTuple):
    claim: str
    holds: bool
    reason: str


class _Parser(Parser):
    """Here ∪, ∩ and − bind more tightly than a comparison, so `X ∪ L == L` needs no brackets."""

    def _push(self, operand: Term) -> None:
        is_given = operand.kind == "name" and operand.text in NAMES
        super()._push(operand._replace(kind="given") if is_given else operand)

    def _infix(self, sign: str, position: int) -> None:
        joins_languages = sign in ("or", "and", "∖") and not self._in_set()
        super()._infix(_TIGHTER.get(self.source[position], sign) if joins_languages else sign, position)


class Condition:
    """Raises InputError for text that is no condition."""

    def __init__(self, text: str, alphabet: Alphabet, limits: Limits) -> None:
        if not text.strip():
            raise InputError("Give the condition that X must meet, such as X < L and infinite(X).")
        if taken := sorted(set(NAMES) & set(alphabet)):
            raise InputError(f"{taken[0]} names a language in the condition, so it cannot be a symbol.")
        source = source_of(text, set("".join(alphabet))).translate(str.maketrans(_SIGNS))
        self.source, self.alphabet, self.limits = Rewritten(source, text), alphabet, limits
        root = _Parser(self.source, limits, 0, None).parse()
        if not any(term[:2] == ("given", "X") for term in terms(root)):
            raise InputError("The condition must speak of X, the student's language.")
        self.parts: list[Claim] = []
        """The operands of the outermost `and`."""
        pending = [Claim(root, 0, len(source))]
        while pending:
            if (claim := pending.pop()).term[:2] == ("operator", "and"):
                pending += reversed(self.sides(claim))
            else:
                self.parts.append(claim)

    def sides(self, claim: Claim) -> list[Claim]:
        """Of an operator with one operand after it, or one on each side."""
        term, start, end = claim
        after = term.position + (len(term.text) if self.source.startswith(term.text, term.position) else 1)
        last = Claim(term.operands[-1], after, end)
        return [Claim(term.operands[0], start, term.position), last] if term.operands[1:] else [last]

    def quoted(self, claim: Claim) -> str:
        return balanced(" ".join(self.source[claim.start : claim.end].split()))

    def findings(self, given: Mapping[str, Automaton], budget: Budget) -> list[Finding]:
        """One for each part. Raises OverBudget, and InputError for a fault in the condition."""
        judge = _Judge(self, given, budget)
        return [Finding(self.quoted(part), *judge.decide(part)) for part in self.parts]

    def holds(self, given: Mapping[str, Automaton], budget: Budget) -> bool:
        judge = _Judge(self, given, budget)
        return all(judge.decide(part)[0] for part in self.parts)


class _Infinite(Exception):
    """Arithmetic on the size of an infinite language. A condition with any is false."""


class _Judge(Scope):
    """A scope in which the measures of languages are numbers."""

    def __init__(self, condition: Condition, given: Mapping[str, Automaton], budget: Budget) -> None:
        self.evaluator = Evaluator(condition.source, "union", condition.limits, given)
        self.evaluator.builder.budget = self.budget = budget
        super().__init__(self.evaluator.reading, coding_of(condition.alphabet))
        self.whole = condition

    def decide(self, claim: Claim) -> tuple[bool, str]:
        term = claim.term
        with self.reading.inside(term):
            if term.kind == "operator" and term.text in ("and", "or", "not"):
                found = [self.decide(side) for side in self.whole.sides(claim)]
                if term.text == "not":
                    return not found[0][0], found[0][1]
                holds = (all if term.text == "and" else any)(each for each, _ in found)
                return holds, " ".join(reason for each, reason in found if each == holds)
            if term.kind == "call" and term.text in ("finite", "infinite"):
                (operand,) = self._operands(term, 1, "one language")
                name = self.whole.quoted(claim).partition("(")[2].rpartition(")")[0].strip()
                is_finite, reason = self._finiteness(name, self._machine(operand))
                return is_finite == (term.text == "finite"), reason
            compares = term.kind == "operator" and term.text in RELATIONS
            if compares and term.operands[0].kind == "operator" and term.operands[0].text in RELATIONS:
                return self._chain(claim)
            if compares and any(operand.is_language for operand in term.operands):
                return self._compared(term.text, *self.whole.sides(claim))
            if term.kind == "operator" and term.text in ("∈", "∉") and term.operands[1].is_language:
                return self._member(claim)
            if any(part.kind == "call" and part.text in _MEASURES for part in terms(term)):
                return self._of_numbers(term, compares=compares)
        raise error_at(
            self.whole.source,
            term.position,
            "This is no condition on languages. Compare two, as in X <= L, or use finite(…), infinite(…), "
            "size(…), states(…) or pumping_length(…).",
        )

    def _chain(self, claim: Claim) -> tuple[bool, str]:
        """`A < X < B`."""
        left = self.whole.sides(claim)[0]
        middle = self.whole.sides(left)[1]
        right = Claim(
            claim.term._replace(operands=(middle.term, claim.term.operands[1])), middle.start, claim.end
        )
        found = [self.decide(left), self.decide(right)]
        holds = found[0][0] and found[1][0]
        return holds, " ".join(dict.fromkeys(reason for each, reason in found if each == holds))

    def _machine(self, term: Term) -> Automaton:
        language = self.evaluator.evaluate(term, self.whole.alphabet)
        if not isinstance(language, Automaton):
            raise needs_an_automaton("A condition", language)
        return language

    def _dfa(self, machine: Automaton) -> Dfa:
        return minimal_dfa(machine, self.budget)

    def _first_word(self, machine: Automaton) -> str | None:
        """Breadth first, so it is the first of the shortest."""
        dfa, words = self._dfa(machine), {0: tuple[str, ...]()}
        order = [0]
        for state in order:
            if dfa.accepting[state]:
                return join_word(words[state], dfa.alphabet)
            for symbol, row in zip(dfa.alphabet, dfa.table, strict=True):
                if row[state] not in words:
                    words[row[state]] = (*words[state], symbol)
                    order.append(row[state])
        return None

    def _finiteness(self, name: str, machine: Automaton) -> tuple[bool, str]:
        size = measures.size(self._dfa(machine))
        if size == 0:
            return True, f"{name} is empty."
        words = first_words(as_predicate(machine), min(size or _WORDS_SHOWN, _WORDS_SHOWN), self.whole.limits)
        how_many = (
            "infinitely many words"
            if size is None
            else count(size, "word")
            if size < _LARGEST_SHOWN
            else "finitely many words"
        )
        listed = listing([quote(word) for word in words]) if words else ""
        shown = listed and (f": {listed}" if len(words) == size else f", starting with {listed}")
        return size is not None, f"{name} has {how_many}{shown}."

    def _compared(self, relation: str, *sides: Claim) -> tuple[bool, str]:
        names = [self.whole.quoted(side) for side in sides]
        machines = [self._machine(side.term) for side in sides]
        extra = []  # For each side, a sentence about a word that only it has.
        for one, other in ((0, 1), (1, 0)):
            difference = self.evaluator.builder.fold("difference", machines[one], machines[other])
            assert isinstance(difference, Automaton)
            word = self._first_word(difference)
            only = "" if names[other] == "∅" else f", but not in {names[other]}"
            extra.append("" if word is None else f"{quote(word)} is in {names[one]}{only}.")
        test = RELATIONS[relation]
        if not any(extra):
            return test(0, 0), f"{names[0]} and {names[1]} have the same words."
        if test(0, 1) == test(1, 0):
            return test(0, 1), extra[0] or extra[1]
        smaller, larger = (0, 1) if test(0, 1) else (1, 0)
        if extra[smaller]:
            return False, extra[smaller]
        return True, f"Every word of {names[smaller]} is in {names[larger]}. The word {extra[larger]}"

    def _member(self, claim: Claim) -> tuple[bool, str]:
        subject, language = self.whole.sides(claim)
        word = self.coding.decode(self.literal(subject.term))
        is_in = self._machine(language.term).accepts(word)
        reason = f"{quote(word)} is {'in' if is_in else 'not in'} {self.whole.quoted(language)}."
        return is_in == (claim.term.text == "∈"), reason

    def _of_numbers(self, term: Term, *, compares: bool) -> tuple[bool, str]:
        calls = sorted((part for part in terms(term) if _is_measure(part)), key=lambda part: part.position)
        self.measured = {call: self._measured(call) for call in calls}
        reason = " ".join(dict.fromkeys(self._fact(call) for call in calls))
        try:
            if compares and any(self.measured.get(side) == math.inf for side in term.operands):
                for side in term.operands:
                    if side not in self.measured:
                        self.number(side)
                sides = (self.measured.get(side) == math.inf for side in term.operands)
                return RELATIONS[term.text](*sides), reason
            return bool(function(self.condition(term))({})), reason
        except _Infinite:
            return False, reason

    def _measured(self, call: Term) -> float:
        dfa = self._dfa(self._machine(self._operands(call, 1, "one language")[0]))
        if call.text == "size":
            return math.inf if (size := measures.size(dfa)) is None else size
        return dfa.size if call.text == "states" else measures.pumping_length(dfa, self.budget)

    def _fact(self, call: Term) -> str:
        source, value, depth = self.whole.source, self.measured[call], 0
        start = end = source.index("(", call.position)
        while depth := depth + (source[end] == "(") - (source[end] == ")"):
            end += 1
        name = source[start + 1 : end].strip()
        if call.text == "states":
            return f"The complete minimal DFA of {name} has {count(int(value), 'state')}."
        if call.text == "pumping_length":
            return f"The least pumping length of {name} is {value:,}."
        if value > _LARGEST_SHOWN:
            return (
                f"{name} has {'infinitely many' if value == math.inf else f'over {_LARGEST_SHOWN:,}'} words."
            )
        return f"{name} has {count(int(value), 'word')}."

    def _number(self, term: Term) -> Formula:
        if not _is_measure(term):
            return super()._number(term)
        if self.measured[term] == math.inf:
            raise _Infinite
        return constant(int(self.measured[term]))


def _is_measure(term: Term) -> bool:
    return term.kind == "call" and term.text in _MEASURES
