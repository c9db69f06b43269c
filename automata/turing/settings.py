"""The setting that says where the tape ends, for a problem, the command line and the workbench."""

from automata.grading.settings import Setting
from automata.turing.machine import ONE_WAY, TWO_WAY

TAPE = Setting(
    "tape",
    "Which textbook does the course follow?",
    TWO_WAY,
    "This says whether the tape has a left end, which changes what many machines accept.",
    choices={
        TWO_WAY: "Linz, Hopcroft and Ullman, or JFLAP: the tape is two-way",
        ONE_WAY: "Sipser or Kozen: the tape is one-way",
    },
)
