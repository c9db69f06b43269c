"""Fields that only some kinds' problems have. A problem keeps them together, by name."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from automata.core.errors import InputError, Note

MOST = 1_000
LONGEST_TEXT = 10_000


Value = bool | int | str | tuple[str, ...] | None


class Setting(NamedTuple):
    """Its default gives its type: true or false, a whole number from 1 to `most`, text, or a list of choices.

    A default of None makes it a number that may be left out, and one of `()` a list.
    """

    name: str
    label: str
    default: Value
    help: str = ""
    choices: Mapping[str, str] = {}
    """For text that must be one of these, each with its label."""
    secret: bool = False
    """Whether it is part of the solution."""
    former_default: Value = None
    """The default in 0.2.0, if it was another. Course files of formats 1 and 2 keep it."""
    most: int = MOST
    remembered: bool = False
    """Whether a new problem starts with what the course last chose."""
    is_language: bool = False
    """Whether its text is a language over the problem's alphabet, written as a reference may be."""

    @property
    def is_number(self) -> bool:
        return self.default is None or type(self.default) is int

    @property
    def is_list(self) -> bool:
        return isinstance(self.default, tuple)

    def default_in_course_file(self, version: int) -> Value:
        return self.default if self.former_default is None or version > 2 else self.former_default

    def in_words(self, value: Value) -> str:
        """As a form words it."""
        if isinstance(value, bool):
            return "Yes" if value else "No"
        listed = value if isinstance(value, tuple) else (str(value),)
        return ", ".join(self.choices.get(each, each) for each in listed)

    def value(self, settings: Mapping[str, Any]) -> Any:
        """Raises InputError."""
        value = settings.get(self.name, self.default)
        if isinstance(self.default, bool):
            fits, wanted = isinstance(value, bool), "true or false"
        elif self.is_number:
            fits = value is self.default or (type(value) is int and 1 <= value <= self.most)
            wanted = f"a whole number from 1 to {self.most:,}"
        elif self.is_list:
            listed = isinstance(value, list | tuple)
            fits = listed and all(isinstance(each, str) and each in self.choices for each in value)
            wanted = f"a list from {', '.join(self.choices)}"
        elif self.choices:
            fits, wanted = isinstance(value, str) and value in self.choices, " or ".join(self.choices)
        else:
            fits = isinstance(value, str) and len(value) <= LONGEST_TEXT
            wanted = f"text of at most {LONGEST_TEXT:,} characters"
        if not fits:
            raise InputError(f"The setting {self.name} must be {wanted}.")
        return tuple(choice for choice in self.choices if choice in value) if self.is_list else value


MAX_STATES = Setting("max_states", "State limit", None, "Blank: no limit.", most=1_000_000)
COMPLETE = Setting("complete", "A DFA must be complete", False, "Otherwise a missing edge just rejects.")
LABELS = Setting(
    "labels",
    "In a JFLAP file, the label 0,1 means",
    "lenient",
    "For your reference and for answers.",
    choices={"lenient": "0 or 1, as students intend", "jflap": "Three symbols, as JFLAP runs it"},
)
WITHIN = Setting(
    "within",
    "Assume that the input is in",
    "",
    "A language, such as 0*1* or {a^n b^m | n >= m}. Only its words are compared. Blank: all words.",
    is_language=True,
)
BESIDE_KIND = (COMPLETE, MAX_STATES, LABELS)
"""The library, the API and course files name these beside the kind, and take them with any kind."""

_NO_EFFECT = {
    COMPLETE.name: "Completeness is checked only in the kinds that ask for a DFA.",
    MAX_STATES.name: "The state limit applies only to finite automata.",
}


def gathered(
    known: Sequence[Setting], settings: Mapping[str, Any], beside: Mapping[str, Any]
) -> tuple[dict[str, Any], list[Note]]:
    """The settings with those of `BESIDE_KIND` that are set, and a note for each that the kind ignores."""
    together, notes = dict(settings), []
    for setting in BESIDE_KIND:
        if (value := beside.get(setting.name, setting.default)) == setting.default:
            continue
        if setting in known:
            together[setting.name] = value
        elif setting.name in _NO_EFFECT:
            notes.append(Note("ignored_rule", _NO_EFFECT[setting.name]))
    return together, notes


def checked(known: Sequence[Setting], settings: Mapping[str, Any]) -> dict[str, Any]:
    """Those that differ from their defaults. Raises InputError."""
    names = [setting.name for setting in known]
    if unknown := [name for name in settings if name not in names]:
        has = f"Its settings are {', '.join(names)}." if names else "It has none."
        raise InputError(f"This kind has no setting {unknown[0]}. {has}")
    changed = {s.name: value for s in known if (value := s.value(settings)) != s.default}
    return {name: list(value) if isinstance(value, tuple) else value for name, value in changed.items()}
