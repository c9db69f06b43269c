"""The front-end checks of `make lint`, with the real tools and settings, on a small repository."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from lint import front_end
from lint.front_end import git
from tests.support.programs import need
from tests.support.servers import ROOT

pytestmark = pytest.mark.slow

OLD = {
    "old.js": "if (first == second) { debugger; alert( 'the same' ) }\n",
    "old.html": '<div><p style="color: red">The words of an old page</p></div>\n',
}
CLEAN_SCRIPT = 'export function clear() {\n  document.querySelector("main").replaceChildren();\n}\n'
CLEAN_TEMPLATE = """{% load static %}
<script type="module" src="{% static 'portal/new.js' %}"></script>
<ul data-once="true">
  {% for word in words %}
    <li>{{ word }}</li>
  {% endfor %}
</ul>
"""


@pytest.fixture
def lint(tmp_path, monkeypatch, capfd):
    """Writes files beside two faulty exempt ones. Returns whether the check passes, and what it printed."""
    need(str(front_end.BIOME), install="Biome (make lint)")
    need("git", install="git")
    for name in [name for name in os.environ if name.startswith("GIT_")]:  # A git hook sets these.
        monkeypatch.delenv(name)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)
    for name in ("biome.json", "pyproject.toml", ".djlint_rules.yaml"):
        shutil.copy(ROOT / name, name)
    front_end.EXEMPT.parent.mkdir()
    front_end.EXEMPT.write_text("\n".join(OLD))
    for name, text in OLD.items():
        Path(name).write_text(text)
    git("init", "--quiet")
    git("add", ".")
    snapshot = git("write-tree").strip()

    def lint(files, fix=False, commit=snapshot):
        for name, text in files.items():
            Path(name).write_text(text)
        return front_end.check(commit, fix), "".join(capfd.readouterr())

    return lint


def test_it_passes_when_every_file_is_exempt(lint):
    assert lint({}) == (True, "Front-end files: 0 to check, 2 exempt.\n")


def test_clean_new_files_pass(lint):
    passed, printed = lint({"new.js": CLEAN_SCRIPT, "_new.html": CLEAN_TEMPLATE})
    assert passed and "2 to check" in printed, printed


@pytest.mark.parametrize(
    ("name", "text", "complaint"),
    [
        ("new.js", "missing();\n", "noUndeclaredVariables"),
        ("new.js", "const unused = 1;\nexport {};\n", "noUnusedVariables"),
        ("new.js", CLEAN_SCRIPT.replace("  ", "    "), "Formatter would have printed"),
        ("new.html", '<img src="{{ picture }}">\n', "H013"),
        ("new.html", "<ul><li>One</li><li>Two</li></ul>\n", "1 file would be updated"),
    ],
    ids=["script error", "script warning", "script format", "template error", "template format"],
)
def test_a_faulty_new_file_fails(lint, name, text, complaint):
    passed, printed = lint({name: text})
    assert not passed and complaint in printed, printed


def test_the_projects_own_template_rules_are_applied(lint):
    faults = {
        "H021": '<p style="color: red">Text</p>',
        "P001": "<script>start();</script>",
        "P002": "<style>p { color: red }</style>",
        "P003": '<button {% if count > 1 %}disabled{% endif %} onclick="start()">Start</button>',
        "P004": "<p>{% if late %}Late{% endif %}{% if closed %}Closed{% endif %}</p>",
    }
    passed, printed = lint({"new.html": "\n".join(faults.values())})
    assert not passed and [code for code in faults if code not in printed] == []


def test_a_small_edit_keeps_a_file_exempt(lint):
    assert lint({name: text.replace("same", "equal").replace("old", "older") for name, text in OLD.items()})[
        0
    ]


def test_a_replaced_file_is_checked_and_must_leave_the_list(lint):
    passed, printed = lint({"old.js": CLEAN_SCRIPT})
    assert not passed and "old.js has been replaced" in printed and "1 to check" in printed
    assert lint({front_end.EXEMPT: "old.html"})[0]


def test_the_entry_of_a_deleted_file_fails(lint):
    Path("old.js").unlink()
    passed, printed = lint({})
    assert not passed and "old.js is gone" in printed


def test_a_new_file_cannot_be_made_exempt(lint):
    passed, printed = lint({"new.js": CLEAN_SCRIPT, front_end.EXEMPT: "\n".join([*OLD, "new.js"])})
    assert not passed and "new.js is new" in printed


def test_a_shallow_clone_still_checks_new_files(lint):
    passed, printed = lint({"new.js": CLEAN_SCRIPT}, commit=front_end.EXEMPT_AS_OF)
    assert passed and "lacks commit" in printed and "1 to check, 2 exempt" in printed
    assert not lint({"new.js": "missing();\n"}, commit=front_end.EXEMPT_AS_OF)[0]


def test_fix_formats_new_files_and_leaves_exempt_ones(lint):
    new = {"new.js": CLEAN_SCRIPT, "new.html": CLEAN_TEMPLATE}
    assert lint({name: text.replace("  ", "    ") for name, text in new.items()}, fix=True)[0]
    assert {name: Path(name).read_text() for name in new | OLD} == new | OLD
