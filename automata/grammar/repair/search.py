"""Which edits to try on a grammar or its machine. `automata.grading.repair` has the search."""

from collections.abc import Callable, Iterator
from typing import Any

from automata.core.words import join_word, split_word
from automata.grading.repair import Attempt, Edit, EditSearch, Fault, progress
from automata.grammar.convertible import ContextFree
from automata.grammar.grading.verdict import Findings
from automata.grammar.repair.editor import Editor
from automata.grammar.sides import Side

MOST_BOTTOM_TESTS_FOLLOWED = 3


class Search(EditSearch[Editor[Any]]):
    def __init__(
        self, editor: Editor[Any], findings: Findings, examine: Callable[[ContextFree], Findings]
    ) -> None:
        self._own = frozenset(editor.parts)
        self._known_variants: dict[Any, list[Any]] = {}
        super().__init__(editor, findings, examine)

    def fault_in(self, findings: Findings) -> Fault | None:
        return _fault_in(findings, self.editor.answer)

    def is_about_a_word(self, fault: Fault) -> bool:
        return fault.sort not in ("broken_rule", "misgrouped")

    def before_pairs(self) -> None:
        """The test for the bottom of the stack: alone, and with one more edit after its best ways."""
        attempts = []
        for edits in self.editor.bottom_tests():
            if tried := self.attempt(edits, self.first):
                attempts.append(tried)
            if self.repair:
                self.repair = self.repair._replace(bottom_test=edits)
                return
        for attempt in sorted(attempts, key=progress, reverse=True)[:MOST_BOTTOM_TESTS_FOLLOWED]:
            if attempt.fault == self.first:
                continue
            for _ in self.going_on(attempt, len(attempt.edits) + 1):
                if self.repair:
                    self.repair = self.repair._replace(bottom_test=attempt.edits)
                    return

    def next_edits(self, attempt: Attempt, most: int) -> Iterator[tuple[Edit, ...]]:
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
