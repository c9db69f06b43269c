from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from submissions.coursework.coursefiles.writing import write
from submissions.management.choosing import choose
from submissions.models import Course


class Command(BaseCommand):
    help = (
        "Write a course, or one of its assignments, as YAML. It holds the solutions and nothing of students."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("course", help="The course's number or title.")
        parser.add_argument("--assignment", help="Only this assignment, by number or title.")
        parser.add_argument(
            "-o", "--output", type=Path, help="The file to write, instead of standard output."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        course = choose(Course.objects.all(), options["course"])
        only = options["assignment"]
        text = write(course, choose(course.assignments.all(), only) if only else None)
        if not options["output"]:
            self.stdout.write(text)
            return
        try:
            options["output"].write_bytes(text.encode())
        except OSError as error:
            raise CommandError(f"Cannot write {options['output']}: {error.strerror}.") from error
