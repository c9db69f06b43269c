"""The refusal of a file that holds another sort of machine."""

from automata.core.errors import OtherFormalism
from automata.formalisms import formalism_of_sort

_NOT_GRADED = {
    **dict.fromkeys(("turing", "turingbb", "tm", "block_tm"), "a Turing machine"),
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "lsystem": "an L-system",
}


def other_machine(sort: str) -> OtherFormalism:
    """`sort` is what the file calls it, as in `Formalism.sorts`."""
    family = sort.partition("_")[0]
    other = formalism_of_sort(sort) or formalism_of_sort(family)
    known = other.noun if other else _NOT_GRADED.get(sort) or _NOT_GRADED.get(family)
    what = known or f'a file of type "{sort[:60]}"'
    message = f"This is {what}, not a finite automaton or a regular expression."
    return OtherFormalism(message, formalism=other.name if other else None)
