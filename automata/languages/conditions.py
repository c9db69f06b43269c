"""From parsed arithmetic and conditions to formulas."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import reduce

from automata.core.errors import InputError
from automata.core.words import EMPTY_WORDS, read_word, split_word
from automata.languages.counting import WORD
from automata.languages.formulas import MAX_DEPTH, Formula, combine, constant, length_name, variable
from automata.languages.growth import largest_constant
from automata.languages.predicates import Coding, Guess, Predicate
from automata.languages.quantities import Length, Occurrences, Quantity, Runs, Value
from automata.languages.ready_made import DIGITS, RELATIONS, is_digit
from automata.languages.syntax import Term
from automata.languages.vocabulary import FUNCTIONS, NATURALS, PROPERTIES, QUANTITIES, TESTS
from automata.regex.source import error_at

_LETTER = r"[^\W\d_](?:_\d+)?"
_PRODUCT = re.compile(rf"([0-9]{{0,100}})((?:{_LETTER}){{0,3}})")
_BRACKET = re.compile("[()]")
_POWER_SIGN = re.compile(r"\s*[\^!]")
_MULTIPLE = re.compile(rf"([0-9]{{1,100}})({'|'.join([*QUANTITIES, *FUNCTIONS])})")
_EQUALITIES = {"=": True, "==": True, "!=": False, "≠": False}
_NOT_PRODUCTS = ("lg", "ln", "log", "exp", "fib", "lcm", "pow")


class Reading:
    """What the scopes within one text share: how deep they are, and the largest number that they met.

    The least common multiple of the moduli counts as such a number.
    """

    def __init__(self, source: str) -> None:
        self.source, self.depth, self.largest_constant = source, 0, 0
        self.numbers: list[Formula] = []
        """Every formula for a number, and each of its parts."""
        self.guesses: list[Guess] = []
        """One for each set that has no automaton."""
        self._period = 1

    def note(self, number: Formula) -> Formula:
        self.numbers.append(number)
        self.largest_constant = max(self.largest_constant, largest_constant([number]))
        return number

    def note_modulus(self, number: Formula) -> Formula:
        if number.operator == "constant" and isinstance(number.value, int) and number.value > 0:
            self._period = math.lcm(self._period, number.value)
            self.note(constant(self._period))
        return number

    @contextmanager
    def inside(self, term: Term) -> Iterator[None]:
        if self.depth >= MAX_DEPTH:
            raise error_at(
                self.source, term.position, f"This is nested more than {MAX_DEPTH} operations deep."
            )
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1


class TermReader:
    """Takes terms apart, and points to the place in the text of one that has the wrong shape."""

    reading: Reading

    def _operands(self, term: Term, count: int, wanted: str) -> tuple[Term, ...]:
        if len(term.operands) != count:
            raise self._error(term, f"{term.text} takes {wanted}.")
        return term.operands

    def _text(self, term: Term) -> str:
        if term.kind not in ("name", "text"):
            raise self._error(term, "A word belongs here. If this is one, put it in quotation marks.")
        return term.text

    def _error(self, term: Term, message: str) -> InputError:
        return error_at(self.reading.source, term.position, message)


class Scope(TermReader):
    """Where a term is read.

    `words` are its word variables, and `numbers` its number variables, or None if any letter may be one.
    `language` reads a term that is a language. Without it, only arithmetic on the variables is read.
    """

    def __init__(
        self,
        reading: Reading,
        coding: Coding,
        language: Callable[[Term], Predicate] | None = None,
        words: Collection[str] = (),
        numbers: Collection[str] | None = (),
    ) -> None:
        self.reading, self.coding, self.language = reading, coding, language
        self.words, self.numbers = words, numbers

    def condition(self, term: Term) -> Formula:
        with self.reading.inside(term):
            name, operands = term.text, term.operands
            if term.kind == "operator" and name in ("and", "or", "not"):
                return Formula(name, tuple(map(self.condition, operands)))
            if term[:2] == ("operator", "if"):
                premise, conclusion = map(self.condition, self._operands(term, 2, "one then"))
                return Formula("or", (Formula("not", (premise,)), conclusion))
            if term[:2] == ("operator", "divides"):
                divisor = self.reading.note_modulus(self.number(operands[0]))
                return _is_multiple(self.number(operands[1]), divisor)
            if term.kind == "operator" and name in RELATIONS:
                return self._comparison(term)
            if term.kind == "operator" and name in ("≡", "≢"):
                return self._congruence(term)
            if term.kind == "operator" and name in ("∈", "∉"):
                return _affirmed(self._membership(*operands), name == "∈")
            if term.kind == "call" and name in (*TESTS, "palindrome"):
                (subject,) = self._operands(term, 1, "one argument")
                return self._membership(subject, Term("name", name, term.position))
            return Formula("in", (WORD,), self._language(term))

    def _comparison(self, term: Term) -> Formula:
        left, right = term.operands
        if left.kind == "operator" and left.text in RELATIONS:
            second = term._replace(operands=(left.operands[1], right))
            return Formula("and", (self.condition(left), self.condition(second)))
        if not (self._is_word(left) or self._is_word(right)):
            return Formula(term.text, (self.number(left), self.number(right)))
        if term.text not in _EQUALITIES:
            raise self._error(term, "Words are equal or not. To compare their lengths, write |w|.")
        return _affirmed(Formula("==", (self._word(left), self._word(right))), _EQUALITIES[term.text])

    def _congruence(self, term: Term) -> Formula:
        left, right, modulus = self._operands(term, 3, "a modulus, as in n ≡ 1 (mod 3)")
        difference = combine("-", self.number(left), self.number(right))
        remainder = combine("%", difference, self._modulus(modulus))
        return Formula("==" if term.text == "≡" else "!=", (remainder, constant(0)))

    def _membership(self, subject: Term, members: Term) -> Formula:
        if self._is_word(subject):
            return Formula("in", (self._word(subject),), self._language(members))
        number = self.number(subject)
        if members.text in (*PROPERTIES, *NATURALS) and members.kind != "text":
            return self._property(number, members)
        listed = [member.text.strip() for member in members.operands if member.kind == "set"]
        if not listed or len(listed) > 20 or not all(re.fullmatch("[0-9]{1,100}", text) for text in listed):
            raise self._error(
                subject,
                "This is a number, which can be even, odd, prime, a square, a multiple of 3, a power of 2, "
                "or in a list such as {1, 2}. "
                "If it is meant as a word, it must stand before the bar.",
            )
        options = [Formula("==", (number, constant(int(text)))) for text in listed]
        return reduce(lambda left, right: Formula("or", (left, right)), options)

    def _property(self, number: Formula, term: Term) -> Formula:
        name = term.text
        if name in ("multiple_of", "power_of"):
            other = self.number(self._operands(term, 1, "one number")[0])
            if name == "power_of":
                return Formula(name, (number, other))
            return _is_multiple(number, self.reading.note_modulus(other))
        if name in ("even", "odd"):
            return Formula("==", (combine("%", number, constant(2)), constant(int(name == "odd"))))
        if name in ("prime", "square"):
            return Formula(name, (number,))
        if name == "composite":
            return Formula("and", (_whole_from(2, number), Formula("not", (Formula("prime", (number,)),))))
        return _whole_from(int(name == "positive"), number)

    def number(self, term: Term) -> Formula:
        return self.reading.note(self._number(term))

    def _number(self, term: Term) -> Formula:
        with self.reading.inside(term):
            name, operands = term.text, term.operands
            if term.kind == "operator" and name == "negative":
                return combine("-", constant(0), self.number(operands[0]))
            if term[:2] in (("operator", "^"), ("call", "factorial")) and self._is_bare_product(operands[0]):
                *before, last = self._factors(operands[0])
                return _product([*before, combine(name, last, *map(self.number, operands[1:]))])
            if term.kind == "operator" and name in ("+", "-", "*", "/", "%", "^"):
                right = self._modulus(operands[1]) if name in "%/" else self.number(operands[1])
                return combine(name, self.number(operands[0]), right)
            if term.kind == "call" and name in ("abs", "length") and self._is_word(operands[0]):
                return self._measure(Length(), self._operands(term, 1, "one word")[0])
            if term.kind == "call" and name in FUNCTIONS:
                wanted = "one number" if FUNCTIONS[name] == 1 else "two numbers"
                numbers = list(map(self.number, self._operands(term, FUNCTIONS[name], wanted)))
                if name == "sqrt":
                    return combine("^", *numbers, constant(Fraction(1, 2)))
                return combine(name, *numbers)
            if term.kind in ("name", "call") and name in QUANTITIES and self.language:
                return self._quantity(term)
            multiplies = term.kind == "call" and (len(operands) == 1 or _MULTIPLE.fullmatch(name))
            if not (term.kind == "name" or multiplies) or term.is_language:
                raise self._error(term, "A number belongs here.")
            return _product(self._factors(term))

    def _is_bare_product(self, base: Term) -> bool:
        """Whether it has no brackets round it, so that ^ or ! takes only its last factor, as in `3n^2`."""
        is_product = _PRODUCT.fullmatch(base.text) or _MULTIPLE.fullmatch(base.text)
        if base.kind not in ("name", "call") or base.text in FUNCTIONS or not is_product:
            return False
        source, end, depth = self.reading.source, base.position + len(base.text), 0
        for bracket in _BRACKET.finditer(source, end) if base.kind == "call" else ():
            end, depth = bracket.end(), depth + (1 if bracket[0] == "(" else -1)
            if not depth:
                break
        return bool(_POWER_SIGN.match(source, end))

    def _modulus(self, term: Term) -> Formula:
        number = self.number(term)
        if number.operator == "constant" and number.value <= 0:
            raise self._error(term, "A whole number from 1 up belongs here.")
        return self.reading.note_modulus(number)

    def _factors(self, term: Term) -> list[Formula]:
        """Of `12`, `n`, `2n`, `mn`, `2(n+1)` or `2count(a)`."""
        if term.kind == "call":
            if multiple := _MULTIPLE.fullmatch(term.text):
                return [constant(int(multiple[1])), self.number(term._replace(text=multiple[2]))]
            factors = self._factors(term._replace(kind="name"))
            return [*factors, self.number(self._operands(term, 1, "one number")[0])]
        found = None if term.text in _NOT_PRODUCTS else _PRODUCT.fullmatch(term.text)
        letters = re.findall(_LETTER, found[2]) if found else []
        if word := next((letter for letter in letters if letter in self.words), None):
            raise self._error(term, f"{word} is a word, and a number belongs here. Its length is |{word}|.")
        if not found or (self.numbers is not None and not set(letters) <= set(self.numbers)):
            known = [*self.numbers, *map(length_name, self.words)] if self.numbers else []
            advice = f"Use {', '.join(known)} and whole numbers." if known else "A whole number belongs here."
            raise self._error(term, f"{term.text[:40]} has no meaning here. {advice}")
        return [*([constant(int(found[1]))] if found[1] else []), *map(variable, letters)]

    def _quantity(self, term: Term) -> Formula:
        """Any of them may name the word last, as in `count(a, w)`."""
        operands, subject = term.operands, None
        if operands[term.text != "value" :] and self._is_word(operands[-1]):
            operands, subject = operands[:-1], operands[-1]
        if term.text in ("length", "position"):
            self._operands(term, 0, "no brackets")
            return self._measure(Length(), None)
        if term.text == "value":
            return self._measure(Value(self._base(term, operands), self.coding), subject)
        wanted = "one symbol or word" if term.text == "count" else "one symbol"
        if not operands or operands[2:] or not all(operand.is_language for operand in operands[1:]):
            raise self._error(term, f"{term.text} takes {wanted}, and then perhaps a condition.")
        factor = self.literal(operands[0])
        only = self._language(operands[1]) if operands[1:] else None
        if not factor:
            raise self._error(term, "The empty word cannot be counted.")
        if term.text == "runs" and len(factor) > 1:
            raise self._error(operands[0], "One symbol belongs here.")
        return self._measure(
            Occurrences(factor, only) if term.text == "count" else Runs(factor, only), subject
        )

    def _measure(self, quantity: Quantity, subject: Term | None) -> Formula:
        word = self._word(subject) if subject else WORD
        return _length(word) if subject and quantity == Length() else Formula("measure", (word,), quantity)

    def _base(self, term: Term, operands: Sequence[Term]) -> int:
        alphabet = self.coding.alphabet
        if operands:
            base = self.whole_number(
                self._operands(term._replace(operands=(*operands,)), 1, "one base")[0], 2
            )
            if base > len(DIGITS):
                raise self._error(term, f"The largest base is {len(DIGITS)}.")
        else:
            base = len(alphabet)
            if base < 2 or "".join(alphabet).lower() != DIGITS[:base]:
                raise self._error(term, "The alphabet does not settle the base. Give it, as in value(2).")
        if not any(is_digit(symbol, base) for symbol in alphabet):
            raise self._error(term, f"The alphabet has no digit of base {base}.")
        return base

    def whole_number(self, term: Term, least: int) -> int:
        if term.kind != "name" or not re.fullmatch("[0-9]{1,100}", term.text) or int(term.text) < least:
            raise self._error(term, f"A whole number from {least} up belongs here.")
        return int(term.text)

    def _is_word(self, term: Term) -> bool:
        """Whether it is made with a word variable."""
        while term[:2] in (("call", "reverse"), ("operator", "^"), ("operator", "*")):
            term = term.operands[0]
        if term.kind != "name" or term.text in QUANTITIES or term.is_language:
            return False
        return any(letter in self.words for letter in re.findall(_LETTER, term.text))

    def _word(self, term: Term) -> Formula:
        """`w`, `xy`, `x y`, `w^R`, `reverse(w)` or plain symbols."""
        with self.reading.inside(term):
            if term[:2] == ("call", "reverse"):
                return Formula("reverse", (self._word(self._operands(term, 1, "one word")[0]),))
            if term[:2] == ("operator", "*"):
                return Formula("join", tuple(map(self._word, term.operands)))
            backwards = term[:2] == ("operator", "^") and term.operands[1].text in ("R", "r")
            named = term.operands[0] if backwards else term
            if not self._is_word(named):
                return constant(self.literal(term))
            if named.kind != "name" or len(named.text) > 20:
                raise self._error(term, "A word belongs here, such as w, xy or w^R.")
            pieces = [
                variable(piece) if piece in self.words else constant(self.literal(named._replace(text=piece)))
                for piece in re.findall(rf"{_LETTER}|.", named.text)
            ]
            if backwards:
                pieces[-1] = Formula("reverse", (pieces[-1],))
            return reduce(lambda left, right: Formula("join", (left, right)), pieces)

    def literal(self, term: Term) -> str:
        """The coded word that a name or text spells."""
        text, alphabet = self._text(term), self.coding.alphabet
        try:
            return self.coding.encode(split_word(read_word(text, alphabet), alphabet))
        except InputError as error:
            raise self._error(term, str(error)) from error

    def _language(self, term: Term) -> Predicate:
        if self.language is None or (term.text in EMPTY_WORDS and term.kind == "name"):
            raise self._error(term, "A condition belongs here.")
        return self.language(term)


def _product(factors: Sequence[Formula]) -> Formula:
    return reduce(lambda left, right: combine("*", left, right), factors)


def _affirmed(condition: Formula, affirmed: bool) -> Formula:
    return condition if affirmed else Formula("not", (condition,))


def _is_multiple(number: Formula, divisor: Formula) -> Formula:
    """0 is a multiple of 0 too."""
    no_remainder = Formula("==", (combine("%", number, divisor), constant(0)))
    if divisor.operator == "constant" and divisor.value:
        return no_remainder
    return Formula("or", (no_remainder, Formula("==", (number, constant(0)))))


def _whole_from(least: int, number: Formula) -> Formula:
    large_enough = Formula(">=", (number, constant(least)))
    if number.operator in ("variable", "measure"):
        return large_enough
    return Formula("and", (large_enough, _is_multiple(number, constant(1))))


def _length(word: Formula) -> Formula:
    """In terms of the lengths of its variables, which are known before their symbols are."""
    if word.operator == "variable":
        return variable(length_name(word.value))
    if word.operator == "constant":
        return constant(len(word.value))
    lengths = [_length(operand) for operand in word.operands]
    return combine("+", *lengths) if lengths[1:] else lengths[0]
