"""What the notation means, however it is spelt, and how its faults are reported."""

import pytest

from automata import InputError, load
from automata.constructions.building import Builder
from automata.constructions.given import from_automaton
from automata.constructions.grader import as_answer_to
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from tests.automata.constructions.support import COPY, DFA, KIND, exercise, grade, model_answer, reference

SPELLINGS = [
    ("complement", "**Answer**\n\nM' = (Q, Σ, δ, s, Q − A)\n\nThis works because the DFA is complete."),
    ("complement", "We build the DFA M' = (Q, Σ, δ, s, F'), where\n1. `F' = Q\\F`  (all the others)"),
    ("prefix", COPY.replace("A' = A", "A' = {q ∈ Q | there exists a string w such that δ*(q, w) ∈ A}")),
    ("reverse", "Q' = Q\nS' = A\nA' = {s}\nδ'(q, a) = {p ∈ Q | δ(p, a) = q}"),
    (
        "star",
        "Q' = Q ∪ {n}\ns' = n\nA' = A ∪ {n}\nδ'(n, λ) = {s}\nFor all q ∈ A: δ'(q, ε) = {s}\n"
        "δ'(q, 0) = {δ(q, 0)}, q ∈ Q\nδ'(q, a) = {δ(q, a)}, for q ∈ Q, a ∈ Σ",
    ),
    (
        "prefix",
        "Q' = Q; s' = s; F' = {q in Q : exists w in Sigma* such that delta*(q, w) in F}\n"
        "delta'(q,a) = delta(q,a)",
    ),
    ("prefix", COPY.replace("A' = A", "A' = {q | ∃x ∈ Σ*: δ̂(q, x) ∈ A}")),
    ("prefix", COPY.replace("A' = A", "A' = {q ∈ Q | ∃x ∈ Σ^*, δ^*(q, x) ∈ A}")),
    ("prefix", COPY.replace("A' = A", "A' = {q ∈ Q | δ*(q, x) ∈ A, for some x ∈ Σ*}")),
    ("prefix", COPY.replace("A' = A", "A' = {q | q ∈ Q, x ∈ Σ*, δ*(q, x) ∈ A}")),
    ("prefix", COPY.replace("A' = A", "A' = Q \\ Dead\nDead = {q ∈ Q | δ*(q, x) ∉ A for all x ∈ Σ*}")),
    ("prefix", COPY.replace("A' = A", "A' = {q | q ∈ Q and not ∀x ∈ Σ*, δ*(q, x) not in A}")),
    ("prefix", COPY.replace("A' = A", "A' = A ∪ {q ∈ Q | δ*(q, ax) ∈ A for some a ∈ Σ and x ∈ Σ*}")),
    (
        "prefix",
        r"""\begin{align*}
        Q' &= Q \\ s' &= s \\
        A' &= \{ q \in Q \mid \exists x \in \Sigma^* : \hat{\delta}(q, x) \in A \} \\
        \delta'(q, a) &= \delta(q, a)
        \end{align*}""",
    ),
    (
        "complement",
        "Let M = (Q, Σ, δ, q_0, F) be a DFA for L.\nWe build N = (R, Σ, γ, r0, G) as follows:\n"
        "- $R = Q$\n- $r0 = q_0$\n- $G = Q \\setminus F$\n- γ(q, a) = δ(q, a) for all q ∈ Q and a ∈ Σ.",
    ),
    ("complement", "Q′ = Q, s′ = s, A′ = Q - A\nδ′: Q × Σ → Q\nδ′ = δ"),
    (
        "star",
        "Q' = Q U {s'}\nA' = A U {s'}\ndelta'(s', eps) = {s}\ndelta'(q, eps) = {s} if q in A\n"
        "delta'(q, a) = {delta(q, a)}  // as before",
    ),
    (
        "delete",
        r"""Q' = Q \times \{\text{no}, \text{yes}\}
        s' = (s, \text{no})
        A' = A \times \{\text{yes}\}
        \delta'((q, t), \varepsilon) = \begin{cases}
           \{(\delta(q, 0), \text{yes})\} & \text{if } t = \text{no} \\
           \emptyset & \text{otherwise} \end{cases}
        \delta'((q, t), a) = \{(\delta(q, a), t)\}""",
    ),
    (
        "delete",
        "Q' = {0..1}xQ\ns' = ⟨0, s⟩\nA' = {(1, q) | q ∈ A}\nδ'((i, q), ε) = (i + 1, δ(q, 0)) if i < 1 "
        "else ∅\nδ'(i, q, a) = (i, δ(q, a))",
    ),
    ("subset", "Q' = 2^Q\ns' = {s}\nA' = {R | R ∩ A ≠ ∅}\nδ'(R, a) = ⋃_{q ∈ R} δ(q, a)"),
    (
        "subset",
        r"Q' = \mathcal{P}(Q) \\ s' = \{s\} \\ A' = \{S \in Q' \mid |S \cap A| \geq 1\} \\ "
        r"\delta'(S, a) = \bigcup_{q \in S} \delta(q, a)",
    ),
    ("subset", "Q' = P(Q)\ns' = {s}\nA' = P(Q) − P(Q − A)\nδ'(R, a) = {q ∈ Q | q ∈ δ(r, a) for some r ∈ R}"),
    (
        "reverse",
        "Q' = P(Q × Q)\ns' = {(q, q) | q ∈ Q}\nA' = {R ⊆ Q^2 | (s, f) ∈ R for some f ∈ A}\n"
        "δ'(R, a) = {(p, r) | p, r ∈ Q,\n   (δ(p, a), r) ∈ R}",
    ),
    ("reverse", "Q' = Q ∪ {none}\ns' = A ∪ {none}\nA' = {s}\nδ'(q, a) = p if p ∈ Q and δ(p, a) = q"),
    (
        "product",
        "Q' = Q_1 x Q_2\ns' = (s₁, s₂)\nA' = {(p, q) | not (p ∉ A1 or q ∉ A2)}\n"
        "δ'((p, q), a) = (δ_1(p, a), δ_2(q, a))",
    ),
]


