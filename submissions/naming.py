"""People changing their own name."""

from django.db import transaction

from submissions import audit, permissions
from submissions.models import User


@transaction.atomic
def rename(user: User, first_name: str, last_name: str) -> None:
    """Each of their courses is told, because staff know whose work it is by the name."""
    before = str(user)
    user.first_name, user.last_name = first_name, last_name
    user.save(update_fields=("first_name", "last_name"))
    if str(user) != before:
        for course in permissions.courses(user):
            audit.log(
                course, user, "member.renamed", f"Changed their name from “{before}” to “{user}”.", user
            )
