"""Long lists, a page at a time. Pass the result as `page` and include `teach/_paging.html` below the list."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

_Item = TypeVar("_Item")


def paginate(
    request: HttpRequest, items: Sequence[_Item] | QuerySet[Any, _Item], size: int = 50
) -> "Page[_Item]":
    """The page that `?page=` names, or the nearest one that exists."""
    return Paginator(items, size).get_page(request.GET.get("page"))


def search_words(request: HttpRequest) -> list[str]:
    """The words of `?q=`, fit to be put in a query."""
    return request.GET.get("q", "")[:200].replace("\0", " ").split()
