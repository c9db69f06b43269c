"""State names as people type them: marked with → and *, listed in cells, and spelt in several ways."""

import json
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from automata.core.spellings import ACCEPT_MARK, START_AND_ACCEPT_MARK, START_MARK, names_empty_set, roles_in

QUOTED = r'"(?>(?:[^"\\]++|\\.)*)"'
_NO_EDGE = frozenset(
    {
        "",
        "-",
        "--",
        "---",
        "_",
        "[]",
        "/",
        "×",
        "ф",
        "none",
        "null",
        "nil",
        "n/a",
        "empty",
        "invalid",
        "undefined",
    }
)
_CLOSERS = {"{": "}", "(": ")", "[": "]"}

_PREFIX = re.compile(rf"(?:({START_AND_ACCEPT_MARK})|({START_MARK})|{ACCEPT_MARK}) *+")
_SUFFIX = re.compile(rf"(?:{ACCEPT_MARK}|(?<= )\([Ff]\))\Z")
_REMARK_BEFORE = re.compile(r"\(([^()]{1,30})\) (?=\S)")
_REMARK_AFTER = re.compile(r"[(\[]([^][()]{1,50})[)\]]\Z")
_SET = r"\{[^{}]*+\}|\[[^][]*+\]|∅"
_TWO_NAMES = re.compile(
    rf"([\w']++) ?(?:[=:] ?| )({_SET})|([\w']++) ?\(([^()]++)\)|({_SET}) ?[=:(]? ?([\w']++)\)?"
)
_NUMBERED = re.compile(r"[^\W\d_]_?\d++")


class Marked(NamedTuple):
    name: str
    start: bool
    accepting: bool


def strip_marks(cell: str) -> Marked:
    start = accepting = False
    for _ in range(3):
        if match := _PREFIX.match(cell):
            start |= bool(match[1] or match[2])
            accepting |= not match[2]
            cell = cell[match.end() :]
        elif match := _SUFFIX.search(cell, max(1, len(cell) - 4)):
            cell, accepting = cell[: match.start()].rstrip(), True
        elif match := _REMARK_AFTER.search(cell, max(1, len(cell) - 52)) or _REMARK_BEFORE.match(cell):
            if not (roles := roles_in(match[1])):
                break
            start |= "start" in roles
            accepting |= "accepting" in roles
            cell = (cell[: match.start()] + cell[match.end() :]).strip()
    if circled := re.fullmatch(r"\(\((\w+)\)\)", cell):
        cell, accepting = circled[1], True
    return Marked(cell, start, accepting)


def parts_of_name(name: str) -> list[str]:
    """The two sides of `A = {p, q}`, `A ({p, q})` or `p (even)`. A cell may use either."""
    match = _TWO_NAMES.fullmatch(name)
    return [part for part in match.groups() if part] if match else []


def names_nothing(text: str) -> bool:
    return text.lower() in _NO_EDGE or names_empty_set(text)


def unquote(text: str) -> str | None:
    """What a JSON string or a name in single quotes holds. None if `text` is neither."""
    if len(text) > 2 and text[0] == text[-1] == "'" and "'" not in text[1:-1]:
        return text[1:-1]
    if not re.fullmatch(QUOTED, text):
        return None
    try:
        return str(json.loads(text))
    except ValueError:
        return text[1:-1]


def spans_between(text: str, separator: str, brackets: str = "{([") -> Iterator[tuple[int, int]]:
    """Where the pieces are, when `text` is cut at a pattern outside quotation marks and brackets.

    A bracket with no partner is an ordinary character, and so are the two in `(,)`: they may be symbols.
    """
    cuts: list[tuple[int, int]] = []
    unclosed: list[tuple[str, int, int]] = []
    # Without a closing mark further on, each opening one would be followed to the end of the text.
    quotable = max((match.end() for match in re.finditer(r'\\.|"', text) if match[0] == '"'), default=0)
    pattern = rf"(?P<cut>{separator})|[][(){{}}]"
    for expression, start, end in (
        (rf"(?<!\\){QUOTED}|{pattern}", 0, quotable),
        (pattern, quotable, len(text)),
    ):
        for match in re.compile(expression).finditer(text, start, end):
            if match["cut"] is not None:
                cuts.append(match.span())
            elif match[0] in brackets:
                unclosed.append((_CLOSERS[match[0]], len(cuts), match.end()))
            elif unclosed and match[0] == unclosed[-1][0]:
                _, earlier, inside = unclosed.pop()
                if match.start() - inside > 3 or text[inside : match.start()].strip() not in (",", ";"):
                    del cuts[earlier:]
    position = 0
    for start, end in cuts:
        yield position, start
        position = end
    yield position, len(text)


