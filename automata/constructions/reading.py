"""Reading a construction: which lines say what is given, and which define something."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from automata.constructions.construction import PARTS, Construction, Line, names_of_parts
from automata.constructions.given import Declared
from automata.constructions.spelling import read_statements
from automata.core.alphabets import read_alphabet
from automata.core.errors import InputError, Note
from automata.core.options import Options, check_limit
from automata.core.words import Alphabet, show_set
from automata.files.typed.notes import ignored, is_sentence

MOST_GIVEN = 3

_NAME = r" ?(\w+'*) ?"
_FIVE_TUPLE = re.compile(rf"(?<!\w)(\w+'*) ?= ?\({_NAME},( ?Σ\w*'? ?),{_NAME},{_NAME},{_NAME}\)")
_SORT = re.compile(r"(?i)(ε[− ]?NFA|NFA−ε|NFA(?= with (?:empty|ε))|NFA|DFA)")
_ALPHABET = re.compile(r"Σ'? ?= ?(.*)")
_SAME_RULES = re.compile(r"([δΔ]\w*'*) ?= ?([δΔ]\w*)")
_TYPE_OF_RULES = re.compile(r"[δΔ]\w*'* ?:[^=]*")


class _Sorted(NamedTuple):
    definitions: list[Line]
    tuples: list[tuple[Line, Declared]]
    """A sort is empty where the line names none."""
    alphabets: list[Line]
    notices: list[Note]


def read(text: str, options: Options, *, prime: str = "'") -> Construction:
    """`prime` ends the names of the parts of what is built. Raises InputError, with each line's fault."""
    lines, remarks = read_statements(text, options)
    found = _sort(lines)
    defined = {line.name for line in found.definitions}
    given = tuple(
        declared
        for line, declared in found.tuples
        if declared.sort and (declared.states not in defined or line.text.lower().startswith("given"))
    )
    check_limit(len(given), MOST_GIVEN, "given machines")
    names = names_of_parts(found.definitions, prime, given)
    for _, each in found.tuples:
        if each not in given and each.states in defined:
            names = dict(zip(PARTS, (each.states, each.start, each.accepting, each.moves), strict=True))
    faults: list[str] = []
    for line in found.definitions:
        try:
            line.statement  # noqa: B018
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    alphabet = _alphabet(found.alphabets, options)
    return Construction(
        text, alphabet, given, tuple(found.definitions), names, tuple(remarks), tuple(found.notices)
    )


def _sort(lines: Sequence[Line]) -> _Sorted:
    found = _Sorted([], [], [], [])
    for line in lines:
        if tuples := list(_FIVE_TUPLE.finditer(line.text)):
            found.tuples.extend((line, _declared(match)) for match in tuples)
        elif line.text.lower().startswith("given") and _SORT.search(line.text):
            raise line.fault("Name the machine and its parts, as in: given DFA M = (Q, Σ, δ, s, A)")
        elif _ALPHABET.fullmatch(line.text):
            found.alphabets.append(line)
        elif "=" not in line.text and (is_sentence(line.text) or re.fullmatch(r"[A-Za-z][\w ]+:", line.text)):
            found.notices.append(ignored(line.text))
        elif same := _SAME_RULES.fullmatch(line.text):
            for move in ("(state, symbol)", "(state, ε)"):
                found.definitions.append(line._replace(text=f"{same[1]}{move} = {same[2]}{move}"))
        elif not _TYPE_OF_RULES.fullmatch(line.text):
            found.definitions.append(line)
    return found


def _declared(match: re.Match[str]) -> Declared:
    """Its sort is the last one named before it, or else the first after it."""
    named = [*_SORT.finditer(match.string)]
    nearest = [each for each in named if each.start() < match.start()][-1:] or named[:1]
    sort = nearest[0][0].upper() if nearest else ""
    if nearest and (len(sort) > 3 or re.search(r"with (?:empty|ε)", match.string[nearest[0].end() :])):
        sort = "ε-NFA"
    return Declared(sort, *(name.strip() for name in match.groups()))


def _alphabet(lines: Sequence[Line], options: Options) -> Alphabet:
    alphabet = options.alphabet or ()
    for line in lines:
        listed = line.text.partition("=")[2].strip().replace(", …, ", "..").replace('"', "")
        if listed == "Σ":
            continue
        try:
            own = read_alphabet(re.sub(r"^\{(\d)(?:, \d)*\.\.", r"{\1..", listed))
        except InputError as error:
            raise line.fault(str(error)) from None
        if not listed.startswith("{") or not listed.endswith("}"):
            raise line.fault("List the symbols, as in Σ = {0, 1}.")
        if alphabet and own != alphabet:
            raise line.fault(f"The alphabet of this problem is {show_set(alphabet)}.")
        check_limit(len(own), options.limits.symbols, "symbols")
        alphabet = own
    return alphabet
