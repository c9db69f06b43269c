"""A formula in English, as what follows "the words that"."""

from automata.core.wording import in_words
from automata.core.words import Alphabet, join_word
from automata.finite.descriptions.conditions import EMPTY_WORD, EVERYTHING, Condition, Formula
from automata.finite.descriptions.simplifying import simplified

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
VERBS = {"contains": "contain", "starts_with": "start with", "ends_with": "end in"}


def the_words(formula: Formula, alphabet: Alphabet, among: str = "") -> str:
    """Such as "the words of the language that end in b". Single words are named rather than described."""
    formula = simplified(formula)
    named = [name for condition in formula.conditions if (name := _only_word(condition, alphabet))]
    if formula.connective == "and" and len(formula.conditions) > 1:
        named = []
    rest = [c for c in formula.conditions if not (named and _only_word(c, alphabet))]
    if rest == [EVERYTHING]:
        return f"the words{among}"
    if not rest:
        return " and ".join(named)
    *others, last = (phrase(condition, alphabet) for condition in rest)
    joined = f"{', '.join(others)} {formula.connective} {last}" if others else last
    return " and ".join([*named, f"the words{among} that {joined}"])


def _only_word(condition: Condition, alphabet: Alphabet) -> str | None:
    if condition == EMPTY_WORD:
        return "the empty word"
    if condition.test == "word" and not condition.negated:
        return f"the word {join_word(condition.word, alphabet)}"
    return None


def phrase(condition: Condition, alphabet: Alphabet) -> str:
    word, negated = join_word(condition.word, alphabet), condition.negated
    do, are = ("do not ", "are not") if negated else ("", "are")
    match condition.test:
        case "contains" | "starts_with" | "ends_with":
            return f"{do}{VERBS[condition.test]} {word}"
        case "word":
            return f"{are} {word}"
        case "repeats":
            return f"{are} just {word} repeated any number of times"
        case "same_ends":
            return f"{do}start and end with the same symbol"
        case "from_left" | "from_right":
            number = condition.number
            place = (
                f"their {_ORDINALS[number - 1]} symbol" if number <= len(_ORDINALS) else f"symbol {number}"
            )
            return f"{do}have {word} as {place}{' from the end' * (condition.test == 'from_right')}"
        case "value":
            return f"{are}, in binary, {_multiple(condition)}"
        case "length":
            return _length(condition)
    return _count(condition, word)


def amount(condition: Condition) -> str:
    """Such as "at least two", "exactly one" or "an even number"."""
    if condition.modulus == 2:
        return "an odd number" if condition.number else "an even number"
    if condition.at_least and condition.negated:
        return f"at most {in_words(condition.number - 1)}" if condition.number > 1 else "none"
    if condition.at_least:
        return f"at least {in_words(condition.number)}"
    exact = _multiple(condition) if condition.modulus else f"exactly {in_words(condition.number)}"
    return f"not {exact}" if condition.negated else exact


def _multiple(condition: Condition) -> str:
    return f"{f'{condition.number} more than ' * bool(condition.number)}a multiple of {condition.modulus}"


def _length(condition: Condition) -> str:
    if condition.modulus == 2:
        return f"have {'odd' if condition.number else 'even'} length"
    if condition.modulus:
        return f"have a length that is {amount(condition)}"
    if condition.number == condition.at_least:
        return "are empty" if condition.negated == condition.at_least else "are not empty"
    return _have(condition, "symbol", "symbols")


def _count(condition: Condition, word: str) -> str:
    one, many = (word, f"{word}'s") if len(word) == 1 else (f"occurrence of {word}", f"occurrences of {word}")
    if condition.modulus == 2:
        return f"have {amount(condition)} of {many}"
    if condition.modulus:
        return f"have a number of {many} that is {amount(condition)}"
    if condition.number == condition.at_least:
        return f"{'do not ' * (condition.negated == condition.at_least)}contain {word}"
    return _have(condition, one, many)


def _have(condition: Condition, one: str, many: str) -> str:
    how_many = amount(condition)
    verb = "do not have" if how_many.startswith("not ") else "have"
    return f"{verb} {how_many.removeprefix('not ')} {one if how_many.endswith(' one') else many}"
