"""How far an argument is checked. No bound makes a check a proof."""

USUAL_BOUND = 30
_MOST_IN_A_ROW = 200
_MOST_FAR_PARTNERS = 1_000
_LEAST_REACH = 6
FAR_APART = (47, 64, 105, 256, 1_001, 4_096, 30_030, 1_000_003)
"""Values past the bound, for what fails once p or j is large enough."""


def bound(largest_constant: int) -> int:
    """Far enough that a constant in the answer or the language cannot hide a failure just beyond it."""
    return max(USUAL_BOUND, 2 * largest_constant + 10)


def values(largest_constant: int, first: int = 1) -> list[int]:
    """Those of p or j to check: all up to the bound, unless a constant such as 2024 makes them too many.
    Then the first few hundred, those around the constant, and the bound."""
    last = bound(largest_constant)
    in_a_row = range(first, min(last + 1, first + _MOST_IN_A_ROW))
    around = range(max(first, largest_constant - 1), largest_constant + 3)
    return sorted({*in_a_row, *around, last})


def far_partners(i: int, largest_constant: int, reached: int) -> range:
    """More j to pair with one of a family's first words. A suffix that fails only when j is about ci or i²
    would otherwise pass, once the family starts late enough."""
    return range(reached + 1, min((i + 3) * max(i, largest_constant + 3), reached + _MOST_FAR_PARTNERS))


def far_lengths(largest_constant: int, reached: int) -> list[int]:
    """More p to try with a few splits. Two constants together can hide a failure until p is about c²."""
    in_a_row = range(reached + 1, min((largest_constant + 2) ** 2, reached + _MOST_FAR_PARTNERS))
    return sorted({*in_a_row, *(p for p in FAR_APART if p > reached)})


def small(largest_constant: int) -> int:
    """An argument that fails only up to here, and holds from there to the bound, is nearly right."""
    return max(USUAL_BOUND // 3, largest_constant + 1)


def is_far_enough(reached: int, largest_constant: int) -> bool:
    """For a check that stopped before its bound, as that of `1^(2^p)` must."""
    return reached >= max(_LEAST_REACH, largest_constant + 3)


def is_nearly_right(last_failure: int, largest_constant: int, stopped_at: int | None) -> bool:
    """If the check stopped before its bound, the argument must have held for most of the way."""
    if stopped_at is not None and not is_far_enough(stopped_at, max(largest_constant, 2 * last_failure - 1)):
        return False
    return last_failure <= small(largest_constant)
