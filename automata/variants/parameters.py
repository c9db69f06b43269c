"""A problem's parameters, and the marks such as `[[k]]` that stand for them in its texts."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from automata.core.errors import InputError
from automata.core.options import clip

Parameters = Mapping[str, Sequence[Sequence[str]]]
"""By their names, as in `k` or `k, name`, the rows of values that those take together."""

LONGEST_VALUE = 1_000
_NAME = r"[^\W\d_]\w{0,29}"
_MARK = re.compile(r"\[\[ ?([\w*+\- ]{1,60}?) ?\]\]")
_ARITHMETIC = re.compile(rf"(?:([0-9]{{1,6}}) ?\*? ?)?({_NAME}) ?(?:([+-]) ?([0-9]{{1,6}}))?")
_WHOLE_NUMBER = re.compile(r"-?[0-9]{1,9}")
_RANGE = re.compile(r"([0-9]{1,9}) ?\.\.\.? ?([0-9]{1,9})")


def marks_in(text: str) -> list[str]:
    return _MARK.findall(text)


def parameter_in(mark: str, names: Iterable[str]) -> str | None:
    """The parameter that a mark such as `k` or `2k + 1` uses."""
    found = _ARITHMETIC.fullmatch(mark)
    return found[2] if found and found[2] in names else None


def fill(text: str, values: Mapping[str, str]) -> str:
    """Any other mark stays as it is. Raises InputError for arithmetic on a value that is no number."""

    def replacement(match: re.Match[str]) -> str:
        mark = match[1]
        if (name := parameter_in(mark, values)) is None:
            return match[0]
        return values[name] if mark == name else _calculated(mark, values[name])

    return _MARK.sub(replacement, text)


def _calculated(mark: str, value: str) -> str:
    parts = _ARITHMETIC.fullmatch(mark)
    assert parts
    if not _WHOLE_NUMBER.fullmatch(value):
        raise InputError(f"[[{mark}]] needs a whole number, and {parts[2]} is “{clip(value)}”.")
    return str(int(parts[1] or 1) * int(value) + int(f"{parts[3] or ''}{parts[4] or 0}"))


def names_in(parameters: Parameters) -> list[str]:
    return [name for group in parameters for name in group.split(", ")]


def checked(listed: Mapping[str, Sequence[str | Sequence[str]]], most: int) -> dict[str, list[list[str]]]:
    """From what an author listed for each name, where `2..7` is a range. Raises InputError."""
    parameters: dict[str, list[list[str]]] = {}
    for group, entries in listed.items():
        names = [name.strip() for name in group.split(",")]
        for name in names:
            if not re.fullmatch(_NAME, name):
                raise InputError(
                    f"“{clip(name)}” cannot name a parameter. Use a letter or a word, such as k."
                )
            if names.count(name) > 1 or name in names_in(parameters):
                raise InputError(f"The parameter {name} is listed twice.")
        parameters[", ".join(names)] = _rows(names, entries, most)
    if (count := count_of(parameters)) > most:
        raise InputError(f"These parameters make {count:,} variants. The limit is {most:,}.")
    return parameters


def _rows(names: Sequence[str], entries: Sequence[str | Sequence[str]], most: int) -> list[list[str]]:
    rows: dict[tuple[str, ...], None] = {}
    for entry in entries:
        row = tuple(value.strip() for value in ([entry] if isinstance(entry, str) else entry))
        if len(row) != len(names) or not all(row):
            raise InputError(f"“{clip(', '.join(row))}” is not one value for each of {', '.join(names)}.")
        if any(len(value) > LONGEST_VALUE or "\n" in value for value in row):
            raise InputError(f"A parameter's value is one line of at most {LONGEST_VALUE:,} characters.")
        if len(row) == 1 and (ends := _RANGE.fullmatch(row[0])):
            numbers = range(int(ends[1]), int(ends[2]) + 1)
            rows |= dict.fromkeys((str(number),) for number in numbers[: most + 1])
        else:
            rows[row] = None
        if len(rows) > most:
            raise InputError(f"{names[0]} has too many values. The limit is {most:,} variants.")
    if not rows:
        raise InputError(f"The parameter {names[0]} has no values.")
    return [list(row) for row in rows]


def count_of(parameters: Parameters) -> int:
    return math.prod(map(len, parameters.values()))


def combinations(parameters: Parameters) -> list[dict[str, str]]:
    """With no parameters there is one, which is empty."""
    names = names_in(parameters)
    return [
        dict(zip(names, (value for row in rows for value in row), strict=True))
        for rows in product(*parameters.values())
    ]


def read(text: str, most: int) -> dict[str, list[list[str]]]:
    """Lines such as `k: 2, 3, 5..7`, or `k, name: 2, two; 3, three` for values that go together."""
    listed: dict[str, list[str | list[str]]] = {}
    for line in filter(None, map(str.strip, text.splitlines())):
        group, *rest = map(str.strip, re.split("[:=]", line, maxsplit=1))
        if not rest:
            raise InputError(f"“{clip(line)}” lists no values. Write it as in k: 2, 3, 4.")
        if group in listed:
            raise InputError(f"The parameter {clip(group)} is listed twice.")
        values = rest[0][1:-1] if rest[0][:1] + rest[0][-1:] == "[]" else rest[0]
        if "," in group:
            listed[group] = [_cells(row, ",") for row in _cells(values, ";") if row.strip()]
        else:
            listed[group] = [value for value in _cells(values, ",") if value.strip()]
    return checked(listed, most)


def write(parameters: Parameters) -> str:
    """The inverse of `read`."""
    return "\n".join(
        f"{group}: " + _line([_line(row, ",") for row in rows], ";")
        if "," in group
        else f"{group}: " + _line([value for (value,) in rows], ",")
        for group, rows in parameters.items()
    )


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader(io.StringIO(line), delimiter=separator, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"“{clip(line)}” could not be read as a list of values.") from error


def _line(cells: Sequence[str], separator: str) -> str:
    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if separator in cell or cell[0] in '"[' else cell

    return f"{separator} ".join(map(quoted, cells))
