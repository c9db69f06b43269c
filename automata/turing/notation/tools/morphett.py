"""morphett.info: a line `state read write direction next` for each rule, with `*` for any or the same.

The most exact rule applies, and of two that are alike the later one. A state whose name starts with `halt`
halts.
"""

import re

from automata.core.options import Options, clip
from automata.files.draft import Draft
from automata.files.markup import Line
from automata.turing.machine import BLANK
from automata.turing.notation import endings
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import Action, Reads, literal
from automata.turing.notation.moves import is_rule_sign

_RULE = re.compile(r"(\S++)\s++(\S)\S*+\s++(\S)\S*+\s++([lrLR*])\s++(\S++)(?:\s++!)?")
_DIRECTIONS = {"l": "L", "r": "R", "*": "S"}


def _lines(text: str) -> list[Line]:
    stripped = (line.partition(";")[0].strip() for line in text.split("\n"))
    return [(number, line) for number, line in enumerate(stripped, 1) if line]


def claims(text: str) -> bool:
    """Rows of five fields with none of its own signs are left to the reader of typed text."""
    lines = [line for _, line in _lines(text)]
    rules = [rule for line in lines if (rule := _RULE.fullmatch(line)) and len(line.split()[1]) == 1]
    if all(is_rule_sign(rule[2]) or rule[2] in ">:" for rule in rules):
        return False
    has_signs = any(r[1] == "0" or {*"_*"} & {*r.groups()} or r[5].startswith("halt") for r in rules)
    has_declarations = any(re.match(r"[A-Za-z]\w* ?[:=] ?\S+\Z", line) for line in lines)
    return 2 * len(rules) > len(lines) and has_signs and not has_declarations


def read(text: str, options: Options) -> TuringDraft:
    draft = TuringDraft(Draft(options))
    rules: dict[str, dict[str, tuple[str, str, str]]] = {}
    for number, line in _lines(text):
        if not (rule := _RULE.fullmatch(line)):
            how = "Write a state, two symbols, one of l, r and *, and the next state"
            draft.drawing.faults.append(f'Line {number}: "{clip(line)}" is not a rule. {how}.')
            continue
        state, symbol, write, way, target = rule.groups()
        rules.setdefault(state, {})[symbol] = write, _DIRECTIONS[way.lower()], target
        for name in (state, target):
            if name != "*":
                draft.state(name)
    start = "0" if "0" in rules else next((state for state in rules if state != "*"), "0")
    draft.drawing.starts.append(draft.state(start))
    if start != "0":
        draft.drawing.notice(
            "start_state", f"There is no state 0, so the start was taken to be {clip(start)}."
        )
    for state in (name for name in draft.drawing.names if not name.startswith("halt")):
        own = rules.get(state, {})
        applying = own if "*" in own else {**rules.get("*", {}), **own}
        named = tuple(_symbol(symbol) for symbol in applying if symbol != "*")
        for symbol, (write, direction, target) in applying.items():
            reads = Reads(named, negated=True) if symbol == "*" else Reads((_symbol(symbol),))
            action = Action(reads, None if write == "*" else _symbol(write), direction)
            draft.add(state, (action,), state if target == "*" else target)
    endings.mark_as_in_a_simulator(draft, "morphett.info")
    return draft


def _symbol(written: str) -> str:
    return BLANK if written == "_" else literal(written)
