from html import unescape

import pytest
from django.utils.html import strip_tags

from grader.portal.markup import to_html


@pytest.mark.parametrize(
    "source", ["$a^n$", r"\(a^n\)", "$$a^n$$", "So $$a^n$$.", "\\[\na^n\n\\]", r"So \[a^n\]."]
)
def test_each_way_of_writing_mathematics_becomes_mathml(source):
    assert "<msup><mi>a</mi><mi>n</mi></msup>" in to_html(source)


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"$\{w \in \Sigma^* \mid n < 3\}$", "{w∈Σ*∣n<3}"),
        ("<script>alert('x')</script>", "<script>alert('x')</script>"),
        (r"$\text{<script>}$", "<script>"),
        (r"$\frac{a}{$", r"\frac{a}{"),
        ("**Use (a+b)* once**, not Σ^* or $L$* or {a,b}*.", "Use (a+b)* once, not Σ^* or L* or {a,b}*."),
        ("It costs $5 or $6.", "It costs $5 or $6."),
        ("Match (a+b)*a(a+b)* or a*b*.", "Match (a+b)*a(a+b)* or a*b*."),
        ("(0+1)*1(0+1)* and 0*10*", "(0+1)*1(0+1)* and 0*10*"),
    ],
)
def test_what_was_written_is_what_is_read(source, shown):
    html = to_html(source)
    assert unescape(strip_tags(html)).strip().replace("∗", "*") == shown
    assert "<script" not in html


def test_emphasis_still_works_around_words():
    assert (
        to_html("*Not* **every** word (*really*)")
        == "<p><em>Not</em> <strong>every</strong> word (<em>really</em>)</p>\n"
    )


def test_nothing_is_left_that_the_content_security_policy_would_block():
    html = to_html(
        "|a|\n|-:|\n|b|\n\n![plan](https://school.example/a.png) [x](javascript:alert(1)) "
        r"$\href{javascript:alert(1)}{x} \style{color:red}{y}$"
    )
    assert "<table>" in html and 'href="https://school.example/a.png"' in html
    assert not any(part in html for part in ("style=", "<img", '="javascript'))


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"$\{w \mid \text{$w$ ends in $1$}\}$ and $x$", "{w∣w ends in 1} and x"),
        (r"$$\text{if $w$ is} \text{ and $v$}$$", "if w is and v"),
        (r"$\text{a}$ and $b$", "a and b"),
        (r"$n \equiv 1 \pmod 3$", "n≡1(mod3)"),
    ],
)
def test_mathematics_inside_text_is_part_of_the_formula(source, shown):
    html = to_html(source)
    assert unescape(strip_tags(html)).strip().replace("\xa0", " ") == shown
    assert "<code>" not in html


@pytest.mark.parametrize("modulus", [" 3", " 10", "{2^k}"])
def test_the_brackets_of_pmod_do_not_stretch(modulus):
    html = to_html(rf"$\frac{{a}}{{b}} \equiv 1 \pmod{modulus}$")
    assert '<mo stretchy="false">(</mo><mi>mod</mi>' in html and '<mo stretchy="false">)</mo>' in html


def test_emphasis_is_counted_apart_in_each_paragraph_and_link():
    html = to_html("*one* a* *two* b*\n\n*open [c* d*](https://example.org) shut* e*\n\nf* *g*")
    assert "<em>one</em> a* <em>two</em> b*" in html
    assert ">c* d*</a> shut</em> e*" in html
    assert "f* <em>g</em>" in html
