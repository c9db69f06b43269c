"""What grading says about one answer."""

from dataclasses import dataclass
from typing import Any

from automata.errors import Note
from automata.formats.native import to_native
from automata.machine import Automaton


@dataclass(frozen=True)
class Report:
    verdict: str
    score: float
    summary: str
    witness: str | None = None
    reference_accepts: bool | None = None
    minimal_states: int | None = None
    fingerprint: str | None = None
    problems: tuple[Note, ...] = ()
    notices: tuple[Note, ...] = ()
    machine: Automaton | None = None

    def as_dict(self) -> dict[str, Any]:
        machine = self.machine
        drawn = machine if machine and machine.expression is None else None
        return {
            "verdict": self.verdict,
            "score": self.score,
            "summary": self.summary,
            "witness": self.witness,
            "reference_accepts": self.reference_accepts,
            "states": len(machine.states) if machine else None,
            "minimal_states": self.minimal_states,
            "fingerprint": self.fingerprint,
            "problems": [note.as_dict() for note in self.problems],
            "notices": [note.as_dict() for note in self.notices],
            "repair": None,
            "machine": to_native(drawn) if drawn else None,
            "expression": machine.expression if machine else None,
        }
