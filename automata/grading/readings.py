"""Choosing among the readings of an answer. Which of them would be correct never decides it."""

from dataclasses import is_dataclass, replace
from typing import Any, TypeVar

from automata.core.errors import InputError, Note, TwoReadings
from automata.core.options import Options, clip
from automata.core.words import Language, show_set, split_word
from automata.finite.machine import Automaton
from automata.grading.kind import Kind

Answer = TypeVar("Answer")


def read_without_alphabet(
    kind: Kind[Any, Answer], data: bytes | str, options: Options, reference: Language
) -> Answer:
    """The reference's symbols settle what `$`, `e` or `0,1` means, if the answer can be read over them.

    They are not binding, since the reference need not use every symbol. So an answer with others is read by
    itself, and so is a range that they would narrow.
    """
    symbols, refusal = reference.alphabet, None
    try:
        if symbols:
            answer = kind.read_answer(data, options._replace(alphabet=symbols))
            if not any(note.code == "range_in_alphabet" for note in getattr(answer, "notices", ())):
                return answer
    except TwoReadings:
        raise
    except InputError as error:
        refusal = error
    try:
        answer = kind.read_answer(data, options)
    except InputError:
        # By itself `open` is four symbols, so with such a reference the first refusal says more.
        if refusal and not all(len(symbol) == 1 and symbol.isalnum() for symbol in symbols):
            raise refusal from None
        raise
    if refusal and isinstance(answer, Language) and not getattr(reference, "wildcards", ()):
        foreign = sorted(_symbols_used(answer) - set(symbols))
        if foreign and is_dataclass(answer):
            message = (
                f"Your answer was graded with {clip(show_set(foreign), 200)} among its symbols, "
                f"which the reference does not use. If that was not meant: {refusal.faults[0]}"
            )
            return replace(answer, notices=(*answer.notices, Note("foreign_symbols", message)))
    return answer


def _symbols_used(answer: Language) -> set[str]:
    if isinstance(answer, Automaton):
        return {s for _, label, _ in answer.transitions for s in split_word(label, answer.alphabet)}
    return set(answer.alphabet)
