"""A construction that `nerode convert` offers. The formalism of its result declares it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from automata.core.words import Language

ShowSteps = Callable[[str, Iterable[str]], None]
"""Is given the heading and the lines of each stage of the working."""


class Conversion(NamedTuple):
    help: str
    make: Callable[[Language, Mapping[str, Any], ShowSteps | None], Language]
    """From a thing of any formalism, and the settings by name. Raises InputError for what it cannot take."""
    has_steps: bool = False
