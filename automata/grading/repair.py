"""The search for one or two edits that put an answer right, where an answer is a set of parts.

It is led by faults: each edit that is tried does something about the first fault that is left. Every single
edit comes before any pair, and pairs go on from the single edits that got furthest. What passes the quick
test is checked as any answer is, and a word that fails it there joins the quick test.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any, Generic, NamedTuple, TypeVar

from automata.core.errors import OverBudget
from automata.core.feedback import Repair
from automata.core.limits import Budget
from automata.core.options import clip
from automata.formalisms import to_document
from automata.grading.report import Hint, hint

MOST_EDITS = 2
MOST_FULL_CHECKS = 4
PAIRS_WORK = 150_000

Part = TypeVar("Part", bound=Hashable)


class Start(NamedTuple):
    """The part that names the start. There is always exactly one."""

    name: str


class Accepting(NamedTuple):
    """The part that makes a state accept."""

    state: str
    marked: bool = True
    """Keeps it from being equal to the `Start` of the same state."""


class Edit(NamedTuple):
    """With no `old` it adds a part, and with no `new` it removes one."""

    old: Any
    new: Any


class Fault(NamedTuple):
    sort: str
    """`missed` or `extra` for a word that is misjudged. A formalism may have others."""
    word: str = ""

    @property
    def progress(self) -> tuple[int, str]:
        """The later the first fault comes, the nearer an answer is taken to be to a correct one."""
        return len(self.word), self.word


class Wording(NamedTuple):
    code: str
    instruction: str
    place: str
    """Where to look, such as "the rule S → ab". It never tells the change."""
    states: list[str]
    """The states or variables of the answer to mark."""


class Attempt(NamedTuple):
    edits: tuple[Edit, ...]
    parts: tuple[Any, ...]
    fault: Fault | None


class CheckedRepair(NamedTuple):
    edits: tuple[Edit, ...]
    parts: tuple[Any, ...]
    findings: Any
    """About the repaired answer, which is correct."""
    bottom_test: tuple[Edit, ...] = ()
    """The first of the edits, if they are together the test for the bottom of a stack."""


class Editable(ABC, Generic[Part]):
    """An answer as its parts. Its methods raise OverBudget."""

    parts: tuple[Part, ...]
    """Its rules or moves come first, in their order."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.long_words: list[Fault] = []
        """Faults to look for beyond the short words: test words, and those that a full check has found."""

    @abstractmethod
    def build(self, parts: Sequence[Part]) -> Any: ...

    @abstractmethod
    def first_fault(self, parts: Sequence[Part], likely: Sequence[Fault] = ()) -> Fault | None:
        """A quick test on short words. Faults that are `likely` to be still there may be tried first."""

    @abstractmethod
    def numbered(self, answer: Any) -> Sequence[Part]:
        """Its rules or moves, in the order in which a report numbers them."""

    @abstractmethod
    def wording(self, old: Part | None, new: Part | None) -> Wording: ...

    def tidied(self, repaired: Any) -> Any:
        """As it is shown to the student."""
        return repaired

    def edges_of(self, part: Part | None) -> list[tuple[str, str, str]]:
        """To mark on a drawing of the answer."""
        return []

    def hint(self, edit: Edit, opening: str = "") -> Hint:
        """A part that is to go and one that is to change get the same hint."""
        wording, edges = self.wording(*edit), self.edges_of(edit.old)
        code = "look_at_state" if wording.states else "look_at_move" if edges else "look_at_rule"
        return hint(code, f"{opening}Look at {wording.place}.", wording.states, edges)

    def marked(self, answer: Any, edits: Sequence[Edit]) -> list[int]:
        """The numbers of the rules or moves that the edits touch."""
        numbered = self.parts[: len(self.numbered(answer))]
        return [number for edit in edits if (number := _number(edit.old, numbered))]

    def shown(self, answer: Any, repair: CheckedRepair) -> Repair:
        repaired = self.tidied(repair.findings.answer)
        before, after = self.parts[: len(self.numbered(answer))], self.numbered(repaired)
        edits = []
        for old, new in repair.edits:
            code, message, _, states = self.wording(old, new)
            numbers = {"old": _number(old, before), "new": _number(new, after)}
            edits.append({"code": code, "message": message, **numbers, "states": states})
        return Repair(edits, to_document(repaired), checked_up_to=repair.findings.checked_up_to)

    def edited(self, edits: Sequence[Edit]) -> tuple[Part, ...]:
        replaced = dict(edits)
        changed = [
            *(replaced.get(part, part) for part in self.parts),
            *(e.new for e in edits if e.old is None),
        ]
        return tuple(dict.fromkeys(part for part in changed if part is not None))


