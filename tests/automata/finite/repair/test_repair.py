"""Repairs are right, are what their edits say, and are called smallest only when they are."""

from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

import automata
from automata.core.limits import Limits
from automata.finite.notation.native import from_native
from benchmarks import mistakes
from tests.automata.grading.machines import ENDS_AB, THIRD_FROM_RIGHT, codes, machine, same_language
from tests.automata.machines import shuffled


def neighbours(drawing, labels, deterministic):
    """Every machine one edit away."""
    edges, states = drawing.transitions, drawing.states
    for state in states:
        yield replace(drawing, accepting=drawing.accepting ^ {state})
        yield replace(drawing, starts=(state,))
        for label in labels:
            if not deterministic or all(edge[:2] != (state, label) for edge in edges):
                for target in states:
                    yield replace(drawing, transitions=tuple(sorted({*edges, (state, label, target)})))
    for edge in edges:
        rest = set(edges) - {edge}
        yield replace(drawing, transitions=tuple(sorted(rest)))
        for target in states:
            yield replace(drawing, transitions=tuple(sorted({*rest, (*edge[:2], target)})))
    new = f"new{len(states)}"
    yield replace(drawing, states=(*states, new))
    yield replace(drawing, states=(*states, new), accepting=drawing.accepting | {new})


def repairable_within(edits, answer, is_correct, labels, deterministic):
    """By brute force."""
    seen = layer = {answer}
    for _ in range(edits):
        layer = {near for drawing in layer for near in neighbours(drawing, labels, deterministic)} - seen
        seen = seen | layer
    return any(map(is_correct, seen))


def follow(answer, edits):
    """Carry out the instructions, reading only their codes and marks."""
    states, starts = list(answer.states), list(answer.starts)
    accepting, edges = set(answer.accepting), set(answer.transitions)
    for edit in edits:
        state = edit["states"][0]
        if edit["code"] == "add_state":
            states.append(state)
            accepting |= {state} if "accepting" in edit["message"] else set()
        elif edit["code"] == "remove_state":
            states.remove(state)
            accepting.discard(state)
            edges = {edge for edge in edges if edge[0] != state}
        elif edit["code"] == "flip_accepting":
            accepting ^= {state}
        elif edit["code"] == "move_start":
            starts.remove(state)
            starts += edit["states"][1:]
        for edge in edit["edges"]:
            edges.remove(tuple(edge))
        edges |= {tuple(edge) for edge in edit["new_edges"]}
    return set(states), set(starts), accepting, edges


def checked_repair(answer, reference, kind, **rules):
    repair = automata.grade(answer, reference, kind, **rules).as_dict()["repair"]
    repaired = from_native(repair["machine"])
    assert automata.grade(repaired, reference, kind, **rules).verdict == "correct"
    parts = set(repaired.states), set(repaired.starts), set(repaired.accepting), set(repaired.transitions)
    assert follow(answer, repair["edits"]) == parts
    return repair


@pytest.mark.slow
@pytest.mark.parametrize("complete", [False, True])
def test_no_dfa_repair_is_smaller_than_one_called_smallest(complete):
    random, sizes = Random(complete), set()
    for _ in range(40):
        reference = mistakes.random_minimal_dfa(random, random.randint(2, 3))
        answer = mistakes.slip(random, mistakes.random_dfa(random, random.randint(1, 3)))

        def is_correct(drawing, reference=reference):
            has_all_edges = len(drawing.transitions) == 2 * len(drawing.states)
            return (has_all_edges or not complete) and same_language(drawing, reference)

        if not is_correct(answer):
            repair = checked_repair(answer, reference, "dfa", complete=complete)
            size = len(repair["edits"])
            sizes.add(size)
            assert repair["smallest"]
            assert is_correct(from_native(repair["machine"]))
            assert not repairable_within(min(size - 1, 3), answer, is_correct, "ab", deterministic=True)
    assert sizes >= {2, 3, 4}


def test_no_repair_to_a_minimal_dfa_is_smaller_than_one_called_smallest():
    """Here states can be removed too. Try every choice of them, and every correct drawing of the rest."""
    random, removals = Random(5), 0
    for _ in range(150):
        reference = mistakes.random_minimal_dfa(random, 3, random.choice(["a", "ab"]))
        answer = mistakes.slips(
            random, mistakes.random_dfa(random, random.randint(3, 4), reference.alphabet), 2
        )
        if automata.grade(answer, reference, "minimal").verdict == "correct":
            continue
        repair = checked_repair(answer, reference, "minimal")
        removals += "remove_state" in codes(repair["edits"])
        fewest = min(edits_to_minimal_drawings(answer, reference))
        assert repair["smallest"]
        assert len(repair["edits"]) == fewest
    assert removals > 20


