"""Every link in the README, the changelog and the manual leads to a file, and to any heading it names."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from automata.grading.kinds import KINDS

ROOT = Path(__file__).resolve().parent.parent
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *MANUAL]


@cache
def tokens_of(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def anchors_of(page):
    """As GitHub makes them from the headings."""
    titles = [text.content for start, text in pairwise(tokens_of(page)) if start.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links_of(page):
    """The file and the anchor of each link or picture that stays in the repository."""
    for token in tokens_of(page):
        for child in token.children or ():
            if child.type in ("link_open", "image"):
                address = urlsplit(child.attrGet("href") or child.attrGet("src"))
                if not address.scheme:
                    target = (page.parent / unquote(address.path)).resolve() if address.path else page
                    yield target, unquote(address.fragment)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_resolves(page):
    broken = [
        f"{target.name}#{anchor}"
        for target, anchor in links_of(page)
        if not target.exists() or (anchor and anchor not in anchors_of(target))
    ]
    assert broken == []


def test_the_readme_lists_every_page():
    assert set(MANUAL) - {target for target, _ in links_of(ROOT / "README.md")} == set()


def test_every_kind_is_in_the_table_of_kinds():
    table = (ROOT / "docs/grading.md").read_text(encoding="utf-8").partition("## Kinds")[2].partition("##")[0]
    assert [name for name in KINDS if f"`{name}`" not in table] == []
