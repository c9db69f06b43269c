import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser

from submissions.models import User


class Command(BaseCommand):
    help = "Let someone create courses. A new account gets a random password, printed once."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--email", default="")

    def handle(self, *args: Any, **options: Any) -> None:
        username = options["username"]
        if User.objects.filter(username=username).update(can_teach=True):
            self.stdout.write(f"{username} can now create courses. Their password is unchanged.")
            return
        password = secrets.token_urlsafe(12)
        user = User(username=username, email=options["email"], can_teach=True)
        user.set_password(password)
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
        user.save()
        self.stdout.write(f"Created {username} with the password {password}")
