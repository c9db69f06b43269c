"""How much of a report a student may see. This is the only place that decides it."""

from collections.abc import Mapping
from typing import Any

LEVELS = ("verdict", "counterexamples", "location", "repair")


def redact(report: Mapping[str, Any], level: str) -> dict[str, Any]:
    shown = {**report, "fingerprint": None}
    if level != "repair":
        shown["repair"] = None
    if level == "verdict" and report["verdict"] == "incorrect":
        shown |= {"witness": None, "reference_accepts": None, "summary": "Not correct yet."}
    return shown
