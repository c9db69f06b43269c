"""Which states accept and reject, where only their names say so."""

import re

from automata.core.options import clip
from automata.core.wording import listing
from automata.turing.machine import ON_ENTRY, ON_HALTING
from automata.turing.notation.draft import TuringDraft

_REJECTING = re.compile(
    r"(?i).*(?:rej|rech|fail|error|invalid|not[-_ ]?acc|non[-_ ]?acc).*"
    r"|(?:halt|[qh])?[-_ ]?(?:no|false)|[qh]_?r"
)
_ACCEPTING = re.compile(r"(?i).*(?:accep|acep|aceit).*|(?:halt|[qh])?[-_ ]?(?:acc|yes|true|valid|success)")
_PERHAPS_ACCEPTING = re.compile(r"(?i)[qh]_?[afhy]|q?_?(?:fin|final|done|end|stop|halt.*|h)")


def names_an_ending(name: str) -> bool:
    return len(name) < 40 and bool(_REJECTING.fullmatch(name) or _ACCEPTING.fullmatch(name))


def _named(draft: TuringDraft, pattern: re.Pattern[str], keys: list[str]) -> list[str]:
    return [key for key in keys if pattern.fullmatch(draft.drawing.names[key][:100])]


def _never_left(draft: TuringDraft) -> list[str]:
    left = {edge.source for edge in draft.edges if edge.source != edge.target}
    return [key for key in draft.drawing.names if key not in left]


def _without_moves(draft: TuringDraft) -> list[str]:
    sources = {edge.source for edge in draft.edges}
    return [key for key in draft.drawing.names if key not in sources]


def _accept(draft: TuringDraft, keys: list[str], why: str) -> None:
    draft.drawing.accepting += keys
    if keys:
        names = listing([clip(draft.drawing.names[key]) for key in keys])
        draft.drawing.notice("accepting_state", why.format(names))


def mark_rejecting(draft: TuringDraft, *, with_loops: bool = False) -> None:
    """`with_loops` is for textbooks, in which a rejecting state halts even if loops are drawn on it."""
    keys = _never_left(draft) if with_loops else _without_moves(draft)
    others = {*draft.drawing.accepting, *draft.drawing.starts}
    draft.rejecting += [key for key in _named(draft, _REJECTING, keys) if key not in others]


def mark_as_in_a_book(draft: TuringDraft) -> None:
    """For a text or a picture that marks no accepting state. Kozen's are called t and r."""
    keys = [key for key in _never_left(draft) if key not in draft.rejecting]
    kozen = [key for key in keys if draft.end_marker and draft.drawing.names[key] == "t"]
    found = _named(draft, _ACCEPTING, keys) or _named(draft, _PERHAPS_ACCEPTING, keys) or kozen
    draft.rejecting += [key for key in keys if kozen and draft.drawing.names[key] == "r"]
    _accept(draft, found, "No state is marked as accepting, so {} was taken to be, by its name.")


def mark_as_in_a_simulator(draft: TuringDraft, tool: str) -> None:
    """It runs until it is stuck. If no name says that it accepts, stopping where it was meant to does."""
    mark_rejecting(draft)
    keys = list(draft.drawing.names)
    keys = [key for key in keys if key not in set(_named(draft, _REJECTING, [key]))]
    halting = [key for key in _without_moves(draft) if key in keys]
    found = _named(draft, _ACCEPTING, halting) or _named(draft, _ACCEPTING, keys)
    found = found or _named(draft, _PERHAPS_ACCEPTING, halting) or halting
    how = "Halting in {} was taken as accepting, and halting anywhere else as rejecting."
    _accept(draft, found, f"{tool} has no acceptance. {how} To choose, name a state accept.")
    accept_on_halting(draft)


def accept_on_halting(draft: TuringDraft) -> None:
    """That differs from accepting on entry only if an accepting state has moves."""
    has_moves = not set(draft.drawing.accepting) <= set(_without_moves(draft))
    draft.accept_on = ON_HALTING if has_moves else ON_ENTRY


def left_though_accepting(draft: TuringDraft) -> str | None:
    """The name of an accepting state with a move to one that is not."""
    accepting = set(draft.drawing.accepting)
    sources = (
        edge.source for edge in draft.edges if edge.source in accepting and edge.target not in accepting
    )
    return next((clip(draft.drawing.names.get(key, key)) for key in sources), None)


def remark_on_moves_never_taken(draft: TuringDraft) -> None:
    if draft.accept_on == ON_ENTRY and (state := left_though_accepting(draft)):
        message = (
            f"The machine accepts as soon as it enters {state}, so the moves from there are never taken."
        )
        draft.drawing.notice("acceptance", message)
