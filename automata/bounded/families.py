"""A family of words with linear exponents, such as aⁿbᵐ with n ≤ m ≤ 2n, and three ways to write one."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from automata.arguments import typesetting
from automata.bounded.semilinear import Vector
from automata.core.wording import listing
from automata.core.words import Alphabet, join_word
from automata.grammar.grammar import Form
from automata.languages.predicates import coding_of

_LETTERS = "nmkjilprst"
_RAISED = str.maketrans(f"0123456789+-{_LETTERS}", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐᵏʲⁱˡᵖʳˢᵗ", " ")
_LATEX_SIGNS = str.maketrans({"≤": r"\le", "≥": r"\ge", "≠": r"\ne"})
_LONGEST_SPELT_OUT = 4

Sum = Vector
"""The weight of each variable, and last a constant."""


class Condition(NamedTuple):
    sum: Sum
    sign: Literal["≥", "=", "≠"]
    """How the sum compares with 0."""


class Family(NamedTuple):
    """Its variables are natural numbers."""

    powers: tuple[tuple[Form, Sum], ...]
    conditions: tuple[Condition, ...] = ()

    @property
    def variables(self) -> list[int]:
        """Their places in a sum, in order of first appearance."""
        sums = [*(exponent for _, exponent in self.powers), *(each.sum for each in self.conditions)]
        return list(dict.fromkeys(place for each in sums for place, weight in enumerate(each[:-1]) if weight))


def tidy(words: Sequence[Form], exponents: Sequence[Sum], conditions: Sequence[Condition] = ()) -> Family:
    """Without the words that are not used, and with equal neighbours as one power."""
    used = [(word, exponent) for word, exponent in zip(words, exponents, strict=True) if any(exponent)]
    powers = (
        (word, tuple(map(sum, zip(*(exponent for _, exponent in run), strict=True))))
        for word, run in groupby(used, lambda power: power[0])
    )
    return Family(tuple(powers), tuple(conditions))


def _in_dollars(mathematics: str) -> str:
    return f"${mathematics.translate(_LATEX_SIGNS)}$"


class Writer:
    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet, self.coding = alphabet, coding_of(alphabet)
        self.letters = [letter for letter in _LETTERS if letter not in alphabet]

    def expression(self, families: Sequence[Family]) -> str:
        """As a language expression."""
        return " or ".join(map(self._as_set, families))

    def english(self, families: Sequence[Family], *, latex: bool = False) -> str:
        """What follows "generates". With `latex`, its mathematics stands between dollar signs."""
        power = self._latex_power if latex else self._raised_power
        between = (r"\;" if latex else " ") if self.coding.named else ""
        enclosed = _in_dollars if latex else str
        phrases, words = [], []
        for family in families:
            text = enclosed(between.join(self._powers(family, power)))
            if family.variables:
                conditions = (enclosed(each) for each in self._conditions(family))
                phrases.append(f"the words {text} with {' and '.join(conditions)}")
            elif family.powers:
                words.append(text)
        if words:
            phrases.append(f"the word{'s' if words[1:] else ''} {listing(words)}")
        if not all(family.powers for family in families):
            phrases.append("the empty word")
        return "exactly " + ", and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))

    def _as_set(self, family: Family) -> str:
        pattern = " ".join(self._powers(family, self._typed_power)) or "ε"
        conditions = ", ".join(self._conditions(family))
        for sign, typed in (("≤", "<="), ("≥", ">="), ("≠", "!="), (" = ", " == ")):
            conditions = conditions.replace(sign, typed)
        return f"{{{pattern} | {conditions}}}" if conditions else f"{{{pattern}}}"

    def _powers(self, family: Family, write: Callable[[Form, str], str]) -> Iterator[str]:
        for word, exponent in family.powers:
            if not any(exponent[:-1]) and (
                exponent[-1] == 1 or exponent[-1] * len(word) <= _LONGEST_SPELT_OUT
            ):
                yield write(word * exponent[-1], "")
            else:
                yield write(word, self._sum(exponent, family))

    def _typed_power(self, word: Form, exponent: str) -> str:
        text = join_word(word, self.alphabet)
        if self.coding.named or not text.isalnum():
            text = f"'{text}'" if '"' in text else f'"{text}"'
        elif exponent and word[1:]:
            text = f"({text})"
        if not exponent:
            return text
        return f"{text}^{exponent}" if exponent.isalpha() else f"{text}^({exponent.replace(' ', '')})"

    def _raised_power(self, word: Form, exponent: str) -> str:
        text = join_word(word, self.alphabet)
        return (f"({text})" if exponent and word[1:] else text) + exponent.translate(_RAISED)

    def _latex_power(self, word: Form, exponent: str) -> str:
        text = typesetting.word(self.coding.encode(word), self.coding)
        return (f"({text})" if word[1:] else text) + f"^{{{exponent}}}" if exponent else text

    def _sum(self, weights: Sum, family: Family) -> str:
        named = zip(family.variables, self.letters, strict=False)
        terms = [(weights[place], letter) for place, letter in named] + [(weights[-1], "")]
        text = " ".join(
            f"{'-' if weight < 0 else '+'} {'' if letter and abs(weight) == 1 else abs(weight)}{letter}"
            for weight, letter in sorted(terms, key=lambda term: term[0] < 0)
            if weight
        )
        return text.removeprefix("+ ") or "0"

    def _conditions(self, family: Family) -> list[str]:
        """Comparisons with a side in common are chained, and variables with one least value are listed."""
        chains: list[list[str]] = []
        least: dict[str, list[str]] = {}
        for place, letter in zip(family.variables, self.letters, strict=False):
            if not any(each.sum[place] for each in family.conditions):
                least.setdefault("0", []).append(letter)
        for left, sign, right in sorted(self._comparison(each, family) for each in family.conditions):
            if sign == "≤" and left.isdigit() and right.isalpha():
                least.setdefault(left, []).append(right)
                continue
            for chain in (chain for chain in chains if {chain[1], sign} <= {"≤", "<"}):
                if chain[-1] == left:
                    chain += [sign, right]
                    break
                if chain[0] == right:
                    chain[:0] = [left, sign]
                    break
            else:
                chains.append([left, sign, right])
        bounds = (
            f"{', '.join(sorted(letters, key=self.letters.index))} ≥ {n}" for n, letters in least.items()
        )
        return [*map(" ".join, chains), *sorted(bounds, key=lambda bound: self.letters.index(bound[0]))]

    def _comparison(self, condition: Condition, family: Family) -> tuple[str, str, str]:
        """With no subtraction on either side."""
        weights = condition.sum
        sign: str = "≤" if condition.sign == "≥" else condition.sign
        if sign == "≤" and weights[-1] == -1 and min(weights[:-1]) < 0:
            weights, sign = (*weights[:-1], 0), "<"
        if sign in "=≠" and next(filter(None, weights)) > 0:
            weights = tuple(-weight for weight in weights)
        left, right = (tuple(max(0, side * weight) for weight in weights) for side in (-1, 1))
        return self._sum(left, family), sign, self._sum(right, family)
