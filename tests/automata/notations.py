"""Reading and writing through the registry, whatever the formalism."""

from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import checked_options
from automata.formalisms import formalism_of, load_first


def load_claimed(data, filename=None, alphabet=None, accept_by="final"):
    """As a grammar or a pushdown automaton only if one of them claims it."""
    options = checked_options(filename, alphabet, DEFAULT_LIMITS)._replace(settings={"accept_by": accept_by})
    return load_first(data, options, ("finite", "grammar", "pushdown"))


def dump(thing, target):
    return formalism_of(thing).write(thing, target)
