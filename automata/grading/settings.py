"""Fields that only some kinds' problems have. A problem keeps them together, by name."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from automata.core.errors import InputError

MOST = 1_000
LONGEST_TEXT = 10_000


class Setting(NamedTuple):
    """Its default gives its type: true or false, a whole number from 1 to `MOST`, or text."""

    name: str
    label: str
    default: bool | int | str
    help: str = ""
    choices: Mapping[str, str] = {}
    """For text that must be one of these, each with its label."""
    secret: bool = False
    """Whether it is part of the solution."""
    former_default: bool | int | str | None = None
    """The default in 0.2.0, if it was another. Course files of formats 1 and 2 keep it."""

    def default_in_course_file(self, version: int) -> bool | int | str:
        return self.default if self.former_default is None or version > 2 else self.former_default

    def value(self, settings: Mapping[str, Any]) -> Any:
        """Raises InputError."""
        value = settings.get(self.name, self.default)
        if isinstance(self.default, bool):
            fits, wanted = isinstance(value, bool), "true or false"
        elif isinstance(self.default, int):
            fits, wanted = type(value) is int and 1 <= value <= MOST, f"a whole number from 1 to {MOST:,}"
        elif self.choices:
            fits, wanted = isinstance(value, str) and value in self.choices, " or ".join(self.choices)
        else:
            fits = isinstance(value, str) and len(value) <= LONGEST_TEXT
            wanted = f"text of at most {LONGEST_TEXT:,} characters"
        if not fits:
            raise InputError(f"The setting {self.name} must be {wanted}.")
        return value


def checked(known: Sequence[Setting], settings: Mapping[str, Any]) -> dict[str, Any]:
    """Those that differ from their defaults. Raises InputError."""
    names = [setting.name for setting in known]
    if unknown := [name for name in settings if name not in names]:
        has = f"Its settings are {', '.join(names)}." if names else "It has none."
        raise InputError(f"This kind has no setting {unknown[0]}. {has}")
    return {s.name: value for s in known if (value := s.value(settings)) != s.default}
