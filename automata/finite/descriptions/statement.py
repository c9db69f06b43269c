"""The instructor's own language expression as a `Formula`, where it is simple enough to be one.

Anything with `regex(…)` in it is a solution rather than a restatement of the problem, and is not read.
"""

from collections.abc import Callable
from contextlib import suppress

from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.words import Alphabet, read_word, split_word
from automata.finite.descriptions.catalogue import LONGEST_PATTERN
from automata.finite.descriptions.conditions import Condition, Formula, Word
from automata.languages.syntax import Term, parse_language

MOST_CONDITIONS = 4
LARGEST_NUMBER = 30


def read_formula(text: str, alphabet: Alphabet, limits: Limits) -> Formula | None:
    return _read(text, alphabet, limits, _condition)


def read_description(text: str, alphabet: Alphabet) -> Formula | None:
    """The inverse of `Formula.expression`, which also writes conditions that no statement is read for."""
    text = text.replace(Condition("same_ends").expression(alphabet), "same_ends")
    return _read(text, alphabet, DEFAULT_LIMITS, _any_condition)


def _any_condition(term: Term, alphabet: Alphabet) -> Condition:
    match term.text, term.operands:
        case (("everything" | "same_ends") as test, ()):
            return Condition(test)
        case ("star", (repeated,)):
            return _condition(repeated, alphabet)._replace(test="repeats")
    return _condition(term, alphabet)


def _read(
    text: str, alphabet: Alphabet, limits: Limits, read_condition: Callable[[Term, Alphabet], Condition]
) -> Formula | None:
    conditions: list[Condition] = []
    conjunctions: set[bool] = set()
    with suppress(ValueError):
        pending = [(parse_language(text, limits), False)]
        while pending:
            term, negated = pending.pop()
            if term.text == "not" and len(term.operands) == 1:
                pending.append((term.operands[0], not negated))
            elif term.kind == "operator" and term.text in ("and", "or", "-", "∖"):
                conjunctions.add((term.text != "or") != negated)
                left, right = term.operands
                pending += [(right, negated != (term.text in "-∖")), (left, negated)]
            else:
                condition = read_condition(term, alphabet)
                conditions.append(condition.opposite() if negated else condition)
        if len(conjunctions) <= 1 and len(conditions) <= MOST_CONDITIONS:
            return Formula(tuple(conditions), "or" if False in conjunctions else "and")
    return None


def _condition(term: Term, alphabet: Alphabet) -> Condition:
    """Raises ValueError for a term that is no simple condition."""
    match term.text, term.operands:
        case (("word" | "contains" | "starts_with" | "ends_with") as test, (word,)):
            return Condition(test, _word(word, alphabet))
        case (("from_left" | "from_right") as test, (position, word)):
            return Condition(test, _word(word, alphabet), _number(position))
        case (("==" | "=" | "!=" | "≠") as relation, (quantity, bound)):
            equal = _quantity(quantity, alphabet)._replace(number=_number(bound))
            if not equal.modulus or equal.number < equal.modulus:
                return equal if relation in ("==", "=") else equal.opposite()
        case ((">=" | "≥" | ">" | "<" | "<=" | "≤") as relation, (quantity, bound)) if quantity.text != "%":
            least = _number(bound) + (relation in (">", "<=", "≤"))
            enough = _quantity(quantity, alphabet)._replace(number=least, at_least=True)
            if least:
                return enough if relation in (">=", "≥", ">") else enough.opposite()
    raise InputError("This is not a simple condition.")


def _quantity(term: Term, alphabet: Alphabet) -> Condition:
    modulus = 0
    if term.text == "%":
        term, divisor = term.operands
        modulus = _number(divisor)
    if term.text == "length":
        return Condition("length", modulus=modulus)
    if term.text == "count" and len(term.operands) == 1:
        return Condition("count", _word(term.operands[0], alphabet), modulus=modulus)
    if term.text == "value" and modulus and alphabet == ("0", "1"):
        return Condition("value", modulus=modulus)
    raise InputError("This is not a simple quantity.")


def _word(term: Term, alphabet: Alphabet) -> Word:
    word = tuple(split_word(read_word(term.text, alphabet), alphabet))
    if term.operands or not 0 < len(word) <= LONGEST_PATTERN:
        raise InputError("This is not a short word.")
    return word


def _number(term: Term) -> int:
    if int(term.text) > LARGEST_NUMBER:
        raise InputError("This is not a small number.")
    return int(term.text)
