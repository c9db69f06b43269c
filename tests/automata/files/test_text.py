import pytest

from automata.files.text import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", ["start: p\np -> q: a\n", "start: p\np -> q: ε\n"])
def test_unicode_is_read_however_it_was_saved(text, encoding):
    assert decode(text.encode(encoding)) == (text, None)
