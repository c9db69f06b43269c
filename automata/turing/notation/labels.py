"""The label of an edge, as Sipser (`a → X, R`), Hopcroft and Ullman (`a/X →`) or Linz (`a, X, R`) write it.

Symbols stay as they were written, since what is the blank depends on the whole machine.
"""

import re
from collections.abc import Collection, Sequence
from itertools import product
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.options import clip
from automata.core.spellings import ARROW_SIGNS
from automata.files.latex import plain_label
from automata.files.names import QUOTED, split_outside, unquote
from automata.turing.machine import ANY, BLANK

HOW = "Write a label as in a → X, R"
LONGEST_LABEL = 2_000
_MOST_IN_A_LABEL = 1_000

_DIRECTIONS = {
    **dict.fromkeys(("l", "left", "<", "←", "-1", "i", "e", "izq", "izquierda"), "L"),
    **dict.fromkeys(("r", "right", ">", "→", "+1", "d", "der", "derecha"), "R"),
    **dict.fromkeys(("s", "stay", "n", "none", "-", "↓", "*"), "S"),
}
BLANK_SIGNS = frozenset({*"□⊔␣␢☐▢◻⬜◊◇⌴⎵_", "blank", "Blank", "BLANK", "[]"})
"""Unless they are input symbols, these mean nothing else."""
_LOOKALIKES = {ANY: "∼", BLANK: "◽"}

_SYMBOL = rf"(?>{QUOTED}|\[[^][]{{0,20}}\]|[^\s,;/|:(){{}}→←]{{1,12}}+|[(){{}}])"
_LIST = rf"{_SYMBOL}(?: ?, ?{_SYMBOL}){{0,60}}"
_READS = rf"(?:[ΓΣ] ?[-−\\∖] ?|[!¬] ?)?\{{ ?{_LIST} ?\}}|[ΓΣ] ?[-−\\∖] ?{_SYMBOL}|{_LIST}"
_WAY = r"(?:left|right|stay|Left|Right|Stay|[LRSNlrsDIE<>←→↓]|[-+]1|-)"
_END = r"(?=[\s,;|)]|\Z)"
_FORMS = tuple(
    re.compile(form + _END)
    for form in (
        rf"(?P<read>{_READS}) ?[→/] ?(?P<write>{_SYMBOL})(?: ?[,;/] ?| |(?=[←→]))(?P<way>{_WAY})",
        rf"(?P<read>{_READS}) ?→ ?(?P<way>{_WAY})",
        rf"(?P<read>{_SYMBOL}) ?[,;:|] ?(?P<write>{_SYMBOL})(?: ?[,;] ?| (?=[←→]))(?P<way>{_WAY})",
        rf"\( ?(?P<read>{_SYMBOL}) ?[,;/] ?(?P<write>{_SYMBOL}) ?[,;] ?(?P<way>{_WAY}) ?\)",
        rf"(?P<read>{_READS}) ?[→/] ?\( ?(?P<write>{_SYMBOL}) ?, ?(?P<way>{_WAY}) ?\)",
        rf"(?P<read>{_SYMBOL}) ?[/→] ?(?P<write>\w)(?P<way>[LRS<>])",
        rf"(?P<read>{_SYMBOL}) ?[,;/] ?(?P<way>{_WAY})",
        rf"(?P<read>{_SYMBOL}) (?P<write>{_SYMBOL}) (?P<way>[LRS])",
    )
)


class Reads(NamedTuple):
    """What a head may see: one of some symbols, or any but those."""

    symbols: tuple[str, ...]
    negated: bool = False


ANYTHING = Reads((), negated=True)


class Action(NamedTuple):
    """What a move does on one tape."""

    reads: Reads
    write: str | None
    """None leaves the cell as it is."""
    direction: str


Label = tuple[Action, ...]
"""An action for each tape."""


def direction_of(text: str) -> str | None:
    return _DIRECTIONS.get(text.lower())


def literal(symbol: str) -> str:
    """An ordinary symbol. One that we keep for the blank or the wildcard is replaced by a lookalike."""
    return _LOOKALIKES.get(symbol, symbol)


def with_plain_arrows(text: str) -> str:
    """Each arrow is → or ←, apart from those in quotation marks."""
    arrows = rf"({QUOTED})|(-{{1,2}}>|=>|[{ARROW_SIGNS}])|<-{{1,2}}|[⟵⇐]"
    return re.sub(arrows, lambda found: found[1] or ("→" if found[2] else "←"), text)


