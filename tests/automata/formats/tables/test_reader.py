import datetime

import pytest

from automata import load
from tests.automata.formats.support import assert_language, codes, refusal, xlsx

ENDS_IN_1 = "(0+1)*1"

TABLES = {
    "comma": "state,0,1\n->A,A,B\n*B,A,B",
    "no corner": "0,1\n->A,A,B\n*B,A,B",
    "quoted": '"state","0","1"\n"->A","A","B"\n"*B","A","B"',
    "spaces after commas": "δ, 0, 1\n→ A, A, B\n* B, A, B",
    "announced delimiter": "sep=;\nQ;0;1\n->A;A;B\n*B;A;B",
    "sets without quotes": "state,0,1\n->p,{p},{p, q}\n*q,∅,{}",
    "sets in quotes": 'state,0,1\n->p,p,"p,q"\n*q,,',
    "sets with spaces": "state,0,1\n->p,p,p q\n*q,-,-",
    "titles": "Homework 3,,\nName:,Ada,\n,,\nstate,0,1\n->A,A,B\n*B,A,B\n,,",
    "more titles than rows": "CS 301\nHomework 3\nAda\nSection 2\nstate,0,1\n->A,A,B\n*B,A,B",
    "indented by a column": ",state,0,1\n,->A,A,B\n,*B,A,B",
    "a column of marks": ",state,0,1\n→,A,A,B\n*,B,A,B",
    "a column of marks with gaps": ",,0,1\n,C,A,B\n→,A,A,B\n*,B,A,B",
    "columns of flags": "state,0,1,start,accepting\nA,A,B,yes,no\nB,A,B,no,yes",
    "two header rows": "State,Input,\n,0,1\n->A,A,B\n*B,A,B",
    "wordy headings": "Present state,Input 0,Input 1\n->A,A,B\n*B,A,B",
    "δ headings": 'q,"δ(q,0)","δ(q,1)"\n->A,A,B\n*B,A,B',
    "declarations below": "state,0,1\nA,A,B\nB,A,B\nStart: A\nAccept: B",
    "declarations in cells": "start,A,\nfinal,B,\nstate,0,1\nA,A,B\nB,A,B",
    "declarations with colons in cells": '"Initial state:","A",""\nFinal states:,B,\nstate,0,1\nA,A,B\nB,A,B',
    "states called start and accept": "state,0,1\n->start,start,accept\n*accept,start,accept",
    "states called Q and F": "Q,0,1\n->Q,Q,F\n*F,Q,F",
    "numbers for names": "state,0,1\n->0,0,1\n*1,0,1",
    "numbers with no corner word": ",0,1\n->0,0,1\n*1,0,1",
    "numbers under a foreign corner": "tila,0,1\n->0,0,1\n*1,0,1",
    "numbers as decimals": "state,0.0,1.0\n->1,1.0,2.0\n*2,1.0,2.0",
    "an unreachable first row": "tila,0,1\nZ,A,B\n->A,A,B\n*B,A,B",
    "marks after names": "state,0,1\nA (start),A,B\nB*,A,B",
    "text kept by an apostrophe": "state,'0,'1\n'->A,A,B\n*B,A,B",
    "Word's arrow": "state\t0\t1\n\uf0e0A\tA\tB\n*B\tA\tB",
    "names with spaces": "state,0,1\n->no one,no one,a one\n*a one,no one,a one",
    "subscripts": "δ\t0\t1\n→q₀\tq0\tq_1\n*q₁\tq_{0}\tq1",
    "pairs": "state,0,1\n->(e,o),(e, o),(o,e)\n*(o,e),(e,o),(o, e)",
    "triples": "state,0,1\n->(0,0,0),(0,0,0),(0,0,1)\n(1,1,1),(0,0,0),(0,0,1)\n*(0,0,1),(0,0,0),(0,0,1)",
    "a legend above": "(→ start, * accept)\nstate,0,1\n->A,A,B\n*B,A,B",
    "subsets": "δ\t0\t1\n→{q0}\t{q0}\t{q3, q0}\n*{q0, q3}\tq0\tq0,q3\n∅\t∅\t{}",
    "aligned": "      0    1\n→ A   A    B\n* B   A    B",
    "single spaces": "0 1\n->A A B\n*B A B",
    "aligned with sets": "state  0     1\n->p    {p}   {p, q}\n*q     ∅     ∅",
    "aligned with lists": "state  0  1\n->p    p  p, q\n*q     -  -",
    "aligned with blanks": "δ     0    1    ε\n->p   p    p    r\nr          q\n*q",
    "aligned under a title": "Problem 3 b\n\n     0  1\n---------\n->A  A  B\n *B  A  B",
    "Markdown": "# Answer\n\n| **State** | `0` | `1` |\n|:--|:-:|--:|\n| → **A** | A | B |\n| \\*B | A | B |",
    "Markdown with mathematics": (
        "| $\\delta$ | 0 | 1 |\n|-|-|-|\n| $\\to q_0$ | $q_0$ | $q_1$ |\n| $*q_1$ | $q_0$ | $q_1$ |"
    ),
    "Markdown with no borders": "δ | 0 | 1\n--|---|--\n→A | A | B\n*B | A | B",
    "a bar after the names": "    | 0  1\n----+-----\n->A | A  B\n *B | A  B",
    "box drawing": "┌───┬───┬───┐\n│   │ 0 │ 1 │\n├───┼───┼───┤\n│→A │ A │ B │\n│*B │ A │ B │\n└───┴───┴───┘",
    "LaTeX": (
        "\\begin{tabular}{r||c|c}\n & 0 & 1 \\\\ \\hline\n"
        "$\\rightarrow q_0$ & $\\{q_0\\}$ & $\\{q_0, q_1\\}$ \\\\\n"
        "$*q_1$ & $\\emptyset$ & $\\emptyset$ % none\n\\end{tabular}"
    ),
    "edges": "from,symbol,to\np,0,p\np,1,p\np,1,q\nstart: p\naccept: q",
    "edges in another order": 'From,To,Label\n->p,p,"0,1"\np,*q,1',
    "edges backwards": "to,symbol,from\np,0,->p\np,1,p\n*q,1,p",
    "edges with notes": "from,symbol,to,note\n->p,0,p,wait\np,1,p\np,1,*q,guess",
    "edges as a spreadsheet's numbers": "from,symbol,to\n->1,0.0,1.0\n1.0,1.00E+00,1\n1,1,*2",
    "edges with no header": "start p\naccept q\np 0 p\np 1 p\np 1 q",
    "edges with numbers only": "start: 0\naccept: 1\n0,0,0\n0,1,0\n0,1,1",
    "edges under foreign headings": "Zustand;Eingabe;Folgezustand\np;0;p\np;1;p,q\nStart: p\nFinal: q",
    "edges aligned": (
        "old state   symbol   new state\np           0        p\np   1   {p, q}\nstart: p\nfinal: q"
    ),
    "edges with merged cells": "state,input,next state\n->p,0,p\n,1,p\n,1,*q",
}


