"""schemathesis makes up requests from the OpenAPI schema and checks the answers against it."""

import os
import subprocess
import sys
from pathlib import Path

from grader.api.models import Token
from grader.api.v1 import api
from tests.support.school import WRONG
from tests.support.servers import ROOT

CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
    "ignored_auth",
    "unsupported_method",
)


def test_the_api_keeps_to_its_schema(live_server, school, tmp_path):
    submission = school.hand_in(WRONG)
    (tmp_path / "schemathesis.toml").write_text(
        "[phases.stateful]\nenabled = false\n"
        '[phases.coverage]\nunexpected-methods = ["put"]\n'
        # Creating takes the body that changing does, so one walk through its hundreds of edge cases will do.
        '[[operations]]\ninclude-path-regex = "assignments/.*/problems"\nphases.coverage.enabled = false\n'
        f"[parameters]\nproblem_id = {school.problem.pk}\n"
        f"assignment_id = {school.assignment.pk}\nsubmission_id = {submission.pk}\n"
    )
    command = [
        *(Path(sys.executable).parent / "schemathesis", "run", f"{live_server.url}/api/v1/openapi.json"),
        *("--header", f"Authorization: Bearer {Token.issue(school.instructor, 'test')}"),
        *("--checks", ",".join(CHECKS)),
        *("--max-examples", "10", "--seed", "1", "--generation-database", "none"),
        *("--suppress-health-check", "all", "--no-color"),
    ]
    # Hypothesis keeps its Unicode tables there, and takes seconds to build them anew.
    env = {**os.environ, "HYPOTHESIS_STORAGE_DIRECTORY": str(ROOT / ".hypothesis")}
    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    operations = sum(map(len, api.get_openapi_schema(path_prefix="/")["paths"].values()))
    assert f"Tested: {operations}\n" in done.stdout
