import json
import pickle
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random

import pytest

import automata
from automata.core.options import Options
from automata.formalisms import feedback_in, from_document, load_first
from automata.grading.exercise import Exercise, review_reference
from automata.grading.reveal import redact
from benchmarks.turing import machine, problems, slipped
from tests.automata.grading import fairness
from tests.automata.turing.plain import simulate, words_up_to

PROBLEMS = problems()
BOUNCE = "go ~ x R on; on x x R on; on a x R on; on b x R on; on _ x L back; back x x L back; back _ _ R go"


def language(text, alphabet="ab"):
    return load_first(text, Options(tuple(sorted(alphabet))), ["finite", "regex", "language"])


def grade(answer, reference, **settings):
    reference = language(reference, answer.alphabet) if isinstance(reference, str) else reference
    return automata.grade(answer, reference, "turing", settings=settings)


@cache
def exercise(name):
    return PROBLEMS[name].exercise()


def edited(name, old, new):
    """The solution with some moves taken out and others put in."""
    solution = PROBLEMS[name].solution
    gone, added = (machine(moves, solution.alphabet).moves if moves else () for moves in (old, new))
    assert set(gone) <= set(solution.moves)
    moves = (*(move for move in solution.moves if move not in gone), *added)
    return replace(
        solution, moves=moves, states=tuple(dict.fromkeys([*solution.states, *(m.target for m in added)]))
    )


def counter(length, at_the_end):
    """Moves that read so many symbols and then go to a state."""
    states = [*(f"n{number}" for number in range(length)), at_the_end]
    return "; ".join(f"{states[n]} {s} {s} R {states[n + 1]}" for n, s in product(range(length), "ab"))


@pytest.mark.parametrize(
    ("name", "length"),
    [
        ("palindromes", 12),
        ("a^n b^n c^n", 9),
        ("palindromes on two tapes", 12),
        ("add one", 12),
        ("ends as it starts", None),
    ],
)
def test_a_solution_is_checked_far_enough_or_proved(name, length):
    report = exercise(name).grade(PROBLEMS[name].solution)
    assert (report.verdict, report.score, report.checked_up_to) == ("correct", 1, length)
    assert ("not a proof" in report.summary) == (length is not None)


@cache
def slips(name):
    random = Random(1)
    answers = [slipped(random, PROBLEMS[name].solution) for _ in range(8)]
    return [(answer, exercise(name).grade(answer)) for answer in answers]


@pytest.mark.parametrize("name", ["0^n 1^n", "equal counts", "palindromes on two tapes", "add one"])
def test_the_witness_is_the_first_wrong_word_and_the_repair_is_right(name):
    solution = PROBLEMS[name].solution
    expected = {word: simulate(solution, word) for word in words_up_to(4, solution.alphabet)}

    def first_wrong(answer):
        kept = 2 if name == "add one" else 1
        return next(
            (word for word in expected if simulate(answer, word)[:kept] != expected[word][:kept]), None
        )

    repaired = 0
    for answer, report in slips(name):
        one_output = name != "add one" or len({move[:2] for move in answer.moves}) == len(answer.moves)
        if one_output and (wrong := first_wrong(answer)) is not None:
            assert (report.verdict, report.witness, report.witness_shortest) == ("incorrect", wrong, True)
        if report.repair:
            assert first_wrong(from_document(report.repair.result)) is None
            repaired += 1
    assert repaired >= 0.8 * sum(report.verdict == "incorrect" for _, report in slips(name)) > 0


def test_a_fault_past_the_short_words_is_found_on_a_long_one():
    solution = PROBLEMS["palindromes"].solution
    back = "; ".join(f"n{number} _ _ L back" for number in range(20))
    moves = machine(f"{counter(20, 'no')}; {back}", "ab").moves
    report = exercise("palindromes").grade(
        replace(
            solution,
            start="n0",
            moves=solution.moves + moves,
            states=(*solution.states, "no", *(f"n{n}" for n in range(20))),
        )
    )
    assert (report.verdict, report.witness_shortest) == ("incorrect", False)
    assert len(report.witness) >= 20
    assert report.witness == report.witness[::-1]


def test_a_machine_that_only_moves_right_is_refuted_at_any_length():
    ends = "; ".join(f"n{number} _ _ S yes" for number in range(100))
    report = grade(machine(f"{counter(100, 'no')}; {ends}", "ab"), "(a+b)*")
    assert (report.verdict, report.witness, report.witness_shortest) == ("incorrect", "a" * 100, True)