def edits_to_minimal_drawings(answer, reference):
    drawn = {(source, symbol): target for source, symbol, target in answer.transitions}
    live = reference.productive()
    for roles in (reference.states, [state for state in reference.states if state in live]):
        for names in permutations([*answer.states, "new", "newer"], len(roles)):
            name = dict(zip(roles, names, strict=True))
            edits = len(set(answer.states) ^ set(names)) + (name[reference.starts[0]] != answer.starts[0])
            edits += sum(
                (role in reference.accepting) != (name[role] in answer.accepting)
                for role in roles
                if name[role] in answer.states
            )
            dead_state_entered = len(roles) == len(live)
            for source, symbol, target in reference.transitions:
                if source in name:
                    present = drawn.get((name[source], symbol))
                    edits += present != name.get(target) and (target in live or present is not None)
                    dead_state_entered |= source in live and target not in live and present is not None
            yield edits + (not dead_state_entered)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "labels"), [("nfa", ["", "a", "b"]), ("epsilon-free", ["a", "b"])])
def test_no_nfa_repair_is_smaller_than_one_called_smallest(kind, labels):
    random, sizes = Random(kind), set()
    for _ in range(40):
        reference = mistakes.random_nfa(random, 3)
        answer = mistakes.random_nfa(random, random.randint(2, 3))

        def is_correct(drawing, reference=reference):
            return all(edge[1] in labels for edge in drawing.transitions) and same_language(
                drawing, reference
            )

        if not is_correct(answer) and (repair := checked_repair(answer, reference, kind))["smallest"]:
            size = len(repair["edits"])
            sizes.add(size)
            assert is_correct(from_native(repair["machine"]))
            assert not repairable_within(min(size - 1, 2), answer, is_correct, labels, deterministic=False)
    assert sizes >= {1, 2, 3}


@pytest.mark.parametrize("kind", ["dfa", "minimal", "any"])
def test_a_repair_takes_no_more_edits_than_the_slips_that_were_made(kind):
    random = Random(kind)
    for reference in mistakes.textbook_dfas():
        for number in (1, 2, 4):
            answer = mistakes.slips(random, reference, number)
            if not same_language(answer, reference):
                assert len(checked_repair(answer, reference, kind)["edits"]) <= number


def test_two_slips_in_an_nfa_are_undone():
    random = Random(2)
    for _ in range(60):
        reference = mistakes.random_nfa(random, random.randint(3, 8))
        answer = mistakes.slips(random, reference, 2, deterministic=False)
        if not same_language(answer, reference):
            repair = checked_repair(answer, reference, "nfa")
            assert len(repair["edits"]) <= 2
            assert repair["smallest"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "rules"),
    [
        ("dfa", {}),
        ("dfa", {"complete": True, "max_states": 4}),
        ("minimal", {}),
        ("minimal", {"complete": True}),
        ("nfa", {"max_states": 4}),
        ("epsilon-free", {}),
    ],
)
def test_any_small_machine_is_repaired_to_obey_the_rules(kind, rules):
    random = Random(kind)
    for _ in range(15):
        reference = mistakes.random_minimal_dfa(random, random.randint(2, 4))
        answer = random.choice([mistakes.random_dfa, mistakes.random_nfa])(random, random.randint(3, 6))
        if automata.grade(answer, reference, kind, **rules).verdict != "correct":
            checked_repair(answer, reference, kind, **rules)


@pytest.mark.slow
def test_many_slips_in_a_large_dfa_are_found_by_alignment():
    random, close = Random(3), 0
    for _ in range(10):
        reference = mistakes.random_minimal_dfa(random, 30)
        repair = checked_repair(mistakes.slips(random, reference, 8), reference, "dfa")
        close += len(repair["edits"]) <= 8
    assert close >= 8


def test_a_search_that_is_cut_short_does_not_claim_the_smallest():
    random = Random(4)
    reference, answer = mistakes.random_minimal_dfa(random, 14), mistakes.random_dfa(random, 14)
    assert not checked_repair(answer, reference, "dfa")["smallest"]


def test_an_edit_speaks_in_the_students_names_and_keeps_the_layout():
    answer = machine("x a y; x b x; y a y; y b z; z a y; z b z", "z")
    repair = automata.grade(replace(answer, layout={"x": (1, 2)}), ENDS_AB, "dfa").as_dict()["repair"]
    assert repair["edits"] == [
        {
            "code": "redirect_edge",
            "message": "Point the edge from z on b at x instead of z.",
            "states": ["z"],
            "edges": [["z", "b", "z"]],
            "new_edges": [["z", "b", "x"]],
        }
    ]
    assert repair["machine"]["layout"]["x"] == [1, 2]


def test_a_stray_state_becomes_the_dead_state_when_that_saves_an_edit():
    repair = checked_repair(machine("p a q; q a q; d a d", "q"), automata.load("a"), "minimal")
    assert [edit["new_edges"] for edit in repair["edits"]] == [[["q", "a", "d"]]]


def test_a_missing_state_is_added_to_an_nfa():
    answer = machine("0 a 0; 0 b 0; 0 a 1; 1 b 2", "2")
    repair = checked_repair(answer, automata.load("(a+b)*abb"), "nfa")
    assert "add_state" in codes(repair["edits"])
    assert (len(repair["edits"]), repair["smallest"]) == (3, True)


