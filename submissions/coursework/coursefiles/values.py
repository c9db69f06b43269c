"""Reading one mapping of a course file by its keys, and collecting every fault with its place."""

import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime
from difflib import get_close_matches
from typing import Any
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.dateparse import parse_datetime

from automata import InputError
from automata.core.options import clip
from automata.grading.settings import Setting
from automata.variants.parameters import marks_in
from submissions.coursework import clock
from submissions.coursework.coursefiles.document import Node
from submissions.coursework.coursefiles.schema import Key, Plan
from submissions.models import Assignment

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_CHOICES = {"plus": ("union", "repeat")}
_DATE_FORMS = ("%Y/%m/%d", "%Y.%m.%d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d-%b-%Y")
_LARGEST_COUNT = 1_000_000
_RANGES = {
    "grace_minutes": (0, Assignment.MOST_GRACE_MINUTES),
    "time_limit_minutes": (1, Assignment.LONGEST_TIME_LIMIT),
}


def text(node: Node) -> str:
    if isinstance(node.value, str):
        return node.value
    raise InputError("Text belongs here. If this is text, put it in 'single quotes'.")


def items(node: Node) -> list[Node]:
    if isinstance(node.value, list):
        return node.value
    if node.blank:
        return []
    raise InputError("A list belongs here: [a, b], or one item a line, each after a dash.")


def texts(node: Node) -> list[str]:
    return [text(item) for item in items(node)]


def mapping(node: Node) -> dict[str, Node]:
    if isinstance(node.value, dict):
        return node.value
    raise InputError("Keys with their values belong here, one a line, as in “title: Week 1”.")


def truth(node: Node) -> bool:
    if (found := _TRUTH.get(text(node).strip().lower())) is None:
        raise InputError(f"“{clip(text(node))}” is not true or false.")
    return found


def setting(known: Setting, node: Node) -> object:
    if known.is_list and not known.choices:
        return known.value({known.name: node.value if isinstance(node.value, str) else texts(node)})
    if known.is_list:
        return known.value({known.name: [each.strip().lower() for each in texts(node)]})
    typed = text(node).strip()
    if marks_in(typed):
        return typed  # It is checked once its parameters are filled in.
    value: object = typed.lower() if known.choices else typed
    if node.blank and (known.choices or not isinstance(known.default, str)):
        value = known.default
    elif isinstance(known.default, bool):
        value = truth(node)
    elif known.is_number and re.fullmatch("[0-9]{1,7}", typed):
        value = int(typed)
    return known.value({known.name: value})


def unknown(name: str, known: Sequence[str]) -> str:
    close = get_close_matches(name[:40].strip().lower(), known, n=1)
    advice = f"Did you mean {close[0]}?" if close else f"The keys here are {', '.join(known)}."
    return f"“{clip(name)}” is not a known key. {advice}"


class Section:
    """One mapping. `place` names it in faults, which all go to one list."""

    def __init__(self, node: Node, place: str, known: Sequence[str], faults: list[tuple[int, str]]) -> None:
        self.line, self.place, self.faults = node.line, place, faults
        self.nodes: dict[str, Node] = {}
        self.readable = isinstance(node.value, dict)
        with self.at(""):
            self.nodes = mapping(node)
        for name, value in self.nodes.items():
            if name not in known:
                self.faults.append((value.line, self._placed("", unknown(name, known))))

    def _placed(self, name: str, message: str) -> str:
        place = ", ".join(filter(None, (self.place, name)))
        return f"{message} (In {place}.)" if place else message

    def fault(self, name: str, *messages: str) -> None:
        line = self.nodes[name].line if name in self.nodes else self.line
        self.faults += [(line, self._placed(name, message)) for message in messages]

    @contextmanager
    def at(self, name: str) -> Iterator[None]:
        """Whatever goes wrong inside is a fault of this key."""
        try:
            yield
        except InputError as error:
            self.fault(name, *error.faults)
        except ValidationError as error:
            self.fault(name, *error.messages)

    def get(self, name: str, read: Callable[[Node], Any], default: object = None) -> Any:
        """The default stands in for a value that is absent, blank or at fault."""
        node = self.nodes.get(name)
        if node and (node.quoted or node.value != ""):
            with self.at(name):
                return read(node)
        return default

    def needs_format(self, name: str, version: int) -> None:
        if name in self.nodes:
            self.fault(name, f"This key needs the line “format: {version}” at the top of the file.")

    def settings(
        self, keys: Iterable[Key], model: type[models.Model], plan: Plan, *, needs_title: bool = True
    ) -> dict[str, Any]:
        """Of the keys that the file's format has."""
        found = {}
        for key in keys:
            if key.since > plan.format:
                self.needs_format(key.name, key.since)
            else:
                found[key.attribute] = self.get(key.name, _reader(key, model, plan.zone), key.default)
        if (
            needs_title
            and self.readable
            and found.get("title") == ""
            and self.nodes.get("title", Node("", 0)).value == ""
        ):
            self.fault("", "The title is missing.")
        return found


def _reader(key: Key, model: type[models.Model], zone: ZoneInfo) -> Callable[[Node], object]:
    """A value is checked as the field that it goes into would check it."""
    field = model._meta.get_field(key.attribute)
    assert isinstance(field, models.Field)
    choices = _CHOICES.get(key.name) or [value for value, _ in field.choices or ()]

    def read(node: Node) -> object:
        typed = text(node).strip()
        if isinstance(field, models.TextField):
            return text(node).rstrip()
        if key.name in ("title", "term"):
            return field.clean(" ".join(typed.splitlines()), None)
        if node.blank:
            return key.default
        if isinstance(field, models.BooleanField):
            return truth(node)
        if isinstance(field, models.DateTimeField):
            return _time(typed, zone, "00:00" if key.name == "opens" else "23:59")
        if choices:
            if typed.lower() not in choices:
                raise InputError(f"“{clip(typed)}” is not one of {', '.join(choices)}.")
            return typed.lower()
        if isinstance(field, models.IntegerField):
            least, most = _RANGES.get(key.name, (1, _LARGEST_COUNT))
            if not re.fullmatch("[0-9]{1,7}", typed) or not least <= int(typed) <= most:
                raise InputError(f"“{clip(typed)}” is not a whole number from {least} to {most:,}.")
            return int(typed)
        return field.clean(typed.removesuffix("%") if key.name == "late_penalty" else typed, None)

    return read


def _with_iso_date(typed: str) -> str:
    """Only dates that can be read in one way: 09/10/2030 is in September or October, by country."""
    words = typed.replace(",", " ").split()
    for form in _DATE_FORMS:
        size = len(form.split())
        with suppress(ValueError):
            day = date(*time.strptime(" ".join(words[:size]), form)[:3])
            return " ".join([day.isoformat(), *words[size:]])
    return typed


def _time(typed: str, zone: ZoneInfo, usual_time: str) -> datetime:
    written = _with_iso_date(typed)
    try:
        found = parse_datetime(written if ":" in written else f"{written} {usual_time}")
    except ValueError:
        found = None
    if found is None:
        raise InputError(f"“{clip(typed)}” is not a time written as 2030-01-31 23:59.")
    return clock.moment(found, zone)
