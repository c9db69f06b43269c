"""One line of a written definition: `F = {q1}`, `δ(q0, a) = q1`, `q0 -a-> q1` and their relatives.

Every pattern here takes time in proportion to its line, which has single spaces only.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from automata.core.options import check_limit
from automata.core.spellings import ARROW
from automata.files.names import is_group, name_key, split_outside, strip_marks
from automata.finite.notation.refusals import other_machine


class Declaration(NamedTuple):
    key: str
    value: str


class Move(NamedTuple):
    source: str
    label: str | None
    targets: str


Statement = Declaration | Move

_MOST_DECLARATIONS = 100
_ROLES = {
    "states": r"Q|K|(?i:(?:set of )?states|state set|zustände|estados|[ée]tats|stati)",
    "alphabet": r"Σ|∑|(?i:sigma|(?:input )?(?:alphabet|symbols)|inputs|alfabeto)",
    "start": (
        r"[qQ]0|s0?|q ?(?:start|init)|"
        r"(?i:(?:start(?:ing|s)?|init(?:ial)?)(?: ?states?)?|startzustand|(?:estado )?inicial)"
    ),
    "accepting": (
        r"F|Q ?(?:[FfAa]|acc|accept|final)|"
        r"(?i:(?:set of )?(?:accept(?:ing|ed|ance|s)?|finals?|end|goal)(?: ?states?)?|endzustände"
        r"|(?:estados )?fina(?:les|is))"
    ),
    "transitions": r"δ|Δ|(?i:delta|transitions?(?: (?:function|table|relation))?|edges|rules)",
    "stack": r"Γ|(?i:stack (?:alphabet|symbols))",
    "turing": r"(?i:tape (?:alphabet|symbols)(?: extra)?|num tapes)",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()))
_DELTA = r"(?:[δΔ∂ẟ𝛿]|[Dd]elta|DELTA|\b[dfT])[_']?[A-Z0-9]? ?\("
_KEY = r"[^\W\d](?>(?:[\w ()]|-(?=\w)){0,40})"
_NEXT_STATEMENT = rf"[;,.] ?(?:and )?(?={_DELTA}|{_KEY}[=:])|(?: and|(?<=[\w}}∅'])) (?={_DELTA})"
_CALL = re.compile(rf"{_DELTA}|(?:q_?0|s0?)\(.\)")
"""Of δ, or as in `q0(a) = q1`, which does not name the start state."""
_NAME = re.compile(r"[\w∅#][\w'′.+^]*+(?>(?:-\w++)*)(?:\{\w+\})?|\[\*\]")


def role_of(key: str) -> str | None:
    """Which of the five parts a key names. Raises InputError if it names a stack or a tape."""
    if len(key) > 50:
        return None
    plain = name_key(re.sub(r"\([^()]*\)|^(?:[Tt]he (?:only )?|an? )", "", key).strip())
    match = _ROLE.fullmatch(re.sub("[_-]", " ", plain))
    if match and match.lastgroup in ("stack", "turing"):
        raise other_machine(match.lastgroup)
    return match.lastgroup if match else None


def may_name_accepting_states(key: str) -> bool:
    """Letters that some books use for them, and others for a state or the alphabet."""
    return key in ("A", "E", "T")


def is_name(text: str) -> bool:
    """Whether this could name a state that nothing else declares."""
    return (
        bool(_NAME.fullmatch(text)) or is_group(text, "{([") or (len(text) > 1 and text[0] == text[-1] == '"')
    )


def is_signature(value: str) -> bool:
    """`Q × Σ → Q`, which says nothing about this machine."""
    return re.match(r"\(?[A-Z] ?[×x*] ", value.replace("×", "× ")) is not None


def has_arrow(line: str) -> bool:
    return re.search(rf"{ARROW}|{_DELTA}", line) is not None


def parse(line: str) -> list[Statement] | None:
    """The statements on a line, or None unless all of it is understood."""
    statements: list[Statement] = []
    declared = 0
    for piece in split_outside(line, _NEXT_STATEMENT):
        declaration = _declaration(piece)
        if declaration and role_of(declaration.key) == "transitions" and not re.match(r"\w+:[^ ]+>", piece):
            moves = _moves_after_key(declaration.value) if not is_signature(declaration.value) else None
            statements += [Declaration(declaration.key, ""), *moves] if moves else [declaration]
        elif moves := _moves(piece):
            statements += moves
        elif declaration:
            statements.append(declaration)
            check_limit(declared := declared + 1, _MOST_DECLARATIONS, "declarations on one line")
        else:
            return None
    return statements


def _declaration(text: str) -> Declaration | None:
    text = text.removesuffix(".") if not text.endswith("..") else text
    text = re.sub(r"^δ \((?i:transitions?)[\w ]{0,20}\)", "δ", text)
    if not _CALL.match(text) and (match := re.fullmatch(rf"({_KEY}|∑ ?)(?::=|=|:)(.*)", text)):
        value = match[2].strip(" ,;|")
        remark = re.search(r" \(([\w ]{4,40})\)\Z", value[-50:])
        if remark and role_of(remark[1]) and role_of(match[1]) in (None, role_of(remark[1])):
            value = value.removesuffix(remark[0])
        if role_of(match[1]) in ("states", "start", "accepting") and '"' not in value:
            value = value.removesuffix(", and").replace(", and ", ", ").replace(" and ", ", ")
        inner = re.fullmatch(rf"({_KEY})=(.*)", value)
        if inner and role_of(inner[1]) == role_of(match[1]):
            value = inner[2].strip()
        return Declaration(match[1].strip(), value)
    match = re.fullmatch(r"([\w ,{}]{1,40}?) (?:is|are) (.+)", text.removesuffix(" and").rstrip(","))
    # In "The start state is q0" both sides could name the role. The longer does.
    sides = sorted(match.groups(), key=len, reverse=True) if match else []
    for key, value in zip(sides, reversed(sides), strict=True):
        if role_of(key):
            return Declaration(key, value.replace(" and ", ", "))
    return None


def _moves_after_key(value: str) -> list[Move] | None:
    inside = value.removeprefix("{")
    return _moves(inside.removesuffix("}") if is_group(value, "{") else inside)


def _moves(text: str) -> list[Move] | None:
    text = text.rstrip(" ;,.")
    if text.endswith("}") and text.count("}") > text.count("{"):
        text = text[:-1]  # The end of `δ = {…}`.
    if shared := _with_one_target(text) or _from_one_state(text) or _arrows_in_a_row(text):
        return shared
    moves = []
    for piece in split_outside(text, rf"(?<![-,:] )(?<![-,:]);|(?<=\)) ?, ?(?=\()|, ?(?={_DELTA})"):
        move = _delta(piece) or _triple(piece) or _arrow(piece)
        if move is None:
            whole = _delta(text) or _arrow(text) if len(piece) < len(text) else None
            return [whole] if whole and not has_arrow(whole.targets) else None
        moves.append(move)
    return moves


def _all_of(moves: Iterable[Move | None]) -> list[Move] | None:
    found = list(moves)
    return None if None in found else [move for move in found if move]


def _with_one_target(text: str) -> list[Move] | None:
    """`δ(p, a) = δ(p, b) = q`."""
    *calls, target = text.split("=")
    if len(calls) < 2 or len(target) > 200 or not all(re.match(f" ?{_DELTA}", call) for call in calls):
        return None
    return _all_of(_delta(f"{call.strip()}={target}") for call in calls)


def _from_one_state(text: str) -> list[Move] | None:
    """`p: a -> q, b -> r`."""
    source, _, rest = text.partition(": ")
    pieces = split_outside(rest, rf"[,;] (?=\w ?{ARROW})")
    if len(pieces) < 2 or len(source) > 200 or not all(re.match(rf"\w ?{ARROW}", p) for p in pieces):
        return None
    return _all_of(_arrow(f"{source}: {piece}") for piece in pieces)


def _arrows_in_a_row(text: str) -> list[Move] | None:
    """`p -a-> q, q -b-> r`."""
    pieces = split_outside(text, r", (?=\w{1,40} -{1,2}[^ >-][^>]{0,40}>)")
    return _all_of(map(_arrow, pieces)) if len(pieces) > 1 else None


def _delta(text: str) -> Move | None:
    """`δ(p, a) = q`, `(p, a) -> q` and `p, a -> q`."""
    match = re.fullmatch(rf"(?:{_DELTA}|\()(.*)\) ?(?::?=(?!>)|{ARROW}|:) ?(.*)", text)
    match = match or re.fullmatch(rf"(.*?)(?<!-){ARROW} ?(.*)", text)
    if not match or has_arrow(match[2]) or "=" in match[2] or re.search(r"\) ?=", match[1]):
        return None
    arguments = match[1].strip()
    if is_group(arguments, "(") or re.fullmatch("⟨[^⟨⟩]*⟩", arguments):
        arguments = arguments[1:-1]  # δ takes one pair: `δ((p, a))`.
    source, *labels = split_outside(arguments, ",")
    if not labels or not is_name(strip_marks(source).name) or not match[2]:
        return None
    if len(labels) > 1 and labels[0] and not labels[-1]:
        return None  # A row of a table, in which the arrow marks the start: `p,0,->q`.
    results = split_outside(match[2].strip("{}()[] "), ",")
    if len(results) == 3 and results[2] in ("L", "R", "S") and is_group(match[2], "("):
        raise other_machine("turing")
    if len(labels) == 2 and match[2].lstrip("{ ").startswith("(") and not source.startswith("("):
        raise other_machine("stack")
    return Move(source, ",".join(labels), match[2])


def _triple(text: str) -> Move | None:
    """`(p, a, q)` and `((p, a), q)`."""
    if not is_group(text, "("):
        return None
    parts = split_outside(text[1:-1], ",")
    if len(parts) == 2 and is_group(parts[0], "("):
        parts[:1] = split_outside(parts[0][1:-1], ",")
    return Move(*parts) if len(parts) == 3 and is_name(parts[0]) else None


def _arrow(text: str) -> Move | None:
    """`p -a-> q`, `p -> q : a`, `p -> q on a` and `p:a>q`."""
    body = strip_marks(text).name if text[:1] in "'→*->" else text
    if ">" not in body and not has_arrow(body):
        return None
    marks = text[: text.find(body)]
    before, *others = re.split(ARROW, body)
    if not others and (match := re.fullmatch(r"([^:]++):(.+)>([^>]+)", body)):
        source, label, targets = (group.strip() for group in match.groups())
        return Move(marks + source, label, targets) if is_name(source) else None
    if len(others) != 1 or not (after := others[0].strip()):
        return None
    before = before.strip()
    if is_name(strip_marks(before).name) and " " not in before and (labelled := _label_after(after)):
        return Move(marks + before, labelled[1], labelled[0])
    source = split_outside(before, r"[- :]|=(?=\S)")[0]
    if not is_name(strip_marks(source).name):
        return None
    label = re.fullmatch(r"(?::|-{1,3}|={1,2}|on |\+ )?(.*)", before[len(source) :].strip())
    written = label[1].strip() if label else ""
    if len(written) > 2 and written[0] + written[-1] in ("[]", "()") and "-" not in written:
        written = written[1:-1]
    return Move(marks + source, written or None, after)


def _label_after(text: str) -> tuple[str, str] | None:
    """The target and the label in `q : a`, `q on a`, `q [a]`, `q (a)` and `|a| q`."""
    if match := re.fullmatch(r"\|([^|]+)\| ?(.+)", text):
        return match[2], match[1]
    target = split_outside(text, r" ?:| (?:on|with|by|via) | (?=[(\[])")[0]
    rest = text[len(target) :].strip()
    match = re.fullmatch(r"(?::|(?:on|with|by|via)(?: input)? ) ?(.+)|\((.+)\)|\[(?:label ?= ?)?(.+)\]", rest)
    return (target, match[1] or match[2] or match[3]) if match else None
