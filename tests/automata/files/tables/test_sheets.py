import pytest

from automata import InputError
from automata.files.tables.sheets import read_rows
from tests.automata.files.support import xlsx

ROWS = [["name", "id"], ["Müller, José", "7"]]


@pytest.mark.parametrize(
    "data",
    [
        'name,id\r\n"Müller, José", 7\r\n,\r\n'.encode("utf-8-sig"),
        "name;id\nMüller, José;7".encode("cp1252"),
        "sep=;\nname;id\nMüller, José;7",
        "name\tid\nMüller, José\t7\n".encode("utf-16"),
        xlsx([], [ROWS[0], [], ["Müller, José ", 7.0]]),
    ],
    ids=["commas", "semicolons", "announced", "tabs", "workbook"],
)
def test_rows_are_the_same_however_they_were_saved(data):
    assert [row.cells for row in read_rows(data)] == ROWS


def test_rows_keep_their_numbers():
    assert [row.number for row in read_rows("a,b\n\n\nc,d")] == [1, 4]
    assert [row.number for row in read_rows(xlsx([["a"], [], ["c"]]))] == [1, 3]


@pytest.mark.parametrize(
    ("names", "code_page"),
    [
        ("Иванов Пётр\nСмирнова Анна\nКузнецов Дмитрий", "cp1251"),
        ("Łukasz Wałęsa\nMałgorzata Dąbrowska\nPaweł Żółć", "cp1250"),
        ("山田 たろう\n佐藤 はなこ\n鈴木 いちろう", "cp932"),
    ],
)
def test_other_code_pages_are_recognised(names, code_page):
    assert [row.cells[0] for row in read_rows(names.encode(code_page))] == names.splitlines()


@pytest.mark.parametrize(
    ("data", "cause"), [(b"%PDF-1.4", "PDF"), ('a,b\n"c,d\ne,f\n', "Line 2: a quotation")]
)
def test_what_is_no_sheet_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read_rows(data)
