"""A sample of each format, as it is and as other programs would have saved it."""

import pytest

from automata import load
from automata.files.text import decode
from tests.automata.files.support import CASES, EXPECTED, assert_language, refusal

READABLE = [pytest.param(case, id=case["file"]) for case in EXPECTED if "same_as" in case]
REFUSED = [pytest.param(case, id=case["file"]) for case in EXPECTED if "refusal_mentions" in case]

SAVINGS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "unmarked UTF-16, long enough to tell": lambda text: text.ljust(20).encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0"),
    "smart dashes": lambda text: text.replace("-", "–"),
    "spaces at the ends": lambda text: text.replace("\n", "  \n"),
    "a code fence": lambda text: f"```text\n{text}\n```\n",
}


@pytest.mark.parametrize("case", READABLE)
def test_a_sample_has_its_language_whatever_it_is_called(case):
    data = (CASES / case["file"]).read_bytes()
    for filename in (case["file"], None, "answer.pdf", "answer.jff"):
        assert_language(data, case["same_as"], filename=filename, alphabet=case["alphabet"])


@pytest.mark.parametrize("case", [case for case in READABLE if case.id != "sigma.txt"])
def test_a_sample_needs_no_alphabet(case):
    assert_language((CASES / case["file"]).read_bytes(), case["same_as"])


@pytest.mark.parametrize("case", READABLE)
def test_a_sample_reads_the_same_however_it_was_saved(case):
    text = decode((CASES / case["file"]).read_bytes()).text
    clean = load(text, alphabet=case["alphabet"])
    for name, save in SAVINGS.items():
        assert load(save(text), alphabet=case["alphabet"]) == clean, name


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_cause(case):
    message = refusal((CASES / case["file"]).read_bytes(), alphabet=case["alphabet"])
    for words in case["refusal_mentions"]:
        assert words in message
