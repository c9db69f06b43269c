"""Grammars as people type them and as JFLAP keeps them."""

from typing import Any


def __getattr__(name: str) -> Any:
    from importlib import import_module

    from automata.formalisms import formalism_of

    if name in ("write_text", "write_jff", "write_json"):
        return lambda thing: formalism_of(thing).write(thing, name[6:])
    if name in ("to_native", "from_native"):
        return getattr(import_module("automata.pushdown.notation.native"), name)
    if name in ("load_grammar", "load_pushdown"):
        return getattr(import_module("automata"), name)
    if name == "load_either":
        return _load_either
    raise AttributeError(name)


def _load_either(
    data: Any, filename: Any = None, alphabet: Any = None, accept_by: Any = "final", **more: Any
) -> Any:
    from automata import formalisms
    from automata.core.errors import InputError
    from automata.core.limits import DEFAULT_LIMITS
    from automata.core.options import checked_options
    from automata.files.opening import open_file

    options = checked_options(filename, alphabet, more.pop("limits", DEFAULT_LIMITS))
    options, names = options._replace(settings={"accept_by": accept_by}), ("grammar", "pushdown")
    try:
        if not formalisms._claimant(open_file(data, options), names):
            return None
    except InputError:
        return None
    return formalisms.load_first(data, options, names, **more)