@pytest.mark.parametrize("alphabet", [None, "01"])
@pytest.mark.parametrize("name", TABLES)
def test_a_table_is_read_however_it_is_laid_out(name, alphabet):
    assert_language(TABLES[name], ENDS_IN_1, alphabet=alphabet)


@pytest.mark.parametrize(
    ("table", "mentions"),
    [
        ("state,0,1\n->A,A,C\n*B,A,B", ["Line 2", "C"]),
        ("state,0,1\n->A,A,B\n*B,A,B\nB,B,B", ["Line 4", "B", "twice"]),
        ("state,0,0\n->A,A,B\n*B,A,B", ["Line 1", "twice"]),
        ("state,0,1\n->A,A,A,B\n*B,A,B", ["Line 2", "more cells"]),
        ("state,,1\n->A,A,B\n*B,A,B", ["Line 2", "no label"]),
        ("->q0,q0,q1\n*q1,q0,q1", ["lists the symbols"]),
        ("state,0,1\n->A,A,B\n*B,A,B\nthat is all", ["Line 4", "not understood"]),
        ("state,0,1\n->A,A,B\n*B,A,B\nstart: B", ["Line 4", "disagrees"]),
        ("state,0,1\n#NAME?,A,B\n*B,A,B", ["Line 2", "#NAME?"]),
        ("from,symbol,to,output\n->p,0,p,1", ["Line 1", "output"]),
        ("state,0,?\n->A,A,B\n*B,A,B", ["ε lost"]),
        ("δ\t0\n→{p}\t{p,q}\n*{q}\t{p}", ["{p,q}", "not one of the states"]),
        ("δ\t0\n→{p,q}\t{p,q}\n*{q,p}\t{p,q}", ["twice"]),
        ("state 0 1\n->A B\n*B A B", ["Line 2", "do not line up"]),
        ("from,on,to\np,0,p\np,1\nstart: p\naccept: p", ["Line 3", "not understood"]),
        ("p,1\np,0,p\np,1,q\nq,1,q\nstart: p\naccept: q", ["Line 1", "not understood"]),
    ],
)
def test_a_broken_table_is_refused_with_the_place(table, mentions):
    message = refusal(table)
    assert all(words in message for words in mentions), message