def split_outside(text: str, separator: str, brackets: str = "{([") -> list[str]:
    return [text[start:end].strip() for start, end in spans_between(text, separator, brackets)]


def members(text: str) -> list[str]:
    """The items of `{a, b}`, `[a, b]`, `a, b` or `a b`."""
    items = [item for item in split_outside(text, r"[,;\t]") if item]
    if len(items) == 1 and is_group(items[0], "{["):
        items = [item for item in split_outside(items[0][1:-1], "[,;]") if item]
    return [item for item in split_outside(items[0], " ") if item] if len(items) == 1 else items


def _loose_members(text: str) -> list[str]:
    bare = text.strip("{}[]()")
    numbered = _NUMBERED.findall(bare)
    if "".join(numbered) == bare:
        return numbered
    # `p/1` and `1/0` are a state and an output.
    return [item.strip() for item in re.split(r" or |[,|∪]|/(?! ?\d)", bare)]


def is_group(text: str, openers: str) -> bool:
    """Whether the first character is a bracket that the last one closes."""
    if len(text) < 2 or text[0] not in openers or text[-1] != _CLOSERS[text[0]]:
        return False
    return len(split_outside(text, r"[\s,;]")) == 1


def is_set(name: str) -> bool:
    """Whether a state is named as in a subset construction."""
    return is_group(name, "{[") or names_empty_set(name)


def name_key(name: str) -> str:
    """Equal for two spellings of one name: q_0, q₀ and q0, or {p, q} and {q,p}."""
    if name.isascii() and name.isalnum():
        return name
    if name in ("∅", "Ø", "ø", "⌀"):
        return "{}"
    plain = re.sub(r"_(?:\{(\d+)\}|(?=\d))", r"\1", unicodedata.normalize("NFKC", name.replace("′", "'")))
    if re.fullmatch(r"\{[^{}]*\}", plain):
        return "{" + ",".join(sorted({item.replace(" ", "") for item in members(plain)})) + "}"
    return re.sub(r"(?<=[,(\[]) | (?=[,)\]])", "", plain)


class States:
    """The states named so far, each found by any of its spellings."""

    def __init__(self) -> None:
        self.names: dict[str, None] = {}
        self._by_key: dict[str, str] = {}
        self._compound: bool | None = None

    def add(self, text: str) -> str:
        name = unquote(text)
        if name is None:
            name = self._by_key.setdefault(name_key(text), text)
        self.names[name] = None
        return name

    def alias(self, text: str, name: str) -> None:
        """Makes `text` one more spelling of a state, unless it already names one."""
        self._by_key.setdefault(name_key(text), name)

    def find(self, text: str) -> str | None:
        if (name := unquote(text)) is not None:
            return name if name in self.names else None
        # A name that was quoted is found without its quotes only if it could mean nothing else.
        if text in self.names and not names_nothing(text) and text[0] != "{":
            return text
        return self._by_key.get(name_key(text))

    def listed(self, text: str, *, prefer_members: bool = False) -> list[str]:
        """The states that a cell names: one, a set of them, or none. Unknown ones stay as written.

        `{p, q}` is one state if there is one of that name, as in the table of a subset construction.
        """
        whole = self.find(text)
        if whole is not None and not prefer_members:
            return [whole]
        if whole is None and names_nothing(text):
            return []
        if whole is None and text[-1:] in (")", "]") and self.find(strip_marks(text).name) is not None:
            return [text]
        items = [item for item in members(text) if not names_empty_set(item) or self.find(item)]
        found = [self.find(item) for item in items]
        if None not in found and (items or whole is None or text[0] in "{["):
            return [name for name in found if name is not None]
        if whole is None and (inner := unquote(text)) is not None and '"' not in inner and "'" not in inner:
            return self.listed(inner)
        whole = self.find("{" + text + "}") if whole is None else whole
        if whole is not None:
            return [whole]
        if choice := self._choice(text):
            return choice
        if is_group(text, "{") and self._named_by_sets() and not any(item[0] == "{" for item in items):
            return [text]
        return [item if name is None else name for item, name in zip(items, found, strict=True)]

    def _choice(self, text: str) -> list[str]:
        """The states in `p or q`, `p|q`, `(p, q)` or `q0q1`.

        If some state has such a name, this is one more of those, and its row is missing.
        """
        found = [self.find(item) for item in _loose_members(text)]
        if len(found) < 2 or None in found:
            return []
        if self._compound is None:
            self._compound = any(len(_loose_members(name)) > 1 for name in self.names)
        return [] if self._compound else [name for name in found if name is not None]

    def _named_by_sets(self) -> bool:
        return next(iter(self.names), "").startswith("{")
