"""What an exported Gradescope autograder runs: `python -m grader.cli.autograder ROOT`.

Gradescope gives a run that times out or dies 0 for everything. So each problem is graded in a process of its
own, with a time limit.
"""

import json
import multiprocessing
import sys
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from automata.core.document import Document
from automata.formalisms import from_document
from automata.grading.report import Report, ReportDict, unreadable
from automata.grading.settings import LABELS
from grader.cli import gradescope
from grader.cli.answers import Answer, find_answers
from grader.cli.batch import FAILED, Grader
from grader.cli.reading import Reading
from grader.filenames import name_for, problem_for, shown_titles

_FOR_MARKING = (".pdf", ".jpg", ".jpeg", ".png", ".heic")


def _grade(problem: dict[str, Any], answers: list[Answer], pipe: Connection) -> None:
    settings = problem["settings"]
    reading = Reading(tuple(problem["alphabet"]), LABELS.value(settings), problem["plus"])
    reference, given = (
        stored and from_document(Document.from_dict(stored))
        for stored in (problem["reference"], problem["given"])
    )
    grader = Grader(reference, reading, problem["kind"], given, problem["partial_credit"], settings)
    pipe.send(gradescope.counted_report({answer.name: grader.grade(answer) for answer in answers}))


def _grade_in_time(problem: dict[str, Any], answers: list[Answer]) -> ReportDict:
    receiving, sending = multiprocessing.Pipe(duplex=False)
    worker = multiprocessing.get_context("fork").Process(target=_grade, args=(problem, answers, sending))
    worker.start()
    sending.close()
    try:
        if receiving.poll(problem["seconds"]):
            report: ReportDict = receiving.recv()
            return report
        cause = f"Grading was stopped after {problem['seconds']:g} s, so this is neither right nor wrong yet."
    except (EOFError, OSError):
        cause = FAILED
    finally:
        worker.kill()
        worker.join()
        receiving.close()
    return Report("undecided", 0.0, cause).as_dict()


def _no_file(place: int, titles: list[str]) -> ReportDict:
    if len(titles) == 1:
        return gradescope.counted_report({})
    if name := name_for(place, titles):
        advice = f"Call yours {name}.jff, or {name}.txt."
    else:
        advice = "No name can be, since another problem has the same title. Tell your instructor."
    return unreadable(f"No file is named for this problem. {advice}").as_dict()


def main(root: Path) -> None:
    problems = json.loads((root / "source" / "problems.json").read_text())
    titles = [problem["title"] for problem in problems]
    answers: dict[int | None, list[Answer]] = {place: [] for place in (*range(len(problems)), None)}
    marked = [problem["title"] for problem in problems if problem["marked"]]
    for answer in find_answers([str(root / "submission")]):
        if marked and Path(answer.name).suffix.lower() in _FOR_MARKING:
            continue
        answers[problem_for(str(Path(answer.name).relative_to(root / "submission")), titles)].append(answer)
    graded = [place for place, problem in enumerate(problems) if not problem["written"]]
    if len(graded) == 1 and not answers[graded[0]]:
        answers |= {graded[0]: answers[None], None: []}
    tests = []
    for place, (problem, title) in enumerate(zip(problems, shown_titles(titles), strict=True)):
        if problem["written"]:  # It keeps its place, by which files may be named.
            continue
        report = _grade_in_time(problem, answers[place]) if answers[place] else _no_file(place, titles)
        tests.append(
            gradescope.test(report, problem["reveal"], title, problem["points"], held=problem["held"])
        )
    unmatched = ", ".join(Path(answer.name).name for answer in answers[None])
    remark = unmatched and f"Not graded, because the name does not say which problem it answers: {unmatched}"
    if marked:
        remark = f"The course staff mark the written work for: {', '.join(marked)}.\n{remark}".strip()
    (root / "results").mkdir(exist_ok=True)
    (root / "results" / "results.json").write_text(gradescope.results(tests, remark))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
