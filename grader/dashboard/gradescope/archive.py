"""The autograder zip: two scripts, the problems, and this very engine with the libraries that it reads with.

Carrying them means that Gradescope grades as this server does. Only islpy cannot be carried, since it is
compiled. Where a problem may need it, `setup.sh` installs the version that this server has.
"""

import io
import json
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution, version
from pathlib import Path

import automata
import grader
from automata.grading.settings import WITHIN
from submissions.coursework.problems import GRADING_RULES
from submissions.models import Problem

_HERE = Path(__file__).parent
CARRIED = (
    *("chardet", "click", "defusedxml", "et-xmlfile", "lark"),
    *("markdown-it-py", "mdurl", "openpyxl", "pyyaml"),
)
"""All pure Python. Compiled parts are optional speed-ups, for this machine only, and are left out."""
INSTALLED = ("islpy",)
_SECONDS_A_PROBLEM = 60
_SECONDS_IN_ALL = 480
"""Within the ten minutes that Gradescope allows by default."""


def _described(problem: Problem, seconds: int) -> dict[str, object]:
    revision = problem.authors_revision
    return {
        "title": problem.title,
        "points": float(problem.automatic_points),
        "marked": problem.marked_points is not None,
        "written": problem.is_written,
        "reveal": problem.reveal,
        "seconds": seconds,
        "alphabet": revision.alphabet,
        "reference": revision.reference_document and revision.reference_document.as_dict(),
        "given": revision.given_document and revision.given_document.as_dict(),
        "settings": revision.solution_settings,
        "held": problem.holds_result,
        **{name: getattr(revision, name) for name in GRADING_RULES},
    }


def _may_need_arithmetic(problem: Problem) -> bool:
    """Without it, some answers would only be checked, and a fault in a very long word could pass."""
    revision = problem.authors_revision
    is_regular = revision.exercise_kind.formalism in ("finite", "regex")
    return revision.reference_document is not None and (
        not is_regular or bool(WITHIN.value(revision.settings))
    )


def _code() -> Iterator[tuple[str, Path]]:
    for package, pattern in ((automata, "**/*.py"), (grader, "*.py"), (grader, "cli/*.py")):
        folder = Path(package.__path__[0])
        yield from ((str(path.relative_to(folder.parent)), path) for path in sorted(folder.glob(pattern)))
    for library in CARRIED:
        for file in distribution(library).files or ():
            # chardet has models and lark has grammars. Each .dist-info folder has a licence.
            if file.suffix in (".py", ".bin", ".lark") or file.parts[0].endswith(".dist-info"):
                yield str(file), Path(file.locate())


def autograder_zip(problems: Iterable[Problem]) -> bytes:
    problems = list(problems)
    seconds = max(1, min(_SECONDS_A_PROBLEM, _SECONDS_IN_ALL // max(1, len(problems))))
    described = [_described(problem, seconds) for problem in problems]
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name in ("setup.sh", "run_autograder"):
            script = zipfile.ZipInfo(name)
            script.external_attr = 0o100755 << 16
            archive.writestr(script, (_HERE / name).read_bytes())
        archive.writestr("problems.json", json.dumps(described, indent=1))
        if any(map(_may_need_arithmetic, problems)):
            archive.writestr("requirements.txt", "".join(f"{name}=={version(name)}\n" for name in INSTALLED))
        for name, path in _code():
            archive.write(path, f"lib/{name}")
    return content.getvalue()
