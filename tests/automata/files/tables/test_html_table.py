import pytest

from automata.files.tables.html_table import Page


@pytest.mark.parametrize(
    ("markup", "rows"),
    [
        ("<table><tr><td rowspan=2>a<td colspan=2>b<td>c<tr><td>d", [["a", "b", "", "c"], ["", "d"]]),
        ('<table><tr><td title="a > <b>b</b>">x<!-- <td>y --><script>z</script>', [["x"]]),
        ("<table><tr><td><-q<td>&lt;b&gt;<br>c", [["<-q", "<b> c"]]),
        (
            '<Style ss:ID="s"/><Table><Row><Cell ss:MergeAcross="1">a<Cell ss:Index="4">b',
            [["a", "", "", "b"]],
        ),
    ],
)
def test_cells_stand_where_they_are_shown(markup, rows):
    assert [[row.cells for row in table] for table in Page(markup, 100).tables] == [rows]
