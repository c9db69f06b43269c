import json
import os
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand
from django.db import transaction

from submissions.models import User
from submissions.sample.course import create_demo


class Command(BaseCommand):
    help = "Create the sample course, once, and print its logins."

    def handle(self, *args: Any, **options: Any) -> None:
        path = settings.DATA_DIR / "demo-logins.json"
        logins = json.loads(path.read_text()) if path.exists() else None
        if not logins or not User.objects.filter(username=logins["student"]["username"]).exists():
            with transaction.atomic():  # No course without the file that holds its passwords.
                logins = create_demo()
                with open(path, "w", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                    json.dump(logins, file, indent=2)
        self.stdout.write(f"Sample logins (kept in {path}):")
        for role, login in logins.items():
            self.stdout.write(f"  {role:<11} {login['username']:<18} {login['password']}")
