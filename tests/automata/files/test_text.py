import subprocess
import sys

import pytest

from automata.files.text import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", ["start: p\np -> q: a\n", "start: p\np -> q: ε\n"])
def test_unicode_is_read_however_it_was_saved(text, encoding):
    assert decode(text.encode(encoding)) == (text, None)


def test_plain_utf8_is_read_without_loading_the_detector():
    program = (
        "import sys; from automata.files.text import decode; "
        "decode(b'S -> \\xce\\xb5'); print('chardet' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"
