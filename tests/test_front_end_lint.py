"""The project's own rules for templates, with the real djLint."""

import subprocess
import sys

import pytest

from tests.support.servers import ROOT

FAULTS = {
    "H021": '<p style="color: red">Text</p>',
    "P001": "<script>start();</script>",
    "P002": "<style>p { color: red }</style>",
    "P003": '<button {% if count > 1 %}disabled{% endif %} onclick="start()">Start</button>',
    "P004": "<p>{% if late %}Late{% endif %}{% if closed %}Closed{% endif %}</p>",
}


@pytest.mark.slow
def test_the_projects_own_template_rules_are_applied():
    command = [sys.executable, "-m", "djlint", "-", "--lint"]
    linted = subprocess.run(
        command, input="\n".join(FAULTS.values()), cwd=ROOT, capture_output=True, text=True
    )
    assert linted.returncode == 1
    assert [code for code in FAULTS if code not in linted.stdout] == []