def test_an_edge_that_reads_a_string_can_be_redirected():
    repair = checked_repair(machine("p ab q; q c p", "q"), automata.load("abc*"), "nfa")
    assert len(repair["edits"]) == 1
    repair = checked_repair(machine("p abc p; q c q", "q"), automata.load("abcc*"), "nfa")
    assert repair["edits"][0]["new_edges"] == [["p", "abc", "q"]]


def test_a_second_start_state_is_taken_off():
    repair = checked_repair(replace(ENDS_AB, starts=("0", "2")), ENDS_AB, "dfa")
    assert [edit["message"] for edit in repair["edits"]] == ["Take the start mark off 2."]


def test_an_nfa_whose_dfa_is_too_large_is_still_repaired():
    answer = replace(THIRD_FROM_RIGHT, transitions=THIRD_FROM_RIGHT.transitions[:-1])
    repair = checked_repair(answer, THIRD_FROM_RIGHT, "nfa", limits=Limits(subsets=1))
    assert codes(repair["edits"]) == ["add_edge"]


def test_a_regular_expression_has_no_repair():
    assert automata.grade("a(a+b)*a", "a+a(a+b)*a", "regex").as_dict()["repair"] is None


def test_the_start_is_moved_only_when_nothing_else_is_as_small():
    random, moved = Random(6), 0
    for _ in range(60):
        reference = mistakes.random_minimal_dfa(random, 3)
        answer = mistakes.slips(random, reference, 2)
        if same_language(answer, reference):
            continue
        edits = checked_repair(answer, reference, "dfa")["edits"]
        if "move_start" in codes(edits):
            moved += 1

            def keeps_start(drawing, answer=answer, reference=reference):
                return drawing.starts == answer.starts and same_language(drawing, reference)

            assert not repairable_within(len(edits), answer, keeps_start, "ab", deterministic=True)
    assert moved


def test_a_start_that_moves_by_coincidence_is_not_pointed_at():
    contains_ba = machine("p a p; p b q; q b q; q a r; r a r; r b r", "r")
    assert "check_start" not in codes(automata.grade(contains_ba, "b*a*", "dfa").hints)
    assert codes(automata.grade(replace(ENDS_AB, starts=("1",)), ENDS_AB, "dfa").hints) == ["check_start"]


def test_states_that_behave_alike_are_merged():
    answer = machine("A a B; A b C; B a B; B b C; C a B; C b C; lost a A", "C")
    edits = checked_repair(answer, automata.load("(a+b)*b"), "minimal")["edits"]
    assert [edit["message"] for edit in edits] == [
        "Remove the state lost, which no word reaches.",
        "Merge A and B: no word tells them apart, so A can stand for both.",
    ]


def test_merging_comes_before_another_mistake_rather_than_moving_the_start():
    answer = machine("A a B; A b C; B a B; B b C; C a B; C b D; D a B; D b C", "D")
    edits = checked_repair(answer, automata.load("(a+b)*bb"), "minimal")["edits"]
    assert codes(edits) == ["remove_state", "redirect_edge"]
    assert edits[0]["message"].startswith("Merge A and B")


def test_an_nfa_far_from_correct_is_not_rebuilt():
    chains = machine("p a q; q a r; r b s; s b t; t b u; u a v; v - p; s - p; s a s", "v")
    report = automata.grade(chains, automata.read_language("contains(aab) and contains(bba)", "ab"), "nfa")
    assert report.repair is None
    assert report.descriptions and report.hints


@pytest.mark.slow
def test_three_slips_in_the_instructors_own_nfa_are_undone_under_any_names():
    random = Random(7)
    for _ in range(15):
        reference = mistakes.random_nfa(random, random.randint(5, 8))
        answer = shuffled(mistakes.slips(random, reference, 3, deterministic=False), random)
        if not same_language(answer, reference):
            assert len(checked_repair(answer, reference, "nfa")["edits"]) <= 4


@pytest.mark.parametrize("kind", ["nfa", "any"])
def test_slips_in_a_textbook_nfa_are_undone_however_the_reference_is_written(kind):
    loop_misplaced = machine("p a p; p b q; q a r; q b r; r a s; r b s; s a s; s b s", "s")
    expression = automata.load("(a+b)*b(a+b)(a+b)")
    for reference in (expression, automata.minimize(expression)):
        assert len(checked_repair(loop_misplaced, reference, kind)["edits"]) == 3


@pytest.mark.parametrize(("drawn", "edits"), [(3, 4), (5, 2)])
def test_an_nfa_that_counts_one_too_few_or_too_many_gains_or_loses_a_state(drawn, edits):
    def from_right(k):
        chain = "".join(f"; {n} a {n + 1}; {n} b {n + 1}" for n in range(1, k))
        return machine(f"0 a 0; 0 b 0; 0 a 1{chain}", str(k))

    report = automata.grade(from_right(drawn), from_right(4), "nfa", max_states=5).as_dict()
    assert (len(report["repair"]["edits"]), len(report["repair"]["machine"]["states"])) == (edits, 5)
    assert report["score"] == 0.54
