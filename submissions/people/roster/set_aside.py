"""Rows of a class list that are no student of the class, and why."""

import re
from collections.abc import Mapping, Sequence

from submissions.people.classlist import name_key
from submissions.people.roster.columns import STATUS, squash
from submissions.people.roster.layout import Column

_FOOTER = re.compile(r"^(?:totals?|average|mean|count)\b|: ", re.I)
_NO = ("no", "n", "false", "0")
_ENROLLED = re.compile(r"\W*(?:web |re-?)?(?:registered|enrolled|active)\b(?!.*(?:withdr|drop))", re.I)
_NOT_ENROLLED = re.compile(
    r"\b(?:withdr[ae]w|drop(?:ped)?\b|wait(?:ing|[ -]?list|\b)|cancel|inactive|suspended|unavailable|deleted"
    r"|disabled|concluded|(?:un|de|not )(?:enrol|register)|not current|not available)|^(?:w|w[dlw]|d[dw])$",
    re.I,
)
_TITLE_OF_OTHERS = re.compile(r"\b(?:wait(?:ing)?[ -]?list(?:ed)?|withdrawn|withdrawals|dropped)\b", re.I)
_TITLE_OF_THE_CLASS = re.compile(r"\b(?:enrolled|registered|class list|section)\b", re.I)
_IDENTIFIERS = ("email", "student_number", "lms_id", "lms_login")


def no_person(cells: Sequence[str], values: Mapping[str, str]) -> str:
    """Why the row is not about a real student, or nothing if it is."""
    name = name_key(" ".join(values.get(part, "") for part in ("name", "first_name", "last_name")))
    login = values.get("lms_login", "").casefold()
    if cells[0].casefold() == "points possible" or name == "points possible":
        return "It is Canvas's row of points."
    generated = re.fullmatch("[0-9a-f]{40}", login) and not values.get("student_number")
    if "lms_id" in values and (name == "student test" or generated):
        return "It is Canvas's test student."
    if login.endswith("_previewuser") or "previewuser" in name.split():
        return "It is Blackboard's preview user."
    if name in ("demo student", "zzdemo zzstudent") and "demo" in login:
        return "It is Brightspace's demo student."
    if not any(map(str.isalnum, "".join(values.values()))):
        return "It names nobody."
    if not any(map(values.get, _IDENTIFIERS)) and _FOOTER.search(cells[0]):
        return "It looks like a note or a total."
    return ""


class Enrolment:
    """What a list says of who is enrolled: in columns such as Status, and in titles such as Wait List."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = [column for column in columns if column.meaning == "enrolment"]
        self._below = ""

    def why_not(self, cells: Sequence[str]) -> str:
        """Give it every row below the headings, in order."""
        filled = [cell for cell in cells if cell]
        if len(filled) == 1 and "@" not in filled[0]:
            if _TITLE_OF_OTHERS.search(filled[0]) and not _FOOTER.search(filled[0]):
                self._below = filled[0][:60]
                return "It is a title."
            if _TITLE_OF_THE_CLASS.search(filled[0]):
                self._below = ""
                return "It is a title."
        for column in self._columns:
            value = cells[column.place] if column.place < len(cells) else ""
            refused = value.casefold() in _NO and not STATUS.fullmatch(squash(column.heading))
            if refused or (_NOT_ENROLLED.search(value) and not _ENROLLED.match(value)):
                return f"Not enrolled: “{column}” says “{value[:60]}”."
        return self._below and f"Not enrolled: it is listed under “{self._below}”."
