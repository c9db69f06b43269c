"""What a report holds under `details` as lines of text: splits, words, and rules of the wrong form."""

from collections.abc import Iterator, Mapping
from typing import Any

from automata.core.wording import both_ends
from automata.core.words import show_set, show_word


def _run(shown: Mapping[str, Any]) -> list[str]:
    places = [show_set(states) for states in shown["run"] or ()]
    return [f"On the wrong word: {' → '.join(both_ends(places))}"] if places else []


def findings(details: Mapping[str, Any]) -> Iterator[tuple[str, list[str]]]:
    """Headings, each with its lines."""
    if (defeat := details.get("defeat")) is not None:
        for given in defeat["given"]:
            yield f"The given machine {given['name']}:", [given["definition"], *_run(given)]
        if built := defeat["built"]:
            machine = built["machine"]
            edges = [f"{source} -{show_word(label)}→ {to}" for source, label, to in machine["transitions"]]
            accepting = f"Accepting: {', '.join(machine['accepting']) or 'none'}"
            yield "What your construction builds:", [*both_ends(edges), accepting, *_run(built)]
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
    for key, heading in (("not_cnf", "Not in Chomsky normal form:"), ("not_in_form", "Not of the form:")):
        if len(broken := details.get(key, ())) > 1:
            rules = details["grammar"]["rules"]
            yield heading, both_ends([f"{rules[row['rule'] - 1]['text']}: {row['reason']}" for row in broken])
    for derivation in details.get("derivations", ()):
        if any(step["status"] == "bad" for step in derivation["steps"]):
            marks = {"good": "✓", "bad": "✗", "unchecked": " "}
            yield "The steps:", both_ends([f"{marks[s['status']]} {s['text']}" for s in derivation["steps"]])
    if (groupings := details.get("groupings")) is not None:
        ours, intended = (groupings[key]["brackets"] for key in ("answer", "intended"))
        yield f"Two groupings of {groupings['word']}:", [f"yours:    {ours}", f"intended: {intended}"]
    if (ambiguity := details.get("ambiguity")) is not None:
        yield (
            "Two leftmost derivations:",
            [" ⇒ ".join(both_ends(forms)) for forms in ambiguity["derivations"] if forms],
        )
