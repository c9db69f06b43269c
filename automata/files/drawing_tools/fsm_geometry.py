"""A machine rebuilt from the circles, lines, arrowheads and text that the FSM designer exports.

Circles with one centre are a state, and a line joins the states on whose rims it ends. An arrowhead belongs
to the line that ends at its tip, and a label to the line whose middle is nearest. The export writes both just
after their line, which settles the case of two lines that lie on one another. Lengths are in pixels.
"""

from collections.abc import Callable, Sequence
from math import dist, hypot
from typing import NamedTuple, TypeVar

from automata.core.drawing import Point
from automata.core.options import check_limit, clip
from automata.core.spellings import says_start
from automata.files.draft import Draft

CHARACTER_WIDTH = 9
TEXT_HEIGHT = 20
_SAME_POINT = 2.5
_FARTHEST_LABEL = 60
_CLEARLY_NEARER = 6
_MOST_COMPARISONS = 300_000


class Circle(NamedTuple):
    centre: Point
    radius: float


class Stroke(NamedTuple):
    ends: tuple[Point, Point]
    middle: Point
    place: str


class Head(NamedTuple):
    tip: Point
    place: str


class Text(NamedTuple):
    text: str
    centre: Point
    width: float
    """Estimated, as is the centre if the file gives only one side."""
    place: str


Shape = Circle | Stroke | Head | Text
Attached = TypeVar("Attached", bound=Head | Text)


def rebuild(shapes: Sequence[Shape], draft: Draft) -> None:
    circles = [shape for shape in shapes if isinstance(shape, Circle)]
    strokes = [shape for shape in shapes if isinstance(shape, Stroke)]
    check_limit(len(shapes) * (len(circles) + len(strokes)), _MOST_COMPARISONS, "pairs of shapes")
    states, accepting = _states(circles)
    names: dict[int, str] = {}
    heads: list[tuple[Head, int]] = []
    labels: list[tuple[Text, int]] = []
    latest = -1
    for shape in shapes:
        if isinstance(shape, Stroke):
            latest += 1
        elif isinstance(shape, Head):
            heads.append((shape, latest))
        elif isinstance(shape, Text):
            named = next(
                (i for i, state in enumerate(states) if i not in names and _names(shape, state)), None
            )
            if named is None:
                labels.append((shape, latest))
            else:
                names[named] = shape.text
    for index, state in enumerate(states):
        draft.add_state(str(index), names.get(index) or f"#{index}", accepting=index in accepting)
        draft.place(str(index), *state.centre)

    joined = [[_state_at(end, states, stroke, draft) for end in stroke.ends] for stroke in strokes]

    def to_tip(head: Head, index: int) -> float:
        return min(dist(head.tip, end) for end in strokes[index].ends)

    def to_label(label: Text, index: int) -> float:
        """The word on a start arrow stands at its tail."""
        tails = [end for end, key in zip(strokes[index].ends, joined[index], strict=True) if key is None]
        return min(_distance(label, point) for point in (strokes[index].middle, *tails))

    tips: list[set[int]] = [set() for _ in strokes]
    for head, owner in _attach(heads, len(strokes), to_tip, lambda _: _SAME_POINT, _SAME_POINT, draft):
        if owner is None:
            draft.faults.append(f"{head.place}: this arrowhead is at the end of no line.")
        else:
            first, second = (dist(head.tip, end) for end in strokes[owner].ends)
            tips[owner].add(int(second < first))
    texts: list[list[str]] = [[] for _ in strokes]
    for label, owner in _attach(labels, len(strokes), to_label, _usual_gap, _FARTHEST_LABEL, draft):
        if owner is None:
            draft.notice("ignored", f'The text "{clip(label.text)}" is at no state or edge and was ignored.')
        else:
            texts[owner].append(label.text)
    for stroke, ends, pointed, written in zip(strokes, joined, tips, texts, strict=True):
        _add_edge(stroke.place, ends, pointed, written, draft)
    draft.bring_into_view()


