"""From bytes to text, rows or a drawing, and from a drawing back. Nothing here knows a formalism."""

from typing import Any


def __getattr__(name: str) -> Any:
    if name not in ("TARGETS", "dump", "load"):
        raise AttributeError(name)
    from automata.finite.formalism import FORMALISM
    from automata.finite.loading import load

    return {"TARGETS": FORMALISM.targets, "dump": FORMALISM.write, "load": load}[name]
