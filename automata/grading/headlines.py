"""A description of a wrong answer as staff read it, about all the answers that share it.

It is worded afresh from the description's language, so the reports of earlier engines read the same.
"""

from collections.abc import Mapping, Sequence
from typing import Any

_WORDING = {
    "accepts_exactly": ("Accepts exactly", ""),
    "misses": ("Misses", " of the language"),
    "adds": ("Accepts", " outside the language"),
}
_EXTREMES = {"everything": "Accepts every word", "nothing": "Accepts no word"}


def headline(description: Mapping[str, Any], alphabet: Sequence[str]) -> str:
    """Such as "Misses the words of the language that end in b"."""
    from automata.finite.descriptions.english import the_words
    from automata.finite.descriptions.statement import read_description

    code, language = description["code"], description["language"]
    if code == "accepts_exactly" and language in _EXTREMES:
        return _EXTREMES[language]
    verb, among = _WORDING[code]
    if formula := read_description(language, tuple(alphabet)):
        return f"{verb} {the_words(formula, tuple(alphabet), among)}"
    return f"{verb} the words{among} in {language}"
