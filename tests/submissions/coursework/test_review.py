import automata
from automata.formalisms import to_document
from submissions.coursework import review
from submissions.coursework.problems import copy_revision, draft_revision


def codes(revision, starter=None):
    return {note.code for note in review.warnings(revision, starter)}


def test_a_changed_rule_given_or_starter_is_reviewed_afresh():
    machine = automata.load("start: s\naccept: s\ns -> t: a\nt -> s: a")
    revision = draft_revision(machine, kind="dfa")
    assert not codes(revision) & {"unusable", "given_is_correct", "starter_is_correct"}
    assert "unusable" in codes(copy_revision(revision, settings={"max_states": 1}))
    assert "given_is_correct" in codes(draft_revision(machine, machine, kind="dfa"))
    assert "starter_is_correct" in codes(revision, to_document(machine))
