"""Answers that are alike in a way that students who work alone seldom are.

Equal hashes only make answers candidates. Most are then left out, because a class arrives at the same few
machines by itself: the textbook's with a slip, or the right one for a statement that many misread.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from automata.core.drawing import Drawing
from automata.formalisms import feedback_in
from submissions.insight import hashes, nearness
from submissions.insight.hashes import Pixel
from submissions.insight.mistakes import Answer, grouped

Report = Mapping[str, Any]
Reports = Callable[[Collection[int]], Mapping[int, Report]]
"""Gives the reports of these submissions."""

NEAR = 2
"""A machine within this many edits of a correct one, or of someone else's, is no evidence."""
FEWEST_STATES = 4
SHORTEST_EXPRESSION = 12
_MOST_COMPARED = 40
_SAME_GAP_BY_CHANCE = 1 / 50
"""For two people who each put a state by eye about as far from the last, to the pixel."""
_CHANCE_PAIRS = 0.05
"""Shared positions are listed only if a problem can expect fewer such pairs than this by chance."""


class Match(NamedTuple):
    same_positions: bool
    """Otherwise it is the same wrong machine."""
    members: list[Answer]
    """Each student's first such answer, in the order they came."""
    report: Report
    """The first member's."""


def rare_limit(answers: Iterable[Answer]) -> int:
    """A wrong machine is rare when at most this many students have it: 4% of them, but from 3 to 10."""
    return min(max(len({answer.student_id for answer in answers}) // 25, 3), 10)


def matches(answers: Sequence[Answer], reports: Reports, handed_out: Sequence[Drawing] = ()) -> list[Match]:
    """For one problem: shared positions, then shared wrong machines. The smallest group of each is first."""
    positions = _shared(answers, lambda answer: answer.layout_hash)
    machines = _shared(answers, lambda answer: answer.machine_hash)
    limit, languages = rare_limit(answers), _students_by_language(answers)
    rare = [
        group
        for group in machines
        if len(group) <= limit and languages.get(group[0].fingerprint, len(group)) == len(group)
    ]
    every = _groups(answers, lambda answer: answer.machine_hash) if rare else []
    others = every[-_MOST_COMPARED:]
    found = reports([group[0].submission_id for group in (*positions, *rare, *others)])

    def by_others(group: Sequence[Answer]) -> list[Report]:
        members = {answer.student_id for answer in group}
        return [
            found[other[0].submission_id]
            for other in others
            if any(a.student_id not in members for a in other)
        ]

    students = len({answer.student_id for answer in answers})
    candidates = [
        Match(same_positions, group, found[group[0].submission_id])
        for same_positions, groups in ((True, positions), (False, rare))
        for group in groups
    ]
    return [
        match
        for match in candidates
        if (
            _unlikely_by_chance(hashes.own_points(hashes.machine_of(match.report), handed_out), students)
            if match.same_positions
            else _is_unusual(match.report, by_others(match.members))
        )
    ]


def _shared(answers: Iterable[Answer], key: Callable[[Answer], str]) -> list[list[Answer]]:
    return [group for group in _groups(answers, key) if len(group) > 1]


def _groups(answers: Iterable[Answer], key: Callable[[Answer], str]) -> list[list[Answer]]:
    """Each has one answer a student. The smallest comes first."""
    groups = []
    for group in grouped(answers, key).values():
        firsts: dict[int, Answer] = {}
        for answer in group:
            firsts.setdefault(answer.student_id, answer)
        groups.append(list(firsts.values()))
    return sorted(groups, key=len)


def _students_by_language(answers: Iterable[Answer]) -> Mapping[str, int]:
    pairs = {(answer.fingerprint, answer.student_id) for answer in answers if answer.fingerprint}
    return Counter(fingerprint for fingerprint, _ in pairs)


def _unlikely_by_chance(points: Collection[Pixel], students: int) -> bool:
    """The editor lines states up, so three in a row leave only two distances to chance."""
    axes = (sorted(set(axis)) for axis in zip(*points, strict=True))
    gaps = {after - before for axis in axes for before, after in pairwise(axis)}
    return students * (students - 1) / 2 * _SAME_GAP_BY_CHANCE ** len(gaps) < _CHANCE_PAIRS and len(gaps) > 1


def _is_unusual(report: Report, others: Sequence[Report]) -> bool:
    feedback = feedback_in(report)
    if feedback and feedback.repair and len(feedback.repair.edits) <= NEAR:
        return False
    if any(description["code"] == "accepts_exactly" for description in report.get("descriptions", ())):
        return False  # A language with a short description is somebody's reading of the statement.
    if any(pattern["code"] in ("complement", "reversed") for pattern in report["patterns"]):
        return False
    if text := hashes.text_of(report):
        typed = filter(None, map(hashes.text_of, others))
        return len(text) >= SHORTEST_EXPRESSION and not any(nearness.texts(text, t, NEAR) for t in typed)
    machine, drawn = hashes.machine_of(report), filter(None, map(hashes.machine_of, others))
    if machine is None or len(machine.states) < FEWEST_STATES:
        return False
    return not any(nearness.machines(machine, other, NEAR) for other in drawn)


class Pair(NamedTuple):
    students: tuple[int, int]
    shared: dict[int, Match]
    """By problem id."""


def recurring(by_problem: Mapping[int, Sequence[Match]], most_students: int) -> list[Pair]:
    """The pairs that match on more than one problem, those with the most problems first.

    Positions that more than `most_students` share were probably handed out, and make no pairs.
    """
    shared: dict[tuple[int, int], dict[int, Match]] = defaultdict(dict)
    for problem_id, found in by_problem.items():
        for match in found:
            students = sorted(answer.student_id for answer in match.members)
            for pair in combinations(students, 2) if len(students) <= most_students else ():
                shared[pair].setdefault(problem_id, match)
    pairs = [Pair(students, problems) for students, problems in shared.items() if len(problems) > 1]
    return sorted(pairs, key=lambda pair: -len(pair.shared))
