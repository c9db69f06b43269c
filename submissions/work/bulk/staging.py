"""Storing an upload's files, each with the student and problem that its path names."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from automata import InputError
from automata.files.archives import Entry, is_document, is_zip
from automata.files.refusals import refuse_by_signature
from submissions import audit
from submissions.models import Assignment, BulkFile, BulkUpload, Problem, User
from submissions.people.classlist import fold, name_words
from submissions.people.roster.reading import Person
from submissions.work.bulk import matching, names, senders, unpacking
from submissions.work.bulk.senders import Sender

Status = BulkFile.Status
ProblemFinder = Callable[[str, Sequence[str]], int | None]
"""From a path and the problems' titles to the place of the one that it names."""

_FILES_A_WRITE, _SCANS_A_WRITE = 100, 10
_ENDS_LIKE_A_LABEL = re.compile(r"(?<![a-z])(?:p|q|prob|problem|question|ex|exercise|task)\d*-\d\.\w+$", re.I)


def sender_of(file: BulkFile) -> Sender:
    return Sender(**file.sender)


def stage(
    assignment: Assignment,
    problem: Problem | None,
    uploads: Sequence[tuple[str, bytes]],
    actor: User,
    find_problem: ProblemFinder,
    participants: Mapping[str, Person] | None = None,
) -> BulkUpload:
    """Store and match every file, and hand in none. Raises InputError."""
    filename = _printable(uploads[0][0])[-255:] if len(uploads) == 1 else f"{len(uploads)} files"
    upload = BulkUpload(assignment=assignment, problem=problem, actor=actor, filename=filename)
    students = matching.StudentIndex(assignment.course)
    for_marking = assignment.problems.filter(marked_points__isnull=False).exists()
    files = _files(
        unpacking.unpack(uploads, settings.NERODE_LIMITS), participants or {}, students, for_marking
    )
    match(upload, files, students, find_problem)
    upload.overdue_at = timezone.now() + timedelta(hours=1)
    upload.save()
    for file in files:
        file.upload = upload
    step = _SCANS_A_WRITE if for_marking else _FILES_A_WRITE
    for start in range(0, len(files), step):  # Short writes, so that students are not kept waiting.
        BulkFile.objects.bulk_create(files[start : start + step])
    with transaction.atomic():
        upload.status, upload.overdue_at = BulkUpload.Status.PREVIEW, None
        upload.save()
        audit.log(
            assignment.course, actor, "bulk.uploaded", f"Uploaded {len(files):,} files for “{assignment}”."
        )
    names.try_samples(upload)
    return upload


def delete_abandoned() -> None:
    """Uploads whose request died while storing them. Whoever sent one saw it fail."""
    unfinished = BulkUpload.objects.filter(status=BulkUpload.Status.UNPACKING)
    for upload in unfinished.filter(overdue_at__lte=timezone.now()):
        upload.delete()


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _files(
    entries: Sequence[Entry],
    participants: Mapping[str, Person],
    students: matching.StudentIndex,
    for_marking: bool,
) -> list[BulkFile]:
    lists = [entry for entry in entries if entry.name.rpartition("/")[2] == senders.GRADESCOPE_LIST]
    submitters = senders.gradescope_submitters(lists[0].data) if lists else {}
    root = _common_folder([entry.name for entry in entries if not entry.junk], students)
    files = []
    for entry in entries:
        path = _printable(entry.name)[-1000:]
        if entry.junk or (lists and entry is lists[0]):
            note = "An operating system left it." if entry.junk else "It says whose the other files are."
            files.append(BulkFile(path=path, sender={}, status=Status.NOT_WORK, note=note))
            continue
        for sender in senders.senders_of(path, submitters):
            sender = students.likelier(sender, senders.as_canvas_group(path))
            if not sender.source:
                inner = path.removeprefix(root)
                sender = sender._replace(inner=inner, name=matching.guess_name(inner))
            if (person := participants.get(sender.participant)) and _may_be(sender, person):
                sender = sender._replace(email=person.email, student_number=person.student_number)
            files.append(_file(path, entry, sender, for_marking))
    # Canvas numbers files as they arrive, so this hands in each student's latest last.
    return sorted(files, key=lambda file: _order(file.path, sender_of(file)))


