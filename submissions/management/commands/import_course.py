import sys
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.urls import reverse

from automata import InputError
from submissions import permissions
from submissions.coursework import checks
from submissions.coursework.coursefiles import importing, reading
from submissions.management.choosing import choose
from submissions.models import Course, User


class Command(BaseCommand):
    help = "Read a YAML course file into a new or an existing course. On any fault nothing changes."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="The course file, or - for standard input.")
        target = parser.add_mutually_exclusive_group(required=True)
        target.add_argument("--instructor", help="Create a course, taught by the user with this name.")
        target.add_argument("--course", help="Import into the course with this number or title.")
        target.add_argument("--check", action="store_true", help="Only check the file. Needs no database.")
        dates = parser.add_mutually_exclusive_group()
        dates.add_argument("--shift-days", type=int, default=0, help="Move every date by this many days.")
        dates.add_argument(
            "--first-due",
            type=date.fromisoformat,
            help="Move every date so that the first due time is this day.",
        )
        parser.add_argument("--title", default="", help="The new course's title, instead of the file's.")
        parser.add_argument("--term", help="The new course's term, instead of the file's.")
        parser.add_argument("--update", action="store_true", help="Change what has the same title.")
        parser.add_argument("--drafts", action="store_true", help="Publish nothing.")
        parser.add_argument(
            "--dry-run", action="store_true", help="Say what would change, and change nothing."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        course = choose(Course.objects.all(), options["course"]) if options["course"] is not None else None
        instructor = _instructor(options["instructor"]) if options["instructor"] is not None else None
        if len(options["title"]) > 200:
            raise CommandError("A title has at most 200 characters.")
        if len(options["term"] or "") > 50:
            raise CommandError("A term has at most 50 characters.")
        chosen = importing.Options(**{name: options[name] for name in importing.Options.__annotations__})
        try:
            runner = checks.without_storing if options["check"] else checks.while_waiting
            plan = reading.read(
                _content(options["file"]), course.time_zone if course else "UTC", runner=runner
            )
            if options["check"]:
                problems = sum(len(assignment.problems) for assignment in plan.assignments)
                summary = f"No faults. Assignments: {len(plan.assignments)}. Problems: {problems}."
                self._say([summary], [*plan.notes, *importing.warnings(plan)])
                return
            outcome = importing.import_plan(plan, course, instructor, chosen)
        except InputError as error:
            raise CommandError(f"Nothing was imported from {options['file']}.\n{error}") from error
        last = (
            "This was a dry run: nothing has changed." if chosen.dry_run else f"Course {outcome.course.pk}."
        )
        regrades = [
            f"“{problem}” has answers to regrade: {reverse('teach:regrade', args=[problem.pk])}"
            for problem in outcome.to_regrade
        ]
        self._say(
            [*(outcome.changes or ["The course already matches the file."]), last], outcome.notes + regrades
        )

    def _say(self, lines: list[str], notes: list[str]) -> None:
        self.stdout.write("\n".join([*lines, *(f"Note: {note}" for note in notes)]))


def _instructor(username: str) -> User:
    user = User.objects.filter(username=username).first()
    if user is None or not permissions.may_create_courses(user):
        raise CommandError(f"{username} is not a user who may create courses. See create_instructor.")
    return user


def _content(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(reading.MOST_BYTES + 1)
    try:
        with open(name, "rb") as file:
            return file.read(reading.MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from error
