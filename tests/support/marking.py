"""A homework with a justification and a written answer, and files to hand in."""

import io

import PIL.Image

from submissions.coursework.coursefiles import importing, reading
from submissions.marking import marks
from submissions.models import Problem
from tests.support.school import School

HOMEWORK = """
format: 3
assignments:
  - title: Proofs
    published: true
    grace_minutes: 0
    problems:
      - title: Machine
        kind: dfa
        points: 6
        alphabet: [0, 1]
        reference: {regex: (0+1)*1}
        justification:
          prompt: Say what each state remembers.
          rubric:
            - {points: 4, text: Each state has a meaning.}
      - title: Proof
        kind: written
        points: 10
        rubric:
          - {points: 4, text: Two languages whose intersection is not context-free.}
          - {points: 6, text: "De Morgan's law."}
          - {points: -1, text: A slip.}
"""
CAMERA = b"Sample Camera Co"


class Homework(School):
    def __init__(self):
        super().__init__()
        self.load(HOMEWORK)
        self.machine, self.proof = Problem.objects.filter(assignment__title="Proofs")
        self.assignment = self.machine.assignment = self.proof.assignment

    def load(self, text, **options):
        return importing.import_plan(
            reading.read(text), self.course, self.instructor, importing.Options(**options)
        )

    def write(self, text=b"By induction.", student=None, **options):
        return self.hand_in(text, student, self.proof, **options)

    def justify(self, text=b"The state is the last symbol.", student=None, **options):
        return self.hand_in(text, student, self.machine, justification=True, **options)

    def mark(self, writing, *places, points=None, comment=""):
        """Ticks the items at these places of the rubric."""
        items = list(writing.problem.rubric.all())
        marks.give(writing, [items[place].pk for place in places], points, comment, self.ta)

    def release(self, state=Problem.Marks.RELEASED):
        marks.set_release([self.machine, self.proof], state, self.instructor)

    def grade(self, problem, student=None):
        return problem.grades.get(student=student or self.student)


def photograph(form="JPEG", size=(60, 40)):
    """Taken with the phone on its side."""
    exif = PIL.Image.Exif()
    exif[0x010F], exif[0x0112] = CAMERA.decode(), 6
    saved = io.BytesIO()
    PIL.Image.new("RGB", size, "grey").save(saved, form, exif=exif)
    return saved.getvalue()


def pdf():
    """A scan, whose page is a photograph with its camera's data."""
    saved = io.BytesIO()
    exif = PIL.Image.Exif()
    exif[0x010F] = CAMERA.decode()
    PIL.Image.new("RGB", (300, 200), "grey").save(saved, "PDF", exif=exif, creationDate=None, modDate=None)
    return saved.getvalue()
