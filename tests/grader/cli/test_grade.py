import contextlib
import io
import os
import pickle
import pty
import subprocess
import sys
import threading
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

import automata
from automata.grading.exercise import Exercise
from grader.cli import main
from tests.grader.cli.conftest import native, reports

ROOT = Path(automata.__file__).parent.parent


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def verdicts(result):
    return [(report["file"], report["verdict"]) for report in reports(result)]


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("reference.txt right.json", 0),
        ("reference.txt right.json wrong.json", 1),
        ("reference.txt broken.txt", 1),
        ("broken.txt right.json", 2),
        ("absent.txt right.json", 2),
        ("reference.txt absent.json", 2),
        ("reference.txt", 2),
        ("reference.txt right.json --kind oracle", 2),
        ("reference.txt right.json --alphabet ab", 2),
        ("reference.txt right.json --alphabet 0-9", 0),
        ("reference.txt right.json --alphabet ,01", 0),
        ("reference.txt right.json --alphabet=", 2),
        ("reference.txt right.json --points 5", 2),
        ("reference.txt right.json --kind dfa --max-states 1", 2),
        ("ends_with(1) right.json --language", 2),
        ("ends_with(2) right.json --language --alphabet 01", 2),
        ("ends_with(1) right.json --language --alphabet {0,1}", 0),
        ("reference.txt right.json --kind regex", 1),
    ],
)
def test_the_exit_code_says_what_happened(nerode, arguments, code):
    assert nerode("grade", *arguments.split()).exit_code == code


def test_json_is_the_librarys_report_with_the_name_of_the_file(nerode):
    expected = automata.grade(automata.load(native(on_zero="q")), automata.load("(0+1)*1")).as_dict()
    assert reports(nerode("grade", "reference.txt", "wrong.json", "--json")) == [
        {"file": "wrong.json", **expected}
    ]


def test_readable_output_holds_all_the_feedback(nerode):
    (report,) = reports(nerode("grade", "reference.txt", "wrong.json", "--json"))
    output = nerode("grade", "reference.txt", "wrong.json", "right.json", "broken.txt").stdout
    notes = [*report["patterns"], *report["hints"], *report["repair"]["edits"]]
    expected = [report["summary"], report["score_reason"], *(note["message"] for note in notes)]
    expected += ["p -1→ q -0→ q", "never closed", "3 files: 1 correct, 1 incorrect, 1 invalid"]
    assert [text for text in expected if text not in output] == []


def test_the_rules_of_the_problem_are_flags(nerode):
    Path("partial.txt").write_text(native().replace(', ["q", "0", "p"]', ""))
    Path("three.json").write_text(native().replace('["p", "q"]', '["p", "q", "r"]'))

    def report(*arguments):
        return reports(nerode("grade", "--json", *arguments))[0]

    assert (
        report("partial.txt", "partial.txt", "--kind", "dfa", "--complete")["problems"][0]["code"]
        == "incomplete"
    )
    assert (
        report("reference.txt", "three.json", "--max-states", "2")["problems"][0]["code"] == "too_many_states"
    )
    assert report("reference.txt", "wrong.json")["score"] > 0
    assert report("reference.txt", "wrong.json", "--all-or-nothing")["score"] == 0
    assert report("reference.txt", "wrong.json", "--given", "wrong.json")["score_basis"] == "given"
    assert report("reference.txt", "wrong.json", "--reveal", "verdict")["witness"] is None


def test_folders_and_zips_are_searched_and_no_answer_is_dropped(nerode):
    Path("class/b").mkdir(parents=True)
    Path("class/a.json").write_text(native())
    Path("class/.DS_Store").write_bytes(b"\0")
    Path("class/cut.zip").write_bytes(zipped({"x": "1"})[:-9])
    Path("class/link.txt").symlink_to("../reference.txt")
    inner = zipped({"answer.txt": "Σ*1"})
    Path("class/b/all.zip").write_bytes(
        zipped({"c/x.txt": "1*", "__MACOSX/._x": "", "d.zip": inner, "e.zip": zipped({})})
    )
    assert verdicts(nerode("grade", "reference.txt", "class", "--json")) == [
        ("class/a.json", "correct"),
        ("class/cut.zip", "invalid"),
        ("class/link.txt", "invalid"),
        ("class/b/all.zip/c/x.txt", "incorrect"),
        ("class/b/all.zip/d.zip/answer.txt", "correct"),
        ("class/b/all.zip/e.zip", "invalid"),
    ]


def test_a_spreadsheet_is_one_answer_and_not_a_zip_of_them(nerode):
    from openpyxl import Workbook

    book = Workbook()
    for row in (["state", 0, 1], ["->p", "p", "q"], ["*q", "p", "q"]):
        book.active.append(row)
    book.save("table.xlsx")
    assert verdicts(nerode("grade", "reference.txt", "table.xlsx", "--json")) == [("table.xlsx", "correct")]