def test_every_fault_is_listed():
    message = refusal("state,0,2\nA,X,B\n*B,A,Y", alphabet="01")
    assert all(words in message for words in ("no start", "uses X", "uses Y", "reads 2"))


def test_a_title_is_mentioned_rather_than_dropped():
    (notice,) = load("My answer\nstate,0\n->*A,A").notices
    assert "Line 1" in notice.message and "My answer" in notice.message


def test_a_table_with_nothing_accepting_gets_a_notice():
    assert "no_accepting" in codes(load("state,0\n->A,A"))


def test_set_names_are_kept_as_their_rows_spell_them():
    assert load(TABLES["subsets"]).states == ("{q0}", "{q0, q3}", "∅")


def test_the_header_declares_named_symbols_and_unused_ones():
    door = load("state,open,close,knock\n->*shut,ajar,,\najar,,shut,")
    assert door.alphabet == ("close", "knock", "open")
    assert door.accepts("open close") and not door.accepts("open")
    assert load("state,a,b\n->*p,p,").alphabet == ("a", "b")


def test_brackets_can_be_symbols():
    assert load("state,(,)\n->*p,q,\nq,,p").accepts("()()")


@pytest.mark.parametrize("code_page", ["cp932", "gbk", "cp949"])
def test_signs_survive_a_legacy_code_page(code_page):
    assert_language("δ,0,ε\n→p,p,q\n*q,,".encode(code_page), "0*")


def test_epsilon_survives_the_greek_code_page():
    assert_language("state,0,ε\n->p,p,q\n*q,,".encode("cp1253"), "0*")


def test_a_stray_byte_does_not_spoil_the_rest_of_a_utf8_file():
    assert_language(b"\xdcbung\n" + "state,0,ε\n->p,p,q\n*q,,".encode(), "0*")


def test_a_guessed_code_page_is_mentioned_when_it_reaches_a_name():
    machine = load("state,0\n->*grün,grün".encode("cp1252"))
    assert machine.states == ("grün",) and "encoding" in codes(machine)


def test_a_workbook_may_hold_numbers_titles_and_gaps():
    rows = [["Homework"], [], [None, None, 0, 1.0], [None, "→1", 1, "1, 2"], [None, "*2", None, "∅"]]
    assert_language(xlsx([["Notes"]], rows, []), ENDS_IN_1)


def test_a_workbook_of_two_tables_is_ambiguous():
    rows = [["state", 0], ["->A", "A"]]
    assert "several sheets" in refusal(xlsx(rows, rows))


def test_a_cell_that_became_a_date_is_named():
    rows = [["from", "symbol", "to"], ["->1", 0, datetime.date(2026, 1, 2)]]
    assert "Row 2: the spreadsheet turned" in refusal(xlsx(rows))


def test_a_formula_with_no_value_is_not_taken_for_a_blank():
    assert "formula" in refusal(xlsx([["state", 0], ["->*A", "=A2"]]))
