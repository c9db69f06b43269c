"""Size limits on input, and the allowance of work that bounds every search."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from automata.core.errors import OverBudget


class Limits(NamedTuple):
    """Each default is well above real homework. Past one, the refusal names it."""

    file_bytes: int = 1_000_000
    states: int = 2_000
    edges: int = 20_000
    symbols: int = 256
    regex_characters: int = 10_000
    regex_nesting: int = 200
    regex_states: int = 20_000
    zip_entries: int = 5_000
    zip_bytes: int = 200_000_000
    work: int = 5_000_000
    subsets: int = 10_000
    """Past this many, a machine is compared without building its DFA."""
    pattern_symbols: int = 100_000
    """In a word built from a pattern such as `0^p 1^p`."""
    variables: int = 200
    rules: int = 2_000
    rule_symbols: int = 100
    pushdown_states: int = 200
    pushdown_moves: int = 2_000
    stack_symbols: int = 50
    written_characters: int = 50_000
    written_files: int = 10
    written_bytes: int = 20_000_000
    """Of all the files of one written answer."""
    turing_states: int = 1_000
    turing_moves: int = 20_000
    tapes: int = 8
    turing_steps: int = 100_000
    """For one word."""
    construction_lines: int = 200
    construction_states: int = 20_000
    """Built from one given machine."""
    variants: int = 1_000
    """Of one problem."""

    @property
    def typed_parts(self) -> int:
        """The most rules or moves that a typed answer of any formalism may have."""
        return max(self.rules, self.pushdown_moves)


DEFAULT_LIMITS = Limits()


class Budget:
    """Counts steps, never seconds, so that one input gets one report on any machine."""

    __slots__ = ("left",)

    def __init__(self, steps: int = DEFAULT_LIMITS.work) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OverBudget("This machine takes more work to analyse than the limit allows.")

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """Hold back all but `steps`, so that an attempt that fails leaves something for the next."""
        held = max(0, self.left - steps)
        self.left -= held
        try:
            yield
        finally:
            self.left = max(0, self.left) + held
