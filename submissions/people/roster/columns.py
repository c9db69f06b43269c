"""What a roster's headings mean, in the words of LMSs, registrars and people."""

import re
from collections.abc import Sequence

from submissions.people.classlist import fold

_HEADINGS = {
    "name": "student, name, full name, student name, sortable name, last first, last name first name, "
    "first name last name, first name surname, vollständiger name, nom complet, nom, nombre, "
    "nombre completo, nome, nome completo, volledige naam, naam, "
    "learner, фио, студент, піб, 姓名, 学生姓名, 學生姓名, 氏名, 名前, 이름, 성명, ονοματεπώνυμο",
    "first_name": "first name, first names, first, given name, given names, forename, forenames, fname, "
    "vorname, prénom, "
    "voornaam, имя, ім'я, 名, όνομα",
    "last_name": "last name, last names, last, lname, surname, "
    "family name, nachname, nom de famille, apellido, apellidos, "
    "sobrenome, apelido, cognome, achternaam, фамилия, прізвище, 姓, 성, επώνυμο",
    "email": "email, email address, mail, student email, school email, university email, email adresse, "
    "adresse de courriel, adresse email, courriel, dirección de correo, correo, correo electrónico, "
    "endereço de email, indirizzo email, emailadres, почта, электронная почта, "
    "адрес электронной почты, 邮箱, 电子邮件, 電子郵件, メールアドレス, 이메일",
    "student_number": "sis user id, sis id, id number, student number, student id, student no, student #, "
    "student id number, sid, matriculation number, registration number, roll number, roll no, id nummer, "
    "matrikelnummer, numéro d'identification, número de id, número de identificação, codice identificativo, "
    "org defined id, emplid, banner id, campus id, university id, uin, индивидуальный номер, 学号, 學號, "
    "学籍番号, 학번",
    "lms_id": "canvas id, canvas user id, lms id, moodle id",
    "id": "id, user id",
    "lms_login": "sis login id, login id, login, login name, username, netid, lms login, anmeldename, "
    "nom d'utilisateur, nombre de usuario, gebruikersnaam, логин, 用户名, 아이디",
    "section": "section, sections, section name, group, groups, gruppe, gruppen, groupe, groupes, grupo, "
    "grupos, child course id, class section, группа, группы, 班级, 班級, 분반",
    "role": "role, roles, rolle, rollen, rôles, rol, papel, papéis, ruolo, ruoli, роль, роли, 角色, 역할",
}
LABELS = {
    "name": "name",
    "first_name": "given name",
    "last_name": "family name",
    "email": "e-mail address",
    "student_number": "student number",
    "lms_id": "LMS ID",
    "lms_login": "LMS login",
    "section": "section",
    "role": "role",
}
MEANINGS = {
    "name": "name",
    "family_name_first": "name, family first",
    **LABELS,
    "enrolment": "enrolment status",
}
"""All that a column can be."""
REPEATABLE = ("section", "enrolment")
STATUS = re.compile(r"(?:reg|registration|enroll?ment|student|course|user)?(?:status|statusnote|state)")
_AVAILABILITY = ("availability", "available", "active", "enrolled", "registered")
_CANVAS_SPLIT_NAMES = ["LastName", "FirstName", "ID"]


def squash(heading: str) -> str:
    return re.sub(r"[^\w#]|_", "", fold(heading))


_PLAIN = {squash(heading): field for field, known in _HEADINGS.items() for heading in known.split(",")}

# Only these words may qualify a heading, so "Advisor Email" and "Course Name" are not the student's.
_WHOSE = "(?:students?|stu|learner|user|participant|legal|official|primary|preferred|chosen){0,2}"
_INSTITUTION = "(?:campus|university|school|college|institution|institutional)"
_NUMBER = "(?:number|num|nbr|no|#)"
_SECTION = f"(?:section|sect|sec|group)s?(?:name|id|code|{_NUMBER})?"
_SECTION_OF_A_KIND = re.compile(
    "(?:lab|laboratory|lecture|lec|discussion|disc|recitation|tutorial|seminar|workshop|practical|quiz)"
    + _SECTION
)
_OTHER_WORDINGS = {
    "email": f"{_INSTITUTION}email(?:address)?|emailid",
    "student_number": f"(?:students?|stu|{_INSTITUTION})(?:id{_NUMBER}?|{_NUMBER})|id{_NUMBER}",
    "section": f"(?:course|class)?{_SECTION}|{_SECTION_OF_A_KIND.pattern}",
    "role": "(?:course|site|class|enroll?ment)?roles?(?:name)?|(?:enroll?ment|user|member|membership)type",
}


def _qualified(field: str) -> re.Pattern[str]:
    wordings = [heading for heading, meaning in _PLAIN.items() if meaning == field]
    wordings += [_OTHER_WORDINGS[field]] if field in _OTHER_WORDINGS else []
    return re.compile(f"{_WHOSE}(?:{'|'.join(wordings)})")


_QUALIFIED = {field: _qualified(field) for field in LABELS}
_FAMILY_NAME_FIRST = tuple(map(squash, ("last first", "last name first name", "фио", "піб", "氏名")))


def is_a_kind_of_section(heading: str) -> bool:
    """Such as `Lab Section`, which a student has besides their `Section`."""
    return bool(_SECTION_OF_A_KIND.fullmatch(squash(heading)))


def meanings_of(headings: Sequence[str]) -> list[str]:
    """For each heading, a key of `MEANINGS` or nothing."""
    meanings = [""] * len(headings)
    for field, place in columns_of(headings).items():
        family_first = field == "name" and squash(headings[place]).endswith(_FAMILY_NAME_FIRST)
        meanings[place] = "family_name_first" if family_first else field
    for place, heading in enumerate(headings):
        if is_a_kind_of_section(heading):
            meanings[place] = "section"
        elif STATUS.fullmatch(squash(heading)) or squash(heading) in _AVAILABILITY:
            meanings[place] = "enrolment"
    return meanings


def columns_of(headings: Sequence[str]) -> dict[str, int]:
    """The place of each field that these cells name. Of two for one field, the plainer or the first."""
    columns: dict[str, int] = {}
    words = {place: squash(heading) for place, heading in enumerate(headings) if "@" not in heading}
    for place, word in words.items():
        if word in _PLAIN:
            columns.setdefault(_PLAIN[word], place)
    for place, word in words.items():
        for field, pattern in _QUALIFIED.items():
            if word not in _PLAIN and place not in columns.values() and pattern.fullmatch(word):
                columns.setdefault(field, place)
    if "id" in columns:
        spelled = [squash(heading) for heading in headings]
        canvas = "sisloginid" in spelled or (
            "section" in spelled and ("student" in spelled or list(headings[:3]) == _CANVAS_SPLIT_NAMES)
        )
        columns.setdefault(
            "lms_id" if canvas or "student_number" in columns else "student_number", columns.pop("id")
        )
    halves = {"first_name", "last_name"} - columns.keys()
    if "name" in columns and len(halves) == 1:  # "Name" beside "Vorname" is the other half.
        columns[halves.pop()] = columns.pop("name")
    return columns
