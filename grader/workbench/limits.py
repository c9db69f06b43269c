"""The limits of what runs in a web process, which are far below those of grading."""

from automata.core.limits import Limits

LIMITS = Limits(
    file_bytes=100_000,
    states=200,
    edges=2_000,
    regex_characters=1_000,
    regex_states=1_000,
    work=500_000,
    subsets=2_000,
)
