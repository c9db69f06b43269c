import json
from pathlib import Path

from tests.support.verdicts import check, each_case


@each_case
def test_the_command_line_grades_it_rightly(nerode, case):
    Path("answer.txt").write_text(case["answer"], encoding="utf-8")
    if "language" in case:
        reference = ["--language", case["language"], "--alphabet", case["alphabet"]]
    else:
        Path("reference.txt").write_text(case["reference"], encoding="utf-8")
        reference = ["reference.txt"]
    ended = nerode("grade", *reference, "answer.txt", "--kind", case["kind"], "--json")
    check(case, None if ended.exit_code == 2 else json.loads(ended.stdout))


def test_gradescope_shows_the_question_and_counts_no_other_file_in_its_place(nerode):
    Path("doubtful.txt").write_text("[01]+1")

    def graded(*files):
        return json.loads(nerode("grade", "reference.txt", *files, "--gradescope", "-o", "-").stdout)[
            "tests"
        ][0]

    asked = graded("doubtful.txt", "broken.txt")
    assert all(text in asked["output"] for text in ("write [01]^+1", "write [01]|1", "not a grade"))
    assert "Hand in just one" in graded("doubtful.txt", "wrong.json")["output"]