def built_from(answer, machine, task="prefix"):
    given = exercise(task).reference
    construction = as_answer_to(given, KIND.read_answer(answer, Options(("0", "1"))))
    case = (from_automaton(load(machine), given.given[0], given.alphabet),)
    return Builder(construction).build(case, Budget(), 100, whole=100).named(given.alphabet)


@pytest.mark.parametrize(("task", "answer"), SPELLINGS)
def test_a_right_construction_is_right_however_it_is_spelt(task, answer):
    report = grade(task, answer, brief=True)
    assert report.verdict == "correct", report.summary


ONE_STATE = "start: p\naccept: p\np -0-> p\np -1-> p"
TAGGED = "Q' = Q ∪ {u, v}\ns' = s\nA' = A\n"


@pytest.mark.parametrize(
    ("rules", "edges"),
    [
        ("δ'(s, 0) = u\nδ'(s, a) = v", {"p 0 u", "p 0 v", "p 1 v"}),
        ("δ'(s, 0) = ∅\nδ'(s, a) = v otherwise", {"p 1 v"}),
        ("δ'(q, 0) = δ(q, 0)\nδ'(q, 0) = u otherwise", {"p 0 p", "u 0 u", "v 0 u"}),
        ("δ'(q, 1) = u if δ(q, 1) ∈ A", {"p 1 u"}),
        ("δ'(q, 1) = u if δ(q, 1) ∉ A", set()),
        ("δ'(u, 1) = {δ(q, 0) | q ∈ Q'}", {"u 1 p"}),
        ("δ'(u, ε) = v\nδ'(v, a) = u if a = 1", {"u  v", "v 1 u"}),
    ],
)
def test_which_lines_apply(rules, edges):
    assert {" ".join(edge) for edge in built_from(TAGGED + rules, ONE_STATE).transitions} == edges


