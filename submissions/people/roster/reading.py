"""The people in a class list. Every row comes back, as a person or with the reason why it is none."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from automata import InputError
from automata.files.tables.sheets import Row
from submissions.people.roster import roles
from submissions.people.roster.columns import LABELS, REPEATABLE, is_a_kind_of_section
from submissions.people.roster.files import tables_in
from submissions.people.roster.layout import ADDRESS, Choices, Column, Layout, layout_of
from submissions.people.roster.set_aside import Enrolment, no_person
from submissions.people.sections import SEPARATOR

LONGEST = {
    "first_name": 150,
    "last_name": 150,
    "email": 254,
    "lms_login": 254,
    "student_number": 100,
    "lms_id": 100,
    "section": 200,
}
_WORD = re.compile(r"[^\W\d]{3}")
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
    layout: Layout = field(default_factory=Layout)
    other_roles: Counter[str] = field(default_factory=Counter)
    """How many rows have each role that is not known to be a student's."""
    sheet: str = ""
    sheets: dict[str, int] = field(default_factory=dict)
    """How many people each of the file's sheets lists, of those that list any."""
    code_page: str = ""
    """The one that it was read in, if the file does not say which it uses."""

    @property
    def accented_names(self) -> list[str]:
        """Those that a wrong code page would garble."""
        return [str(person) for person in self.people if not str(person).isascii()]


class UnclearColumns(InputError):
    """The list can be read once the instructor says what its columns are. `roster` lists nobody."""

    def __init__(self, message: str, roster: Roster) -> None:
        super().__init__(message)
        self.roster = roster


def read_roster(
    data: bytes | str, *, sheet: str = "", code_page: str = "", choices: Choices | None = None
) -> Roster:
    """The sheet that is named, or else the longest list with headings.

    Raises InputError if the data is no list of people at all.
    """
    tables = tables_in(data, code_page)
    rosters: dict[str, Roster] = {}
    faults: list[InputError] = []
    for title, rows in tables.by_title.items():
        try:
            rosters[title] = people_in(rows, choices)
        except UnclearColumns as error:
            error.roster.sheet, error.roster.code_page = title, tables.code_page
            if error.roster.layout.fault:
                raise
            faults.append(error)
        except InputError as error:
            faults.append(error)
    if not rosters:
        raise faults[0] if faults else InputError("This list is empty.")
    sizes = {title: len(roster.people) for title, roster in rosters.items()}
    if sheet not in rosters:
        sheet = max(
            rosters, key=lambda title: (bool(rosters[title].layout.used and sizes[title]), sizes[title])
        )
    sheets = {title: size for title, size in sizes.items() if size or title == sheet}
    return replace(rosters[sheet], sheet=sheet, sheets=sheets, code_page=tables.code_page)


def people_in(rows: list[Row], choices: Choices | None = None) -> Roster:
    """Raises InputError."""
    choices = choices or Choices()
    layout = layout_of(rows, choices)
    headings, roster = layout.headings, Roster(layout=layout)
    if layout.fault:
        raise UnclearColumns(layout.fault, roster)
    if not layout.used and not layout.detected:
        return _by_addresses([row for row in rows if row is not headings], roster)
    if rows[-1] is headings:
        raise InputError("This list has headings, and nobody below them.")
    used = sorted(layout.used, key=lambda column: is_a_kind_of_section(column.heading))
    enrolment = Enrolment(used)
    for row in rows:
        if row is headings:
            continue
        values = _values(row, used)
        role = values.pop("role", "")
        if headings and row.number < headings.number:
            roster.not_students.append(_remark(row, "It is above the headings."))
        elif headings and row.cells == headings.cells:
            roster.not_students.append(_remark(row, "It repeats the headings."))
        elif reason := enrolment.why_not(row.cells) or no_person(row.cells, values):
            roster.not_students.append(_remark(row, reason))
        elif any(row.cells[len(layout.columns) :]):
            reason = "It has more cells than there are headings. Put a name with a comma in quotation marks."
            roster.not_understood.append(_remark(row, reason))
        else:
            if not roles.is_a_students(role):
                roster.other_roles[role] += 1
            if reason := roles.why_no_student(role, choices.student_roles):
                roster.not_students.append(_remark(row, reason))
            else:
                _add(roster, row, values)
    return roster


def _values(row: Row, used: Sequence[Column]) -> dict[str, str]:
    """By meaning. The sections of several columns are joined."""
    cells = [(column, row.cells[column.place]) for column in used if column.place < len(row.cells)]
    values = {column.meaning: _tidy(cell) for column, cell in cells if column.meaning not in REPEATABLE}
    for column, cell in cells:
        if column.meaning == "last_name" and values.get("first_name") and cell.casefold() == "null":
            values["last_name"] = cell  # Beside a given name it is a family name, even in capitals.
        elif column.meaning == "section":
            section = _tidy(cell)
            if section and "section" in values and not _WORD.search(section):
                section = f"{column} {section}"  # Lab 1 is not lecture 1.
            values["section"] = SEPARATOR.join(filter(None, (values.get("section"), section)))
    if name := values.pop("family_name_first", ""):
        values["name"] = name if "," in name else name.replace(" ", ", ", 1)
    return values


def _add(roster: Roster, row: Row, values: dict[str, str]) -> None:
    for part in values.keys() - {"name", "first_name", "last_name"}:
        values[part] = "" if values[part] == "Null" else values[part]  # It is a name, and nothing else.
    name = values.pop("name", "")
    if not (values.get("first_name") or values.get("last_name")):
        values["first_name"], values["last_name"] = split_name(name)
    if address := ADDRESS.findall(values.get("email", "")):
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


def _by_addresses(rows: list[Row], roster: Roster) -> Roster:
    """A list with no columns: addresses, one or many to a line, each perhaps with a name and a number."""
    for row in rows:
        line = "\t".join(row.cells)
        found = list(ADDRESS.finditer(line))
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
        raise UnclearColumns(
            "No people were found. A list needs e-mail addresses, or a row of headings such as "
            "Name, Email and Student number.",
            Roster(layout=roster.layout),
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
    return "" if text.casefold() in _NOTHING and text != "Null" else text


def _remark(row: Row, reason: str) -> Remark:
    return Remark(row.number, ", ".join(filter(None, row.cells))[:120], reason)
