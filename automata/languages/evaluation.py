"""From a parsed language expression to an automaton, innermost parts first and without recursion."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from functools import partial

from automata import operations
from automata.equivalence import affordable_dfa
from automata.errors import InputError, OverBudget
from automata.languages.ready_made import DIGITS, RELATIONS, Condition, ReadyMade, is_digit
from automata.languages.syntax import Term, parse_language
from automata.limits import DEFAULT_LIMITS, Budget, Limits
from automata.machine import Automaton
from automata.regex import read_expression
from automata.regex.source import error_at, point_at
from automata.words import EMPTY_WORDS, Alphabet, has_named_symbols, make_alphabet, read_word, split_word

UNARY: dict[str, Callable[[Automaton], Automaton]] = {
    "not": operations.complement,
    "complement": operations.complement,
    "star": operations.star,
    "reverse": operations.reverse,
    "prefix": operations.prefix,
    "suffix": operations.suffix,
}
BINARY: dict[str, Callable[[Automaton, Automaton], Automaton]] = {
    "or": operations.union,
    "union": operations.union,
    "and": operations.intersection,
    "intersection": operations.intersection,
    "-": operations.difference,
    "difference": operations.difference,
    "concatenation": operations.concatenation,
    "concat": operations.concatenation,
}
OF_A_WORD = {
    "word": ReadyMade.word,
    "contains": ReadyMade.contains,
    "starts_with": ReadyMade.starts_with,
    "ends_with": ReadyMade.ends_with,
}
OF_A_POSITION = {"from_left": ReadyMade.from_left, "from_right": ReadyMade.from_right}
MAPPINGS = ("homomorphism", "inverse_homomorphism")
CONSTANTS = {"everything": Condition(">=", 0), "nothing": Condition("<", 0), "∅": Condition("<", 0)}
QUANTITIES = ("length", "count", "value")
NAMES = sorted({*UNARY, *BINARY, *OF_A_WORD, *OF_A_POSITION, *MAPPINGS, *CONSTANTS, *QUANTITIES, "regex"})

Plan = tuple[Sequence[Term], Alphabet, Callable[..., Automaton]]
"""The languages that a term is made from, their alphabet, and the function that makes it from them."""


def read_language(
    text: str, alphabet: Iterable[str], plus: str = "union", *, limits: Limits = DEFAULT_LIMITS
) -> Automaton:
    """The minimal DFA of a language expression, or an NFA when that DFA is past the limits on a machine."""
    if len(text) > limits.regex_characters:
        raise InputError(
            f"The expression has {len(text):,} characters. The limit is {limits.regex_characters:,}."
        )
    symbols = make_alphabet(alphabet)
    if not 0 < len(symbols) <= limits.symbols:
        raise InputError(f"A language expression needs an alphabet of 1 to {limits.symbols} symbols.")
    text = unicodedata.normalize("NFC", text)
    machine = Evaluator(text, plus, limits).evaluate(parse_language(text, limits), symbols)
    if machine.graph.size > limits.states or len(machine.transitions) > limits.edges:
        raise OverBudget(
            f"This language needs {machine.graph.size:,} states and {len(machine.transitions):,} edges. "
            f"The limits are {limits.states:,} and {limits.edges:,}."
        )
    return machine


class Evaluator:
    def __init__(self, source: str, plus: str, limits: Limits) -> None:
        self.source = source
        self.plus = plus
        self.limits = limits
        self.budget = Budget(2 * limits.work)

    def evaluate(self, root: Term, alphabet: Alphabet) -> Automaton:
        """Check every term from the outside in, then build them in the opposite order."""
        order: list[tuple[Term, int, Callable[..., Automaton]]] = []
        pending = [(root, alphabet)]
        while pending:
            term, alphabet = pending.pop()
            parts, alphabet, make = self._plan(term, alphabet)
            order.append((term, len(parts), make))
            pending += [(part, alphabet) for part in parts]
        built: list[Automaton] = []
        for term, count, make in reversed(order):
            first = len(built) - count
            with self._blame(term):
                built[first:] = [self._tidy(make(*built[first:]))]
        return built[0]

    def _tidy(self, machine: Automaton) -> Automaton:
        """Keeping each part minimal keeps the next construction small."""
        self.budget.spend(8 * (len(machine.states) + sum(len(label) for _, label, _ in machine.transitions)))
        dfa = affordable_dfa(machine, self.budget, self.limits)
        most_states, most_edges = max(self.limits.states, len(machine.states)), self.limits.edges
        if dfa and dfa.size <= most_states and dfa.edges <= max(most_edges, len(machine.transitions)):
            return dfa.to_automaton()
        return replace(machine, expression=None, notices=())

    def _plan(self, term: Term, alphabet: Alphabet) -> Plan:
        name, operands = term.text, term.operands
        ready = ReadyMade(alphabet, self.budget)
        if term.kind == "text":
            raise self._error(term, 'A language belongs here. Write word("…") or regex("…").')
        if term.kind == "name" and name in CONSTANTS:
            return (), alphabet, lambda: ready.length(CONSTANTS[name])
        if name in QUANTITIES or name == "%":
            raise self._error(term, "This is a number. Compare it, as in length % 2 == 0 or count(a) >= 3.")
        if term.kind == "name" and name in NAMES:
            raise self._error(term, f"{name} needs brackets after it.")
        if name in UNARY:
            return self._operands(term, 1, "one language"), alphabet, UNARY[name]
        if name in BINARY:
            return operands, alphabet, lambda *machines: self._fold(BINARY[name], machines)
        if name in MAPPINGS:
            return self._plan_mapping(term, alphabet)
        if name in RELATIONS:
            return (), alphabet, self._comparison(term, ready)
        if name in OF_A_WORD:
            (word,) = self._operands(term, 1, "one word")
            return (), alphabet, partial(OF_A_WORD[name], ready, self._word(word, alphabet))
        if name in OF_A_POSITION:
            position, symbol = self._operands(term, 2, "a position and a symbol")
            wanted = self._word(symbol, alphabet)
            if len(wanted) != 1:
                raise self._error(symbol, "One symbol belongs here.")
            return (
                (),
                alphabet,
                partial(OF_A_POSITION[name], ready, self._number(position, least=1), wanted[0]),
            )
        if name == "regex":
            text = self._text(self._operands(term, 1, "one regular expression in quotation marks")[0])
            return (), alphabet, partial(read_expression, text, alphabet, self.plus, limits=self.limits)
        close = get_close_matches(name[:40].lower(), NAMES, n=1)
        advice = f" Did you mean {close[0]}?" if close else ' Try contains(…), starts_with(…) or regex("…").'
        raise self._error(term, f"{name[:40]} is not a language or an operation.{advice}")

    def _fold(
        self, operation: Callable[[Automaton, Automaton], Automaton], machines: Sequence[Automaton]
    ) -> Automaton:
        result, *rest = machines
        for machine in rest:
            result = self._tidy(operation(result, machine))
        return result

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
        with self._blame(term):
            if term.text == "homomorphism":
                inner = alphabet if set(images) <= set(alphabet) else make_alphabet(images)
                return [language], inner, lambda machine: operations.homomorphism(machine, images, alphabet)
            images = {symbol: symbol for symbol in alphabet} | images
            spaced = has_named_symbols(alphabet)
            used = {symbol for image in images.values() for symbol in (image.split() if spaced else image)}
            inner = alphabet if used <= set(alphabet) else make_alphabet(used)
            return [language], inner, lambda machine: operations.inverse_homomorphism(machine, images)

    def _comparison(self, term: Term, ready: ReadyMade) -> Callable[[], Automaton]:
        quantity, bound = term.operands
        modulus = None
        if quantity.kind == "operator" and quantity.text == "%":
            quantity, divisor = quantity.operands
            modulus = self._number(divisor, least=1)
        if quantity.kind == "text" or quantity.text not in QUANTITIES:
            raise self._error(quantity, "A comparison starts with length, count(…) or value.")
        condition = Condition(term.text, self._number(bound), modulus)
        if quantity.text == "length":
            self._operands(quantity, 0, "no brackets")
            return partial(ready.length, condition)
        if quantity.text == "value":
            return partial(ready.value, self._base(quantity, ready.alphabet), condition)
        word = self._word(self._operands(quantity, 1, "one symbol or word")[0], ready.alphabet)
        if not word:
            raise self._error(quantity, "The empty word cannot be counted.")
        return partial(ready.count, word, condition)

    def _base(self, term: Term, alphabet: Alphabet) -> int:
        if term.operands:
            base = self._number(self._operands(term, 1, "one base")[0], least=2)
            if base > len(DIGITS):
                raise self._error(term, f"The largest base is {len(DIGITS)}.")
        else:
            base = len(alphabet)
            if base < 2 or "".join(alphabet).lower() != DIGITS[:base]:
                raise self._error(term, "The alphabet does not settle the base. Give it, as in value(2).")
        if not any(is_digit(symbol, base) for symbol in alphabet):
            raise self._error(term, f"The alphabet has no digit of base {base}.")
        return base

    def _operands(self, term: Term, count: int, wanted: str) -> tuple[Term, ...]:
        if len(term.operands) != count:
            raise self._error(term, f"{term.text} takes {wanted}.")
        return term.operands

    def _text(self, term: Term) -> str:
        if term.kind not in ("name", "text"):
            raise self._error(term, "A word belongs here. If this is one, put it in quotation marks.")
        return term.text

    def _word(self, term: Term, alphabet: Alphabet) -> Sequence[str]:
        text = self._text(term)
        with self._blame(term):
            return split_word(read_word(text, alphabet), alphabet)

    def _number(self, term: Term, least: int = 0) -> int:
        text = term.text
        if (
            term.kind != "name"
            or not (text.isascii() and text.isdigit())
            or len(text) > 100
            or int(text) < least
        ):
            raise self._error(term, f"A whole number from {least} up belongs here.")
        return int(text)

    def _error(self, term: Term, message: str) -> InputError:
        return error_at(self.source, term.position, message)

    @contextmanager
    def _blame(self, term: Term) -> Iterator[None]:
        """Say which part of the expression a fault comes from."""
        try:
            yield
        except OverBudget as error:
            message = "This language takes more work to build than the limit allows."
            raise OverBudget(point_at(self.source, term.position, message)) from error
        except InputError as error:
            if term.text == "regex" and term.kind == "call":
                raise InputError(*(f"In regex(…): {fault}" for fault in error.faults)) from error
            raise self._error(term, str(error)) from error
