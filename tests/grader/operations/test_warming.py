import json
import subprocess
import sys

from tests.support.servers import ROOT

FIRST_REPORT = """
import json, sys
import django
django.setup()
from django.db import connection
from grader.operations import warming
warming.before_serving()
warming.before_grading()
import automata
loaded = set(sys.modules)
report = automata.grade("start: s\\naccept: s\\ns -> t: 0, 1\\nt -> s: 0\\nt -> t: 1", "((0|1)(0|1))*", "dfa")
print(json.dumps([report.verdict, sorted(set(sys.modules) - loaded), connection.connection is None]))
"""


def test_a_warm_process_loads_nothing_for_its_first_dfa_and_holds_no_connection(tmp_path):
    environment = {"DJANGO_SETTINGS_MODULE": "grader.settings", "NERODE_DATA_DIR": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", FIRST_REPORT], cwd=ROOT, env=environment)
    assert json.loads(printed) == ["incorrect", [], True]
