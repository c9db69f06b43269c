from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from grader.lms.lti import keys


class Command(BaseCommand):
    help = "Publish a new LTI key. It signs from tomorrow, and the old one stays published for a week more."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--now", action="store_true", help="Sign with it now, and withdraw all others.")

    def handle(self, *args: Any, **options: Any) -> None:
        key = keys.rotate(at_once=options["now"])
        self.stdout.write(f"The new key is published, and signs from {key.signs_from:%Y-%m-%d %H:%M} UTC.")
