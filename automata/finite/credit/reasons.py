"""Why a wrong answer has its credit, in sentences that an instructor could read aloud."""

from automata.core.wording import count_in_words, in_words, listing
from automata.finite.credit.mistakes import Mistakes

MOST_SORTS = 3
FEW_WORDS = 10

_FAULTS = {
    "add_state": ("state", "missing"),
    "remove_state": ("state", "not needed"),
    "rename_state": ("state", "misnamed"),
    "redirect_edge": ("edge", "wrong"),
    "add_edge": ("edge", "missing"),
    "remove_edge": ("edge", "not needed"),
    "make_accepting": ("state", "missing the accepting mark"),
    "make_rejecting": ("state", "wrongly marked as accepting"),
}
_SINGLE_FAULTS = {"move_start": "the start is wrong", "dead_state": "the dead state is left out"}


def for_drawing(mistakes: Mistakes, size: int) -> str:
    sorts = mistakes.sorts
    if sorts.total() == mistakes.number and len(sorts) <= MOST_SORTS:
        faults = listing([_fault(sort, number) for sort, number in sorts.items()])
    else:
        faults = f"what has to change comes to {count_in_words(mistakes.number, 'mistake')}"
    return f"{faults.capitalize()}, in a problem that takes {count_in_words(size, 'state')}."


def _fault(sort: str, number: int) -> str:
    if sort in _SINGLE_FAULTS:
        return _SINGLE_FAULTS[sort]
    noun, fault = _FAULTS[sort]
    return f"{count_in_words(number, noun)} {'is' if number == 1 else 'are'} {fault}"


def for_expression(edits: int, mistakes: int) -> str:
    changes = count_in_words(edits, "small change" if edits == mistakes else "change")
    weight = "" if edits == mistakes else f", and that counts as {in_words(mistakes)} mistakes"
    return f"{changes.capitalize()} would make the expression right{weight}."


def for_language(mistakes: int, size: int) -> str:
    drawing = f"a drawing of {count_in_words(size, 'state')} with {count_in_words(mistakes, 'mistake')}"
    return f"Going by the words that it accepts, the answer is as close as {drawing}."


def for_words(share: float, misjudged: int | None) -> str:
    """`share` is of the telling words, and `misjudged` is None when there is no end to them."""
    if misjudged is not None and misjudged <= FEW_WORDS:
        return f"The answer gets only {count_in_words(misjudged, 'word')} wrong."
    return f"Leaving the easy words aside, the answer gets {as_fraction(share)} wrong."


def as_fraction(share: float) -> str:
    if share < 0.01:
        return "fewer than one in a hundred"
    if share <= 0.35:
        return f"about one in {in_words(round(1 / share))}"
    tenths = round(10 * share)
    return {5: "about half", 10: "nearly all"}.get(tenths, f"about {in_words(tenths)} in ten")
