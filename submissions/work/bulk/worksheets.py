"""Moodle's grading worksheet, which alone says who `Participant 12` is, and which takes grades back."""

import re
from typing import NamedTuple

from automata import InputError
from automata.files.tables.sheets import Row
from submissions.people.roster.files import tables_in
from submissions.people.roster.reading import Person, people_in

_PARTICIPANT = re.compile(r"[^\d,@]+?(\d+)")


class Worksheet(NamedTuple):
    headings: list[str]
    rows: dict[str, Row]
    """By participant number."""

    def people(self) -> dict[str, Person]:
        """By participant number. A sheet for anonymous marking names nobody."""
        try:
            listed = people_in([Row(0, self.headings), *self.rows.values()]).people
        except InputError:
            return {}
        by_line = {person.line: person for person in listed}
        return {number: by_line[row.number] for number, row in self.rows.items() if row.number in by_line}


def read_worksheet(data: bytes) -> Worksheet:
    """Raises InputError."""
    rows = next(iter(tables_in(data).by_title.values()), [])
    numbered = {}
    for row in rows[1:]:
        if found := _PARTICIPANT.fullmatch(row.cells[0]):
            numbered[found[1]] = row
    if not numbered or len(numbered) != len(rows) - 1:
        raise InputError(
            "This is not a Moodle grading worksheet, in which each row starts like “Participant 12”."
        )
    return Worksheet(rows[0].cells, numbered)
