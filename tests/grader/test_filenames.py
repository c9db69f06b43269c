import pytest

from grader.filenames import name_for, problem_for, shown_titles

TITLES = ["Ends in 1", "Ends in 1 or 00", "Even length", "Übung"]


@pytest.mark.parametrize(
    ("path", "place"),
    [
        ("1.jff", 0),
        ("Problem 02.jff.txt", 1),
        ("hw2_q3.jff", 2),
        ("HW2-4.jff", 3),
        ("p3 (1).jff", 2),
        ("q2-1.jff", 1),
        ("20261234_3.jff", 2),
        ("EvenLength.jff", 2),
        ("my ends-in-1.jff", 0),
        ("ends_in_1_or_00.jff", 1),
        ("ubung.txt", 3),
        ("problem2/answer.jff", 1),
        ("hw1\\even length\\dfa.jff", 2),
        ("answer.jff", None),
        ("hw2.jff", None),
        ("5.jff", None),
        ("1_2.jff", None),
        ("2.7.jff", None),
        ("even length and ubung.jff", None),
    ],
)
def test_a_file_is_matched_by_title_or_number_and_never_by_a_guess(path, place):
    assert problem_for(path, TITLES) == place


def test_with_one_problem_every_file_is_for_it():
    assert problem_for("7.jff", ["Only"]) == 0


def test_a_file_numbered_for_another_problem_is_not_for_the_only_one():
    names = ("p2.jff", "p2-1.jff", "dfa.jff", "p3.jff")
    assert [problem_for(name, ["Problem 2"]) for name in names] == [0, 0, 0, None]


# For each list of titles: the names that answer each problem in turn, and last those that stay unmatched.
LABELLED = {
    "Problem 2|Problem 3|Problem 4": [
        "p2 q02 2 ex2 hw3_p2 P2-1 2-2 cs301_2 ab12_2 p2_v3 p2_2026-03-04 Problem2/answer hw3/2 3/p2 p2(1)",
        "3 smith_3 ex2_q3 ex2/q3 aufgabe3 hw2-3 p3_mod2 p3_4states",
        "p4 problem_4_final 20261234_4 4/dfa(2)",
        "p1 1 p2a p2_p3 2_3 2-3 p2/p3 p2/3 p7/2 mod3 hw2 dfa(2) ex2/part3 problem_set_2 ends_with_2",
    ],
    "1a|1b|2a|2b": [
        "q1a 1.a 1(a) Q01_A 1a-1 hw2_1a",
        "hw1_q1b problem1b 1/b hw2/1b",
        "2a q02_a q2/part_a q2parta q2/2a",
        "hw1_p2b 2b(1) 2B_dfa problem_2_part_b",
        "1 p2 p3 a 2c 1a_2b hw1 hw1a q1/2a",
    ],
    "Sipser 1.6 (c)|1.6(d): Even length|Exercise 1.7a|1.10": [
        "1.6c 1_6_c ex1.6(c) 16c sipser1-6c 6c",
        "1.6.d even_length hw1_p6d 1.6/d",
        "1.7a 1.7 p1_07_a",
        "1.10 1-10 10",
        "1.6 p1 p2 1.1 1.6c_even_length c",
    ],
    "3.1|3.2|3.3": ["3.1 3-1 p1 hw3_p1", "3_2 hw3-2 2 3.2-1", "3.3 ex3/q3", "3.4 p4 2.1"],
    "3.2|3.3|3.4": ["3.2 hw3_p2", "3-3", "p4", "p1 p2 p3"],
    "Problem 2|Problem 2.1": ["p2", "p2.1", "p2-1 p1"],
    "2(i)|2(ii)|2(iii)": ["2i 2.i", "2ii 2.ii q2_ii", "2(iii)", "2 p1"],
    "Q2: Ends in 1|Q1: Mod 2|Bonus": ["q2 ends_in_1 2_ends_in_1", "1 mod2", "bonus", "p3 q1_ends_in_1"],
    "1. DFA|2. NFA|3. NFA to DFA": ["dfa 1", "nfa p2_dfa", "p3_dfa nfa_to_dfa", "answer"],
    "DFA 1|DFA 2|NFA 1": ["dfa1", "DFA-2", "nfa_1", "1 p2 nfa2 p3"],
    "PDA 2|TM 3": ["pda2 2", "tm3 p3", "p1"],
    "HW2 Problem 5b|HW2 Problem 6": ["hw2_p5b 5b 5", "6 hw2_6", "p1 p2 hw2 5a"],
    "Lab 2|Lab 3": ["lab2 2", "lab_3 p3", "p1"],
    "Part A|Part B: Odd": ["a partA p1 hw2a", "part_b odd 2", "c p1b"],
    "Задача 2|Задача 3": ["задача2 2", "p3", "1"],
    "Oppgave 2|Oppgave 3": ["oppgave2", "p3", "p1"],
    "Divisible by 2|Divisible by 3|0^n 1^n": ["p1 divisible_by_2", "p2", "3", "div3 q1a q2b p4"],
    "Eliminate q2|Minimize the DFA of Problem 1|Numbers like 3.14": ["p1", "p2", "3", "3.14"],
    "Last symbol is 1|First symbol is 1|Last symbol 0|Last symbol 1": ["p1", "2", "p3", "4", "0"],
    "Question Two|Question Three": ["p2 problem_two", "3", "p1"],
    "Question 2 [15]|Question 3 (20)|4(1)|4(2)": ["q2 2", "p3 hw1_q3 3_20", "4.1", "q4_2", "p1 p4 20"],
    "Even length|Ends in 01": ["01 p01 1 hw2_01 smith_1", "2 ends_in_01 2_last01", "last01 ew_01"],
    "Problem 01|Problem 02: Has 10|Problem 10": ["dfa01", "p2", "p10 10", "with_a_10 sub10"],
    "HW2: Even|HW2: Odd": ["p1 hw2_1", "hw2_p2 odd", "hw2"],
    "Lab 2: Even|Lab 3: Odd": ["p2 lab2", "lab3", "p1"],
    "2nd last is 1|3 consecutive zeros|No 11|101": ["p1", "2", "p3 no_11", "p4", "5"],
}


@pytest.mark.parametrize("listed", LABELLED)
def test_a_file_is_matched_by_the_label_that_people_see(listed):
    titles = listed.split("|")
    places = [*range(len(titles)), None]
    expected = {
        name: place for place, names in zip(places, LABELLED[listed], strict=True) for name in names.split()
    }
    assert {name: problem_for(f"{name}.jff", titles) for name in expected} == expected


@pytest.mark.parametrize("listed", LABELLED)
def test_every_problem_has_a_name_to_advise(listed):
    titles = listed.split("|")
    advised = [name_for(place, titles) for place in range(len(titles))]
    assert [problem_for(f"{name}.jff", titles) for name in advised] == list(range(len(titles)))


def test_a_place_is_shown_only_where_it_is_what_a_number_means():
    assert shown_titles(["Problem 2", "Bonus"]) == ["Problem 2", "Bonus"]
    assert shown_titles(["Ends in 1", "Bonus"]) == ["1. Ends in 1", "2. Bonus"]
