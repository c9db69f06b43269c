"""One move of a pushdown automaton, as a line of text or as the label on an edge.

Brackets are common symbols, as in `δ(q, ), () = (q, ε)`, so these patterns go by the commas.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from automata.core.spellings import ARROW, names_empty_set, names_empty_word
from automata.files.names import QUOTED
from automata.files.typed.notes import has_english

_LONGEST = 20_000
_LONGEST_LABEL = 500
_HIDDEN = 0xF0000
_STATE = r"(?:[-=]{1,2}>|[>→*] ?){0,2}(?:\{[^{}]{0,60}\}|[^\s,;:(){}\[\]|=>→-]{1,60}+(?:-\w{1,30}+)?)\*?"
_FIELD = rf"(?:,|(?:(?!{ARROW})[^,]){{0,400}}?)"
_DELTA = r"(?:[δΔ∂ẟ𝛿]|[Dd]elta|DELTA|\b[dfT])[_']?[A-Z0-9]? ?\("
_GIVES = rf"(?:{ARROW}|:?=|:|[∋⊇⊢]|\|-|contains|includes|,(?= ?\())"
_CALL = re.compile(rf"(?:{_DELTA}|\( ?\(|\() ?({_STATE}) ?,({_FIELD}),({_FIELD})\) ?({_GIVES}) ?(.*)")
_ONE_TUPLE = re.compile(rf"({_DELTA}) ?[(⟨]( ?{_STATE} ?,{_FIELD},{_FIELD})[)⟩] ?\)(?= ?{_GIVES})")
"""`δ((p, a, X))`, where δ takes one triple."""
_BARE = re.compile(rf"({_STATE}) ?,({_FIELD}),({_FIELD})({ARROW}|=) ?(.*)")
_BETWEEN_RESULTS = re.compile(rf"\) ?(?:\}} ?∪ ?\{{|[,;|∪]|or)? ?\((?= ?{_STATE} ?,)")
_BETWEEN_CALLS = re.compile(
    rf"(?<=[)}}∅])(?:[,;.]? (?:and )?|[,;])"
    rf"(?={_DELTA}|\(\({_STATE} ?,|\({_STATE} ?,[^,]{{1,20}},[^,]{{1,20}}\) ?{ARROW})"
)
_EDGES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"(?:[Ff]rom )?(?P<p>{_STATE}) ?(?:{ARROW}|to ) ?(?P<q>{_STATE})"
        r"(?: ?:| on | with | ?(?=\[)| )(?P<label>.+)",
        rf"(?P<p>{_STATE}) ?-{{1,3}}(?!>)(?P<label>.+?)(?:-{{1,3}}>|-*→) ?(?P<q>{_STATE})",
        rf"(?P<p>{_STATE}),? (?P<q>{_STATE})(?: ?:| )(?!{ARROW}|=)(?P<label>[^,].*)",
    )
)
_REMARK = r"\((?=[^()]*?[^\W\d_]{3})(?![^()]*[>→/])[^()]{3,200}\)"
_SPOKEN = re.compile(
    r"(?i)(?:(?:read )?(?!pop|push)([^\s,;]+)[,;] ?)?"
    r"(?:pop[ (]([^\s,;()]+)\)?[,;] ?)?(?:push[ (]([^\s,;()]+)\)?,)?"
)
_SEPARATORS = (ARROW, "/", ";", r"\|", ":")


class Label(NamedTuple):
    read: str
    pop: str
    push: str


class Written(NamedTuple):
    source: str
    label: Label
    target: str


def _hide_quoted(text: str) -> tuple[str, Callable[[str], str]]:
    """Each quotation becomes one private character, and the function puts them back."""
    hidden: dict[str, str] = {}
    masked = re.sub(
        rf"(?<!\\){QUOTED}", lambda quoted: hidden.setdefault(quoted[0], chr(_HIDDEN + len(hidden))), text
    )
    table = {ord(mask): quoted for quoted, mask in hidden.items()}
    return masked, lambda part: part.strip().translate(table)


def read_labels(text: str) -> list[Label] | None:
    """`a, X → Y`, `a, X; Y` or `a, X / Y`, one or more. None unless all of the text is understood."""
    if len(text) > _LONGEST:
        return None
    masked, restore = _hide_quoted(text)
    found: list[Label] = []
    for line in filter(None, map(str.strip, masked.split("\n"))):
        if found and re.fullmatch(_REMARK, line):
            continue
        if (labels := _labels(" ".join(line.split()))) is None:
            return None
        found += (Label(*map(restore, label)) for label in labels)
    return found or None


def _labels(text: str) -> list[Label] | None:
    text = re.sub(rf"(?<=[^,;/→>]) {_REMARK}[,;.]?\Z|(?<=[\w$])\.\Z", "", text)
    if names_empty_word(text):
        return [Label(text, text, text)]
    if spoken := _spoken(text):
        return [spoken]
    text = re.sub(r"(?<=[^\s,;/→>])[,;]\Z", "", text) if re.search(rf"{ARROW}|/|;.*;", text) else text
    if re.fullmatch(r"\([^(),].*,.*[^(]\)|\[[^][,].*,.*[^[]\]", text) and text.count(text[0]) == 1:
        text = text[1:-1].strip()
    for separator in _SEPARATORS:
        count = len(re.findall(separator, text))
        if count > 1:
            for between in (
                r" ?; ?",
                r" ?\| ?",
                " (?:or|and)(?: on)? ",
                r", ?(?=[^,]+,[^,]+?" + separator + ")",
                r" (?=\S+ ?,)",
            ):
                labels = [_label(piece, separator) for piece in re.split(between, text)]
                if len(labels) == count and None not in labels:
                    return [label for label in labels if label]
        if count and (label := _label(text, separator)):
            return [label]
    if slashed := re.fullmatch(r"([^\s,;/]+) ?/ ?([^\s,;/]+) ?/ ?([^,;/]+)", text):
        return [Label(*slashed.groups())]
    fields = re.split("[,;]", text)
    if len(fields) % 3 or re.search(rf"{ARROW}|/", text):
        return None
    return [Label(*fields[first : first + 3]) for first in range(0, len(fields), 3)]


def _spoken(text: str) -> Label | None:
    """`read a, pop X, push Y`, where what is left out is ε."""
    match = _SPOKEN.fullmatch(text + ",") if len(text) < _LONGEST_LABEL else None
    if not match or not re.search(r"(?i)\b(?:read|pop|push)\b", text):
        return None
    return Label(*("ε" if part in (None, "nothing") else part for part in match.groups()))


def _label(text: str, separator: str) -> Label | None:
    """What is read may be a list, as in `a, b, X → Y`."""
    if len(text) > _LONGEST_LABEL:
        return None
    match = re.fullmatch(rf"(.*?)[,;](?![,;]) ?((?:(?!{separator})[^,])*|{separator}) ?{separator}(.*)", text)
    match = match or re.fullmatch(rf"(\S+) (\S+?) ?{separator}(.*)", text)
    if not match or any(len(part.strip()) > 1 and re.search(separator, part) for part in match.groups()):
        return None
    return Label(*match.groups())


def read_moves(line: str) -> list[Written] | None:
    """The moves on a line: calls of δ, or an edge. None unless all of it is understood."""
    if len(line) > _LONGEST or not (re.search("[,/]|: (?:read|pop|push)", line) or is_edge(line)):
        return None
    masked, restore = _hide_quoted(line)
    masked = " ".join(masked.split()).removeprefix(",").lstrip()
    found: list[Written] = []
    for piece in _BETWEEN_CALLS.split(masked):
        if (moves := _call(piece)) is None and (moves := _edge(piece)) is None:
            return None
        found += moves
    return [Written(restore(p), Label(*map(restore, label)), restore(q)) for p, label, q in found]


def _call(text: str) -> list[Written] | None:
    """`δ(p, a, X) = {(q, YX), (r, ε)}`, `((p, a, X), (q, Y))` and `p, a, X -> q, Y`."""
    text = re.sub(r"(?<=[)}∅]) ?[,;.]\Z", "", text)
    text = _ONE_TUPLE.sub(r"\1\2)", text)
    *calls, shared = re.split(rf" ?= ?(?={_DELTA})", text)
    if calls and len(calls) < 20 and not any("=" in call for call in calls):
        every = [_call(f"{call} ={shared.partition('=')[2]}") for call in calls] + [_call(shared)]
        return None if None in every else [move for moves in every for move in moves or ()]
    if not (match := _CALL.fullmatch(text) or _BARE.fullmatch(text)):
        return None
    source, read, pop, gives, results = match.groups()
    if not re.match(_DELTA, text) and re.match(r"\([^()]*,[^()]*,[^()]*\)", results):
        return None  # A step of a run, with the rest of the word: `(p, ab, Z) ⊢ (p, b, AZ)`.
    if gives == ",":
        results = results.removesuffix("}").strip().removesuffix(")").strip()
    return read_results(source, read, pop, results)


def read_results(source: str, read: str, pop: str, results: str) -> list[Written] | None:
    """`{(q, YX), (r, ε)}` or one such pair, in round, square or angle brackets or in none."""
    if names_empty_set(results):
        return []
    if re.match(r"\{? ?[\[⟨]", results):
        results = re.sub(rf"[\[⟨]({_STATE} ?,[^][⟨⟩]*)[\]⟩]", r"(\1)", results)
    results = re.sub(r"\A\{ ?(?=\()|(?<=\)) ?\}{1,2}\Z", "", results)
    if results[:1] + results[-1:] in ("()", "{}", "[]"):
        results = results[1:-1]
    moves = []
    for result in _BETWEEN_RESULTS.split(results):
        pair = re.fullmatch(rf" ?({_STATE}) ?,(.*)", result)
        if not pair or re.search(rf"{ARROW}|\) ?=|\)[,;] ?\(|\) ?\}}|, ?[LRS] ?\Z", pair[2]):
            return None
        moves.append(Written(source, Label(read, pop, pair[2]), pair[1]))
    return moves


def _edge(text: str) -> list[Written] | None:
    """`p -> q: a, X → Y`, `p -a,X/Y-> q` and `p q a,X;Y`."""
    for pattern in _EDGES:
        if (match := pattern.fullmatch(text)) and (labels := _labels(match["label"].strip())):
            if any(len(label.read.split()) > 2 and has_english(label.read) for label in labels):
                return None  # A sentence that happens to have commas.
            return [Written(match["p"], label, match["q"]) for label in labels]
    return None


def read_arrow(text: str) -> tuple[str, str] | None:
    """The ends of `p -> q:`, whose labels are on the lines below."""
    match = re.fullmatch(rf"({_STATE}) ?{ARROW} ?({_STATE}) ?:", text)
    return (match[1], match[2]) if match else None


def is_edge(text: str) -> bool:
    return re.match(rf"{_STATE} ?{ARROW} ?{_STATE} ?:", text) is not None


def has_stack_sign(text: str) -> bool:
    """Whether a label is marked as a pushdown automaton's. `a, b, c` may be three symbols."""
    return re.search(rf",.*(?:{ARROW}|[/;])|;.*/", text[:500]) is not None
