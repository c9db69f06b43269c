import io
import json
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from automata import InputError, compare, load

CASES = Path(__file__).with_name("cases")
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


def assert_language(data, expression, **options):
    machine = load(data, **options)
    assert compare(machine, load(expression, alphabet=options.get("alphabet"))).witness is None
    return machine


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        load(data, **options)
    return str(caught.value)


def codes(machine):
    return {notice.code for notice in machine.notices}


def jff(*labels):
    """q0 goes to the accepting q1 on each label."""
    edges = "".join(f"<transition><from>0</from><to>1</to><read>{x}</read></transition>" for x in labels)
    states = '<state id="0" name="q0"><initial/></state><state id="1" name="q1"><final/></state>'
    return f"<structure><type>fa</type><automaton>{states}{edges}</automaton></structure>"


def xlsx(*sheets):
    workbook = Workbook()
    for number, rows in enumerate(sheets):
        sheet = workbook.create_sheet() if number else workbook.active
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return saved.getvalue()
