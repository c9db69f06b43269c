"""With nothing given and no primes, the notation describes one automaton: δ(q, a) = (2q + a) mod 3."""

from dataclasses import replace

from automata.constructions.building import Builder
from automata.constructions.reading import read
from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options, check_limit
from automata.finite.machine import Automaton


def read_automaton(text: str, options: Options) -> Automaton:
    """It has every state of Q, whether it can be reached or not. Raises InputError."""
    described, limits = read(text, options, prime=""), options.limits
    if not described.alphabet:
        raise InputError("Rules with variables need the alphabet. Add a line such as Σ = {0, 1}.")
    builder, budget = Builder(replace(described, given=())), Budget(limits.work)
    try:
        check_limit(builder.count_states(budget), limits.states, "states")
        built = builder.build((), budget, limits.states, whole=limits.states, ordered=True)
    except OverBudget:
        raise
    except InputError as error:
        raise InputError(*error.faults) from None
    check_limit(len(built.edges), limits.edges, "edges")
    return replace(built.named(described.alphabet), notices=(*described.notices, *builder.notices))