def reads_in(text: str) -> Reads:
    """`a`, `a, b`, `{a, b}`, `!a`, `Γ - {a}` or `Γ`."""
    if text in (ANY, "Γ"):
        return ANYTHING
    negation = re.match(r"Γ ?[-−\\∖] ?(?=.)|[!¬≠] ?(?=[^,\s])", text)
    listed = text[negation.end() :] if negation else text
    if len(listed) > 2 and listed[0] + listed[-1] == "{}":
        listed = listed[1:-1]
    return Reads(tuple(filter(None, split_outside(listed, ",", "["))) or (listed,), bool(negation))


def lines_of_label(text: str) -> list[list[Label]] | None:
    """For each label in the text, its parts between bars. None if the text is not understood.

    A bar stands between tapes, or between two labels. `on_tapes` tells which.
    """
    found: list[list[Label]] = []
    for line in filter(None, (" ".join(line.split()) for line in with_plain_arrows(text).split("\n"))):
        if len(line) > LONGEST_LABEL:
            return None
        if together := _all_tapes_together(line):
            found.append([together])
            continue
        position, after_bar = 0, False
        while position < len(line):
            if not (match := next(filter(None, (form.match(line, position) for form in _FORMS)), None)):
                return None
            write = match.groupdict().get("write")
            action = Action(reads_in(match["read"]), write, str(direction_of(match["way"])))
            found += [] if after_bar else [[]]
            found[-1].append((action,))
            gap = re.compile(r" ?(?:[,;|] ?|or )?").match(line, match.end())
            assert gap
            position, after_bar = gap.end(), "|" in gap[0]
    return found or None


def _all_tapes_together(line: str) -> Label | None:
    """`a, b → X, Y, R, L`, perhaps with brackets around each group."""
    sides = re.split("[→/]", re.sub(r"[(\[]([^][()]+,[^][()]+)[)\]]", r"\1", line), maxsplit=1)
    reads, results = ([part.strip() for part in re.split("[,;]", side)] for side in (sides[0], sides[-1]))
    tapes = len(reads)
    if len(sides) < 2 or tapes < 2 or not all(re.fullmatch(_SYMBOL, part) for part in reads):
        return None
    return actions(reads, results)


def actions(reads: Sequence[str], results: Sequence[str]) -> Label | None:
    """From what is read on each tape, and the symbols and directions that follow, grouped or in turn."""
    tapes = len(reads)
    if len(results) != 2 * tapes:
        return None
    for writes, ways in ((results[:tapes], results[tapes:]), (results[::2], results[1::2])):
        directions = [direction for way in ways if (direction := direction_of(way))]
        if len(directions) == tapes and all(re.fullmatch(_SYMBOL, write) for write in writes):
            return tuple(map(Action, map(reads_in, reads), writes, directions))
    return None


def on_tapes(parts: Sequence[Label], tapes: int) -> list[Label]:
    """The labels that the parts between bars come to, on a machine with so many tapes."""
    if len(parts) == tapes and all(len(part) == 1 for part in parts):
        return [tuple(action for (action,) in parts)]
    return list(parts)


def read_label(
    text: str, tapes: int | None = None, alphabet: Collection[str] = ()
) -> list[tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]]:
    """The moves of a label typed in the editor: what each reads and writes, and its directions.

    Raises InputError.
    """

    def symbol(written: str) -> str:
        if (inside := unquote(written)) is not None:
            return literal(inside)
        return BLANK if written in BLANK_SIGNS and written not in alphabet else written

    def choices(action: Action) -> list[tuple[str, str, str]]:
        if action.reads.negated and action.reads.symbols:
            raise InputError(f"List the symbols that are read, as in a, b → R, or write {ANY} for any.")
        reads = [ANY] if action.reads.negated else map(symbol, action.reads.symbols)
        return [(read, symbol(action.write) if action.write else read, action.direction) for read in reads]

    if (lines := lines_of_label(plain_label(text))) is None:
        raise InputError(f'"{clip(text)}" is not understood. {HOW}, with {BLANK} or _ for the blank.')
    moves = []
    for label in (label for parts in lines for label in on_tapes(parts, tapes or len(parts))):
        if tapes and len(label) != tapes:
            raise InputError(f"The machine has {tapes} tapes. Write a part for each, with | between them.")
        for chosen in product(*map(choices, label)):
            read, write, directions = zip(*chosen, strict=True)
            moves.append((read, write, directions))
            if len(moves) > _MOST_IN_A_LABEL:
                raise InputError(f"A label can stand for at most {_MOST_IN_A_LABEL:,} moves.")
    return moves
