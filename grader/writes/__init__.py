"""How each URL that takes a POST is kept from writing the wrong thing. It carries one of these rules.

Three guards stand behind the rules, each in a module of its own:

- `authors`: a form is accepted only from the person for whom its page was rendered.
- `receipts`: a form that is sent twice is acted on once, and both requests get the same reply.
- `conflicts`: an edit names the version that it saw, and never replaces another one unseen.

The first two need nothing of a view but its rule, since `{% csrf_token %}` writes their fields into every
form. A view that replaces something calls `conflicts.check` itself, under the lock of what it replaces.
"""

from collections.abc import Callable
from enum import StrEnum
from typing import TypeVar

_View = TypeVar("_View", bound=Callable[..., object])


class Rule(StrEnum):
    CREATES = "creates"
    REPLACES = "replaces"
    ACTS = "acts"
    GUARDS_ITSELF = "guards itself"
    STORES_NOTHING = "stores nothing"
    OUTSIDE_THE_SESSION = "outside the session"


def rule_of(view: object) -> Rule | None:
    return getattr(view, "write_rule", None)


def _ruled(view: _View, rule: Rule) -> _View:
    view.write_rule = rule  # type: ignore[attr-defined]
    return view


def creates(view: _View) -> _View:
    """It makes something new. The same form, sent again within a day, leads to what it made."""
    return _ruled(view, Rule.CREATES)


def replaces(view: _View) -> _View:
    """It overwrites or removes what someone may have saved since, so it calls `conflicts.check`."""
    return _ruled(view, Rule.REPLACES)


def acts(view: _View) -> _View:
    """A button that names all that it does, and overwrites nothing that anyone typed, such as Retry."""
    return _ruled(view, Rule.ACTS)


def guards_itself(view: _View) -> _View:
    """It has keys and versions of its own, and asks `authors.is_someone_else` before it writes."""
    return _ruled(view, Rule.GUARDS_ITSELF)


def stores_nothing(view: _View) -> _View:
    """It takes a POST only because its input is long."""
    return _ruled(view, Rule.STORES_NOTHING)


def outside_the_session(view: _View) -> _View:
    """It does not write as whoever is signed in: it signs in or out, or has a credential of its own."""
    return _ruled(view, Rule.OUTSIDE_THE_SESSION)
