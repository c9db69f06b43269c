import io
import struct
import zipfile

import pytest

from automata import InputError
from automata.core.limits import Limits
from automata.files.archives import is_document, is_zip, read_zip
from tests.automata.files.support import xlsx, zipped


def patched(data, offset, form, value):
    """Changes a field of the first entry in the zip's directory."""
    changed = bytearray(data)
    struct.pack_into(form, changed, data.index(b"PK\x01\x02") + offset, value)
    return bytes(changed)


def test_files_come_in_order_with_safe_names_and_junk_marked():
    names = ["b/", "b/x.jff", "../../a.jff", "c\\d.jff", "__MACOSX/b/._x.jff", "b/.DS_Store", "~$table.xlsx"]
    entries = read_zip(io.BytesIO(zipped(dict.fromkeys(names, "a*"))))
    assert [(entry.name, entry.data) for entry in entries if not entry.junk] == [
        (name, b"a*") for name in ("b/x.jff", "a.jff", "c/d.jff")
    ]
    assert len(entries) == 6


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("José Müller.jff", encoding) for encoding in ("utf-8", "cp437", "cp1252")),
        ("João.jff", "cp850"),
        ("Иванов.jff", "cp866"),
        ("王小明.jff", "gbk"),
        ("やまだ.jff", "cp932"),
    ],
)
def test_a_name_in_an_unmarked_encoding_is_recovered(name, encoding):
    raw = name.encode(encoding)
    data = zipped({"x" * len(raw): "a"}).replace(b"x" * len(raw), raw)
    assert [(entry.name, entry.data) for entry in read_zip(data)] == [(name, b"a")]


@pytest.mark.parametrize(
    ("damage", "problem"),
    [
        (lambda data: patched(data, 8, "<H", 1), "encrypted"),
        (lambda data: patched(data, 10, "<H", zipfile.ZIP_BZIP2), "unusual method"),
        (lambda data: patched(data, 16, "<I", 0), "damaged"),
        (lambda data: patched(data, 24, "<I", 5), "damaged"),
        (lambda data: patched(data, 38, "<I", 0o120777 << 16), "link"),
    ],
)
def test_one_bad_entry_does_not_cost_the_others(damage, problem):
    bad, good = read_zip(damage(zipped({"bad": "a" * 1000, "good": "b"})))
    assert problem in bad.problem and not bad.data
    assert (good.data, good.problem) == (b"b", None)


def test_an_entry_above_the_file_limit_is_reported_unless_allowed():
    data, limits = zipped({"big": "a" * 101}), Limits(file_bytes=100)
    assert "100 bytes" in read_zip(data, limits)[0].problem
    assert len(read_zip(data, limits, entry_bytes=101)[0].data) == 101


@pytest.mark.parametrize(
    ("limits", "mention"), [(Limits(zip_entries=2), "entries"), (Limits(zip_bytes=29), "29")]
)
def test_a_zip_past_a_limit_is_refused_whole(limits, mention):
    data = zipped(dict.fromkeys("abc", "0123456789"))
    assert len(read_zip(data, Limits(zip_entries=3, zip_bytes=30))) == 3
    with pytest.raises(InputError, match=mention):
        read_zip(data, limits)


def test_a_zip_cut_short_is_refused():
    with pytest.raises(InputError, match="damaged"):
        read_zip(zipped({"a": "b"})[:-10])


def test_a_workbook_is_a_zip_but_one_document():
    assert is_zip(xlsx([[1]])) and is_document(xlsx([[1]]))
    assert not is_document(zipped({"a.jff": ""})) and not is_zip(b"PKa*")
