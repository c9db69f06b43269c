from typing import Any

from django.core.management.base import CommandParser

from grader.api.management.commands import create_token
from grader.api.models import Token
from submissions.models import User


class Command(create_token.Command):
    help = "Revoke every API token of this user."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def act(self, user: User, options: dict[str, Any]) -> str:
        return f"Tokens revoked: {Token.revoke(user)}"
