"""A right answer with one line spelt unlike the rest is read, or refused. It is never graded as wrong."""

import pytest

from automata import grade

STAR = """Q' = Q ∪ {new}
s' = new
A' = {new}
δ'(new, ε) = {s}
δ'(q, ε) = {new} if q ∈ A
δ'(q, a) = {δ(q, a)}"""
SUMS = "E -> E + E | E * E | ( E ) | a"
PROBLEMS = {
    "nfa": ("(a|b)*ab", "start: p\naccept: r\np -a-> p\np -b-> p\np -a-> q\nq -b-> r"),
    "grammar": ("S -> Sc | A\nA -> aAb | ε", "S -> Sc\nS -> A\nA -> aAb\nA -> ε"),
    "pda": (
        "S -> aSb | ab",
        "start: p\naccept: r\nδ(p, a, Z) = (p, AZ)\nδ(p, a, A) = (p, AA)\nδ(p, b, A) = (q, ε)\n"
        "δ(q, b, A) = (q, ε)\nδ(q, ε, Z) = (r, Z)",
    ),
    "turing": ("a*b", "start: p\naccept: r\np -> p: a -> a, R\np -> q: b -> b, R\nq -> r: _ -> _, R"),
    "derivation": (SUMS, "E\nE + E\na + E\na + a"),
    "construction": ("given DFA M = (Q, Σ, δ, s, A)\nΣ = {0, 1}\n" + STAR, STAR),
}


def report_on(kind, lines):
    settings = {"word": "a+a"} if kind == "derivation" else {}
    return grade("\n".join(lines), PROBLEMS[kind][0], kind, settings=settings, partial_credit=False)


def with_line(kind, number, line):
    lines = PROBLEMS[kind][1].split("\n")
    lines[number - 1] = line
    return report_on(kind, lines)


@pytest.mark.parametrize(
    ("kind", "number", "line", "named"),
    [
        ("nfa", 2, "accept r", "accept r"),
        ("nfa", 3, "From p on a go to p", "Line 3"),
        ("nfa", 3, "(p, a, p) (the loop)", "Line 3"),
        ("nfa", 6, "(q, b, r), which is the end", "Line 6"),
        ("nfa", 4, "P -b-> p", '"P" may be a slip for p'),
        ("nfa", 6, "1.q -b-> r", '"1.q" may be a slip for q'),
        ("grammar", 1, "S goes to Sc", "Line 1"),
        ("grammar", 2, "S : A", "Line 2"),
        ("grammar", 4, "Note: A -> ε", "Line 4"),
        ("pda", 4, "In p on a pop A, push AA and go to p", "Line 4"),
        ("pda", 4, "p: read a, pop A, push AA, go to p", "Line 4"),
        ("pda", 4, "δ(p, a, A) = p, AA)", "Line 4"),
        ("pda", 4, "p -> p: a, A |-> AA", "Line 4"),
        ("pda", 4, "p --a,A/AA--> p.", '"p." may be a slip for p'),
        ("pda", 7, "Q -> r: ε, Z -> Z", '"Q" may be a slip for q'),
        ("turing", 2, "accept r", "Line 2"),
        ("turing", 3, "p --a/a,R--> p (the loop)", "Line 3"),
        ("turing", 3, "In p on a write a, move right and go to p", "Line 3"),
        ("turing", 4, "Then: p -> q: b -> b, R", "Line 4"),
        ("turing", 4, "(ii) (p, b) -> (q, b, R)", "Line 4"),
        ("turing", 5, "Q -> r: _ -> _, R", '"Q" may be a slip for q'),
        ("derivation", 1, "Start with E", "Line 1"),
        ("derivation", 3, "Then we have a + E", "Line 3"),
        ("construction", 4, "Δ'(new, ε) = {s}", "Δ'"),
        ("construction", 4, "new goes to s on ε", "Line 4"),
    ],
)
def test_a_line_that_is_not_understood_is_named(kind, number, line, named):
    report = with_line(kind, number, line)
    assert report.verdict == "invalid"
    assert named in " ".join(problem.message for problem in report.problems)


@pytest.mark.parametrize(
    ("kind", "number", "line"),
    [
        ("grammar", 2, "S = A"),
        ("pda", 4, "δ(p, a, A) = (p, AA) (2)"),
        ("turing", 3, "p a p a R // skip the a's"),
        ("derivation", 3, "* a + E"),
        ("derivation", 3, "a) a + E"),
    ],
)
def test_a_line_with_one_likely_meaning_is_read(kind, number, line):
    assert with_line(kind, number, line).verdict == "correct"


@pytest.mark.parametrize(
    ("kind", "note"),
    [
        ("nfa", "Homework 2, problem 1 (a)"),
        ("nfa", "My machine guesses when to go from p to q on a"),
        ("grammar", "A derives a^n b^n"),
        ("grammar", "A is the inner part"),
        ("grammar", "A can be ε"),
        ("pda", "In p we push an A for each a, and at the first b we go to q"),
        ("pda", "p: pushes A for each a, then goes to q on b"),
        ("pda", "The machine is in q when it goes to r on Z"),
        ("turing", "The state p scans right over a until it finds b, and then goes to q"),
        ("turing", "The idea is that p goes to q on b"),
        ("turing", "Example: p a b ⊢ a p b"),
        ("derivation", "We start from E and expand the leftmost variable"),
        ("construction", "The new state is the only one that accepts"),
    ],
)
def test_a_real_note_is_set_aside(kind, note):
    report = report_on(kind, [note, PROBLEMS[kind][1]])
    assert report.verdict == "correct"
    assert "ignored" in [notice.code for notice in report.notices]


def test_a_call_of_the_start_state_is_no_declaration():
    report = grade("start: q0\naccept: q0\nq0(a) = q0\nδ(q0, b) = q0", "(a|b)*")
    assert report.verdict == "invalid"


def test_the_start_state_is_not_guessed_against_a_note():
    moves = "accept: r\nq -> r: _ -> _, R\np -> p: a -> a, R\np -> q: b -> b, R"
    assert report_on("turing", ["start p", moves]).verdict == "invalid"
    assert report_on("turing", ["start: p", moves]).verdict == "correct"


def test_a_note_on_the_first_and_last_steps_names_no_start_or_accepting_state():
    moves = "q0 -> q0: a -> a, R\nq0 -> q1: b -> b, R\nq1 -> yes: _ -> _, R"
    note = "Initially it skips to the b, and q1 then decides whether to accept"
    assert report_on("turing", [note, moves]).verdict == "correct"


def test_listed_states_may_differ_only_by_a_capital():
    assert report_on("nfa", ["states: p, q, r, P", PROBLEMS["nfa"][1], "P -a-> r"]).verdict == "correct"
