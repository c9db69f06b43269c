"""Reading the workbench's panes, each as whichever formalism it holds."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.core.errors import InputError, Note
from automata.core.options import Options
from automata.core.words import Alphabet, Language, make_alphabet, show_set
from automata.formalisms import FORMALISMS, load_first
from grader.formalisms.tools import Tab
from grader.workbench.forms import Pane


def read_panes(panes: list[Pane], tab: Tab, options: Options) -> dict[str, Language]:
    """By name. Raises InputError with the faults of every pane."""
    found, faults = {}, {}
    for pane in panes:
        if not pane.content.strip():
            faults[pane.name] = [
                f"{pane.name} is empty. {'Draw' if pane.drawn else 'Type or paste'} something there."
            ]
            continue
        try:
            found[pane.name] = _read(pane, tab, options)
        except InputError as error:
            faults[pane.name] = [f"{pane.name}: {fault}" for fault in error.faults]
    if not options.alphabet:
        _share_symbols(panes, tab, options, found)
    if left := [fault for name, listed in faults.items() if name not in found for fault in listed]:
        raise InputError(*left)
    return {pane.name: found[pane.name] for pane in panes}


def _read(pane: Pane, tab: Tab, options: Options) -> Language:
    thing: Language = load_first(pane.content, options, list(FORMALISMS), (tab.formalisms[0], "finite"))
    return thing


def _share_symbols(panes: list[Pane], tab: Tab, options: Options, found: dict[str, Language]) -> None:
    """Reads a language expression again, over the other pane's symbols and any more that it names."""
    others = {name: thing for name, thing in found.items() if thing.formalism != "language"}
    symbols = make_alphabet(symbol for thing in others.values() for symbol in thing.alphabet)
    for pane in panes:
        if pane.name in others or not symbols:
            continue
        named: Alphabet = found[pane.name].alphabet if pane.name in found else ()
        for alphabet in (symbols, make_alphabet([*symbols, *named])):
            with suppress(InputError):
                language = _read(pane, tab, options._replace(alphabet=alphabet))
                if language.formalism == "language":
                    found[pane.name] = _assuming(language, alphabet)
                break


def _assuming(language: Any, alphabet: Alphabet) -> Language:
    notice = Note("alphabet_assumed", f"No alphabet was given, so it was taken to be {show_set(alphabet)}.")
    noted: Language = replace(language, notices=(*language.notices, notice))
    return noted
