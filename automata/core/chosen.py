"""Reading which options an answer chooses. Nothing here knows which are right."""

import json
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.options import clip

WITNESS_MARK = "Witness:"

_WITNESS = re.compile(r"(?im)^[ \t]*(?:witness|counter-?example)[ \t]*:")
_UNTICKED = re.compile(r"(?:[-*+] +)?\[ ?\] ")
_LEAD = re.compile(r"(?i)(?:[-*+•] +)?(?:\[x\] +|answers? *: *)?")
_BREAK = re.compile(r"[,;:.]")


class Chosen(NamedTuple):
    options: tuple[str, ...]
    """In the problem's order and spelling."""
    witness: str = ""

    def __str__(self) -> str:
        return "\n".join([*self.options, *([WITNESS_MARK, self.witness] if self.witness else [])])


def plain(text: str) -> str:
    """Two options that are equal in this form cannot be told apart."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def _loose(text: str) -> str:
    return plain(text.replace("$", "").replace("`", "")).removesuffix(".").strip("\"'“”‘’").casefold()


def option_named(text: str, options: Sequence[str]) -> str | None:
    """As written or, if that leaves just one, whatever its case, quotes and list marker."""
    text = plain(text)
    unmarked = _LEAD.sub("", text, count=1)
    for spell, typed in ((plain, text), (plain, unmarked), (_loose, text), (_loose, unmarked)):
        found = [option for option in options if spell(option) == spell(typed)]
        if len(found) == 1:
            return found[0]
    return None


def rewordings(before: Sequence[str], after: Sequence[str]) -> dict[str, str]:
    """By its old text, each option that was only reworded: the most alike of the new texts has its place."""
    new = {_loose(option): option for option in after if option not in before}
    found = {}
    for old, in_its_place in zip(before, after, strict=False):
        alike = [] if old in after else get_close_matches(_loose(old), new, n=1)
        if alike and new[alike[0]] == in_its_place:
            found[old] = in_its_place
    return found


def read_choice(text: str, options: Sequence[str], needing_witness: Sequence[str] = ()) -> Chosen:
    """One option a line. A witness follows its mark, or else the option that needs it. Raises InputError."""
    marks = _WITNESS.finditer(text) if needing_witness else ()
    mark = next((m for m in marks if not option_named(text[m.start() :].partition("\n")[0], options)), None)
    listed, witness = (text[: mark.start()], text[mark.end() :]) if mark else (text, "")
    lines, chosen = _lines(listed, options), set[str]()
    for number, line in enumerate(lines):
        if found := _options_in(line, options):
            chosen.update(found)
        elif not line.strip() or _UNTICKED.match(line.lstrip()):
            continue
        elif not mark and chosen.intersection(needing_witness):
            witness = "\n".join(lines[number:])
            break
        elif not mark and (split := _option_and_witness(line, options, needing_witness)):
            chosen.add(split[0])
            witness = "\n".join([split[1], *lines[number + 1 :]])
            break
        else:
            offered = ", ".join(f'"{clip(option)}"' for option in options)
            raise InputError(f'"{clip(line.strip())}" is not an option. Write one a line, from {offered}.')
    if not chosen:
        raise InputError("No option is chosen.")
    needy = [option for option in needing_witness if option in chosen]
    if needy and not witness.strip():
        raise InputError(f'"{clip(needy[0])}" needs a witness, and there is none.')
    witness = witness.replace("\r\n", "\n").strip() if needy else ""
    return Chosen(tuple(option for option in options if option in chosen), witness)


def _lines(text: str, options: Sequence[str]) -> list[str]:
    """A program may send a JSON list."""
    if text.lstrip().startswith("[") and not option_named(text, options):
        with suppress(ValueError, RecursionError):
            listed = json.loads(text)
            if all(isinstance(each, str) for each in listed):
                return list(listed)
    return list(text.splitlines())


def _options_in(line: str, options: Sequence[str]) -> list[str]:
    if not line.strip():
        return []
    if option := option_named(line, options):
        return [option]
    pieces = [option_named(piece, options) for piece in re.split("[,;]", line, maxsplit=len(options))]
    return [] if None in pieces else list(filter(None, pieces))


def _option_and_witness(line: str, options: Sequence[str], needing: Sequence[str]) -> tuple[str, str] | None:
    """As in `False: abb`."""
    longest = max(map(len, needing), default=0)
    for mark in reversed(list(_BREAK.finditer(line[: longest + 10]))):
        option = option_named(line[: mark.start()], options)
        if option and option in needing:
            return option, line[mark.end() :]
    return None
