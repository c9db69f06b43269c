"""JFLAP's `grammar` files, in which every character is a symbol."""

from xml.etree.ElementTree import Element

from automata.core.options import Options
from automata.core.spellings import EMPTY_WORD_SIGNS
from automata.core.words import Alphabet
from automata.files.jflap.reader import field
from automata.grammar.grammar import Grammar
from automata.grammar.notation.draft import GrammarDraft
from automata.grammar.notation.rules import not_context_free
from automata.grammar.notation.start import likely_starts


def read(root: Element, declared: Alphabet | None, options: Options) -> Grammar:
    draft = GrammarDraft(options)
    if draft.alphabet is None:
        draft.alphabet = declared
    rows = [(field(row, "left"), row.findtext("right", "")) for row in root.iter("production")]
    for number, (left, right) in enumerate(rows, 1):
        if len(left) == 1:
            draft.add_variable(left)
        elif left or right.strip():
            draft.faults.append(not_context_free(f"Rule {number}", left))
    for number, (left, right) in enumerate(rows, 1):
        if len(left) == 1:
            for symbols in _alternatives(right, f"Rule {number}", draft):
                draft.add_rule(left, symbols)
    if draft.rules:
        _start_from_first_rule(draft)
    return draft.finish()


def _start_from_first_rule(draft: GrammarDraft) -> None:
    """The file names no start variable. JFLAP's editor takes the first, so that is what its author tested."""
    draft.start = first = draft.rules[0].left
    for other in likely_starts(draft.rules, first):
        if other != first:
            draft.notice(
                "start_variable",
                f"As in JFLAP, the grammar starts from {first}, whose rule is first. "
                f"To start from {other}, move one of its rules to the top.",
            )


def _alternatives(right: str, place: str, draft: GrammarDraft) -> list[list[str]]:
    """A bar, a space or a λ that someone typed is a terminal to JFLAP, and was hardly meant as one."""
    alphabet = draft.alphabet or ()
    found: list[list[str]] = [[]]
    for symbol in right:
        if symbol in alphabet or symbol in draft.variables:
            found[-1].append(symbol)
        elif symbol == "|":
            found.append([])
            draft.notice("rule_reading", "| was read as separating alternatives. To JFLAP it is a terminal.")
        elif symbol.isspace():
            draft.notice("rule_reading", "Spaces in the rules were skipped. To JFLAP a space is a terminal.")
        elif symbol in EMPTY_WORD_SIGNS:
            draft.notice("rule_reading", f"{symbol} was read as the empty word. To JFLAP it is a terminal.")
        elif symbol.isupper():
            draft.add_variable_without_rule(symbol, place)
            found[-1].append(symbol)
        elif draft.alphabet is None:
            found[-1].append(symbol)
        else:
            draft.foreign(symbol, place)
            break
    return found
