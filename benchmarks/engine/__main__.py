"""Prints every table, or those named: `python -m benchmarks.engine homework scaling`."""

import sys

from benchmarks.engine.command_line import command_line
from benchmarks.engine.races import exploding, homework
from benchmarks.engine.scaling import reports, scaling
from benchmarks.engine.worst_cases import worst_cases

PARTS = {part.__name__: part for part in (homework, exploding, scaling, reports, command_line, worst_cases)}


def main(names: list[str] | None = None) -> None:
    if not set(names or ()) <= set(PARTS):
        raise SystemExit(f"The parts are {', '.join(PARTS)}.")
    for name in names or PARTS:
        PARTS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