def test_an_empty_folder_is_not_a_success(nerode):
    Path("nobody").mkdir()
    assert nerode("grade", "reference.txt", "nobody").exit_code == 2


def test_an_answer_can_come_from_standard_input(nerode):
    assert nerode("grade", "reference.txt", "-", stdin="(0|1)*1").exit_code == 0


def test_a_foreign_symbol_is_wrong_unless_the_alphabet_is_binding(nerode):
    Path("more.txt").write_text("(0+1+2)*1")
    assert reports(nerode("grade", "reference.txt", "more.txt", "--json"))[0]["witness"] == "21"
    assert (
        verdicts(nerode("grade", "reference.txt", "more.txt", "--json", "--alphabet", "01"))[0][1]
        == "invalid"
    )


def test_the_references_named_symbols_are_used_to_read_an_answer(nerode):
    Path("names.txt").write_text("(⟨open⟩⟨close⟩)*")
    assert nerode("grade", "names.txt", "-", stdin="(open close)*").exit_code == 0


def test_users_text_never_reaches_the_terminal_as_a_command(nerode):
    name = "[bold]\x1b]0;x\x07\n✓ forged"
    Path("esc\x1b[2J.json").write_text(native(name, name, name))
    output = nerode("grade", "reference.txt", "esc\x1b[2J.json").stdout
    assert "esc\\x1b[2J.json" in output
    assert "[bold]" in output
    assert not any(text in output for text in ("\x1b]", "\x1b[2J", "\x07", "\n✓"))


def test_a_failure_of_ours_is_not_a_wrong_answer_and_the_batch_goes_on(nerode, monkeypatch):
    grade_file = Exercise.grade_file

    def fail_on_one(self, data, name, **options):
        if name == "wrong.json":
            raise MemoryError
        return grade_file(self, data, name, **options)

    monkeypatch.setattr(Exercise, "grade_file", fail_on_one)
    result = nerode("grade", "reference.txt", "wrong.json", "right.json", "--json")
    assert verdicts(result) == [("wrong.json", "undecided"), ("right.json", "correct")]


def test_a_machine_can_be_sent_to_another_process():
    machine = automata.load(native()[:-1] + ', "layout": {"p": [1, 2]}}')
    machine.accepts("1")
    copy = pickle.loads(pickle.dumps(machine))
    assert (copy, copy.layout, copy.accepts("1")) == (machine, machine.layout, True)


def command(*arguments, python=(), **options):
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "TERM": "xterm", **options.pop("env", {})}
    line = [sys.executable, *python, "-m", "grader.cli", *arguments]
    return subprocess.Popen(line, env=environment, stdout=subprocess.PIPE, text=True, **options)


def watch(screen, drawn):
    with open(screen, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
        while chunk := terminal.read(4096):
            drawn.append(chunk)


def test_a_large_batch_on_several_processes_keeps_its_order_and_shows_progress(nerode):
    arguments = ["grade", "reference.txt", *["right.json", "wrong.json", "broken.txt"] * 12, "--json"]
    screen, terminal = pty.openpty()
    with command(*arguments, "--jobs", "2", stderr=terminal) as process:
        os.close(terminal)
        drawn = []
        watcher = threading.Thread(target=watch, args=(screen, drawn))
        watcher.start()
        output, _ = process.communicate()
    watcher.join()
    assert b"36/36" in b"".join(drawn)
    assert output == nerode(*arguments, "--jobs", "1").stdout


def test_grading_imports_neither_django_nor_celery_and_copes_with_an_ascii_terminal(nerode):
    arguments = ("grade", "reference.txt", "wrong.json")
    with command(
        *arguments, python=("-X", "importtime"), stderr=subprocess.PIPE, env={"PYTHONIOENCODING": "ascii"}
    ) as process:
        output, imports = process.communicate()
    assert "wrong.json: incorrect" in output
    assert "automata.grading" in imports
    assert "django" not in imports
    assert "celery" not in imports


@pytest.mark.parametrize("charset", ["ascii", "cp1252"])
def test_a_terminal_that_lacks_a_sign_gets_it_spelt_out(nerode, charset):
    Path("Я.txt").write_text("(0+1)*1+ε", encoding="utf-8")
    arguments = ["grade", "reference.txt", "right.json", "wrong.json", "Я.txt"]
    output = CliRunner(charset).invoke(main, arguments, catch_exceptions=False).stdout
    assert "+ right.json: correct" in output and "p -1-> q" in output and "(0|1)*1|eps" in output
    assert "x \\u042f.txt: incorrect" in output
    assert output.count("\\u") == 1


def test_help_is_printed_on_a_terminal_that_lacks_its_signs():
    assert "or eps," in CliRunner("cp1252").invoke(main, ["run", "--help"], catch_exceptions=False).stdout
