"""What a typed pushdown automaton declares beside its moves, such as `start: p` or `Γ = {A, Z}`."""

import json
import re

from automata.files.names import States, names_nothing
from automata.files.typed.declarations import declarations, items, symbols_in
from automata.files.typed.lines import Typed
from automata.finite.notation.definitions.statements import may_name_accepting_states, role_of
from automata.pushdown.notation import native
from automata.pushdown.notation.draft import PushdownDraft

TUPLE_SIZES = (6, 7)
_KEYS = {
    "stack": r"[Zz][_₀]?0?|⊥|(?i:(?:(?:start(?:ing)?|init(?:ial)?) )?stack(?: (?:start|init(?:ial)?|bottom))?"
    r"(?: symbol)?|(?:start|initial|bottom)(?: of(?: the)? stack)? (?:symbol|marker)"
    r"|bottom(?: of(?: the)? stack)?)",
    "stack_alphabet": r"Γ|(?i:gamma|stack (?:alphabet|symbols))",
    "accept_by": r"(?i:accept(?:s|ance|ing)? (?:by|mode|with)|acceptance|mode)",
    "top": r"(?i:top of(?: the)? stack|stack top)",
    "layout": "layout",
    "bends": "bends",
}
_KEY = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _KEYS.items()))
_BY_EMPTY = r"(?:by |with |on )?(?:an? )?(?:empty|null) st[a-z]+"
_BY_FINAL = (
    r"(?:by |with |on |in )?(?:an? )?"
    r"(?:final(?: states?)?|accepting state(?= )|(?<= )accepting state)"  # Alone, it heads a list.
)
_AND = r" ?(?:and|&|\+|,)? "
_BY_BOTH = rf"(?:by )?(?:both )?(?:{_BY_FINAL}{_AND}{_BY_EMPTY}|{_BY_EMPTY}{_AND}{_BY_FINAL})(?: together)?"
_WAY = re.compile(
    r"(?i)(?:(?:(?:this|the) (?:pda|machine|automaton) |it )?accept\w* )?"
    rf"(?:(?P<empty>{_BY_EMPTY})|(?P<final>{_BY_FINAL})|(?P<both>{_BY_BOTH}))\.?"
)
_SHORT_WAYS = {"empty": "empty stack", "accepting state": "final", "both": "final state and empty stack"}


class Declarations:
    """Faults go to the draft, as does the way to accept."""

    def __init__(self, typed: Typed, draft: PushdownDraft) -> None:
        self.typed, self.draft = typed, draft
        self.parts: dict[str, tuple[int, str]] = {}
        """By role, the number of the line that gives it, and its value."""
        self.implied: dict[str, str] = {}
        """The start state and stack as `M = (Q, Σ, Γ, δ, q0, Z0, F)` names them, which may be only a form."""

    def value(self, role: str) -> str:
        return self.parts[role][1] if role in self.parts else ""

    def take_acceptance(self, text: str) -> bool:
        """Whether it says how the machine accepts, as "by empty stack" does."""
        if way := _WAY.fullmatch(text):
            self.draft.accept_by = way.lastgroup
        return way is not None

    def take(self, number: int, text: str) -> bool:
        """Whether the line is one or more declarations."""
        listing = re.match(r"States (?=\w+ \()", text)
        found = [("states", text[listing.end() :].partition(". ")[0])] if listing else declarations(text)
        roles = [declared_role(key, value) for key, value in found]
        if not roles or None in roles:
            return False
        faults = self.draft.drawing.faults
        for role, (_, value) in zip(map(str, roles), found, strict=True):
            if role == "accept_by":
                if not self.take_acceptance(_SHORT_WAYS.get(value.lower(), value)):
                    faults.append(f"Line {number}: acceptance is by final state, by empty stack, or by both.")
            elif not self.parts.setdefault(role, (number, value))[1]:
                self.parts[role] = number, value
            elif value not in ("", self.value(role)):
                faults.append(f"Line {number} gives again what line {self.parts[role][0]} gave. Keep one.")
        return True

    def resolve_lettered(self, states: States) -> None:
        """`A = {q}` gives the accepting states if it lists states, and otherwise the alphabet."""
        if lettered := self.parts.pop("lettered", None):
            number, value = lettered
            lists_states = None not in map(states.find, items(value))
            role = "accepting" if lists_states and "accepting" not in self.parts else "alphabet"
            if role in self.parts:
                self.draft.drawing.faults.append(
                    self.typed.not_understood(number, value, 'Write "accept:" before accepting states')
                )
            else:
                self.parts[role] = lettered

    def fill_draft(self, popped: list[str]) -> None:
        """With the alphabets, the stack and the layout. `popped` has what each move pops."""
        draft = self.draft
        if "alphabet" in self.parts and not draft.drawing.exact:
            draft.drawing.declare(symbols_in(self.value("alphabet")))
        draft.stack_alphabet = symbols_in("{" + self.value("stack_alphabet").strip("{}") + " }")
        draft.stack = self.value("stack") if "stack" in self.parts else None
        self._read_top()
        bottom = self.implied.get("stack", "")
        if draft.stack is None and bottom and any(bottom in pop for pop in popped):
            draft.stack = bottom
        native.add_drawing(draft, _json(self.value("layout")), _json(self.value("bends")))

    def _read_top(self) -> None:
        number, value = self.parts.get("top", (0, ""))
        end = re.fullmatch(r"(?:(?:on |at )?the )?(left|right)(?:most)?", value.lower())
        self.draft.top = end[1] if end else None
        if value and not end:
            self.draft.drawing.faults.append(
                f"Line {number}: the top of the stack is on the left or the right."
            )


def declared_role(key: str, value: str) -> str | None:
    """The part of the machine that `key: value` gives, if any."""
    if match := _KEY.fullmatch(re.sub(r" ?\(.*\)| [ΓZ]\S{0,2}\Z", "", re.sub("[-_](?=[a-zA-Z])", " ", key))):
        listed = (key.lower() == "stack" and value.startswith("{")) or (
            key == "stack" and "," in value and '"' not in value
        )
        return "stack_alphabet" if listed else match.lastgroup
    role = role_of(re.sub(r" [QΣFA]\Z| q_?0\Z", "", key))
    if may_name_accepting_states(key) and key != "T" and (value.startswith("{") or names_nothing(value)):
        return "lettered"
    if role == "accepting" and _WAY.fullmatch(value) and " " in value:
        return "accept_by"
    return None if role == "transitions" else role


def roles_in_tuple(parts: list[str]) -> list[str]:
    """A tuple has seven parts. Of six, the last is Sipser's accepting states or the stack's first symbol."""
    roles = ["states", "alphabet", "stack_alphabet", "transitions", "start", "stack", "accepting"]
    if re.fullmatch(r"[qs]\w*", parts[1]):
        roles = ["states", "start", "accepting", "alphabet", "stack_alphabet", "stack", "transitions"]
        roles = roles if len(parts) == 7 else [role for role in roles if role != "stack"]
    elif len(parts) == 6:
        roles.remove("stack" if parts[5][:1] in "{F∅" or parts[5] == "A" else "accepting")
    return roles


def _json(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None
