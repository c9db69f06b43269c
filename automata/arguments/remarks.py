"""Remarks that would change what an argument claims, so that they cannot just be set aside."""

import re

from automata.core.errors import Reading, TwoReadings

_SORT = r"(?:even|odd|prime|(?:sufficiently +|very +)?(?:large|big))"
_SPECIAL = (
    rf"(?:{_SORT}|composite|square|multiple|power|divisible"
    r"|(?:greater|larger|bigger) +than +[1-9][0-9]*|at +least +(?!1\b)[1-9][0-9]*)"
)


def require_every_value(letter: str, sentences: str, usual: str) -> None:
    """Raises TwoReadings if a skipped sentence keeps the letter to some values, as "Let p be prime" does.

    `usual` is what the instructions call the letter.
    """
    narrowed = re.search(
        rf"(?<![\w^|+-])(?<![+-] ){letter} +(?:(?:is|be|to be|are|as) +)?(?:an?y? +|some +)?{_SPECIAL}\b"
        rf"|\b{_SORT}(?: +(?:enough|number|integer))? +{letter}\b(?![\^|+-])",
        sentences,
    )
    if narrowed:
        raise TwoReadings.of(
            f"A remark of yours narrows down {letter}, but an argument is checked for every {letter}.",
            Reading(f"it to hold for every {letter}", "leave that remark out"),
            Reading(
                "only such numbers",
                f"put one in the exponent, as in (2{usual}), ({usual}+5) or nextprime({usual})",
            ),
        )
