"""What a report holds under `details` as lines of text: splits, words, and rules of the wrong form."""

from collections.abc import Iterator, Mapping
from typing import Any

from automata.core.wording import both_ends
from automata.core.words import show_word


def findings(details: Mapping[str, Any]) -> Iterator[tuple[str, list[str]]]:
    """Headings, each with its lines."""
    if (split := details.get("split")) is not None:
        parts = [f"{name} = {show_word(split[name])}" for name in "xyz"]
        if split["pumped"] is not None:
            parts.append(f"x y^{split['k']} z = {show_word(split['pumped'])}")
        yield f"The split for p = {split['p']}:", parts
    if (pair := details.get("pair")) is not None:
        parts = [f"x({pair[name]}) = {show_word(pair[f'x_{name}'])}" for name in "ij"]
        yield "The pair that is not told apart:", [*parts, f"z = {show_word(pair['z'])}"]
    if len(words := details.get("words", ())) > 1:
        yield "Your words:", [f"{'✗' if row['fault'] else '✓'} {show_word(row['word'])}" for row in words]
    if len(broken := details.get("not_cnf", ())) > 1:
        rules = details["grammar"]["rules"]
        lines = [f"{rules[row['rule'] - 1]['text']}: {row['reason']}" for row in broken]
        yield "Not in Chomsky normal form:", both_ends(lines)
    if (ambiguity := details.get("ambiguity")) is not None:
        yield (
            "Two leftmost derivations:",
            [" ⇒ ".join(both_ends(forms)) for forms in ambiguity["derivations"] if forms],
        )
