import pytest

from grader.filenames import problem_for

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
