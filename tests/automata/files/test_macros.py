import pytest

from automata import InputError, load
from automata.files import macros

PREAMBLE = r"""
\usepackage[utf8]{inputenc}  % \newcommand{\no}{x}
\newcommand{\eps}{\varepsilon}
\newcommand*\set[2][w]{\{ #1 \mid #2 \}}
\renewcommand{\L}{\ensuremath{\mathcal{L}}\xspace}
\def\pair#1#2{(#1,#2)}
\let\temp\phi \let\phi\varphi \let\varphi\temp \let\couple\pair
\let\nothing=\varnothing
\DeclareMathOperator{\rev}{rev}
\DeclarePairedDelimiter\abs{\lvert}{\rvert}
"""


@pytest.mark.parametrize(
    ("formula", "expanded"),
    [
        (r"\eps\epsilon\no", r"\varepsilon\epsilon\no"),
        (r"\set{\abs w = 1}", r"\{ w \mid \lvert w\rvert = 1 \}"),
        (r"\set[x]{\pair a{\eps}}", r"\{ x \mid (a,\varepsilon) \}"),
        (r"\rev(\L) = \nothing", r"\operatorname{rev}(\mathcal{L}) = \varnothing"),
        (r"\phi\varphi\couple ab", r"\varphi\phi(a,b)"),
        (r"\#_a \pair{\}}{\#1}", r"\#_a (\},\#1)"),
    ],
)
def test_macros_expand_as_in_latex(formula, expanded):
    assert macros.expand(formula, macros.read(PREAMBLE)) == expanded


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("\\def\\a{x}\n% note\n\\newcommand{\\b}{x\n", "Line 3: A } is missing."),
        (r"\newcommand{eps}{x}", "Line 1: “eps” is not a macro's name"),
        ("\n\\newtheorem{a}{A}", r"Line 2: \newtheorem starts no definition"),
        (r"\newcommand{\a}[x]{y}", "must be from 0 to 9"),
        (r"\newcommand{\a}", "An argument is missing."),
        (r"\def\a{\b\b} \def\b{\a}", "expands without end"),
        (r"\def\a#1{\a{#1#1x}}", "expands without end"),
    ],
)
def test_a_fault_in_the_definitions_is_named(source, fault):
    with pytest.raises(InputError) as raised:
        macros.read(source)
    assert fault in str(raised.value)


def test_a_picture_may_use_what_a_formula_may():
    picture = r"\node[state,initial,accepting](p){p}; \loopon{p} \loopon[1]{p}"
    definitions = r"\newcommand{\tr}[2][0]{\path (#2) edge node {#1} (#2);} \let\loopon\tr"
    machine = load(rf"{definitions} \begin{{tikzpicture}} {picture} \end{{tikzpicture}}")
    assert machine.accepts("0110")
