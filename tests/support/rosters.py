"""Sample class lists and downloads, and the steps of giving them to a course."""

import io
import zipfile

from submissions.people.roster import importing
from submissions.people.roster.reading import read_roster

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Núñez, Zoë",101,00123,znunez,Section A,,
"O'Neil, Sam",102,00456,soneil,Section B,7.00,70
"Student, Test",999,,0a1b2c3d4e,Section A,,
"""
MOODLE = """"First name","Last name","ID number","Email address",Groups
Zoë,Núñez,00123,zoe@example.edu,
Sam,O'Neil,00456,sam@example.edu,
"""
WORKSHEET = """Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Last modified (grade)","Feedback comments"
"Participant 102","Zoë Núñez",zoe@example.edu,Submitted,,100.00,-,
"Participant 101","Sam O'Neil",sam@example.edu,Submitted,,100.00,-,
"""  # noqa: E501


def import_roster(school, text, **choices):
    roster = read_roster(text)
    seal = importing.plan(school.course, roster).seal
    return importing.apply(school.course, roster, school.instructor, seal, **choices)[1]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def unzipped(response):
    with zipfile.ZipFile(io.BytesIO(b"".join(response.streaming_content))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
