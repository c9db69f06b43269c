"""Wrong answers grouped by the language they accept, and correct ones by what they say.

Two machines that look nothing alike make the same mistake when they accept the same wrong language, which
their fingerprints show. Everything here comes from one query over a problem's results, without the reports.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from submissions.models import Course, GroupFeedback, Problem, Submission, Verdict
from submissions.people import classlist


class Answer(NamedTuple):
    submission_id: int
    student_id: int
    revision_id: int
    verdict: str
    witness: str | None
    fingerprint: str
    layout_hash: str
    machine_hash: str
    variant_id: int | None = None
    channel: str = Submission.Channel.PORTAL
    overruled: bool = False


class Mistake(NamedTuple):
    fingerprint: str
    members: dict[int, Answer]
    """By student, their last answer with this language."""
    example: Answer
    solved: frozenset[int]
    """The members who also have a correct answer."""
    holding: frozenset[int]
    """The members who have none, and whose latest answer this is."""


class Group(NamedTuple):
    fingerprint: str
    members: dict[int, Answer]
    example: Answer


def is_unproved(report: Mapping[str, Any] | None) -> bool:
    """Whether the answer is correct only as far as it was checked."""
    return report is not None and report["verdict"] == "correct" and report.get("checked_up_to") is not None


def class_answers(problem: Problem) -> list[Answer]:
    """The class's correct and incorrect answers, oldest first."""
    return answers_by_problem(problem.course, [problem.pk])[problem.pk]


def answers_by_problem(course: Course, problem_ids: Collection[int]) -> dict[int, list[Answer]]:
    scored = Submission.objects.filter(
        problem__in=problem_ids,
        student__in=classlist.enrolled_ids(course),
        result__verdict__in=(Verdict.CORRECT, Verdict.INCORRECT),
    )
    of_the_result = (
        GroupFeedback.group() if name == "fingerprint" else f"result__{name}" for name in Answer._fields[2:-2]
    )
    columns = ("problem", "pk", "student", *of_the_result, "channel")
    answers: dict[int, list[Answer]] = {pk: [] for pk in problem_ids}
    for pk, *row in scored.reverse().values_list(*columns, GroupFeedback.overruling()):
        answers[pk].append(Answer._make(row))
    return answers


def mistakes(answers: Sequence[Answer]) -> list[Mistake]:
    """The one that most students made comes first. A student counts once in each that they made."""
    solvers = {a.student_id for a in answers if a.verdict == Verdict.CORRECT and not a.overruled}
    latest = {answer.student_id: answer for answer in answers}
    wrong = (answer for answer in answers if answer.verdict == Verdict.INCORRECT)
    found = []
    for fingerprint, group in grouped(wrong, lambda answer: answer.fingerprint).items():
        members = {answer.student_id: answer for answer in group}
        holding = {student for student, answer in members.items() if latest[student] is answer} - solvers
        solved = frozenset(members.keys() & solvers)
        found.append(Mistake(fingerprint, members, _typical(members.values()), solved, frozenset(holding)))
    return sorted(found, key=lambda mistake: -len(mistake.members))


def correct_groups(answers: Sequence[Answer]) -> list[Group]:
    """The largest first. Proved answers fall in one, and any other holds answers that are proved equal."""
    right = (answer for answer in answers if answer.verdict == Verdict.CORRECT)
    found = [
        Group(fingerprint, {answer.student_id: answer for answer in group}, _typical(group))
        for fingerprint, group in grouped(right, lambda answer: answer.fingerprint).items()
    ]
    return sorted(found, key=lambda group: -len(group.members))


def _typical(answers: Iterable[Answer]) -> Answer:
    """Under the newest revision, the machine that most of them drew, and if possible as someone placed it."""
    answers = list(answers)
    drawn = Counter(answer.machine_hash for answer in answers if answer.machine_hash)
    return max(answers, key=lambda a: (a.revision_id, drawn[a.machine_hash], bool(a.layout_hash)))


def counterexamples(answers: Iterable[Answer]) -> list[tuple[Answer, int]]:
    """For each witness, an answer that has it and how many students got it wrong, commonest first."""
    wrong_on: dict[tuple[str, int | None], dict[int, Answer]] = defaultdict(dict)
    for answer in answers:
        if answer.witness is not None:
            # A word may be in one variant's language and not in another's.
            wrong_on[answer.witness, answer.variant_id][answer.student_id] = answer
    counts = [(_typical(by_student.values()), len(by_student)) for by_student in wrong_on.values()]
    return sorted(counts, key=lambda pair: -pair[1])


def grouped(answers: Iterable[Answer], key: Callable[[Answer], str]) -> dict[str, list[Answer]]:
    """A blank key belongs to no group."""
    groups = defaultdict(list)
    for answer in answers:
        if name := key(answer):
            groups[name].append(answer)
    return groups
