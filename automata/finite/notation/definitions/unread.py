"""Whether a line that was not understood is part of the machine, and so may not be passed over as a title."""

import re

from automata.files.draft import Draft
from automata.files.names import States
from automata.files.typed.slips import states_called
from automata.finite.notation.definitions.statements import has_arrow

_WORD = r"[\w'′]+"
_APPLIED = re.compile(r"\w ?, ?\w\) ?=|\w ?-+\w{1,9}-+>")


def looks_like_machine(text: str, states: States, draft: Draft, *, in_table: bool) -> bool:
    words = re.findall(_WORD, text)
    value = re.findall(_WORD, re.split("[:=]", text, maxsplit=1)[-1])
    named = states_named(text, states)
    if has_arrow(text) and not in_table and (named or _APPLIED.search(text) or len(words) < 6):
        return True
    return (
        (bool(named) and _gives_new_role(text, named, states, draft))
        or (not draft.accepting and bool(states_called("accepting", text, states)))
        or _joins_states_by_a_sign(text, states)
        or (0 < len(words) <= 3 and states.find(words[0]) is not None)
        or (bool(value) and all(states.find(word) is not None for word in value))
    )


def states_named(text: str, states: States) -> list[str]:
    """A state called A or 1 is left out, since that is also a word of many a title."""
    words = re.findall(_WORD, text)
    return [word for word in words if len(word) > 1 and not word.isdigit() and states.find(word) is not None]


def _gives_new_role(text: str, named: list[str], states: States, draft: Draft) -> bool:
    """Whether a sentence calls a state the start, or accepting, and nothing else in the file does."""
    found = set(map(states.find, named))
    roles = (("start|initial", draft.starts), ("accepting|accept states?|final", draft.accepting))
    return any(re.search(rf"(?i)\b(?:{role})\b", text) and found.isdisjoint(held) for role, held in roles)


def _joins_states_by_a_sign(text: str, states: States) -> bool:
    """Such as `p ☞ q: a`. An arrow also looks like that when the file's encoding was guessed wrongly."""
    if text.isascii():
        return False
    is_state = [states.find(word) is not None for word in re.findall(r"\w+'*", text, re.ASCII)]
    return any(is_state[:1]) and any(is_state[1:3])
