"""Reading a construction: which lines say what is given, and which define something."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from automata.constructions.construction import PARTS, Construction, Line, names_of_parts
from automata.constructions.given import Declared
from automata.constructions.spelling import read_statements
from automata.core.alphabets import read_alphabet
from automata.core.errors import InputError, Note
from automata.core.options import Options, check_limit
from automata.core.words import Alphabet, show_set
from automata.files.names import split_outside
from automata.files.typed.notes import ignored, is_sentence

MOST_GIVEN = 3

_NAME = re.compile(r"\w+'*")
_OPENS_TUPLE = re.compile(r"(?<!\w)(\w+'*) ?= ?\(")
_SORT = re.compile(r"(?i)ε[− ]?NFA|NFA−ε|NFA|DFA")
_ALPHABET = re.compile(r"Σ'? ?= ?(.*)")
_SAME_RULES = re.compile(r"([δΔ]\w*'*) ?= ?([δΔ]\w*)")
_TYPE_OF_RULES = re.compile(r"[δΔ]\w*'* ?:[^=]*")
_TITLE = re.compile(r"[A-Za-z][\w ]*:?")
_MAY_ADD_MOVES = re.compile(r"(?i)\b(?:transitions?|edges?|arrows?|moves?|rules?)\b(?!.*:$)")
_SPOKEN_MOVE = re.compile(r"\bto \S+ (?:on|by) [ε\d]\W*$")


class _Sorted(NamedTuple):
    definitions: list[Line]
    tuples: list[tuple[Line, Declared]]
    """A sort is empty where the line names none, and a part may be any expression."""
    alphabets: list[Line]
    notices: list[Note]


def read(text: str, options: Options, *, prime: str = "'") -> Construction:
    """`prime` ends the names of the parts of what is built. Raises InputError, with each line's fault."""
    lines, remarks = read_statements(text, options)
    found = _sort(lines)
    definitions, defined = found.definitions, {line.name for line in found.definitions}
    built = [(line, each) for line, each in found.tuples if _is_built(line, each, defined)]
    given = tuple(each for line, each in found.tuples if each.sort and (line, each) not in built)
    check_limit(len(given), MOST_GIVEN, "given machines")
    names = names_of_parts(definitions, prime, given)
    for line, each in built[-1:]:
        for part, written in zip(PARTS, (each.states, each.start, each.accepting, each.moves), strict=True):
            if written in defined:
                names[part] = written
            elif names[part] not in (written, *defined):
                definitions.append(line._replace(text=f"{names[part]} = {written}"))
    definitions = [each for line in definitions for each in _as_rules(line)]
    _check_capitals(definitions, names["rules"])
    faults: list[str] = []
    for line in definitions:
        try:
            line.statement  # noqa: B018
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    alphabet = _alphabet(found.alphabets, options)
    return Construction(
        text, alphabet, given, tuple(definitions), names, tuple(remarks), tuple(found.notices)
    )


def _is_built(line: Line, five_tuple: Declared, defined: set[str]) -> bool:
    """Whether it is the new machine, as in M' = (Q, Σ, δ, s, Q − A)."""
    is_new = any(part in defined or not _NAME.fullmatch(part) for part in five_tuple[2:])
    if is_new and line.text.lower().startswith("given"):
        raise line.fault("The parts of a given machine are names, which no line may define.")
    return is_new


def _check_capitals(definitions: Sequence[Line], rules: str) -> None:
    """Word makes a capital of the δ that starts a line, which then defines a function that nothing uses."""
    other = rules[0].swapcase() + rules[1:]
    lines = [line for line in definitions if line.name == other]
    if lines and not any(other in line.text for line in definitions if line.name != other):
        raise lines[0].fault(f"This rule defines {other}, and the others {rules}. Use one name in all.")


def _as_rules(line: Line) -> list[Line]:
    """δ' = δ is short for two rules."""
    same = _SAME_RULES.fullmatch(line.text)
    moves = ("(state, symbol)", "(state, ε)")
    return [line._replace(text=f"{same[1]}{move} = {same[2]}{move}") for move in moves] if same else [line]


def _sort(lines: Sequence[Line]) -> _Sorted:
    """A sentence is set aside, unless it speaks of moves and so may be part of the answer."""
    found = _Sorted([], [], [], [])
    for line in lines:
        is_prose = "=" not in line.text and (is_sentence(line.text) or _TITLE.fullmatch(line.text))
        if tuples := list(_five_tuples(line.text)):
            found.tuples.extend((line, each) for each in tuples)
        elif line.text.lower().startswith("given") and _SORT.search(line.text):
            raise line.fault("Name the machine and its parts, as in: given DFA M = (Q, Σ, δ, s, A)")
        elif _ALPHABET.fullmatch(line.text):
            found.alphabets.append(line)
        elif is_prose and not _may_add_moves(line.text):
            found.notices.append(ignored(line.text))
        elif not _TYPE_OF_RULES.fullmatch(line.text):
            found.definitions.append(line)
    return found


def _may_add_moves(prose: str) -> bool:
    return bool(_SPOKEN_MOVE.search(prose) or (_MAY_ADD_MOVES.search(prose) and is_sentence(prose)))


def _five_tuples(text: str) -> Iterator[Declared]:
    """The sort of each is the last one named before it, or else the first after it."""
    sorts = list(_SORT.finditer(text))
    for opening in _OPENS_TUPLE.finditer(text) if "Σ" in text else ():
        depths = accumulate((sign in "({") - (sign in ")}") for sign in text[opening.end() :])
        length = next((place for place, depth in enumerate(depths) if depth < 0), 0)
        parts = [part.strip() for part in split_outside(text[opening.end() :][:length], ",")]
        if len(parts) != 5 or not re.fullmatch(r"Σ\w*'?", parts[1]):
            continue
        nearest = [each for each in sorts if each.start() < opening.start()][-1:] or sorts[:1]
        sort = nearest[0][0].upper() if nearest else ""
        if len(sort) > 3 or (sort == "NFA" and re.search(r"with (?:empty|ε)", text)):
            sort = "ε-NFA"
        yield Declared(sort, opening[1], *parts)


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
