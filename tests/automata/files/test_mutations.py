"""A damaged file gives a machine or an InputError, and a message that can be stored."""

import io
import zipfile
from collections import Counter
from random import Random

import pytest

from automata import InputError, load
from automata.finite.notation.native import from_native, to_native
from tests.automata.files.mutation import mutate, mutate_bytes, samples
from tests.automata.files.support import xlsx, zipped
from tests.automata.finite.notation.definitions.test_reader import DEFINITIONS
from tests.automata.finite.notation.test_tables import TABLES

WORKBOOK = xlsx([["state", 0, 1], ["->A", "A", "B"], ["*B", "A", "B"]])


def outcome(data, **options):
    try:
        machine = load(data, **options)
    except InputError as error:
        assert str(error).encode() and "\0" not in str(error)
        return "refused"
    assert from_native(to_native(machine)).transitions == machine.transitions
    return "read"


@pytest.mark.slow
@pytest.mark.parametrize("alphabet", [None, "01ab"])
def test_damaged_text_is_read_or_refused(alphabet):
    random = Random(1)
    outcomes = Counter(
        outcome(mutate(text, random), alphabet=alphabet) for text in samples() for _ in range(15)
    )
    assert outcomes["read"] and outcomes["refused"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_damaged_bytes_are_read_or_refused(encoding):
    random = Random(2)
    outcomes = Counter(
        outcome(mutate_bytes(text.encode(encoding), random)) for text in samples() for _ in range(2)
    )
    assert outcomes["read"] and outcomes["refused"]


def test_a_damaged_workbook_is_read_or_refused():
    random = Random(3)
    with zipfile.ZipFile(io.BytesIO(WORKBOOK)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    outcomes = Counter(outcome(mutate_bytes(WORKBOOK, random)) for _ in range(60))
    for name in [*parts] * 5:
        damaged = mutate(parts[name].decode(), random).encode(errors="replace")
        outcomes[outcome(zipped(parts | {name: damaged}))] += 1
    assert outcomes["read"] and outcomes["refused"]


@pytest.mark.slow
@pytest.mark.parametrize("stray", ["q7 ?? q8", "oops", "x -b- y z w v"])
def test_a_stray_line_is_never_dropped_without_a_word(stray):
    for text in (*TABLES.values(), *DEFINITIONS.values()):
        lines = text.split("\n")
        for position in range(len(lines) + 1) if "\\begin{document}" not in text else ():
            try:
                machine = load("\n".join([*lines[:position], stray, *lines[position:]]), alphabet="01ab")
            except InputError:
                continue
            mentioned = " ".join([*machine.states, *(notice.message for notice in machine.notices)])
            assert stray.split()[-1] in mentioned, (position, text)