def machine_wording(old: Any, new: Any, show_label: Callable[[Any], str]) -> Wording:
    """Of an edit to the start, an accepting state, or a move that has a `source` and a `target`."""
    part = old or new
    if isinstance(old, Start):
        return Wording("move_start", f"Make {new.name} the start state.", "the start state", [old.name])
    if isinstance(part, Accepting):
        instruction = f"Make {part.state} {'accepting' if new else 'not accepting'}."
        return Wording("flip_accepting", instruction, f"whether {part.state} accepts", [part.state])
    move = f"the move from {part.source} to {part.target} on {clip(show_label(part), 120)}"
    if old is None:
        return Wording("add_move", f"Add {move}.", f"the moves from {part.source}", [part.source])
    if new is None:
        return Wording("remove_move", f"Remove {move}.", move, [])
    changes = [f"start from {new.source}"] * (new.source != part.source)
    changes += [f"go to {new.target}"] * (new.target != part.target)
    changes += [f"be {clip(show_label(new), 120)}"] * (show_label(new) != show_label(part))
    return Wording("change_move", f"Change {move} to {' and '.join(changes)}.", move, [])


EditorOf = TypeVar("EditorOf", bound=Editable[Any])


class EditSearch(ABC, Generic[EditorOf]):
    """Making one runs it. `examine` gives findings, which have `answer`, `correct` and `checked_up_to`."""

    def __init__(self, editor: EditorOf, findings: Any, examine: Callable[[Any], Any]) -> None:
        self.editor, self.examine = editor, examine
        self.first = self.fault_in(findings)
        self.single_edits: list[Attempt] = []
        self.repair: CheckedRepair | None = None
        self._seen = {frozenset(editor.parts)}
        self._checks_left = MOST_FULL_CHECKS
        if self.first and self.is_about_a_word(self.first):
            editor.long_words.insert(0, self.first)
        with suppress(OverBudget):
            self._run()

    @abstractmethod
    def fault_in(self, findings: Any) -> Fault | None: ...

    @abstractmethod
    def next_edits(self, attempt: Attempt, most: int) -> Iterator[tuple[Edit, ...]]:
        """The attempt's edits, with one that could mend its fault, and at most so many in all."""

    def is_about_a_word(self, fault: Fault) -> bool:
        """Whether the quick test can look for it."""
        return True

    def before_pairs(self) -> None:
        """Tries what counts as one mistake though it takes several edits."""
        return

    def lead(self) -> Edit | None:
        """Short of a repair, the single edit after which the first fault comes latest, if that is later."""
        best = max(self.single_edits, key=progress, default=None)
        return best.edits[0] if best and self.first and progress(best) > self.first.progress else None

    def _run(self) -> None:
        for attempt in self.going_on(Attempt((), self.editor.parts, self.first), 1):
            if self.repair:
                return
            self.single_edits.append(attempt)
        with suppress(OverBudget), self.editor.budget.at_most(PAIRS_WORK):
            self.before_pairs()
        if self.repair:
            return
        with self.editor.budget.at_most(PAIRS_WORK):
            for single in sorted(self.single_edits, key=progress, reverse=True):
                if any(self.repair for _ in self.going_on(single, MOST_EDITS)):
                    return

    def going_on(self, attempt: Attempt, most: int) -> Iterator[Attempt]:
        """With at most so many edits in all. Replacing a part that was removed is no further edit."""
        shortened = []
        for edits in self.next_edits(attempt, most):
            if tried := self.attempt(edits, attempt.fault):
                yield tried
                if any(edit.new is None for edit in edits):
                    shortened.append(tried)
        for tried in sorted(shortened, key=progress, reverse=True):
            yield from self.going_on(tried, len(tried.edits))

    def attempt(self, edits: tuple[Edit, ...], likely: Fault | None) -> Attempt | None:
        """None if these parts have been tried before."""
        editor, parts = self.editor, self.editor.edited(edits)
        editor.budget.spend(20 + 2 * len(parts))
        if (key := frozenset(parts)) in self._seen:
            return None
        self._seen.add(key)
        if fault := editor.first_fault(parts, [fault for fault in (likely, self.first) if fault]):
            return Attempt(edits, parts, fault)
        if not self._checks_left:
            raise OverBudget("Too many attempts have failed the full check.")
        self._checks_left -= 1
        findings = self.examine(editor.build(parts))
        if findings.correct:
            self.repair = CheckedRepair(edits, parts, findings)
        elif fault := self.fault_in(findings):
            editor.long_words.insert(0, fault)
        return Attempt(edits, parts, fault)


def progress(attempt: Attempt) -> tuple[int, str]:
    return attempt.fault.progress if attempt.fault else (0, "")


def _number(part: Any, numbered: Sequence[Any]) -> int | None:
    return numbered.index(part) + 1 if part in numbered else None
