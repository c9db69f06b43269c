"""The words that an author says a reference must accept or reject."""

from collections.abc import Iterable

from automata.core.errors import InputError
from automata.core.words import Language, read_word, show_word


def check_examples(reference: Language, accept: Iterable[str] = (), reject: Iterable[str] = ()) -> list[str]:
    """A sentence for each example that the reference gets wrong or that is not a word over its alphabet."""
    faults: list[str] = []
    for examples, expected in ((accept, True), (reject, False)):
        for example in examples:
            try:
                word = read_word(example, reference.alphabet)
            except InputError as error:
                faults += error.faults
                continue
            if reference.accepts(word) != expected:
                does, should = ("rejects", "accept") if expected else ("accepts", "reject")
                faults.append(f"The reference {does} {show_word(word)}, which it must {should}.")
    return faults
