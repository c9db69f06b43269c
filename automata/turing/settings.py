"""The settings of a Turing machine problem."""

from collections.abc import Mapping
from typing import Any

from automata.grading.settings import Setting
from automata.turing.machine import ONE_WAY, TWO_WAY, TuringMachine

NO_OUTPUT, WHOLE, FROM_HEAD = "none", "whole", "head"


class _Output(Setting):
    def value(self, settings: Mapping[str, Any]) -> Any:
        """A course file may just say `output: true`."""
        if isinstance(given := settings.get(self.name), bool):
            return WHOLE if given else NO_OUTPUT
        return super().value(settings)


TAPE = Setting(
    "tape",
    "Tape",
    TWO_WAY,
    "Which textbook does the course follow? A left end changes what many machines accept.",
    choices={
        TWO_WAY: "Two-way, as in Linz, Hopcroft and Ullman, and JFLAP",
        ONE_WAY: "One-way, as in Sipser and Kozen: a move left from the first cell stays there",
    },
    remembered=True,
)
AS_STATED = "either"
TAPE_OF_A_FILE = TAPE._replace(
    default=AS_STATED,
    help="Where the tape of a Turing machine ends.",
    choices={AS_STATED: "As the machine says, or else two-way", **TAPE.choices},
)
"""For the command line and the workbench, where no problem says."""
MUST_HALT = Setting(
    "must_halt",
    "The machine must halt on every input",
    True,
    "Otherwise it may loop on a word that is not in the language.",
)
OUTPUT = _Output(
    "output",
    "What is left on the tape",
    NO_OUTPUT,
    "To compare it, give a Turing machine as the reference.",
    choices={
        NO_OUTPUT: "Does not matter",
        WHOLE: "Is the output: the whole tape",
        FROM_HEAD: "Is the output: from the head to the next blank",
    },
)
TAPES = Setting("tapes", "Tape limit", None, "Blank: any number of tapes.", most=8)


def too_many_tapes(machine: TuringMachine, most: int | None) -> list[str]:
    """The sentence that says so, if it has."""
    if most is None or machine.tapes <= most:
        return []
    return [f"Your machine has {machine.tapes} tapes, and this problem allows only {most}."]
