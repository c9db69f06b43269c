"""Problems of the kinds whose answer is no finite automaton."""

from automata.core.options import Options
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from submissions.coursework.problems import draft_revision, save_problem
from submissions.models import Problem

EQUAL = "{a^n b^n | n >= 0}"
MACHINE = """start: s
accept: r
s -> p: ε, ε -> $
p -> p: a, ε -> A
p -> q: ε, ε -> ε
q -> q: b, A -> ε
q -> r: ε, $ -> ε"""


def add_problem(school, kind, reference=EQUAL, given=None, reveal="repair", statement="", **settings):
    def read(text):
        return text and kind_named(kind).read_reference(Source("file", text), Options(("a", "b")))

    revision = draft_revision(read(reference), read(given), kind, settings=settings)
    problem = Problem(assignment=school.assignment, title="Exercise", reveal=reveal, statement=statement)
    return save_problem(problem, revision, school.instructor)