def _states(circles: list[Circle]) -> tuple[list[Circle], set[int]]:
    """The outermost circle around each centre, and the indices of those with another inside."""
    states: list[Circle] = []
    accepting = set()
    for circle in circles:
        same = next((i for i, s in enumerate(states) if dist(s.centre, circle.centre) <= _SAME_POINT), None)
        if same is None:
            states.append(circle)
        elif abs(states[same].radius - circle.radius) > 1:
            accepting.add(same)
            states[same] = max(states[same], circle, key=lambda one: one.radius)
    return states, accepting


def _names(text: Text, state: Circle) -> bool:
    across, down = (abs(a - b) for a, b in zip(text.centre, state.centre, strict=True))
    return down <= 4 and across <= 6 + 0.35 * text.width


def _state_at(end: Point, states: list[Circle], stroke: Stroke, draft: Draft) -> str | None:
    gaps = ((abs(dist(end, state.centre) - state.radius), i) for i, state in enumerate(states))
    near = sorted((gap, i) for gap, i in gaps if gap <= 0.12 * states[i].radius)
    if len(near) > 1 and near[1][0] - near[0][0] < 0.5:
        draft.faults.append(f"{stroke.place}: this line ends where two states touch. Move them apart.")
    return str(near[0][1]) if near else None


def _distance(label: Text, point: Point) -> float:
    """From a point to the box around the text."""
    across = abs(point[0] - label.centre[0]) - label.width / 2
    down = abs(point[1] - label.centre[1]) - TEXT_HEIGHT / 2
    return hypot(max(0, across), max(0, down))


def _usual_gap(label: Text) -> float:
    return 12 + 0.35 * label.width


def _attach(
    items: list[tuple[Attached, int]],
    strokes: int,
    distance: Callable[[Attached, int], float],
    usual: Callable[[Attached], float],
    farthest: float,
    draft: Draft,
) -> list[tuple[Attached, int | None]]:
    """Each arrowhead or label with the index of its line. `items` pairs each with the line written before it.

    That order is trusted only if it fits every item that is near any line, and gives no line two.
    """
    fitting: dict[int, Attached] = {
        line: item for item, line in items if line >= 0 and distance(item, line) <= usual(item)
    }
    others: list[Attached] = [item for item, line in items if fitting.get(line) is not item]
    if not any(distance(item, line) <= farthest for item in others for line in range(strokes)):
        return [*((item, line) for line, item in fitting.items()), *((item, None) for item in others)]
    attached: list[tuple[Attached, int | None]] = []
    for item, _ in items:
        near = sorted((gap, line) for line in range(strokes) if (gap := distance(item, line)) <= farthest)
        if len(near) > 1 and near[1][0] - near[0][0] < _CLEARLY_NEARER:
            what = f'the label "{clip(item.text)}"' if isinstance(item, Text) else "this arrowhead"
            draft.faults.append(f"{item.place}: {what} could belong to either of two edges. Move them apart.")
        attached.append((item, near[0][1] if near else None))
    return attached


def _add_edge(place: str, ends: list[str | None], tips: set[int], labels: list[str], draft: Draft) -> None:
    if not tips:
        draft.faults.append(f"{place}: this line has no arrowhead.")
    if len(labels) > 1:
        draft.faults.append(f"{place}: this edge has several labels, {clip(' and '.join(labels))}. Keep one.")
    for tip in sorted(tips):
        source, target = ends[1 - tip], ends[tip]
        if target is None:
            draft.faults.append(f"{place}: this arrow ends at no state.")
        elif source is not None:
            draft.add_edge(source, labels[0] if labels else None, target, place)
        else:
            draft.starts.append(target)
            if labels and not says_start(labels[0]):
                draft.notice("ignored", f'The text "{clip(labels[0])}" on the start arrow was ignored.')
