import json
from functools import cache
from importlib.resources import files
from pathlib import Path

import yaml

from automata.core.options import Options
from automata.grading.exercise import Exercise
from automata.grading.kind import Source
from automata.grading.kinds import kind_named

CASES = json.loads((Path(__file__).parent / "cases.json").read_text())
KIND = kind_named("construction")
DFA = "given DFA M = (Q, Σ, δ, s, A)\nΣ = {0, 1}\n"
COPY = "Q' = Q\ns' = s\nA' = A\nδ'(q, a) = δ(q, a)"

_TITLES = {
    "complement": "Constructing the complement",
    "product": "The product construction",
    "prefix": "Constructing the prefixes",
    "suffix": "Constructing the suffixes",
    "reverse": "Constructing the reversal",
    "star": "Constructing the star",
    "subset": "The subset construction in general",
    "delete": "Deleting a 0",
    "halves": "Constructing the first halves",
}
_FILE = yaml.safe_load((files("submissions") / "coursework/bank/08_constructions.yaml").read_text())
_BY_TITLE = {problem["title"]: problem for problem in _FILE["assignments"][0]["problems"]}
BANK = {name: _BY_TITLE[title] for name, title in _TITLES.items()}


def reference(text):
    return KIND.read_reference(Source("file", text), Options())


@cache
def exercise(task, **rules):
    """For a problem of the bank, or for the text of a reference."""
    problem = BANK.get(task, {"reference": task})
    return Exercise(
        reference(problem["reference"]), "construction", settings=problem.get("settings", {}), **rules
    )


def model_answer(task):
    lines = BANK[task]["reference"].splitlines()
    return "\n".join(line for line in lines if line.startswith(("Q'", "s'", "A'", "δ'")))


def grade(task, answer, **rules):
    return exercise(task, **rules).grade_file(answer)
