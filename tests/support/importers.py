"""What Canvas and Moodle do with a gradebook CSV. `column` maps each e-mail address to its points."""

import csv


def _rows(content):
    return list(csv.reader(content.decode("utf-8-sig").splitlines()))


def import_into_canvas(content, column):
    """A blank is a change. Points Possible counts only for a new assignment, so nothing is rescaled."""
    _, _points_possible, *rows = _rows(content)
    for _, _, _, login, _, grade in rows:
        column[login] = float(grade) if grade else None


def import_into_moodle(content, column, maximum):
    """A blank erases, nothing is rescaled, and one value over the maximum fails the whole file.

    Returns whose cells are now overridden, which hides every later score.
    """
    _, *rows = _rows(content)
    grades = {email: float(grade) if grade else None for *_, email, grade in rows}
    if any(grade > maximum for grade in filter(None, grades.values())):
        raise ValueError("The grade must be between 0 and the maximum.")
    column.update(grades)
    return set(grades)
