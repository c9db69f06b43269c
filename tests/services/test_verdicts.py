"""Each case is set as a problem through the API, and graded by the workers of one running service."""

import pytest
import requests

from tests.support.service import Serve
from tests.support.verdicts import check, each_case


@pytest.fixture(scope="module")
def people(tmp_path_factory):
    with Serve(tmp_path_factory.mktemp("verdicts"), "--demo", NERODE_SUBMISSIONS_PER_MINUTE="1000") as serve:
        yield serve.api("instructor"), serve.api("student")


@each_case
def test_the_service_grades_it_rightly(people, case):
    instructor, student = people
    neighbour = student.get(f"problems/{student.problem('Ends in aa')}")
    form = "language" if "language" in case else "file"
    problem = {
        "title": "Sample problem",
        "kind": case["kind"],
        "reference": {"form": form, "content": case.get("language") or case["reference"]},
        "alphabet": list(case.get("alphabet", "")),
    }
    address = f"{instructor.url}/assignments/{neighbour['assignment']}/problems"
    created = requests.post(address, json=problem, headers=instructor.headers, timeout=120)
    if created.status_code == 422:
        check(case, None)
    else:
        created.raise_for_status()
        check(case, student.finished(student.submit(created.json()["id"], case["answer"]))["report"])
