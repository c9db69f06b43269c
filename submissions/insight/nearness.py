"""Whether two answers are within a few edits of each other, whatever their languages."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from automata.core.drawing import Drawing, Label

_MOST_STEPS = 3_000
_LONGEST_TEXT = 300

_Labels = list[dict[int, set[Label | None]]]
_Pair = tuple[set[Label | None], set[Label | None]]
_NONE: set[Label | None] = set()


def texts(first: str, second: str, edits: int) -> bool:
    """An edit replaces up to three characters in a row, which a starred bracket takes."""
    if abs(len(first) - len(second)) > 3 * edits or len(first) > _LONGEST_TEXT:
        return False
    changes = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    return sum((max(b - a, d - c) + 2) // 3 for tag, a, b, c, d in changes if tag != "equal") <= edits


def machines(first: Drawing, second: Drawing, edits: int) -> bool:
    """Whether the states can be paired so that this many edges, accepting states or starts differ at most.

    The search drops a pairing as soon as it differs too much. If it takes long, the answer is no.
    """
    if len(first.states) != len(second.states):
        return False
    ours, theirs = _labels(first), _labels(second)
    accepts = [[state in each.accepting for state in each.states] for each in (first, second)]
    pending: list[tuple[tuple[int, ...], int, int, int]] = [((), 0, 0, 0)]
    for _ in range(_MOST_STEPS):
        if not pending:
            break
        images, flipped, removed, added = pending.pop()
        state = len(images)
        if state == len(ours):
            return True
        for image in (other for other in range(len(theirs)) if other not in images):
            flips, gone, new = flipped + (accepts[0][state] != accepts[1][image]), removed, added
            for here, there in _between(ours, theirs, images, image):
                if here != there:
                    gone, new = gone + len(here - there), new + len(there - here)
                if flips + gone > edits or flips + new > edits:
                    break
            else:
                pending.append(((*images, image), flips, gone, new))
    return False


def _between(ours: _Labels, theirs: _Labels, images: Sequence[int], image: int) -> Iterator[_Pair]:
    """The labels that pairing the next state with `image` puts side by side."""
    state = len(images)
    yield ours[state].get(state, _NONE), theirs[image].get(image, _NONE)
    for earlier, its_image in enumerate(images):
        yield ours[state].get(earlier, _NONE), theirs[image].get(its_image, _NONE)
        yield ours[earlier].get(state, _NONE), theirs[its_image].get(image, _NONE)


def _labels(machine: Drawing) -> _Labels:
    """By the places of source and target. A start is a loop labelled None, so moving it is one edit."""
    place = {state: number for number, state in enumerate(machine.states)}
    labels: _Labels = [{} for _ in place]
    for source, label, target in (*machine.edges, *((start, None, start) for start in machine.starts)):
        labels[place[source]].setdefault(place[target], set()).add(label)
    return labels
