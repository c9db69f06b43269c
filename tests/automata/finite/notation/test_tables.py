import datetime

import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal, xlsx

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
    "mathematics in some cells": "| |0|1|\n|-|-|-|\n|→p|{p}|{p, q}|\n|*q|$\\varnothing$|\\(\\phi\\)|",
    "mathematics without commands": "|$Q$|$0$|$1$|\n|-|-|-|\n|→$A$|$A$|$B$|\n|$*B$|$A$|$B$|",
    "a command outside mathematics": "| |0|1|\n|-|-|-|\n|→p|p|p, q|\n|*q|\\emptyset|\\emptyset|",
    "doubled backslashes": "|Estado|Entrada $0$|Entrada $1$|\n|$\\\\to p$|$p$|$\\\\{p,q\\\\}$|\n|$*q$|-|-|",
    "words for no edge": "state,0,1,eps\n->p,p,p q,{∅}\n*q,phi,invalid,Φ",
    "a triangle and a tick": "\\begin{array}{ccc}&0&1\\\\ \\rhd A&A&B\\\\ \\checkmark B&A&B\\end{array}",
    "padding": "| |0|1|\n|-|-|-|\n|$\\to A$|A|B|\n|$\\space\\space C$|A|B|\n|&nbsp;*B|C|B|",
    "bars in names": "| |0|1|\n|-|-|-|\n|→x\\|0|x\\|0|x\\|1|\n|*x\\|1|x\\|0|x\\|1|",
    "tags in Markdown": "| |0|1|\n|-|-|-|\n|&rarr;q<sub>0</sub>|q0|q1|\n|*q<sub>1</sub>|q0|q1|",
    "bold for accepting": "|**Q**|**0**|**1**|\n|-|-|-|\n|→ A|A|**B**|\n|**B**|A|**B**|",
    "underlined for accepting": (
        "\\begin{tabular}{ccc}\n&0&1\\\\\n$\\to q_0$&$q_0$&$q_1$\\\\\n"
        "$\\underline{q_1}$&$q_0$&$q_1$\n\\end{tabular}"
    ),
    "rows as sets of one": "δ\t0\t1\n→{p}\t{p}\t{p,q}\n*{q}\t∅\t∅",
    "sets, then names": "NFA states;DFA state;0;1\n{1};→A;A;B\n{1,2};*B;A;B",
    "sets, then marked names, with commas": 'Subset,Name,0,1\n"{1}",->A,A,B\n"{1,2}",*B,A,B',
    "the states last, with tabs": "0\t1\tState\nA\tB\t→A\nA\tB\t*B",
    "closures": "state;0;1;ε-closure\n->A;A;B;{A}\n*B;A;B;{B}",
    "names, then sets": "Name;Subset;0;1\n→A;{1};{1};{2,1}\n*B;{1,2};A;B",
    "sets, names and types": "Set|Name|Type|0|1\n{1}|A|start|A|B\n{1,2}|B|accept|A|B",
    "sets, with names last": "Set;0;1;New name\n{1};A;B;A\n{1,2};A;B;B\nstart: {1}\naccept: B",
    "sets with no braces, then names": "NFA state;DFA state;0;1\n→p;A;A;B\n*p,q;B;A;B",
    "remarks": "state,Meaning,0,1\n->A,start,A,B\n*B,A then 1,A,B",
    "remarks under any heading": "state,0,1,Why\n->A,A,B,nothing seen yet\n*B,A,B,",
    "the states last": "0,1,State\nA,B,->A\nA,B,*B",
    "the states after flags": "start,final,state,0,1\nyes,no,A,A,B\nno,yes,B,A,B",
    "an accepting state with no row": "state,0,1\n->p,p,p q\naccept: q",
    "a dead state with no row": "state,0,1\n->p,p,p q\n*q,dead,dead",
    "transposed": "δ,->A,*B\n0,A,A\n1,B,B",
    "transposed, the start second": "δ\tB*\t→A\n0\tA\tA\n1\tB\tB",
    "symbols in brackets": "State|Next state (0)|Next state (1)\n→A|{A}|{B}\n*B|{A}|{B}",
    "realigned LaTeX cells": (
        "\\begin{tabular}{r|c|c}\n\\multicolumn{1}{c}{}&\\multicolumn{1}{c}{0}&\\multicolumn{1}{c}{1}\\\\\n"
        "$\\to A$&A&B\\\\\n*B&A&B\\end{tabular}"
    ),
    "transposed Markdown": "| |*B|→A|C|\n|-|-|-|-|\n|0|A|C|A|\n|1|B|B|B|",
    "transposed with numbers": "\t→0\t*1\n0\t0\t0\n1\t1\t1",
    "transposed with declarations": "input,A,B\n0,A,A\n1,B,B\nstart: A\naccept: B",
    "HTML": (
        "<table><tr><th rowspan=2>State<th colspan='2'>Input<tr><th>0<th>1"
        "<tr><td>&rarr; q<sub>0</sub><td>q0<td>q1<tr><td><b>q1</b><td>q0<td>q1</table>"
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
        ("state,,1\n->A,A,B\n*B,A,B", ["Line 1", "column 2 has no label"]),
        ("->q0,q0,q1\n*q1,q0,q1", ["lists the symbols"]),
        ("state,0,1\n->A,A,B\n*B,A,B\nthat is all", ["Line 4", "not understood"]),
        ("state,0,1\n->A,A,B\n*B,A,B\nstart: B", ["Line 4", "disagrees"]),
        ("state,0,1\n#NAME?,A,B\n*B,A,B", ["Line 2", "#NAME?"]),
        ("from,symbol,to,output\n->p,0,p,1", ["Line 1", "output"]),
        ("state,0,?\n->A,A,B\n*B,A,B", ["ε lost"]),
        ("δ\t0\n→{p}\t{p,q}\n*{q,r}\t{p}", ["{p,q}", "not one of the states"]),
        ("state,0,Output\n->p,p,1", ["Moore"]),
        ("M,a,b\n->1,x2,x3\n*2,x1,x3", ["x2", "not one of the states"]),
        ("M,0,1\n->1,x2,x3\n*2,x1,x3", ["x2", "not one of the states"]),
        ("state,0\n->p,p\naccept: q", ["Line 3", "q is not one of the states"]),
        ("<table><tr><td>a</table><table></table>", ["several tables"]),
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


def test_bold_is_only_a_style_if_every_row_has_it_or_other_marks_exist():
    assert not load("|Q|0|\n|-|-|\n|→**A**|B|\n|**B**|A|").accepting
    assert load("|Q|0|\n|-|-|\n|→**A**|B|\n|*B|A|").accepting == {"B"}


@pytest.mark.parametrize(
    "name",
    ["bold for accepting", "rows as sets of one", "remarks", "a dead state with no row", "transposed"],
)
def test_a_reading_that_could_be_wrong_is_mentioned(name):
    assert len(load(TABLES[name]).notices) == 1


def test_a_row_with_two_names_is_called_by_the_short_one_and_keeps_its_set():
    machine = load(TABLES["sets, then names"])
    assert (machine.states, dict(machine.captions)) == (("A", "B"), {"A": "{1}", "B": "{1,2}"})


def test_a_column_for_a_named_symbol_is_neither_names_nor_remarks():
    assert load("state,open,close\n->*p,{q},{p}\nq,{p},{q}").accepts("open close open")
    assert load("state,set,note\n->*p,{q},p\nq,{p},q").accepts("set note set")
    assert load("Σ = {closure}\nstate,closure\n->*p,p").accepts("closure")
    assert load("δ,->*p,q\nopen,q,\nclose,,p").accepts("open close")


def test_dollar_signs_can_be_symbols():
    assert load("state,$,a\n->*p,p,").accepts("$$")
    assert load("start: p\naccept: p\nδ(p,$) = q; δ(q,$) = p").accepts("$$")


def test_set_names_are_kept_as_their_rows_spell_them():
    assert load(TABLES["subsets"]).states == ("{q0}", "{q0, q3}", "∅")


def test_the_header_declares_named_symbols_and_unused_ones():
    door = load("state,open,close,knock\n->*shut,ajar,,\najar,,shut,")
    assert door.alphabet == ("close", "knock", "open")
    assert door.accepts("open close") and not door.accepts("open")
    assert load("state,a,b\n->*p,p,").alphabet == ("a", "b")


def test_brackets_can_be_symbols():
    assert load("state,(,)\n->*p,q,\nq,,p").accepts("()()")


def test_signs_survive_a_legacy_code_page():
    assert_language("δ,0,ε\n→p,p,q\n*q,,".encode("cp932"), "0*")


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
