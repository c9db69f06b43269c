"""How staff's pages name a person."""

from django import template

from submissions.models import User
from submissions.people import classlist
from submissions.people.classlist import Student

register = template.Library()


@register.simple_tag(takes_context=True)
def name_of(
    context: template.RequestContext, person: User | Student | None, *, sortable: bool = False
) -> str:
    """With a number or address if someone else in the course has that name. It costs one query a page."""
    if not person:
        return ""
    name = str(person) if isinstance(person, User) else person.sortable_name if sortable else person.name
    kept = vars(context.request)
    if "namesakes" not in kept:
        kept["namesakes"] = classlist.namesakes(kept["course"])
    mark = kept["namesakes"].get(person.id)
    return f"{name} ({mark})" if mark else name
