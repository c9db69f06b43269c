"""How much a worked construction may write."""

from collections.abc import Iterable

from automata.core.limits import Budget

MOST_CHARACTERS = 200_000


class Allowance(Budget):
    def __init__(self) -> None:
        super().__init__(MOST_CHARACTERS)

    def write(self, texts: Iterable[str]) -> list[str]:
        """The texts, once paid for. Raises OverBudget when there is no room for them."""
        written = list(texts)
        self.spend(8 + sum(len(text) + 4 for text in written))
        return written
