from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.operations import heartbeats


class Command(BaseCommand):
    help = "Exit 0 if this part of the service was heard from lately. For container health checks."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("part", choices=heartbeats.PARTS)

    def handle(self, *args: Any, **options: Any) -> None:
        if not heartbeats.alive()[options["part"]]:
            raise CommandError(f"Nothing has been heard lately from {options['part']}.")
