"""Typed moves that name their states: `δ(p, a) = (q, X, R)`, `p -> q: a → X, R` and `p a X R q`."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from automata.core.spellings import ARROW
from automata.files.names import QUOTED, name_key, names_nothing, split_outside, strip_marks
from automata.turing.notation.endings import names_an_ending
from automata.turing.notation.labels import (
    Action,
    Label,
    actions,
    direction_of,
    lines_of_label,
    reads_in,
    with_plain_arrows,
)

_STATE = rf"(?:{QUOTED}|[→>*]{{0,2}} ?(?:\w[\w'′.#-]{{0,60}}?|\[[^][]{{1,40}}\]|\{{[^{{}}]{{1,40}}\}})\*?)"
_DELTA = r"(?:[δΔ∂𝛿]|[Dd]elta|[dfT])'? ?"
_CALL = re.compile(
    rf"(?:{_DELTA}[:=]? ?)?\((?P<given>(?>{QUOTED}|.){{3,400}}?)\) ?(?::=|[=→:⊢∋]) ?(?P<results>.+)"
)
_BARE_CALL = re.compile(rf"(?P<given>{_STATE} ?,[^→=]{{1,100}}?) ?[→=] ?(?P<results>\(?{_STATE} ?,.+)")
_EDGES = (
    re.compile(rf"(?P<source>{_STATE}) ?→ ?(?P<target>{_STATE})(?: ?: ?| on )(?P<label>.+)"),
    re.compile(rf"(?P<source>{_STATE}) ?→ ?(?P<target>{_STATE}) ?\[(?P<label>.+)\]"),
    re.compile(rf"(?P<source>{_STATE}) ?[-—–]+ ?\[(?P<label>.+)\] ?-*→ ?(?P<target>{_STATE})"),
    re.compile(rf"(?P<source>{_STATE}) ?[-—–]+ ?(?P<label>.{{1,300}}?) ?-{{0,9}}→ ?(?P<target>{_STATE})"),
)
_FOR_EACH = re.compile(
    r"[, ]+(?:for|where|if|∀) ?(?:all |each |every |any )?(\w) ?(∈|in|∉|≠|!=|=) ?(.+?)\.?\Z"
)
_STRAY_BRACKET = re.compile(r"\w+\)(?: ?\(\w+)?")
"""What a missing bracket, or a number in brackets before the move, makes of a field."""
_ORDERS = ((0, 1, 2), (2, 0, 1), (0, 2, 1), (1, 0, 2))
"""Where the next state, the symbol and the direction may stand in a result. Textbooks use the first."""


class Result(NamedTuple):
    """The order of its fields is known only once the whole machine has been seen."""

    source: str
    reads: Sequence[str]
    fields: Sequence[str]


class Arrow(NamedTuple):
    source: str
    labels: list[list[Label]]
    target: str


def read_calls(line: str) -> list[Result] | None:
    """One or several values of δ. None if the line is anything else."""
    found: list[Result] = []
    if "," not in line:
        return None
    for piece in split_outside(with_plain_arrows(line), r"(?:(?<=[)}])[,;.]?|;) ?(?:and )?(?=δ ?\()", ""):
        each = _FOR_EACH.search(piece)
        call = _CALL.fullmatch(text := piece[: each.start()] if each else piece) or _BARE_CALL.fullmatch(text)
        if not call:
            return None
        source, *reads = _fields(call["given"])
        if any(map(_STRAY_BRACKET.fullmatch, (source, *reads))):
            return None
        results = read_results(source, reads, call["results"]) if reads and all(reads) else None
        if results is None:
            return None
        found += [_for_each(result, *each.groups()) for result in results] if each else results
    return found


def _for_each(result: Result, variable: str, relation: str, symbols: str) -> Result:
    """A symbol that is written where it was read is left as it is."""
    reads = symbols if relation in ("∈", "in", "=") else f"!{symbols}"
    return Result(
        result.source,
        [reads if read == variable else read for read in result.reads],
        ["~" if field == variable else field for field in result.fields],
    )


def read_results(source: str, reads: Sequence[str], text: str) -> list[Result] | None:
    """`(q, X, R)`, a set of those, or nothing, perhaps before a remark."""
    text = text.strip().rstrip(",;.").strip()
    if not text or names_nothing(text) or set(text) <= set("-–—"):
        return []
    if names_an_ending(text) and re.fullmatch(r"\w+", text):
        return [Result(source, reads, [text])]
    remarks = re.finditer(r"(?<=[)}]),? +(?!.{0,200}\([^()]*,[^()]*,)(?=.{0,9}[^\W\d]{3})", text)
    for value in (text, *(text[: remark.start()] for remark in islice(remarks, 2))):
        value = value[1:-1].strip() if value[0] + value[-1] == "{}" else value
        for tuples in ([value], re.split(r"(?<=\)) ?(?:[,;|/]|or)? ?(?=\( ?[\w\"])", value)):
            found = [Result(source, reads, _fields(_unwrapped(each))) for each in tuples]
            if all(map(_may_be_a_move, found)):
                return found
    return None


def _unwrapped(text: str) -> str:
    return text[1:-1] if text[:1] + text[-1:] in ("()", "⟨⟩") else text


def _fields(text: str, *, spaces: bool = False) -> list[str]:
    """Brackets that group the symbols of several tapes are dropped. A lone bracket is a symbol."""
    flat = text if '"' in text else re.sub(r"(?<=[ ,])\(([^(), ]+(?:, ?[^(), ]+)+)\)", r"\1", text)
    fields = split_outside(flat, "[,;]", "{[")
    return fields[0].split() if spaces and len(fields) == 1 else fields


def _may_be_a_move(result: Result) -> bool:
    if len(result.fields) == 2 and len(result.reads) == 1:
        return bool(re.fullmatch(_STATE, result.fields[0]) and direction_of(result.fields[1]))
    return len(result.fields) > 2 and any(in_order(result, order) for order in _ORDERS)


def read_row(line: str) -> Result | None:
    """Five fields, of which the first two are the state and what is read."""
    fields = _fields(_unwrapped(line.rstrip(",;")), spaces=True)
    if len(fields) != 5 or not re.fullmatch(_STATE, fields[0]) or is_rule_sign(fields[1]):
        return None
    result = Result(fields[0], fields[1:2], fields[2:])
    return result if _may_be_a_move(result) and len(fields[1]) < 7 else None


def is_rule_sign(text: str) -> bool:
    """As in `S -> a S b`, which has five fields too."""
    return re.fullmatch(rf"{ARROW}|:{{0,2}}=", text) is not None


def read_arrow(line: str) -> Arrow | None:
    plain = with_plain_arrows(line).rstrip(";")
    if "→" not in plain:
        return None
    for edge in filter(None, (form.fullmatch(plain) for form in _EDGES)):
        if labels := lines_of_label(edge["label"]):
            return Arrow(edge["source"], labels, edge["target"])
    return None


def in_order(result: Result, order: Sequence[int]) -> tuple[Label, str] | None:
    """Its label and its target, if the fields can be in this order. Only one tape has a choice of orders."""
    _, reads, fields = result
    if len(fields) < 3:
        direction = direction_of(fields[1]) if fields[1:] else "S"
        return (
            (tuple(Action(reads_in(read), None, str(direction)) for read in reads), fields[0])
            if fields
            else None
        )
    target, *rest = [fields[place] for place in order] if len(fields) == 3 else fields
    label = actions(reads, rest)
    return (label, target) if label and re.fullmatch(_STATE, target) else None


def in_one_order(results: Sequence[Result], declared: Collection[str]) -> Iterator[tuple[Label, str] | None]:
    """Each in the order that fits most of them, and then leads most often to a known state."""
    known = {name_key(strip_marks(name).name) for name in (*declared, *(each.source for each in results))}

    def fit(order: Sequence[int]) -> tuple[int, int]:
        moves = [move for result in results[:500] if (move := in_order(result, order))]
        return len(moves), sum(name_key(target) in known for _, target in moves)

    order = max(_ORDERS, key=fit)
    return (in_order(result, order) for result in results)