def test_a_loop_is_wrong_unless_the_problem_asks_only_for_a_recogniser():
    answer = machine("s a a R s; s _ _ R yes; s b b R away; away ~ ~ R away", "ab")
    report = grade(answer, "a*")
    assert (report.verdict, report.witness, report.problems[0].code) == ("incorrect", "b", "does_not_halt")
    assert "the same move for ever, 1 cell further right each time" in report.summary
    assert report.examples[0].trace["run"]["cycle"] == {"start": 1, "length": 1, "shifts": [1]}
    assert grade(answer, "a*", must_halt=False).verdict == "correct"
    missed = grade(answer, "a* + b", must_halt=False)
    assert (missed.verdict, missed.witness, missed.problems) == ("incorrect", "b", [])


def test_running_out_of_steps_is_undecided_unless_another_word_is_wrong():
    answer = machine(
        f"s a a R s; s _ _ R yes; s b b S go; {BOUNCE}".replace("back _ _", "back a a R go; back _ _"), "ab"
    )
    report = grade(answer, "a*", must_halt=False)
    assert (report.verdict, report.witness) == ("undecided", None)
    assert "still running on b after 100,000 steps" in report.summary
    report = grade(answer, "{a^n | n != 7}")
    assert (report.verdict, report.witness, report.witness_shortest) == ("incorrect", "a" * 7, False)


def test_a_slow_machine_is_not_failed_on_long_words():
    counts_down = "s a 1 R s; s _ _ L c; c 0 1 L c; c 1 0 R r; r 1 1 R r; r _ _ L c; c _ _ S yes; s b b S no"
    report = grade(machine(counts_down, "ab"), "a*")
    assert (report.verdict, report.checked_up_to) == ("correct", 12)


def test_an_answer_for_the_other_tape_is_told_so():
    answer = machine("p a a L q; p b b L q; q a a R yes", "ab")
    assert grade(answer, "a(a+b)*", tape="one-way").verdict == "correct"
    report = grade(answer, "a(a+b)*")
    assert (report.verdict, [note.code for note in report.notices]) == ("incorrect", ["other_tape"])
    assert not grade(answer, "b(a+b)*").notices


def test_the_output_is_compared_whole_or_from_the_head():
    reference = PROBLEMS["add one"].solution
    stops_early = edited("add one", "carry 0 1 L left", "carry 0 1 S yes")
    assert grade(stops_early, reference, output="whole").verdict == "correct"
    assert grade(stops_early, reference, output=True).verdict == "correct"
    report = grade(stops_early, reference, output="head")
    assert (report.witness, report.problems[0].code) == ("00", "wrong_output")
    assert report.summary.startswith("On 00, your machine leaves 1 from the head on, but it should leave 01.")
    assert grade(replace(reference, accepting=frozenset()), reference, output="whole").verdict == "correct"
    with pytest.raises(automata.InputError, match="must be a Turing machine"):
        grade(reference, "(0+1)*", output="whole")


def test_only_valid_input_is_compared():
    answer = edited("0^n 1^n", "", "a 1 1 S a; d 0 0 R yes")
    assert exercise("0^n 1^n").grade(answer).verdict == "incorrect"
    report = grade(answer, "{0^n 1^n | n >= 0}", within="00*1*")
    assert (report.verdict, report.checked_up_to) == ("correct", 12)
    report = grade(machine("s a a R yes; s b b S s", "ab"), "aa*b*", within="aa*b*+ε")
    assert (report.verdict, report.checked_up_to) == ("correct", None)


def test_too_many_tapes_is_the_wrong_form():
    _, reference, solution, _ = PROBLEMS["palindromes on two tapes"]
    report = grade(solution, reference, tapes=1)
    assert (report.verdict, report.score, report.problems[0].code) == ("incorrect", 0, "wrong_form")


def test_a_reference_that_runs_for_ever_is_unusable():
    (note,) = review_reference(machine(BOUNCE, "ab"), "turing")
    assert (note.code, "does not halt on ε" in note.message) == ("unusable", True)


def test_a_reference_that_accepts_nothing_is_refused():
    with pytest.raises(automata.InputError, match="accepts none of the words"):
        Exercise(machine("s a a R s; s _ _ L done", "ab", accepting=[]), "turing")


def test_a_move_that_is_wrong_in_two_ways_is_one_mistake():
    report = exercise("0^n 1^n").grade(edited("0^n 1^n", "c X X R a", "c X X S c"))
    assert [edit["message"] for edit in report.repair.edits] == [
        "Change the move from c to c on X → X, S to go to a and be X → X, R."
    ]
    assert report.score >= fairness.LEAST_FOR_A_SLIP


