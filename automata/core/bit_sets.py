"""Sets of small numbers, such as states or places in a word, held as the bits of one integer."""

from collections.abc import Iterator


def members(subset: int) -> Iterator[int]:
    """Lowest first."""
    while subset:
        lowest = subset & -subset
        yield lowest.bit_length() - 1
        subset ^= lowest