def _may_be(sender: Sender, person: Person) -> bool:
    """A Moodle group's number is in the same place as a participant's, and may equal one."""
    ours, theirs = set(name_words(sender.name)), set(name_words(person.roster_name))
    return not (ours and theirs and ours.isdisjoint(theirs))


def _order(path: str, sender: Sender) -> tuple[object, ...]:
    natural = re.sub(r"\d+", lambda digits: digits[0].zfill(12), path)
    return (not sender.name, fold(sender.name), sender.key, sender.file_id.zfill(20), natural)


def _common_folder(paths: Sequence[str], students: matching.StudentIndex) -> str:
    """What zipping a folder puts before every path. It stays if it may be the one student's own."""
    root = ""
    while paths and all("/" in path for path in paths) and len({p.partition("/")[0] for p in paths}) == 1:
        folder, paths = paths[0].partition("/")[0], [path.partition("/")[2] for path in paths]
        if students.names_anyone(folder) or not any(map(matching.guess_name, paths)):
            break
        root += f"{folder}/"
    return root


def _file(path: str, entry: Entry, sender: Sender, for_marking: bool) -> BulkFile:
    file = BulkFile(path=path, sender={name: value for name, value in sender._asdict().items() if value})
    try:
        if fault := entry.problem or unpacking.too_large(
            entry, settings.NERODE_LIMITS, for_marking=for_marking
        ):
            raise InputError(fault)
        if sender.entry == "link":
            raise InputError("The student handed in a web address, not a file.")
        content = entry.data
        if sender.entry:
            content = unpacking.text_of_entry(content, titled=sender.source == "canvas")
    except InputError as error:
        file.status, file.note = Status.UNUSABLE, str(error)
        return file
    file.content, file.digest = content, hashlib.sha256(content).hexdigest()
    try:
        refuse_by_signature(content)
        file.readable = bool(content) and not (is_zip(content) and is_document(content) and _not_excel(path))
    except InputError:
        file.readable = False
    return file


def _not_excel(path: str) -> bool:
    return not path.lower().endswith(".xlsx")


def match(
    upload: BulkUpload,
    files: Iterable[BulkFile],
    students: matching.StudentIndex,
    find_problem: ProblemFinder,
) -> None:
    """Fill in what is blank. A file that cannot be opened gets its student too, who must be told."""
    problems = list(upload.assignment.problems.all())
    titles = [problem.title for problem in problems]
    files = [file for file in files if file.status != Status.NOT_WORK]
    places: dict[str, int | None] = {}
    found = students.identify(map(sender_of, files))
    for file in files:
        sender, notes = sender_of(file), []
        owner = found[sender]
        if file.student_id and (file.problem_id or file.status != Status.WAITING):
            continue
        if not file.student_id:
            file.student_id, file.candidates = owner.student, list(owner.candidates)
            notes.append(owner.note)
        path = students.about_the_problem(sender, owner)
        file.name = students.common_name(path, sender, file.student_id)
        if not file.problem_id:
            if path not in places:
                places[path] = find_problem(path, titles)
            named = None if (place := places[path]) is None else problems[place]
            if upload.problem and named not in (None, upload.problem):
                notes.append(f"Its name suggests “{named}”.")
            elif named and named.is_practice:
                notes.append(f"Its name suggests “{named}”, which is for practice and takes no answers.")
            elif upload.problem or (named and not _numbered_by_canvas(sender, path, titles, find_problem)):
                file.problem = upload.problem or named
            elif named:
                notes.append("Canvas may have added the number, to a file handed in again.")
            else:
                notes.append("Its name does not say which problem it answers.")
        if file.status != Status.UNUSABLE:
            file.note = " ".join(filter(None, notes))
            file.doubtful = bool(file.note)


def _numbered_by_canvas(
    sender: Sender, path: str, titles: Sequence[str], find_problem: ProblemFinder
) -> bool:
    """Whether a final `-1` alone decides the problem, with nothing before it to show that it is a label."""
    bare = re.sub(r"(?<![\d.])-\d(?=\.\w+$)|(?<=[a-z]\d)-\d(?=\.\w+$)", "", path)
    if sender.source != "canvas" or bare == path or _ENDS_LIKE_A_LABEL.search(path):
        return False
    return find_problem(bare, titles) is None
