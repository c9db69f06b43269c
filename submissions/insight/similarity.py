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
from submissions.insight.earlier_terms import Archive, EarlierAnswer
from submissions.insight.hashes import Pixel
from submissions.insight.mistakes import Answer, grouped

Report = Mapping[str, Any]
Reports = Callable[[Collection[int]], Mapping[int, Report]]
"""Gives the reports of these submissions."""

NEAR = 2
"""A machine within this many edits of a correct one, or of someone else's, is no evidence."""
FEWEST_STATES = 4
SHORTEST_EXPRESSION = 12
SHORTEST_EQUAL_TEXT = 80
_MOST_COMPARED = 40
_SAME_GAP_BY_CHANCE = 1 / 50
"""For two people who each put a state by eye about as far from the last, to the pixel."""
_CHANCE_PAIRS = 0.05
"""Shared positions are listed only if a problem can expect fewer such pairs than this by chance."""


class Match(NamedTuple):
    same_positions: bool
    """Otherwise it is the same wrong machine, or only the same file."""
    members: list[Answer]
    """Each student's first such answer, in the order they came."""
    report: Report
    """The first member's."""
    earlier: Sequence[EarlierAnswer] = ()
    """Who else had it in other terms, with one answer each."""
    same_file: bool = False
    """Byte for byte."""
    had_it_before: frozenset[int] = frozenset()
    """The members whose own earlier work it is."""

    @property
    def likeness(self) -> str:
        if self.same_file:
            return "same file"
        return "same positions" if self.same_positions else "same wrong answer"

    @property
    def people(self) -> frozenset[int]:
        return frozenset([a.student_id for a in self.members] + [a.student_id for a in self.earlier])

    @property
    def newcomers(self) -> list[Answer]:
        """The members for whom it matches someone else's work of another term."""
        return [a for a in self.members if self.earlier and a.student_id not in self.had_it_before]


def rare_limit(answers: Iterable[Answer]) -> int:
    """A wrong machine is rare when at most this many students have it: 4% of them, but from 3 to 10."""
    return min(max(len({answer.student_id for answer in answers}) // 25, 3), 10)


def matches(
    answers: Sequence[Answer],
    reports: Reports,
    handed_out: Sequence[Drawing] = (),
    archive: Archive | None = None,
) -> list[Match]:
    """For one problem: equal files, shared positions, then shared wrong machines. Small groups are first."""
    archive = archive or Archive({}, {})
    files = _shared(answers, lambda answer: archive.files.get(answer.submission_id, ""), archive)
    positions = _shared(answers, lambda answer: answer.layout_hash, archive)
    limit, languages = rare_limit(answers), _students_by_language(answers)
    rare = [
        match
        for match in _shared(answers, lambda answer: answer.machine_hash, archive)
        if len(match.people) <= limit
        and languages.get(match.members[0].fingerprint, len(match.members)) == len(match.members)
    ]
    every = _groups(answers, lambda answer: answer.machine_hash) if rare else []
    others = every[-_MOST_COMPARED:]
    groups = [*(match.members for match in (*files, *positions, *rare)), *others]
    found = reports([group[0].submission_id for group in groups])
    files, positions, rare = (
        [match._replace(report=found[match.members[0].submission_id]) for match in candidates]
        for candidates in (files, positions, rare)
    )

    def by_others(group: Sequence[Answer]) -> list[Report]:
        members = {answer.student_id for answer in group}
        return [
            found[other[0].submission_id]
            for other in others
            if any(a.student_id not in members for a in other)
        ]

    def placed_alike(match: Match) -> bool:
        students = len({answer.student_id for answer in answers})
        pairs = students * (students - 1) / 2 if len(match.members) > 1 else students * archive.drawings
        return _unlikely_by_chance(hashes.own_points(hashes.machine_of(match.report), handed_out), pairs)

    copies = [
        match._replace(same_file=True, same_positions=hashes.machine_of(match.report) is not None)
        for match in files
        if _has_own_bytes(match.report, handed_out)
    ]
    alike = [
        *(match._replace(same_positions=True) for match in positions if placed_alike(match)),
        *(match for match in rare if _is_unusual(match.report, by_others(match.members))),
    ]
    said = {(match.people, match.same_positions) for match in copies}
    return [*copies, *(match for match in alike if (match.people, match.same_positions) not in said)]


def _shared(answers: Iterable[Answer], key: Callable[[Answer], str], archive: Archive) -> list[Match]:
    """The candidates, as yet without their reports."""
    found = []
    for group in _groups(answers, key):
        before = archive.answers.get(key(group[0]), [])
        members = frozenset(answer.student_id for answer in group)
        own = frozenset(pk for answer in before for pk in answer.now_known_as & members)
        firsts: dict[int, EarlierAnswer] = {}
        for answer in before if members - own else ():
            if not answer.now_known_as & members:
                firsts.setdefault(answer.student_id, answer)
        if len(group) + len(firsts) > 1:
            found.append(Match(False, group, {}, list(firsts.values()), had_it_before=own))
    return found


def _has_own_bytes(report: Report, handed_out: Sequence[Drawing]) -> bool:
    """People who work alone do type the same table or short grammar, and export the same tidied drawing."""
    if machine := hashes.machine_of(report):
        return len(hashes.placed_points(machine, handed_out)) > 1
    return len(hashes.text_of(report) or report.get("answer") or "") >= SHORTEST_EQUAL_TEXT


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


def _unlikely_by_chance(points: Collection[Pixel], pairs: float) -> bool:
    """The editor lines states up, so three in a row leave only two distances to chance."""
    axes = (sorted(set(axis)) for axis in zip(*points, strict=True))
    gaps = {after - before for axis in axes for before, after in pairwise(axis)}
    return pairs * _SAME_GAP_BY_CHANCE ** len(gaps) < _CHANCE_PAIRS and len(gaps) > 1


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


def from_earlier_terms(by_problem: Mapping[int, Sequence[Match]]) -> list[tuple[int, dict[int, Match]]]:
    """Each student with an answer like someone else's of another term, and by problem the strongest match."""
    found: dict[int, dict[int, Match]] = defaultdict(dict)
    for problem_id, every in by_problem.items():
        for match in every:
            for answer in match.newcomers:
                found[answer.student_id].setdefault(problem_id, match)
    return sorted(found.items(), key=lambda row: -len(row[1]))
