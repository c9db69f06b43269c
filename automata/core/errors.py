"""What bad input raises, and the remarks that travel with a machine or a report."""

from collections.abc import Iterable
from typing import NamedTuple


class InputError(ValueError):
    """Input that cannot be used. `str()` is written for the student and lists every fault found."""

    code = "unreadable"
    """The problem code of each fault in the report on such an answer."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)

    @property
    def notes(self) -> list["Note"]:
        return [Note(self.code, fault) for fault in self.faults]


class EmptyReference(InputError):
    """A reference with no word is nearly always a slip or a misreading, and would prove any answer with no
    word correct. So it is refused, unless its author has said outright that the language is empty."""


class OtherFormalism(InputError):
    """A file that holds another sort of thing than the one that was asked for."""

    def __init__(self, *faults: str, formalism: str | None = None) -> None:
        super().__init__(*faults)
        self.formalism = formalism
        """Its name, unless Nerode has no such formalism."""


class OverBudget(InputError):
    """A search ran out of its allowance of work. That says nothing about right or wrong."""


class Reading(NamedTuple):
    """One way to take a doubtful text. The fields complete "If you mean …, …"."""

    meaning: str
    """Such as `one or more`."""
    remedy: str
    """How to leave no doubt of it, such as `write 1(0|1)^+0`."""


class TwoReadings(InputError):
    """Text with two likely readings. Its author is asked which is meant, and nothing is graded on a guess.

    Whether to ask is decided by the text, the alphabet and the problem's settings, never by the reference.
    The first fault says what is in doubt, and each of the others gives one reading.
    """

    code = "two_readings"

    @classmethod
    def of(cls, doubt: str, *readings: Reading) -> "TwoReadings":
        return cls(doubt, *(f"If you mean {meaning}, {remedy}" for meaning, remedy in readings))


class Note(NamedTuple):
    """A stable code for programs and a sentence for people."""

    code: str
    message: str

    def as_dict(self) -> dict[str, str]:
        return {"code": self.code, "message": self.message}


def ask_if_doubtful(notices: Iterable[Note]) -> None:
    """Raises TwoReadings if a reader has left the `notes` of one among these.

    A reader goes on with one reading, so that plain faults are reported first, and so that stored text can
    be read again as it always was. Whoever takes new text from a person calls this.
    """
    if faults := [message for code, message in notices if code == TwoReadings.code]:
        raise TwoReadings(*faults)
