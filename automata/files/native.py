"""What Nerode's own JSON files share, whatever they hold."""

import json
from collections.abc import Mapping
from typing import Any

FARTHEST = 1e7
"""A position beyond this many pixels is taken to be a mistake."""
LARGEST_BEND = 1e4


def read_bends(listed: object) -> dict[tuple[str, str], float]:
    """Bends do not affect the language, so one that makes no sense is passed over."""
    bends = {}
    for bend in listed if isinstance(listed, list) else ():
        match bend:
            case [str(source), str(target), int(amount) | float(amount)] if abs(amount) < LARGEST_BEND:
                bends[source, target] = amount
    return bends


def write_bends(bends: Mapping[tuple[str, str], float]) -> list[list[str | float]]:
    return [[*arrow, amount] for arrow, amount in bends.items()]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise ValueError("A key is given twice.")
    return fields


_DECODER = json.JSONDecoder(object_pairs_hook=_without_repeats)


def parse_if_clean(data: bytes) -> dict[str, Any] | None:
    """Plain UTF-8 that is one object. Telling encodings and formats apart costs more than reading it."""
    if not data.startswith(b"{"):
        return None
    try:
        text = data.rstrip().decode()
        native, end = _DECODER.raw_decode(text)
    except (ValueError, RecursionError):
        return None
    return native if end == len(text) else None


def write(native: Mapping[str, Any]) -> str:
    """One key a line and one edge a line, so that two files can be compared by eye."""
    lines = []
    for key, value in native.items():
        text = json.dumps(value, ensure_ascii=False)
        if key != "bends" and value and isinstance(value, list) and isinstance(value[0], list):
            text = "[\n" + ",\n".join(f"  {json.dumps(edge, ensure_ascii=False)}" for edge in value) + "\n ]"
        lines.append(f' "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"
