"""What a typed or drawn machine leaves to its textbook: the blank, the end marker and the last states."""

from collections.abc import Collection

from automata.core.errors import Reading
from automata.core.options import clip
from automata.core.spellings import names_empty_word
from automata.core.words import unused_name
from automata.files.names import unquote
from automata.turing.machine import ANY, BLANK, ONE_WAY
from automata.turing.notation import endings
from automata.turing.notation.draft import TuringDraft
from automata.turing.notation.labels import ANYTHING, BLANK_SIGNS, Action, Reads, literal

_PERHAPS_BLANK = ("Δ", "ε", "λ", "Λ", "ƀ", "B", "#", "β", "b", "-", "$", "U", "^")
"""In order of likelihood. Each may also be a mark that the machine writes."""
_END_MARKERS = ("⊢", "▷", "⊳", "▹", "►")


def settle_symbols(draft: TuringDraft, blank: str | None = None, marker: str | None = None) -> None:
    """Replaces each symbol as it was written by the one that it means. The arguments are as declared."""
    alphabet, read, new = draft.alphabet, draft.read_symbols(), draft.new_symbols()
    blanks = {blank} if blank else {sign for sign in read | new if sign in BLANK_SIGNS} - set(alphabet)
    if blank and blank in alphabet:
        draft.drawing.faults.append(f"{clip(blank)} is an input symbol, so it cannot be the blank.")
    blanks = blanks or guess_blank(draft)
    draft.blank = min((sign for sign in blanks if len(sign) == 1), default=BLANK)
    is_wild = "*" in read and "*" not in new and "*" not in alphabet and not blank

    def symbol(written: str) -> str:
        if written in blanks or written == BLANK:
            return BLANK
        return written if (inside := unquote(written)) is None else literal(inside)

    def settled(action: Action) -> Action:
        (symbols, negated), write, direction = action
        if symbols == ("Σ",) and alphabet and "Σ" not in new:
            return Action(
                Reads(tuple(alphabet)), None if write == "Σ" else write and symbol(write), direction
            )
        if is_wild and symbols == ("*",):
            return Action(ANYTHING, None, direction)
        keeps = write in (None, ANY) or (write == "Γ" and negated)
        return Action(
            Reads(tuple(map(symbol, symbols)), negated), None if keeps else symbol(str(write)), direction
        )

    draft.edges = [edge._replace(label=tuple(map(settled, edge.label))) for edge in draft.edges]
    if is_wild:
        _make_fallbacks(draft)
    draft.drawing.faults += _not_symbols(read - blanks, new, alphabet)
    if marker is None:
        _find_end_marker(draft)
    else:
        draft.end_marker = symbol(marker) if marker else ""


def guess_blank(draft: TuringDraft) -> set[str]:
    """For a machine with no sign that can only be the blank. Nothing if it seems never to read one."""
    read, new = draft.read_symbols(), draft.new_symbols()
    found = [sign for sign in _PERHAPS_BLANK if sign in read and sign not in draft.alphabet]
    found = [sign for sign in found if draft.alphabet or sign != "b"]
    # No mark is read before it is written. B beside A is usually what b is marked with.
    marks_b = {"A", "B"} <= new and any(a.write == "B" and a.reads.symbols == ("b",) for a in draft.actions())
    unwritten = [sign for sign in found if sign not in new] if draft.alphabet else []
    found = unwritten[:1] or [sign for sign in found if not (sign == "B" and marks_b and found[1:])]
    if len(found) > 1 and draft.alphabet and found[0] in "B#" and found[1] in "#β":
        readings = (Reading(f"{sign} is the blank", f'add the line "blank: {sign}"') for sign in found[:2])
        draft.drawing.ask(f"The blank could be {found[0]} or {found[1]}.", *readings)
    elif found:
        draft.drawing.notice("blank", f"{found[0]} was taken as the blank.")
    return set(found[:1])


def _make_fallbacks(draft: TuringDraft) -> None:
    """On one tape, * is any symbol for which its state has no other move."""
    named: dict[str, list[str]] = {}
    for source, (first, *_), _, _ in draft.edges:
        named.setdefault(source, []).extend(first.reads.symbols)
    for place, edge in enumerate(draft.edges):
        if len(edge.label) == 1 and edge.label[0].reads == ANYTHING:
            others = Reads(tuple(dict.fromkeys(named[edge.source])), negated=True)
            draft.edges[place] = edge._replace(label=(edge.label[0]._replace(reads=others),))
    draft.drawing.notice("wildcard", "* was read as any symbol for which the state has no other move.")


def _not_symbols(read: Collection[str], new: Collection[str], alphabet: Collection[str]) -> list[str]:
    """What is read, and can never be on the tape because it is no symbol."""
    faults = []
    for written in sorted(set(read) - set(new) - set(alphabet)):
        if names_empty_word(written):
            faults.append(f"A move reads {written}, but a head always sees a symbol. The blank is {BLANK}.")
        elif (
            len(written) > 1 and unquote(written) is None and (set(written) <= {*alphabet} or " " in written)
        ):
            faults.append(
                f"A move reads {clip(written)}, but a head sees one symbol. Put commas between them."
            )
    return faults


def _find_end_marker(draft: TuringDraft) -> None:
    drawing, read, new = draft.drawing, draft.read_symbols(), draft.new_symbols()
    marker = next((sign for sign in _END_MARKERS if sign in read - new and sign not in draft.alphabet), None)
    if marker is None or not drawing.starts:
        return
    draft.end_marker, draft.tape = marker, ONE_WAY
    start = drawing.starts[0]
    if any(edge.source == start and marker in edge.label[0].reads.symbols for edge in draft.edges):
        drawing.notice("end_marker", f"{marker} was taken to stand before the word, with the head on it.")
        return
    first = draft.state(unused_name("begin", {*drawing.names, *drawing.names.values()}))
    others = (Action(ANYTHING, None, "S"),) * (len(draft.edges[0].label) - 1)
    draft.add(first, (Action(Reads((marker,)), None, "R"), *others), start)
    drawing.starts[:] = [first]
    message = f"{marker} was taken to stand before the word. The state {first} was added to move past it."
    drawing.notice("end_marker", message)


def settle_endings(draft: TuringDraft, declared: Collection[str] = ()) -> None:
    """`declared` has those of `accepting`, `rejecting` and `accept_on` that the text gives."""
    if "rejecting" not in declared:
        endings.mark_rejecting(draft, with_loops=True)
    if not draft.drawing.accepting and "accepting" not in declared:
        endings.mark_as_in_a_book(draft)
    if "accept_on" not in declared and (state := endings.left_though_accepting(draft)):
        draft.drawing.ask(
            f"{state} is accepting, and has moves that leave it.",
            Reading(f"the machine accepts as soon as it enters {state}", f"remove the moves from {state}"),
            Reading(
                "the machine accepts only if it halts there",
                'add moves to a new accepting state, or in a text the line "accept on: halting"',
            ),
        )
