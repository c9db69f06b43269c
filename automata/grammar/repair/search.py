"""A search led by faults: each edit that is tried does something about the first fault that is left.

Every single edit comes before any pair, and pairs go on from the single edits that got furthest. What passes
the quick test is checked as any answer is, and a word that fails it there joins the quick test.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from automata.core.errors import OverBudget
from automata.core.words import join_word, split_word
from automata.grammar.convertible import ContextFree
from automata.grammar.grading.verdict import Findings
from automata.grammar.repair.editor import Edit, Editor, Fault
from automata.grammar.sides import Side

MOST_EDITS = 2
MOST_FULL_CHECKS = 4
MOST_BOTTOM_TESTS_FOLLOWED = 3
PAIRS_WORK = 150_000


class Attempt(NamedTuple):
    edits: tuple[Edit, ...]
    parts: tuple[Any, ...]
    fault: Fault | None


class CheckedRepair(NamedTuple):
    edits: tuple[Edit, ...]
    parts: tuple[Any, ...]
    findings: Findings
    """About the repaired answer, which is correct."""
    bottom_test: tuple[Edit, ...] = ()
    """The first of the edits, if they are together the test for the bottom of the stack."""


class Search:
    def __init__(
        self, editor: Editor[Any], findings: Findings, examine: Callable[[ContextFree], Findings]
    ) -> None:
        self.editor, self.examine = editor, examine
        self.first = _fault_in(findings, editor.answer)
        self.single_edits: list[Attempt] = []
        self.repair: CheckedRepair | None = None
        self._own = frozenset(editor.parts)
        self._seen = {self._own}
        self._known_variants: dict[Any, list[Any]] = {}
        self._checks_left = MOST_FULL_CHECKS
        if self.first and self.first.sort not in ("broken_rule", "misgrouped"):
            editor.long_words.insert(0, self.first)
        with suppress(OverBudget):
            self._run()

    def lead(self) -> Edit | None:
        """Short of a repair, the single edit after which the first fault comes latest, if that is later."""
        best = max(self.single_edits, key=_progress, default=None)
        return best.edits[0] if best and self.first and _progress(best) > self.first.progress else None

    def _run(self) -> None:
        for attempt in self._from(Attempt((), self.editor.parts, self.first), 1):
            if self.repair:
                return
            self.single_edits.append(attempt)
        with suppress(OverBudget), self.editor.budget.at_most(PAIRS_WORK):
            self._test_the_bottom()
        if self.repair:
            return
        with self.editor.budget.at_most(PAIRS_WORK):
            for single in sorted(self.single_edits, key=_progress, reverse=True):
                if any(self.repair for _ in self._from(single, MOST_EDITS)):
                    return

    def _test_the_bottom(self) -> None:
        """Alone, and then with one more edit after each of the ways that got furthest."""
        attempts = []
        for edits in self.editor.bottom_tests():
            if tried := self._try(edits, self.first):
                attempts.append(tried)
            if self.repair:
                self.repair = self.repair._replace(bottom_test=edits)
                return
        for attempt in sorted(attempts, key=_progress, reverse=True)[:MOST_BOTTOM_TESTS_FOLLOWED]:
            if attempt.fault == self.first:
                continue
            for _ in self._from(attempt, len(attempt.edits) + 1):
                if self.repair:
                    self.repair = self.repair._replace(bottom_test=attempt.edits)
                    return

    def _from(self, attempt: Attempt, most: int) -> Iterator[Attempt]:
        """With at most so many edits in all. Replacing a part that was removed is no further edit."""
        shortened = []
        for edits in self._next_edits(attempt, most):
            if tried := self._try(edits, attempt.fault):
                yield tried
                if any(edit.new is None for edit in edits):
                    shortened.append(tried)
        for tried in sorted(shortened, key=_progress, reverse=True):
            yield from self._from(tried, len(tried.edits))

    def _next_edits(self, attempt: Attempt, most: int) -> Iterator[tuple[Edit, ...]]:
        editor, (edits, parts, fault) = self.editor, attempt
        may_add = len(edits) < most
        if fault is None or not (may_add or fault.sort == "missed"):
            return
        if fault.sort == "missed":
            fault = editor.first_extra(parts) or fault
        untouched = [part for part in editor.parts if all(part != edit.old for edit in edits)]
        if may_add:
            yield from ((*edits, Edit(old, new)) for old, new in editor.other_starts() if old in untouched)
        if fault.sort != "missed":
            suspects = editor.suspects(parts, fault) if may_add else ()
            yield from ((*edits, Edit(part, None)) for part in suspects if part in untouched)
            return
        remedies = editor.remedies(parts, fault.word)
        for place, (old, replacement) in enumerate(edits):
            for new in self._variants(old) if replacement is None else ():
                if remedies.admits(new, None):
                    yield *edits[:place], Edit(old, new), *edits[place + 1 :]
        if may_add:
            # A longer part can often make up for a slip elsewhere, which is the less natural repair.
            changes = [Edit(old, new) for old in untouched for new in self._variants(old)]
            editor.budget.spend(2 * len(changes))
            for old, new in sorted(changes, key=lambda e: editor.weight(e.new) > editor.weight(e.old)):
                if remedies.admits(new, old):
                    yield *edits, Edit(old, new)
            yield from ((*edits, Edit(None, new)) for new in remedies.additions() if new not in self._own)

    def _variants(self, part: Any) -> list[Any]:
        if part not in self._known_variants:
            found = dict.fromkeys(self.editor.variants(part))
            self.editor.budget.spend(len(found) * (6 + self.editor.weight(part) // 4))
            self._known_variants[part] = [new for new in found if new not in self._own]
        return self._known_variants[part]

    def _try(self, edits: tuple[Edit, ...], likely: Fault | None) -> Attempt | None:
        editor, replaced = self.editor, dict(edits)
        changed = [
            *(replaced.get(part, part) for part in editor.parts),
            *(e.new for e in edits if e.old is None),
        ]
        parts = tuple(dict.fromkeys(part for part in changed if part is not None))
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
        elif fault := _fault_in(findings, editor.answer):
            editor.long_words.insert(0, fault)
        return Attempt(edits, parts, fault)


def _progress(attempt: Attempt) -> tuple[int, str]:
    return attempt.fault.progress if attempt.fault else (0, "")


def _fault_in(findings: Findings, side: Side) -> Fault | None:
    def coded(word: str) -> str:
        return "".join(chr(side.alphabet.index(symbol)) for symbol in split_word(word, side.alphabet))

    if findings.broken:
        return Fault("broken_rule")
    if findings.outcome and findings.witness is not None:
        return Fault("missed" if findings.outcome.reference_accepts else "extra", coded(findings.witness))
    if findings.misgrouped:
        return Fault("misgrouped", coded(join_word(findings.misgrouped.symbols, side.alphabet)))
    return None if findings.ambiguous_word is None else Fault("ambiguous", coded(findings.ambiguous_word))
