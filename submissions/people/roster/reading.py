"""The people in a class list. Every row comes back, as a person or with the reason why it is none."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from automata import InputError
from automata.files.tables.sheets import Row
from submissions.people.roster.columns import LABELS, columns_of, family_name_first
from submissions.people.roster.files import tables_in
from submissions.people.roster.set_aside import Enrolment, no_person

LONGEST = {
    "first_name": 150,
    "last_name": 150,
    "email": 254,
    "lms_login": 254,
    "student_number": 100,
    "lms_id": 100,
    "section": 200,
}
_ROWS_ABOVE_HEADINGS = 50
_ADDRESS = re.compile(r"""(?<![^\s<>,;:()"])[^\s<>,;:()"@]++@[^\s<>,;:()"]++""")
_NOTHING = {"-", "--", "—", "n/a", "#n/a", "null", "no groups"}


class Person(NamedTuple):
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    student_number: str = ""
    lms_id: str = ""
    lms_login: str = ""
    section: str = ""
    line: int = 0

    @property
    def roster_name(self) -> str:
        return ", ".join(filter(None, (self.last_name, self.first_name)))

    def __str__(self) -> str:
        return self.roster_name or self.email or self.lms_login or self.student_number or self.lms_id


class Remark(NamedTuple):
    line: int
    text: str
    reason: str


@dataclass
class Roster:
    people: list[Person] = field(default_factory=list)
    not_students: list[Remark] = field(default_factory=list)
    not_understood: list[Remark] = field(default_factory=list)
    columns: list[tuple[str, str]] = field(default_factory=list)
    """Each heading that was used, and what it was taken for."""
    sheet: str = ""
    sheets: dict[str, int] = field(default_factory=dict)
    """How many people each of the file's sheets lists, of those that list any."""
    code_page: str = ""
    """The one that it was read in, if the file does not say which it uses."""

    @property
    def accented_names(self) -> list[str]:
        """Those that a wrong code page would garble."""
        return [str(person) for person in self.people if not str(person).isascii()]


def read_roster(data: bytes | str, *, sheet: str = "", code_page: str = "") -> Roster:
    """The sheet that is named, or else the longest list with headings.

    Raises InputError if the data is no list of people at all.
    """
    tables = tables_in(data, code_page)
    rosters, faults = {}, []
    for title, rows in tables.by_title.items():
        try:
            rosters[title] = people_in(rows)
        except InputError as error:
            faults.append(error)
    if not rosters:
        raise faults[0] if faults else InputError("This list is empty.")
    sizes = {title: len(roster.people) for title, roster in rosters.items()}
    if sheet not in rosters:
        sheet = max(rosters, key=lambda title: (bool(rosters[title].columns and sizes[title]), sizes[title]))
    sheets = {title: size for title, size in sizes.items() if size or title == sheet}
    return replace(rosters[sheet], sheet=sheet, sheets=sheets, code_page=tables.code_page)


def people_in(rows: list[Row]) -> Roster:
    candidates = [row for row in rows[:_ROWS_ABOVE_HEADINGS] if not any("@" in cell for cell in row.cells)]
    headings = max(candidates, key=_worth_as_headings, default=None)
    if headings is None or not _worth_as_headings(headings)[0]:
        return _without_headings(rows)
    if rows[-1] is headings:
        raise InputError("This list has headings, and nobody below them.")
    columns = columns_of(headings.cells)
    if "email" not in columns:
        columns |= _column_of_addresses(headings, rows, columns)
    roster = Roster(columns=[(headings.cells[place], LABELS[name]) for name, place in columns.items()])
    enrolment = Enrolment(headings.cells)
    reversed_names = "name" in columns and family_name_first(headings.cells[columns["name"]])
    for row in rows:
        if row is headings:
            continue
        values = {name: _tidy(row.cells[place]) for name, place in columns.items() if place < len(row.cells)}
        if reversed_names and "," not in values.get("name", ","):
            values["name"] = values["name"].replace(" ", ", ", 1)
        if row.number < headings.number:
            roster.not_students.append(_remark(row, "It is above the headings."))
        elif row.cells == headings.cells:
            roster.not_students.append(_remark(row, "It repeats the headings."))
        elif reason := enrolment.why_not(row.cells) or no_person(row.cells, values):
            roster.not_students.append(_remark(row, reason))
        elif any(row.cells[len(headings.cells) :]):
            reason = "It has more cells than there are headings. Put a name with a comma in quotation marks."
            roster.not_understood.append(_remark(row, reason))
        else:
            _add(roster, row, values)
    return roster


def _worth_as_headings(row: Row) -> tuple[int, int]:
    """A line of a header block, such as `Name:` beside the instructor's, has fewer than the real headings."""
    columns = columns_of(row.cells)
    return len(columns.keys() - {"section", "role"}), sum(
        not row.cells[p].endswith(":") for p in columns.values()
    )


def _column_of_addresses(headings: Row, rows: list[Row], taken: dict[str, int]) -> dict[str, int]:
    """The only other column that holds addresses, whatever it is called."""
    places = {
        place
        for row in rows
        if row.number > headings.number
        for place, cell in enumerate(row.cells[: len(headings.cells)])
        if "@" in cell and _ADDRESS.fullmatch(cell)
    }.difference(taken.values())
    return {"email": places.pop()} if len(places) == 1 else {}


def _add(roster: Roster, row: Row, values: dict[str, str]) -> None:
    values.pop("role", "")
    name = values.pop("name", "")
    if not (values.get("first_name") or values.get("last_name")):
        values["first_name"], values["last_name"] = split_name(name)
    if address := _ADDRESS.findall(values.get("email", "")):
        values["email"] = " ".join(address)
    for identifier in values.keys() & {"student_number", "lms_login"}:
        values[identifier] = values[identifier].removeprefix("#")  # Brightspace's, to keep leading zeros.
    for number in values.keys() & {"student_number", "lms_id"}:
        values[number] = re.sub(r"^(\d+)\.0$", r"\1", values[number])
    person = Person(**values, line=row.number)
    if reason := fault_of(person):
        roster.not_understood.append(_remark(row, reason))
    else:
        roster.people.append(person)


def fault_of(person: Person) -> str:
    if not str(person):
        return "It has no name, address, number or login."
    for name, longest in LONGEST.items():
        if len(getattr(person, name)) > longest:
            return f"The {LABELS[name]} is longer than {longest} characters."
    for number in (person.student_number, person.lms_id):
        if re.fullmatch(r"\d([.,]\d+)?E\+\d+", number, re.I):
            return f"A spreadsheet has rounded the number to {number}. Download the list again."
    try:
        if person.email:
            validate_email(person.email)
    except ValidationError:
        return f"“{person.email}” is not an e-mail address."
    return ""


def split_name(name: str) -> tuple[str, str]:
    """The given and family names of `Last, First` or of `First Last`."""
    if "," in name:
        last, _, first = name.partition(",")
    else:
        first, _, last = name.rpartition(" ")
    return first.strip(), last.strip()


def _without_headings(rows: list[Row]) -> Roster:
    """Addresses, one or many to a line, each perhaps with a name and a number."""
    roster = Roster()
    for row in rows:
        line = "\t".join(row.cells)
        found = list(_ADDRESS.finditer(line))
        if not found:
            roster.not_understood.append(_remark(row, "It has no e-mail address."))
        for address, beside in _addresses(line, found):
            cells = [cell for text in beside.split("\t") if (cell := _tidy(text).strip('<>(),;:" '))]
            part = row if len(found) == 1 else Row(row.number, [*cells, address])
            numbers = [cell for cell in cells if re.fullmatch(r"[A-Za-z]{0,3}\d+", cell)]
            names = [cell for cell in cells if cell not in numbers and cell != "mailto"]
            if len(numbers) > 1 or len(names) > 2 or any("@" in name for name in names):
                reason = "Without headings, there is no telling what each cell is."
                roster.not_understood.append(_remark(part, reason))
                continue
            name = ", ".join(names if "<" in beside else reversed(names))
            _add(roster, part, {"email": _tidy(address), "name": name, "student_number": "".join(numbers)})
    if not roster.people:
        raise InputError(
            "No people were found. A list needs e-mail addresses, or a row of headings such as "
            "Name, Email and Student number."
        )
    return roster


def _addresses(line: str, found: list[re.Match[str]]) -> Iterator[tuple[str, str]]:
    """Each address with the text before it. The last has the text after it too."""
    start = 0
    for match in found:
        yield match[0], line[start : match.start()] + ("\t" + line[match.end() :]) * (match is found[-1])
        start = match.end()


def _tidy(cell: str) -> str:
    """Also undoes `="007"` and `'007`, which keep a spreadsheet from treating text as a number."""
    text = "".join(c for c in " ".join(cell.split()) if c.isprintable() or c in "\u200c\u200d")
    text = re.sub(r"""^="(.*)"$|^'(?=[\d=+@-])""", r"\1", unicodedata.normalize("NFC", text).strip())
    return "" if text.casefold() in _NOTHING else text


def _remark(row: Row, reason: str) -> Remark:
    return Remark(row.number, ", ".join(filter(None, row.cells))[:120], reason)
