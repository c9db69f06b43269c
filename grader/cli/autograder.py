"""What an exported Gradescope autograder runs: `python -m grader.cli.autograder ROOT`."""

import json
import sys
from pathlib import Path
from typing import Any

from automata.formats.options import Options
from automata.grading.kind import Stored
from automata.grading.kinds import kind_named
from automata.grading.report import unreadable
from grader.cli import gradescope
from grader.cli.answers import Answer, find_answers
from grader.cli.batch import Grader
from grader.cli.reading import Reading
from grader.filenames import problem_for


def _test(number: int, problem: dict[str, Any], answers: list[Answer], alone: bool) -> gradescope.Test:
    reading = Reading(tuple(problem["alphabet"]), problem["labels"], problem["plus"])
    reference, given = (
        stored and kind_named(problem["kind"]).restore(Stored(*stored), Options(*reading))
        for stored in (problem["reference"], problem["given"])
    )
    grader = Grader(
        reference,
        reading,
        problem["kind"],
        problem["complete"],
        problem["max_states"],
        given,
        problem["partial_credit"],
    )
    if answers or alone:
        report = gradescope.counted_report({answer.name: grader.grade(answer) for answer in answers})
    else:
        advice = f"No file is named for this problem. Call yours {number}.jff, or {number}.txt."
        report = unreadable(advice).as_dict()
    title = problem["title"] if alone else f"{number}. {problem['title']}"
    return gradescope.test(report, problem["reveal"], title, problem["points"])


def main(root: Path) -> None:
    problems = json.loads((root / "source" / "problems.json").read_text())
    titles = [problem["title"] for problem in problems]
    answers: dict[int | None, list[Answer]] = {place: [] for place in (*range(len(problems)), None)}
    for answer in find_answers([str(root / "submission")]):
        answers[problem_for(str(Path(answer.name).relative_to(root / "submission")), titles)].append(answer)
    tests = [_test(n + 1, problem, answers[n], len(problems) == 1) for n, problem in enumerate(problems)]
    unmatched = ", ".join(Path(answer.name).name for answer in answers[None])
    remark = unmatched and f"Not graded, because the name does not say which problem it answers: {unmatched}"
    (root / "results").mkdir(exist_ok=True)
    (root / "results" / "results.json").write_text(gradescope.results(tests, remark))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
