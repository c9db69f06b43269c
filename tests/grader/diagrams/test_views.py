import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import automata
from grader import allowance
from tests.support.school import RIGHT, UNREADABLE, native


@pytest.fixture
def student(client, school):
    client.force_login(school.student)
    return client


def open_file(client, content, **fields):
    return client.post("/diagrams/open/", {"file": SimpleUploadedFile("answer", content), **fields})


@pytest.mark.parametrize("job", ["open", "download", "tidy", "label", "run"])
def test_every_job_needs_a_sign_in_and_a_post(client, school, job):
    assert client.post(f"/diagrams/{job}/").url.startswith("/accounts/login/")
    client.force_login(school.student)
    assert client.get(f"/diagrams/{job}/").status_code == 405
    assert client.post(f"/diagrams/{job}/").json()["error"]


def test_an_opened_file_comes_back_with_every_state_placed(student):
    machine = open_file(student, RIGHT, alphabet='["0", "1"]').json()["machine"]
    assert machine["transitions"] == json.loads(RIGHT)["transitions"]
    assert list(machine["layout"]) == ["p", "q"]


def test_an_expression_opens_as_an_nfa_under_the_problems_meaning_of_plus(student):
    answer = open_file(student, b"(01)+1", settings='{"plus": "repeat"}').json()
    machine = automata.load(json.dumps(answer["machine"]))
    assert machine.accepts("01011")
    assert not machine.accepts("1")
    assert "regular expression" in answer["notices"][-1]


def test_a_file_with_a_foreign_symbol_opens_so_that_it_can_be_mended(student):
    answer = open_file(student, native("p", "p", ["p O p"], alphabet="O"), alphabet='["0", "1"]')
    assert answer.json()["machine"]["transitions"] == [["p", "O", "p"]]


@pytest.mark.parametrize(
    ("content", "fields", "cause"),
    [
        (UNREADABLE, {}, "PDF"),
        (b"", {}, "empty"),
        (b"0" * 1_000_001, {}, "1 MB"),
        (RIGHT, {"alphabet": "[1]"}, "list of symbols"),
        (RIGHT, {"settings": '{"plus": "minus"}'}, "minus"),
        (RIGHT, {"settings": '{"plus": []}'}, "plain value"),
        (RIGHT, {"formalism": "grammar"}, "cannot hold a grammar"),
    ],
    ids=["pdf", "empty", "large", "alphabet", "plus", "settings", "formalism"],
)
def test_what_cannot_be_opened_is_refused_with_the_cause(student, content, fields, cause):
    response = open_file(student, content, **fields)
    assert response.status_code == 400
    assert cause in response.json()["error"]


@pytest.mark.parametrize("target", ["jff", "json", "tikz"])
def test_a_download_reads_back_as_the_same_language(student, target):
    response = student.post("/diagrams/download/", {"content": RIGHT.decode(), "format": target})
    assert response["Content-Disposition"].startswith("attachment")
    assert automata.compare(automata.load(response.content), automata.load(RIGHT)).equivalent


def test_a_downloaded_picture_uses_the_courses_empty_word(student):
    fields = {"content": native("p q", "q", ["p  q"]).decode(), "format": "svg", "empty_word": "λ"}
    assert ">λ<" in student.post("/diagrams/download/", fields).text
    tikz = student.post("/diagrams/download/", {**fields, "format": "tikz"}).text
    assert "\\lambda" in tikz and "epsilon" not in tikz
    assert automata.load(tikz).accepts("")


def test_tidy_ignores_the_old_positions_and_answers_in_the_order_of_the_states(student):
    backwards = json.loads(RIGHT) | {"states": ["q", "p"], "layout": {"q": [0, 0], "p": [200, 90]}}
    q, p = student.post("/diagrams/tidy/", {"content": json.dumps(backwards)}).json()["places"]
    assert p[0] < q[0]
    assert p[1] == q[1]


def test_one_user_cannot_keep_the_server_busy(student, school, settings):
    allowance.work_seconds().record(school.student.pk, settings.NERODE_WORK_SECONDS_PER_MINUTE)
    for job in ("open", "download", "tidy"):
        refusal = student.post(f"/diagrams/{job}/")
        assert refusal.status_code == 429
        assert "Try again in a minute" in refusal.json()["error"]
    student.force_login(school.classmate)
    assert open_file(student, RIGHT).status_code == 200


def test_a_bend_survives_every_download_and_the_native_file_opens_with_it(student):
    bends = [["p", "q", 30], ["q", "q", 90]]
    bent = json.loads(RIGHT) | {"layout": {"p": [0, 0], "q": [200, 0]}, "bends": bends}

    def download(target):
        return student.post("/diagrams/download/", {"content": json.dumps(bent), "format": target}).content

    assert open_file(student, download("json")).json() == {"machine": bent, "notices": []}
    assert b"<controlx>100</controlx><controly>-60</controly>" in download("jff")
    assert b"(s0) edge[bend left=31]" in download("tikz")
    assert b"(s1) edge[loop below]" in download("tikz")
    x, y = re.search(
        rb'data-arrow="0-1".*?<text class="caption" x="(.*?)" y="(.*?)"', download("svg")
    ).groups()
    assert (float(x), float(y)) == pytest.approx((100, -37), abs=3)
    for target in ("jff", "tikz"):
        assert automata.load(download(target)) == automata.load(RIGHT)


@pytest.mark.parametrize(
    "bends", [7, [7], [["p", "q"]], [["p", "q", "far"]], [["p", "q", 1e300]], [["p", "x", 9]]]
)
def test_a_bend_that_makes_no_sense_is_passed_over(student, bends):
    opened = open_file(student, json.dumps(json.loads(RIGHT) | {"bends": bends}).encode()).json()
    assert "bends" not in opened["machine"]
    assert opened["notices"] == []


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("0;1", ["0", "1"]),
        ("0 | 1", ["0", "1"]),
        ("{0, 1}", ["0", "1"]),
        ("$\\varepsilon$", [""]),
        ("2", []),
    ],
)
def test_a_label_is_read_as_in_a_file(student, text, labels):
    fields = {"text": text, "content": "{}", "alphabet": '["0", "1"]'}
    answer = student.post("/diagrams/label/", fields).json()
    assert answer["labels"] == [[label] for label in labels]
