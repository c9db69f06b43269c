"""What bad input raises, and the remarks that travel with a machine or a report."""

from typing import NamedTuple


class InputError(ValueError):
    """Input that cannot be used. `str()` is written for the student and lists every fault found."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)


class OverBudget(InputError):
    """A search ran out of its allowance of work. That says nothing about right or wrong."""


class Note(NamedTuple):
    """A stable code for programs and a sentence for people."""

    code: str
    message: str

    def as_dict(self) -> dict[str, str]:
        return {"code": self.code, "message": self.message}
