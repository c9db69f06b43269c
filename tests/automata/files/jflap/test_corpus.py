"""Public JFLAP files, against what JFLAP's own simulator made of them."""

import json
import os
from itertools import product
from pathlib import Path

import pytest

from automata import InputError, load, minimize


@pytest.fixture(scope="module")
def corpus():
    if not os.environ.get("NERODE_CORPUS"):
        pytest.skip("Set NERODE_CORPUS to a folder of JFLAP files with an expected.jsonl.")
    folder = Path(os.environ["NERODE_CORPUS"])
    if (folder / "jflap").is_dir():
        folder /= "jflap"
    cases = map(json.loads, (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines())
    return [(case, (folder / case["file"]).read_bytes()) for case in cases]


def automata_of(corpus):
    found = [(case, data) for case, data in corpus if "accepted" in case]
    assert found
    return found


def test_every_automaton_accepts_what_jflap_accepts(corpus):
    for case, data in automata_of(corpus):
        machine = load(data, labels="jflap")
        words = ("".join(w) for n in range(case["max_len"] + 1) for w in product(case["alphabet"], repeat=n))
        assert set(filter(machine.accepts, words)) == set(case["accepted"]), case["file"]
        assert all(map(machine.accepts, case["long_accepted"])), case["file"]
        assert not any(map(machine.accepts, case["long_rejected"])), case["file"]
        assert len(minimize(machine).states) == case["minimal_states"], case["file"]


def test_a_lenient_reading_is_jflaps_or_carries_a_notice(corpus):
    for case, data in automata_of(corpus):
        lenient, strict = load(data), load(data, labels="jflap")
        noticed = any("JFLAP" in notice.message for notice in lenient.notices)
        assert noticed == (set(lenient.transitions) != set(strict.transitions)), case["file"]


def test_other_machines_and_those_with_no_start_are_refused_by_name(corpus):
    causes = {"fa": "no start state", "pda": "pushdown", "turing": "Turing", "mealy": "Mealy"}
    for case, data in corpus:
        if "accepted" not in case:
            with pytest.raises(InputError, match=causes[case["type"]]):
                load(data, labels="jflap")
