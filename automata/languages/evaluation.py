"""From a parsed language expression to its language, innermost parts first.

The result is an automaton when every part is regular by its form, and otherwise a `Predicate`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from functools import partial

from automata.core.errors import InputError, Note, OverBudget, TwoReadings
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.words import EMPTY_WORDS, Alphabet, has_named_symbols, make_alphabet
from automata.finite import operations
from automata.finite.machine import Automaton, Written
from automata.languages import counting, predicates
from automata.languages.building import AnyLanguage, Builder, needs_an_automaton
from automata.languages.conditions import Reading, Scope, TermReader
from automata.languages.memberships import square_root
from automata.languages.notation import source_of
from automata.languages.predicates import Predicate, as_predicate, coding_of
from automata.languages.quantities import Runs
from automata.languages.ready_made import Condition, ReadyMade
from automata.languages.set_builder import read_set
from automata.languages.syntax import COMPARISONS, Term, parse_language, terms
from automata.languages.vocabulary import (
    BINARY,
    CONSTANTS,
    FUNCTIONS,
    MAPPINGS,
    NAMES,
    OF_A_POSITION,
    OF_A_WORD,
    QUANTITIES,
    TESTS,
    UNARY,
    UNIVERSALS,
)
from automata.regex import read_expression
from automata.regex.source import point_at

Plan = tuple[Sequence[Term], Alphabet, Callable[..., AnyLanguage]]
"""The languages that a term is made from, their alphabet, and the function that makes it from them."""

_LENGTHS = {"everything": Condition(">=", 0), "Σ": Condition("==", 1)}
_LOCATED = re.compile(r" See (line \d+, )?character \d+: ")


def read_language(
    text: str, alphabet: Iterable[str], plus: str = "union", *, limits: Limits = DEFAULT_LIMITS
) -> Automaton | Predicate:
    """The minimal DFA of a language expression, or an NFA when that DFA is past the limits on a machine.

    An expression that is not regular by its form gives an object with `accepts(word)` and `alphabet`.
    """
    if len(text) > limits.regex_characters:
        raise InputError(
            f"The expression has {len(text):,} characters. The limit is {limits.regex_characters:,}."
        )
    symbols = make_alphabet(alphabet)
    if not 0 < len(symbols) <= limits.symbols:
        raise InputError(f"A language expression needs an alphabet of 1 to {limits.symbols} symbols.")
    source = source_of(text, set("".join(symbols)))
    evaluator = Evaluator(source, plus, limits)
    language = evaluator.evaluate(parse_language(source, limits), symbols)
    language = replace(language, notices=evaluator.question)
    if isinstance(language, Predicate):
        remake = partial(read_language, limits=limits), (text, symbols, plus)
        largest = max(evaluator.reading.largest_constant, evaluator.builder.most_states)
        numbers, guesses = evaluator.reading.numbers, evaluator.reading.guesses
        return replace(
            language,
            text=text,
            plus=plus,
            largest_constant=largest,
            numbers=numbers,
            guesses=guesses,
            remake=remake,
        )
    if language.graph.size > limits.states or len(language.transitions) > limits.edges:
        raise OverBudget(
            f"This language needs {language.graph.size:,} states and {len(language.transitions):,} edges. "
            f"The limits are {limits.states:,} and {limits.edges:,}."
        )
    return replace(language, written=Written(text, plus))


def read_regular_language(
    text: str, alphabet: Iterable[str], plus: str = "union", *, limits: Limits = DEFAULT_LIMITS
) -> Automaton:
    """`read_language`, for a caller that needs an automaton."""
    language = read_language(text, alphabet, plus, limits=limits)
    if isinstance(language, Predicate):
        raise not_regular(language)
    return language


def not_regular(language: Predicate) -> InputError:
    return InputError(
        "This language is not regular, or not by its form, so no automaton or regular expression can be "
        f"checked against it. {language.reason}"
    )


class Evaluator(TermReader):
    """Operations on languages are applied without recursion. Only conditions and sets call `evaluate` again,
    and `Reading` bounds how often."""

    def __init__(self, source: str, plus: str, limits: Limits, given: Mapping[str, Automaton] = {}) -> None:
        self.given = given
        self.source, self.plus, self.limits = source, plus, limits
        self.builder = Builder(limits)
        self.reading = Reading(source)
        self.question: tuple[Note, ...] = ()
        """The notes that ask which reading is meant of the first doubtful `regex(…)`."""

    def evaluate(self, root: Term, alphabet: Alphabet) -> AnyLanguage:
        """Check every term from the outside in, then build them in the opposite order."""
        order: list[tuple[Term, int, Callable[..., AnyLanguage]]] = []
        pending = [(root, alphabet)]
        while pending:
            term, alphabet = pending.pop()
            parts, alphabet, make = self._plan(term, alphabet)
            order.append((term, len(parts), make))
            pending += [(part, alphabet) for part in parts]
        built: list[AnyLanguage] = []
        for term, count, make in reversed(order):
            first = len(built) - count
            with self._blame(term):
                language = make(*built[first:])
                if isinstance(language, Predicate) and not _LOCATED.search(language.reason):
                    language = replace(language, reason=point_at(self.source, term.position, language.reason))
                tidied = term.text in UNARY or term.text in BINARY
                built[first:] = [language if tidied and term.kind != "set" else self.builder.tidy(language)]
        return built[0]

    def _scope(self, alphabet: Alphabet) -> Scope:
        return Scope(self.reading, coding_of(alphabet), partial(self._predicate, alphabet))

    def _predicate(self, alphabet: Alphabet, term: Term) -> Predicate:
        with self.reading.inside(term):
            return as_predicate(self.evaluate(term, alphabet))

    def _plan(self, term: Term, alphabet: Alphabet) -> Plan:
        name, operands = term.text, term.operands
        builder, scope = self.builder, self._scope(alphabet)
        ready = ReadyMade(alphabet, builder.budget)
        if term.kind == "text":
            raise self._error(term, 'A language belongs here. Write word("…") or regex("…").')
        if term.kind == "given":
            return (), alphabet, lambda: self.given[name]
        if term.kind == "set":
            language = partial(self._predicate, alphabet)
            return (), alphabet, partial(read_set, term, self.reading, scope.coding, builder, language)
        if term.kind == "name" and name == "palindrome":
            return (), alphabet, partial(predicates.palindromes, alphabet, counting.PALINDROME)
        if term.kind == "name" and name in CONSTANTS:
            return (), alphabet, partial(ready.length, _LENGTHS.get(name, Condition("<", 0)))
        if term[:2] == ("call", "sqrt") and len(operands) == 1 and operands[0].is_language:
            return operands, alphabet, partial(square_root, coding=scope.coding, builder=builder)
        if name in QUANTITIES or name in FUNCTIONS or (term.kind == "operator" and name in "+-*/%^"):
            if any(part[:2] == ("operator", "^") for part in terms(term)):
                raise self._error(term, "Words with exponents stand in braces, as in {a^n b^n | n >= 0}.")
            raise self._error(term, "This is a number. Compare it, as in length % 2 == 0 or count(a) >= 3.")
        if term.kind == "name" and name in NAMES:
            raise self._error(term, f"{name} needs brackets after it.")
        if name in UNARY:
            return self._operands(term, 1, "one language"), alphabet, partial(builder.apply, UNARY[name])
        if name in BINARY:
            return operands, alphabet, partial(builder.fold, BINARY[name])
        if name in MAPPINGS:
            return self._plan_mapping(term, alphabet)
        if name in COMPARISONS or name in TESTS:
            return (), alphabet, lambda: counting.language_of(scope.condition(term), alphabet, builder)
        if name in OF_A_WORD:
            return self._plan_word(term, ready)
        if name in OF_A_POSITION:
            position, symbol = self._operands(term, 2, "a position and a symbol")
            wanted = self._symbol(symbol, alphabet)
            place = scope.whole_number(position, 1)
            with self._blame(term):
                builder.require_room(place)
            return (), alphabet, partial(getattr(ready, name), place, wanted)
        if name in UNIVERSALS:
            return self._plan_universal(term, scope)
        if name == "regex":
            text = self._text(self._operands(term, 1, "one regular expression in quotation marks")[0])
            return (), alphabet, partial(self._read_regex, text, alphabet)
        close = get_close_matches(name[:40].lower(), NAMES, n=1)
        advice = f" Did you mean {close[0]}?" if close else ' Try contains(…), starts_with(…) or regex("…").'
        raise self._error(term, f"{name[:40]} is not a language or an operation.{advice}")

    def _read_regex(self, text: str, alphabet: Alphabet) -> Automaton:
        machine = read_expression(text, alphabet, self.plus, limits=self.limits)
        self.question = self.question or tuple(
            note for note in machine.notices if note.code == TwoReadings.code
        )
        return machine

    def _plan_word(self, term: Term, ready: ReadyMade) -> Plan:
        """`contains`, `starts_with` and `ends_with` also take a language."""
        name, alphabet = term.text, ready.alphabet
        (operand,) = self._operands(term, 1, "one word")
        spelt = operand.kind == "name" and (operand.text in alphabet or set(operand.text) <= set(alphabet))
        if name in ("word", "subsequence") or spelt or not operand.is_language:
            return (), alphabet, partial(getattr(ready, name), self._symbols(operand, alphabet))

        def surround(language: AnyLanguage) -> AnyLanguage:
            before, after = ([ready.starts_with("")] * (name != end) for end in ("starts_with", "ends_with"))
            return self.builder.fold("concatenation", *before, language, *after)

        return [operand], alphabet, surround

    def _plan_universal(self, term: Term, scope: Scope) -> Plan:
        alphabet, builder = scope.coding.alphabet, self.builder
        if term.text == "every_prefix":
            (condition,) = self._operands(term, 1, "one condition")
            return (
                (),
                alphabet,
                lambda: counting.in_every_prefix(scope.condition(condition), alphabet, builder),
            )
        if term.text == "every_run":
            symbol, condition = self._operands(term, 2, "a symbol and a condition, such as length % 2 == 1")
            code = scope.coding.code_of[self._symbol(symbol, alphabet)]

            def no_other_run(language: AnyLanguage) -> AnyLanguage:
                others = Runs(code, as_predicate(builder.apply("complement", language)))
                return counting.language_of(counting.none_of(others), alphabet, builder)

            return [condition], alphabet, no_other_run
        if len(term.operands) < 2:
            raise self._error(term, f"{term.text} takes a condition such as position % 2 == 1, and a symbol.")
        allowed = {self._symbol(symbol, alphabet) for symbol in term.operands[1:]}

        def no_other_symbol(positions: AnyLanguage) -> AnyLanguage:
            other = builder.by_last_symbol(alphabet, lambda symbol: symbol not in allowed)
            wrong = builder.fold("intersection", other, positions)
            return builder.apply("every_prefix", builder.apply("complement", wrong))

        return term.operands[:1], alphabet, no_other_symbol

    def _plan_mapping(self, term: Term, alphabet: Alphabet) -> Plan:
        """The inner language keeps the alphabet, unless the rules name symbols outside it."""
        language, *rules = term.operands
        images: dict[str, str] = {}
        for rule in rules or [term]:
            if rule.kind != "operator" or rule.text != "->":
                raise self._error(rule, f'{term.text} takes a language and then rules such as a -> "01".')
            symbol, image = map(self._text, rule.operands)
            if symbol in images:
                raise self._error(rule, f"{symbol} is given an image twice.")
            if term.text != "homomorphism" and symbol not in alphabet:
                raise self._error(rule, f"{symbol} is not a symbol of the alphabet.")
            images[symbol] = "" if image in EMPTY_WORDS and not set(image) <= set(alphabet) else image

        def image_of(inner: AnyLanguage) -> AnyLanguage:
            if isinstance(inner, Predicate):
                raise needs_an_automaton(term.text, inner)
            return operations.homomorphism(inner, images, alphabet)

        def preimage_of(inner: AnyLanguage) -> AnyLanguage:
            if isinstance(inner, Predicate):
                return predicates.inverse_homomorphism(inner, images, alphabet)
            return operations.inverse_homomorphism(inner, images)

        with self._blame(term):
            if term.text == "homomorphism":
                return (
                    [language],
                    alphabet if set(images) <= set(alphabet) else make_alphabet(images),
                    image_of,
                )
            images = {symbol: symbol for symbol in alphabet} | images
            spaced = has_named_symbols(alphabet)
            used = {symbol for image in images.values() for symbol in (image.split() if spaced else image)}
            return [language], alphabet if used <= set(alphabet) else make_alphabet(used), preimage_of

    def _symbols(self, term: Term, alphabet: Alphabet) -> list[str]:
        scope = self._scope(alphabet)
        return [scope.coding.symbol_of[code] for code in scope.literal(term)]

    def _symbol(self, term: Term, alphabet: Alphabet) -> str:
        symbols = self._symbols(term, alphabet)
        if len(symbols) != 1:
            raise self._error(term, "One symbol belongs here.")
        return symbols[0]

    @contextmanager
    def _blame(self, term: Term) -> Iterator[None]:
        """Say which part of the expression a fault comes from, unless an inner part has said so."""
        try:
            yield
        except InputError as error:
            if term[:2] == ("call", "regex") and not isinstance(error, OverBudget):
                raise InputError(*(f"In regex(…): {fault}" for fault in error.faults)) from error
            if _LOCATED.search(str(error)):
                raise
            if isinstance(error, OverBudget):
                message = "This language takes more work to build than the limit allows."
                raise OverBudget(point_at(self.source, term.position, message)) from error
            raise self._error(term, str(error)) from error
