"""An upload before it is graded: its files as matched, and staff's corrections."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import NamedTuple

from django.db import transaction

from submissions import audit
from submissions.locks import lock_members
from submissions.models import BulkFile, BulkUpload, Problem, User
from submissions.people import memberships
from submissions.people.roster.reading import Person, fault_of, split_name
from submissions.work.bulk import matching
from submissions.work.bulk.history import History, Past, may_be_waived
from submissions.work.bulk.names import by_name, name_of
from submissions.work.bulk.senders import Sender
from submissions.work.bulk.staging import ProblemFinder, match, sender_of

Status = BulkFile.Status
_DECIDED = ("student", "problem", "candidates", "doubtful", "note", "status")
_ABOUT_THE_PROBLEM = re.compile(
    r"(?:Its name (?:suggests|does not say)|Canvas may have|It needs a problem).*"
)


class CannotProceed(memberships.CannotChange):
    """The upload is not ready for what was asked, or is past it."""


class Overview:
    """An upload's files, without their content, sorted into what staff need to know."""

    def __init__(self, upload: BulkUpload) -> None:
        self.files = list(upload.files.defer("content"))
        waiting = [file for file in self.files if file.status == Status.WAITING]
        self.ready = [file for file in waiting if file.student_id and file.problem_id]
        self.undecided = [file for file in waiting if not (file.student_id and file.problem_id)]
        self.doubtful = [file for file in self.ready if file.doubtful]
        self.unusable = [file for file in self.files if file.status == Status.UNUSABLE]
        self.left_out = [file for file in self.files if file.status in (Status.LEFT_OUT, Status.NOT_WORK)]
        answers = defaultdict(set)
        for file in self.ready:
            if file.readable:
                answers[file.student_id, file.problem_id].add(file.digest)
        self.rivals = [f for f in self.ready if f.readable and len(answers[f.student_id, f.problem_id]) > 1]
        """Different answers by one student to one problem."""

    @cached_property
    def _pasts(self) -> dict[BulkFile, Past]:
        history = History(self.ready)
        return {file: history.of(file) for file in self.ready}

    @property
    def withdrawn_or_moved(self) -> list[BulkFile]:
        return [file for file, past in self._pasts.items() if past.withdrawn_or_moved]

    @property
    def replacing_own(self) -> list[BulkFile]:
        """Those that would count in place of an answer that the student handed in themselves."""
        return [file for file, past in self._pasts.items() if past.replaces_own_from]

    @property
    def penalised(self) -> list[BulkFile]:
        """Those that an earlier upload handed in without waiving lateness."""
        return [file for file, past in self._pasts.items() if past.same and may_be_waived(past.same)]

    def strangers(self) -> dict[tuple[str, ...], Person]:
        """By `Sender.key`, those who sent a file and are like nobody in the course."""
        unknown = (sender_of(f) for f in self.undecided if not f.student_id and not f.candidates)
        listed = {sender.key: _as_person(sender) for sender in unknown if sender.label}
        return {key: person for key, person in listed.items() if not fault_of(person)}


def _as_person(sender: Sender) -> Person:
    name = sender.name.removesuffix(".zip")
    if not sender.source and " " not in name and re.search(r"[\d@]", name):
        if name.isdigit():
            return Person(student_number=name)
        return Person(email=name) if "@" in name else Person(lms_login=name)
    first, last = split_name(name if sender.source else name.replace("_", " "))
    return Person(first, last, sender.email, sender.student_number, sender.lms_id)


class Decision(NamedTuple):
    student: int | None
    problem: int | None
    left_out: bool


def decision_on(file: BulkFile) -> Decision:
    return Decision(file.student_id, file.problem_id, file.status == Status.LEFT_OUT)


def open_preview(upload: BulkUpload) -> Overview:
    """Call it in a transaction, which then holds a lock on the upload. Raises CannotProceed."""
    if not BulkUpload.objects.select_for_update().filter(pk=upload.pk, status=BulkUpload.Status.PREVIEW):
        raise CannotProceed("Grading has already started. To change anything, upload the files again.")
    return Overview(upload)


def _save(files: Collection[BulkFile]) -> None:
    """One statement for all the files that were decided alike."""
    alike = defaultdict(list)
    for file in files:
        alike[
            file.student_id, file.problem_id, tuple(file.candidates), file.doubtful, file.note, file.status
        ].append(file.pk)
    for values, ids in alike.items():
        BulkFile.objects.filter(pk__in=ids).update(**dict(zip(_DECIDED, values, strict=True)))


def _update_note(file: BulkFile) -> BulkFile:
    """The note explained a guess, which staff have now replaced."""
    if file.student_id and file.problem_id:
        file.note, file.doubtful = "", False
    elif file.student_id:
        file.note = "It needs a problem."
    elif not file.candidates:
        file.note = "It needs a student."
    return file


