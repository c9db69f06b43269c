"""JFLAP's `grammar` and `pda` files, in which every character is a symbol."""

from xml.etree.ElementTree import Element

from automata.core.errors import InputError
from automata.core.options import Options
from automata.core.spellings import EMPTY_WORD_SIGNS, names_empty_word
from automata.core.words import Alphabet, has_named_symbols, make_alphabet
from automata.files.jflap.reader import add_states, field
from automata.grammar.grammar import Grammar
from automata.grammar.notation.draft import GrammarDraft
from automata.grammar.notation.rules import not_context_free
from automata.grammar.notation.start import likely_starts
from automata.pushdown.notation.draft import Field, PushdownDraft


def _declared(root: Element) -> Alphabet | None:
    """JFLAP has no such element. Our writer adds it where the rest alone would mislead."""
    listed = root.find("alphabet")
    return None if listed is None else make_alphabet(symbol.text or "" for symbol in listed)


def read_grammar(root: Element, options: Options) -> Grammar:
    draft = GrammarDraft(options)
    if draft.alphabet is None:
        draft.alphabet = _declared(root)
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


def read_pushdown(root: Element, options: Options) -> PushdownDraft:
    if len(root.findall("automaton")) > 1:
        raise InputError("This file holds several automata. Hand in one.")
    draft = PushdownDraft(options)
    draft.stack = ("Z",)
    if (declared := _declared(root)) is not None:
        draft.declare(declared, exact=True)
    if (way := root.findtext("acceptance")) is not None:
        draft.state_acceptance(way)
    add_states(root, draft)
    for move in root.iter("transition"):
        read, pop, push = (move.findtext(part, "") for part in ("read", "pop", "push"))
        label = _input(read, draft), _stack(pop, draft), _stack(push, draft)
        draft.add_move(field(move, "from") or "?", label, field(move, "to") or "?")
    return draft


def _input(text: str, draft: PushdownDraft) -> Field:
    alphabet = draft.options.alphabet or draft.alphabet or ()
    symbols = tuple(text.split() if has_named_symbols(alphabet) else text)
    if set(symbols) <= set(alphabet) or (not alphabet and text.isalnum() and not names_empty_word(text)):
        return symbols
    if len(text) > 1 or names_empty_word(text) or text.isspace():
        draft.notice(
            "label_reading", f'JFLAP itself reads every character of "{text[:60]}" as an input symbol.'
        )
    return text


def _stack(text: str, draft: PushdownDraft) -> tuple[str, ...]:
    if draft.exact:
        return tuple(text)
    symbols = tuple(s for s in text if not s.isspace() and s not in EMPTY_WORD_SIGNS)
    if len(symbols) < len(text):
        draft.notice(
            "label_reading", "A space, ε or λ typed for the stack was skipped. To JFLAP it is a symbol."
        )
    return symbols
