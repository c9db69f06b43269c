from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.api.models import Token
from submissions.models import User


class Command(BaseCommand):
    help = "Print a new API token that acts as this user."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Made on the command line", help="What it is for.")

    def handle(self, *args: Any, **options: Any) -> None:
        user = User.objects.filter(username=options["username"]).first()
        if user is None:
            raise CommandError(f"There is no user named {options['username']}.")
        self.stdout.write(self.act(user, options))

    def act(self, user: User, options: dict[str, Any]) -> str:
        return Token.issue(user, options["name"][:100])
