"""Text that is none of the other formats."""

from automata.formats.options import Options
from automata.machine import Automaton
from automata.regex import read_expression


def read(text: str, options: Options) -> Automaton:
    return read_expression(text.strip(), options.alphabet, options.plus, limits=options.limits)