def test_a_given_state_differs_from_a_new_name_or_number_that_looks_the_same():
    machine = "start: 0\naccept: u\n0 -0-> u\n0 -1-> u\nu -0-> u\nu -1-> u"
    built = built_from(COPY.replace("Q' = Q", "Q' = Q ∪ {0, u}"), machine)
    assert (len(built.states), len(built.accepting), len(built.transitions)) == (4, 1, 4)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("A' = A", "A' = A ∪ s", 'Line 3, at "s": This is a state, and a set is needed.'),
        ("A' = A", "A' = A\nWe keep all the edges of M too.", "Start a remark with //."),
        ("A' = A", "A' = s", "This is a state, and a set is needed."),
        ("= δ(q, a)", "= δ(q, a) ∪ {s}", 'Line 4, at "δ(q, a)": This is a state, and a set is needed.'),
        ("= δ(q, a)", "= δ(A, a)", 'at "A": This is a set, and a state is needed.'),
        ("= δ(q, a)", "= δ(a, q)", 'at "a": This is a symbol, and a state is needed.'),
        ("= δ(q, a)", "= q + 1", "This is a state, and a number is needed."),
        ("= δ(q, a)", "= q if (q, a) ∈ A", "This is a pair, and a state is needed."),
        ("= δ(q, a)", "= q if A", "This is a set, and a condition is needed."),
        ("= δ(q, a)", "= q if a = ε", "never for ε"),
        ("= δ(q, a)", "= δ(p, a)", 'at "p": This name is not defined. You are given M = (Q, Σ, δ, s, A).'),
        ("= δ(q, a)", "= {δ(q, a)", 'Line 4, at "δ\'(q, a) = {δ(q, a)": A { is never closed.'),
        ("= δ(q, a)", "= δ'(q, a)", "is being defined"),
        ("= δ(q, a)", "= __import__(q)", "This name is not defined."),
        ("δ'(q, a)", "δ'(q, 2)", "A rule reads ε, one symbol"),
        ("s' = s", "s' = t\nt = s'", "in terms of itself"),
        ("s' = s\n", "", "No line says where to start."),
        ("s' = s", "s' = s\ns' = s", "Line 3: s' is already defined on line 2."),
        ("A' = A", "A = Q\nA' = A", "A is given"),
        ("A' = A", "A' = {q ∈ Q | x ≠ 0 for some x ∈ Σ*}", "can only be given to δ*"),
        ("A' = A", "A' = " + "(" * 500 + "A" + ")" * 500, "nested too deeply"),
        ("A' = A", "A' = {q ∈ Q | " + "q ∈ A, " * 200 + "q ∈ A}", "too involved"),
        ("A' = A", "A' = A\nΣ = {a, b}", "The alphabet of this problem is {0, 1}."),
        ("A' = A", "A' = A" + "\nδ'(q, 0) = q" * 200, "the limit is 200"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_located_and_costs_nothing(old, new, fault):
    report = exercise("prefix").grade_file(COPY.replace(old, new), alphabet="01")
    assert report.verdict == "invalid"
    assert fault in report.summary


@pytest.mark.parametrize(
    "answer",
    [
        COPY.replace("A' = A", "A' = {q ∈ Q | |P(P(P(P(P(Q)))))| > 0}"),
        COPY.replace("A' = A", "A' = {q ∈ Q | 9^9^9^9 > 0}"),
        "Q' = {0, …, 99999}\ns' = 0\nA' = {0}\nδ'(i, a) = (i + 1) mod 99999",
    ],
)
def test_too_much_work_is_no_verdict_and_names_the_limit(answer):
    report = grade("prefix", answer)
    assert report.verdict == "undecided"
    assert "which is the limit" in report.summary


def test_definitions_that_double_each_other_are_refused():
    chain = "".join(f"\nB{n} = B{n + 1} ∪ B{n + 1}" for n in range(25))
    assert "too involved" in grade("prefix", COPY.replace("A' = A", f"A' = B0{chain}\nB25 = A")).summary


@pytest.mark.parametrize("doubled", ["(x, x)", "{x, {x}, ∅}"])
def test_values_that_double_in_size_are_stopped(doubled):
    answer = COPY.replace("s' = s", f"s' = {'f(' * 30}s{')' * 30}") + f"\nf(x) = {doubled}"
    assert "limit" in grade("prefix", answer).summary


def test_the_limit_on_lines_is_a_setting():
    with pytest.raises(InputError, match="the limit is 3"):
        KIND.read_answer(COPY, Options(limits=Limits(construction_lines=3)))


def test_a_symbol_in_a_rule_is_that_symbol_unless_it_is_given_a_range():
    task = DFA.replace("0, 1", "a, b") + COPY.replace(", a)", ", c)")
    report = grade(task, COPY, brief=True)
    assert (report.verdict, report.notices[0].code) == ("incorrect", "symbol_as_variable")
    assert grade(task, COPY + " for all a ∈ Σ").verdict == "correct"


def test_another_sort_of_file_is_named():
    assert "This is a grammar" in grade("prefix", "S -> 0S1 | ε").summary
    with pytest.raises(InputError, match="Start with what is given"):
        reference(model_answer("prefix"))