def test_feedback_names_the_step_and_each_level_shows_only_its_share():
    answer = edited("0^n 1^n", "c X X R a", "c X X L a")
    full = json.loads(json.dumps(exercise("0^n 1^n").grade(answer).as_dict()))
    assert (
        full["hints"][0]["message"]
        == "On 001, it goes wrong at step 5. Look at the move from c to a on X → X, L."
    )
    assert [edit["message"] for edit in full["details"]["repair"]["edits"]] == [
        "Change the move from c to a on X → X, L to be X → X, R."
    ]
    assert feedback_in(redact(full, "verdict")).examples == []
    assert "goes wrong" not in json.dumps(redact(full, "counterexamples"))
    assert feedback_in(redact(full, "location")).repair is None
    looping = exercise("0^n 1^n").grade(edited("0^n 1^n", "", "d 1 1 S d")).as_dict()
    assert looping["witness"] == "011"
    assert "011" not in json.dumps(redact(looping, "verdict"))


def test_answers_with_the_same_mistake_are_grouped():
    def group(old, new):
        return exercise("0^n 1^n").grade(edited("0^n 1^n", old, new)).fingerprint

    assert group("a _ _ R yes", "") == group("a _ _ R yes", "a _ _ L c") != group("b 0 0 R b", "")


def test_the_grader_can_be_sent_to_another_process():
    grader = pickle.loads(pickle.dumps(exercise("add one").grade))
    assert grader(PROBLEMS["add one"].solution).verdict == "correct"


@pytest.mark.parametrize("size", fairness.ALPHABET_SIZES)
def test_blind_answers_earn_little_and_one_slip_earns_half(size):
    alphabet = fairness.alphabet_of(size)
    first, second = alphabet[:2]

    def each(move):
        return "; ".join(move.format(symbol) for symbol in alphabet)

    task = Exercise(language("{a^n b^n | n >= 1}", alphabet), "turing")
    blind = [
        "s ~ ~ S yes",
        "s ~ ~ S no",
        "s ~ ~ R s",
        f"s {first} ~ S yes",
        f"{each('s {0} {0} R t; t {0} {0} R s')}; s _ _ S yes",
        f"s {first} ~ R s; s {second} ~ R t; t {second} ~ R t; t _ _ S yes; s _ _ S yes",
        f"{each('s {0} {0} R s')}; s _ _ L t; t {second} ~ S yes",
        f"s {first} ~ R t; t {second} ~ R u; u _ _ S yes",
    ]
    fairness.assert_blind_answers_earn_little(
        {moves: task.grade(machine(moves, alphabet)) for moves in blind}
    )
    right = "s a X R p; s Y Y R d; p a a R p; p Y Y R p; p b Y L q; q a a L q; q Y Y L q; q X X R s;"
    right += "d Y Y R d; d _ _ R yes"
    random = Random(size)
    answers = [slipped(random, machine(right, alphabet)) for _ in range(6)]
    wrong = {
        answer.moves: report for answer in answers if (report := task.grade(answer)).verdict == "incorrect"
    }
    fairness.assert_one_slip_earns_half(wrong)


def test_a_further_slip_does_not_pay_and_nor_does_padding():
    random, task = Random(2), exercise("0^n 1^n")
    wrong = [(answer, report) for answer, report in slips("0^n 1^n") if report.verdict == "incorrect"]
    fairness.assert_a_further_slip_does_not_pay(
        [(report, task.grade(slipped(random, answer))) for answer, report in wrong]
    )
    answer, report = wrong[0]
    padding = machine("; ".join(f"u{n} 0 0 R u{n + 1}" for n in range(20)), "01")
    padded = replace(answer, moves=answer.moves + padding.moves, states=answer.states + padding.states)
    assert task.grade(padded).score == report.score


def test_blind_outputs_and_the_given_earn_little():
    blind = ["s ~ ~ S yes", "s 0 _ R s; s 1 _ R s; s _ 1 S yes", "s 0 0 R s; s 1 1 R s; s _ 1 S yes"]
    fairness.assert_blind_answers_earn_little(
        {moves: exercise("add one").grade(machine(moves, "01")) for moves in blind}
    )
    given = edited("0^n 1^n", "a _ _ R yes", "")
    assert PROBLEMS["0^n 1^n"].exercise(given=given).grade(given).score == 0
