"""A problem in three parts: a DFA, a choice whose result is held, and a choice with a witness."""

from submissions.coursework.coursefiles import importing, reading
from submissions.models import Problem
from tests.support.school import School

IN_PARTS = """
format: 3
assignments:
  - title: In parts
    published: true
    grace_minutes: 0
    problems:
      - title: "1"
        statement: This expression gives the language.
        alphabet: [0, 1]
        given: {regex: (0+1)*1}
        parts:
          - statement: Give a DFA.
            kind: dfa
            attempts: 2
            reference: {regex: (0+1)*1}
          - statement: It is finite.
            kind: choice
            points: 2
            settings: {options: ["True", "False"], answer: ["False"]}
          - statement: It has no word with two 0s.
            kind: choice
            reference: {language: contains(00) and ends_with(1)}
            settings: {options: ["True", "False"], answer: ["False"], witness_for: ["False"]}
      - title: "2"
        alphabet: [0, 1]
        reference: {regex: 0*}
"""


class InParts(School):
    def __init__(self):
        super().__init__()
        self.load(IN_PARTS)
        self.machine, self.choice, self.witnessed, self.whole = Problem.objects.filter(
            assignment__title="In parts"
        )
        self.assignment, self.stem = self.machine.assignment, self.machine.stem
        for problem in (self.choice, self.witnessed, self.whole):
            problem.assignment = self.assignment

    def load(self, text, **options):
        return importing.import_plan(
            reading.read(text), self.course, self.instructor, importing.Options(**options)
        )

    def titles(self):
        """Each problem's title with its statement's first word."""
        return [
            f"{each.title} {each.statement.partition(' ')[0]}".strip()
            for each in self.assignment.problems.all()
        ]