@transaction.atomic
def decide(upload: BulkUpload, decisions: Mapping[int, Decision]) -> int:
    """How many files changed. A choice also fills the blanks of the same sender's, or same name's, files."""
    files = [file for file in open_preview(upload).files if file.status in (Status.WAITING, Status.LEFT_OUT)]
    students, problems, changed = {}, {}, set()
    reassigned = [f.pk for f in files if f.pk in decisions and decisions[f.pk].student != f.student_id]
    upload.files.filter(pk__in=reassigned).update(tried={})  # Another student may have another variant.
    for file in files:
        if decision := decisions.get(file.pk):
            sender = sender_of(file)
            if decision.student and not file.student_id and sender.label:
                students[sender.key] = decision.student
            if decision.problem and not file.problem_id:
                problems[name_of(file)] = decision.problem
            file.student_id, file.problem_id = decision.student, decision.problem
            file.status = Status.LEFT_OUT if decision.left_out else Status.WAITING
            changed.add(_update_note(file))
    for file in files:
        sender, before = sender_of(file), decision_on(file)
        file.student_id = file.student_id or students.get(sender.key)
        file.problem_id = file.problem_id or problems.get(name_of(file))
        if decision_on(file) != before:
            changed.add(_update_note(file))
    _save(changed)
    return len(changed)


@transaction.atomic
def correct_names(upload: BulkUpload, chosen: Mapping[int, int | None]) -> int:
    """Give a problem (None: leave out) to all the files that have a chosen file's name and problem."""
    changed = []
    for name in by_name(open_preview(upload).files):
        choice = next((chosen[file.pk] for file in name.files if file.pk in chosen), 0)
        if choice is None:
            for file in name.files:
                file.status = Status.LEFT_OUT
            changed += name.files
        elif choice not in (0, name.problem):
            changed += [_with_problem(file, choice) for file in name.files]
    _save(changed)
    return len(changed)


def _with_problem(file: BulkFile, problem_id: int) -> BulkFile:
    """What was noted about its student still holds."""
    file.problem_id, file.note = problem_id, _ABOUT_THE_PROBLEM.sub("", file.note).strip()
    file.doubtful = bool(file.note)
    return file


@transaction.atomic
def give_problem(upload: BulkUpload, problem: Problem) -> int:
    """To every file that has none."""
    files = [file for file in open_preview(upload).undecided if not file.problem_id]
    _save([_with_problem(file, problem.pk) for file in files])
    return len(files)


@transaction.atomic
def match_again(upload: BulkUpload, find_problem: ProblemFinder) -> int:
    """After the roster has changed. Says how many more files are ready."""
    overview = open_preview(upload)
    open_files = [file for file in (*overview.undecided, *overview.unusable) if not file.student_id]
    match(upload, overview.files, matching.StudentIndex(upload.assignment.course), find_problem)
    _save(open_files)
    return sum(bool(file.student_id and file.problem_id) for file in overview.undecided)


@transaction.atomic
def add_strangers(upload: BulkUpload, actor: User) -> int:
    """Give each a place on the roster, and their files."""
    course = upload.assignment.course
    lock_members(course.pk)
    overview = open_preview(upload)
    strangers = overview.strangers()
    students = matching.StudentIndex(course)
    owners = students.identify(_senders_among(overview, strangers)).values()
    if any(owner.student or owner.candidates for owner in owners):
        raise CannotProceed("Some of them are on the roster by now. Choose “Match again” first.")
    added = memberships.add_places(course, list(strangers.values()), actor)
    places = dict(zip(strangers, added, strict=True))
    files = [file for file in overview.undecided if not file.student_id and sender_of(file).key in places]
    for file in files:
        file.student_id = places[sender_of(file).key].user_id
    _save([_update_note(file) for file in files])
    return len(places)


def _senders_among(overview: Overview, keys: Collection[tuple[str, ...]]) -> list[Sender]:
    return [sender for sender in map(sender_of, overview.undecided) if sender.key in keys]


@transaction.atomic
def discard(upload: BulkUpload, actor: User) -> bool:
    """Whether the upload stays, without its list, so that what it handed in can be withdrawn and restored.

    Raises CannotProceed while it is being handed in.
    """
    idle = BulkUpload.objects.filter(pk=upload.pk).exclude(status=BulkUpload.Status.RUNNING)
    if not idle.select_for_update():
        raise CannotProceed("Wait until all its files are handed in.")
    description = f"Deleted the list of an upload for “{upload.assignment}”."
    audit.log(upload.assignment.course, actor, "bulk.deleted", description)
    upload.files.filter(submission=None).delete()
    if not upload.files.update(path="", sender={}, name="", note="", candidates=[]):
        upload.delete()
        return False
    idle.update(list_deleted=True)
    return True
