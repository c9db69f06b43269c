"""The frozen native file whose edges were bent in the editor."""

import json
from pathlib import Path

import automata
from automata.finite.notation.native import to_native


def test_native_format_1_with_bends_opens_whole():
    content = Path(__file__).with_name("native-1-bends.json").read_bytes()
    machine = automata.load(content)
    assert machine.bends == {("p", "q"): -35, ("q", "q"): 90}
    assert to_native(machine) | {"format": 1} == json.loads(content)
