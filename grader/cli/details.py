"""What a report holds under `details` as lines of text: derivations, runs with a stack, splits and words."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from automata.core.words import show_word

Data = Mapping[str, Any]

MOST_STEPS = 40


def _ends(steps: Sequence[str]) -> list[str]:
    half = MOST_STEPS // 2
    return list(steps) if len(steps) <= MOST_STEPS else [*steps[:half], "…", *steps[-half:]]


def _side_by_side(symbols: Sequence[str]) -> str:
    return show_word((" " if any(len(symbol) > 1 for symbol in symbols) else "").join(symbols))


def show_derivation(forms: Sequence[str]) -> str:
    return " ⇒ ".join(_ends(forms))


def show_configurations(symbols: Sequence[str], run: Sequence[Data]) -> str:
    """Each is the state, the rest of the word, and the stack from its top: `(p, ab, Z) ⊢ (p, b, AZ)`."""
    steps = [
        (step["state"], _side_by_side(symbols[step["read"] :]), _side_by_side(step["stack"])) for step in run
    ]
    return " ⊢ ".join(_ends([f"({', '.join(step)})" for step in steps]))


def traces(details: Data) -> dict[str, str]:
    """By misjudged word, what the student's grammar or pushdown automaton does with it."""
    found = {}
    for example in details.get("examples", ()):
        if example["derivation"]:
            found[example["word"]] = show_derivation(example["derivation"])
        elif example["run"]:
            found[example["word"]] = show_configurations(example["symbols"], example["run"])
        elif example["read"]:
            found[example["word"]] = f"gets as far as {_side_by_side(example['symbols'][: example['read']])}"
    return found


def findings(details: Data) -> Iterator[tuple[str, list[str]]]:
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
        yield "Not in Chomsky normal form:", _ends(lines)
    if (ambiguity := details.get("ambiguity")) is not None:
        yield (
            "Two leftmost derivations:",
            [show_derivation(forms) for forms in ambiguity["derivations"] if forms],
        )
