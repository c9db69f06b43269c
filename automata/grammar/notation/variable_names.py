"""Where the name of a variable can also be read as several symbols, or several as one name."""

import re
from collections.abc import Collection, Mapping, Sequence

from automata.core.errors import Reading
from automata.core.options import clip
from automata.grammar.notation.draft import GrammarDraft

CAPITAL_WORD = re.compile(r"(?<![\w'′])[A-Z][A-Z_]*[A-Z](?![\w'′])")


def undefined_letters(word: str, variables: Collection[str]) -> int:
    """How many different letters of a word such as `NUM` are no variable's name."""
    return len({letter for letter in word if letter not in variables})


def capital_terminals(words: Collection[str], variables: Collection[str], *, spaced: bool) -> set[str]:
    """Those of the words that are plainly one terminal, in a grammar whose variables are capitals too.

    `NUM` is, since none of its letters has a rule. `THEN` is, if the grammar is `spaced`: it puts spaces
    between its symbols. `AB` with a rule for A is two variables, of which one was forgotten.
    """
    return {
        word
        for word in words
        if CAPITAL_WORD.fullmatch(word)
        and (missing := undefined_letters(word, variables))
        and (missing == len(set(word)) > 1 or (spaced and len(word) > 2))
    }


def ask_about_numbered(
    draft: GrammarDraft, glued: Mapping[str, Collection[str]], alone: Collection[str]
) -> None:
    """With rules for S and S1, `S -> 0S1 | S1` may wrap S in 0 and 1, or put 0 before S1.

    `glued` gives, for each such name, the variables in whose rules it touches another symbol. `alone` has
    the names that also stand by themselves. A name that never does would be useless if it were split.
    """
    for name, lefts in glued.items():
        stem, digit = name[:-1], name[-1]
        used = any(stem in right for _, right in draft.rules)
        if name in alone and (stem in lefts or (used and set(lefts) != {name})):
            draft.ask(
                f"Next to other symbols, {clip(name)} can be the variable {clip(name)}, "
                f"or {clip(stem)} followed by {digit}.",
                Reading(f"the variable {clip(name)}", "put spaces around it."),
                Reading(f"{clip(stem)} followed by {digit}", f"write {clip(stem)} {digit} with a space."),
            )


def ask_about_lookalikes(draft: GrammarDraft, lookalikes: Sequence[tuple[str, str]]) -> None:
    """`S1` is S and 1 where the variable is written `S_1`. But then something else should use `S_1`."""
    used = {symbol for left, right in draft.rules for symbol in right if symbol != left}
    for written, name in dict.fromkeys(lookalikes):
        if name not in used and name != (draft.start or next(iter(draft.variables))):
            stem, digit = clip(written[:-1]), written[-1]
            draft.ask(
                f"{clip(written)} can be the variable {clip(name)}, or {stem} followed by {digit}.",
                Reading("the variable", f"write {clip(name)} everywhere."),
                Reading(f"{stem} followed by {digit}", f"write {stem} {digit} with a space."),
            )
