"""The pictures in a course's statements. They are kept in the database, so that a backup has them.

A statement names one as `![description](name.png)`, with no address, so it means the same in a copy of the
course. All of a course's together must fit in a course file.
"""

import hashlib
from pathlib import PurePosixPath

from django.db import transaction
from django.db.models import Sum
from django.db.models.functions import Length
from django.utils.text import slugify

from automata import InputError
from submissions import audit
from submissions.coursework import image_files
from submissions.coursework.changes import CannotDelete
from submissions.coursework.image_files import Checked
from submissions.models import Course, Image, Problem, Stem, User

MOST_BYTES_A_COURSE = 3_000_000


def upload(course: Course, actor: User, filename: str, content: bytes) -> str:
    """Returns its name. That ends in a digest, so two files of one name never replace each other."""
    image = image_files.prepare(content)
    stem = slugify(PurePosixPath(filename.replace("\\", "/")).stem)[:40] or "image"
    name = f"{stem}-{hashlib.sha256(image.content).hexdigest()[:8]}.{image.extension}"
    store(course, actor, name, image)
    return name


@transaction.atomic
def store(course: Course, actor: User | None, name: str, image: Checked, *, replace: bool = False) -> None:
    """Raises InputError if the course has no room, or has another image of this name not to be replaced."""
    old = course.images.filter(name=name).first()
    if old and bytes(old.content) == image.content:
        return
    if old and not replace:
        raise InputError(f"The course already has another image called {name}.")
    used = course.images.exclude(name=name).aggregate(size=Sum(Length("content")))["size"] or 0
    if used + len(image.content) > MOST_BYTES_A_COURSE:
        raise InputError(
            f"There is no room for {name}: a course's images may take {MOST_BYTES_A_COURSE // 10**6} MB "
            "together. Use a smaller one, or delete some under Settings, Images."
        )
    Image.objects.update_or_create(course=course, name=name, defaults=image._asdict())
    done = "replaced" if old else "added"
    audit.log(course, actor, f"image.{done}", f"{done.capitalize()} the image {name}.")


def uses(course: Course) -> dict[str, list[str]]:
    """By image name, the titles of the assignments and problems that show it."""
    found: dict[str, list[str]] = {}
    problems = Problem.objects.filter(assignment__course=course).values_list("title", "statement")
    stems = Stem.objects.filter(assignment__course=course).values_list("title", "statement")
    for title, text in (*course.assignments.values_list("title", "description"), *stems, *problems):
        for name in Image.named_in(text):
            found.setdefault(name, []).append(title)
    return found


@transaction.atomic
def delete(course: Course, actor: User, name: str) -> None:
    """Raises CannotDelete while a statement shows it."""
    if titles := uses(course).get(name):
        raise CannotDelete(f"“{titles[0]}” still shows {name}. Take it out there first.")
    if course.images.filter(name=name).delete()[0]:
        audit.log(course, actor, "image.deleted", f"Deleted the image {name}.")
