"""Simple conditions on a word, each of which can be written as a language expression and said in English."""

import re
from typing import Literal, NamedTuple

from automata.core.words import Alphabet, join_word

Word = tuple[str, ...]
Test = Literal[
    "everything",
    "word",
    "contains",
    "starts_with",
    "ends_with",
    "repeats",
    "same_ends",
    "from_left",
    "from_right",
    "length",
    "count",
    "value",
]
QUANTITIES = ("length", "count", "value")

_BARE_WORD = re.compile(r"(?!(?:and|or|not|mod)\Z)[A-Za-z0-9]+")
_BASE_COST: dict[Test, float] = {
    "everything": 0,
    "word": 2.5,
    "contains": 1.6,
    "starts_with": 1.5,
    "ends_with": 1.5,
    "repeats": 3.5,
    "same_ends": 4,
    "from_left": 2,
    "from_right": 2,
    "length": 2.4,
    "count": 1.6,
    "value": 3,
}


class Condition(NamedTuple):
    """A quantity equals `number`, after division by `modulus` if there is one, or is `at_least` that."""

    test: Test
    word: Word = ()
    number: int = 0
    """Also the position, in `from_left` and `from_right`."""
    at_least: bool = False
    modulus: int = 0
    negated: bool = False

    def opposite(self) -> "Condition":
        if self.modulus == 2:
            return self._replace(number=1 - self.number)
        return self._replace(negated=not self.negated)

    @property
    def cost(self) -> float:
        """How much there is to take in. The cheaper of two true statements is shown."""
        size = 0.7 * len(self.word) + 0.4 * (self.number + self.modulus)
        awkward = self.negated and self.test in (*QUANTITIES, "word", "repeats") and not self.at_least
        counts_a_word = self.test == "count" and len(self.word) > 1
        return _BASE_COST[self.test] + size + 0.3 * self.negated + 1.5 * (awkward + counts_a_word)

    def expression(self, alphabet: Alphabet) -> str:
        word = _argument(self.word, alphabet)
        if self.test in QUANTITIES:
            quantity = {"length": "length", "count": f"count({word})", "value": "value(2)"}[self.test]
            if self.at_least:
                return f"{quantity} <= {self.number - 1}" if self.negated else f"{quantity} >= {self.number}"
            remainder = f" % {self.modulus}" if self.modulus else ""
            return f"{quantity}{remainder} {'!=' if self.negated else '=='} {self.number}"
        if self.test == "everything":
            return "nothing" if self.negated else "everything"
        if self.test == "repeats":
            text = f"star(word({word}))"
        elif self.test == "same_ends":
            symbols = [_argument((symbol,), alphabet) for symbol in alphabet]
            text = "(" + " or ".join(f"starts_with({s}) and ends_with({s})" for s in symbols) + ")"
        elif self.test in ("from_left", "from_right"):
            text = f"{self.test}({self.number}, {word})"
        else:
            text = f"{self.test}({word})"
        return f"not {text}" if self.negated else text


class Formula(NamedTuple):
    """Conditions that must all hold, or of which one must."""

    conditions: tuple[Condition, ...]
    connective: Literal["and", "or"] = "and"

    @property
    def cost(self) -> float:
        return sum(condition.cost for condition in self.conditions) + len(self.conditions) - 1

    def expression(self, alphabet: Alphabet) -> str:
        return f" {self.connective} ".join(condition.expression(alphabet) for condition in self.conditions)


EVERYTHING = Condition("everything")
EMPTY_WORD = Condition("length")


def _argument(word: Word, alphabet: Alphabet) -> str:
    text = join_word(word, alphabet)
    if _BARE_WORD.fullmatch(text):
        return text
    return f"'{text}'" if '"' in text else f'"{text}"'
