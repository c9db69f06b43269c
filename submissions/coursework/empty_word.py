"""The engine writes the empty word as ε. These respell what it says as the course writes it.

What it quotes of someone's own text stays as they typed it.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from automata.formalisms import FORMALISMS, formalism_named

_Data = TypeVar("_Data")

_QUOTED_OR_EMPTY = re.compile(r'"[^"\n]*"|⟨[^⟩]*⟩|See character \d+: .*|\bε\b')
_PRINTED = frozenset(
    {"message", "summary", "score_reason", "reason", "fault", "explanation", "text", "answer"}
    | {"faults", "notices", "broken", "confirm"}
)
"""The keys under which the engine puts sentences, and answers as it prints them. The others hold data."""
_NAMES = frozenset({"states", "alphabet", "variables"})
_MACHINES = frozenset({"machine", "native"})


def respell(text: str, empty_word: str) -> str:
    return _QUOTED_OR_EMPTY.sub(lambda match: empty_word if match[0] == "ε" else match[0], text)


def respelt(data: _Data, empty_word: str) -> _Data:
    """A report, or whatever else the engine has found, with its sentences respelt.

    It is left alone where either sign is also the name of something, as with states named after words.
    """
    if empty_word == "ε" or any("ε" in name or name == empty_word for name in _names(data)):
        return data
    own_sign = isinstance(data, Mapping) and "ε" in (data.get("written") or "")

    def copy(value: Any, key: object) -> Any:
        if isinstance(value, str):
            return respell(value, empty_word) if key in _PRINTED else value
        if isinstance(value, dict) and not _is_machine(key):
            quotes_own_sign = own_sign and "span" in value
            return value if quotes_own_sign else {name: copy(each, name) for name, each in value.items()}
        if hasattr(value, "_make"):
            return value._make(map(copy, value, value._fields))
        return type(value)(copy(each, key) for each in value) if type(value) in (list, tuple) else value

    result: _Data = copy(data, None)
    return result


def _names(data: object) -> Iterator[str]:
    """Of the states, symbols and variables of every machine and grammar in it."""
    waiting: list[tuple[object, Any]] = [(None, data)]
    while waiting:
        key, value = waiting.pop()
        if isinstance(value, str) and key in _NAMES:
            yield value
        elif isinstance(value, Mapping):
            waiting += value.items()
        elif isinstance(value, list | tuple):
            waiting += ((key, each) for each in value)


def _is_machine(key: object) -> bool:
    return key in _MACHINES or (key in FORMALISMS and formalism_named(str(key)).drawable)
