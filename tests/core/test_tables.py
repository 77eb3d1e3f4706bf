"""Tables of bodies, as people save them."""
# ruff: noqa: E501

from itertools import product

import pytest

from libration_core.reading.tables import TableError, read_table

BODIES = [(0.5, -1.25, 0.2, 0), (-0.003, 1.005, 0, 0)]
FORMS = {
    "bare": "0.5,-1.25,0.2,0\n-0.003,1.005,0,0",
    "no z": "0.5 -1.25 0.2\n-3e-3   1.005 0\n",
    "spreadsheet": "\ufeffMy bodies;;;\r\n;;;\r\nm;x;y;z\r\n0,5;-1,25;0,2;0\r\n;;;\r\n-0,003;1,005;0;0\r\n",
    "hint": "sep=;\nMasse;X;Y\n0,5;-1,25;0,2\n-3,00E-03;1,005;0\nTotal;0,497;;",
    "tabs": "\tname\tx\ty\tmass\n\tbig one\t−1.25\t0.2\t1/2\n\tstar\t1.005\t0\t-0.3%",
    "quoted": '"m","x","y"\n"0,5","-1,25","0,2"\n"-0,003","1,005","0"',
    "commas and spaces": "0,5, -1,25, 0,2\n-0,003, 1,005, 0",
    "spaces and commas": "0,5 -1,25 0,2\n-0,003 1,005 0",
    "title": "Table 1: two bodies\n\n0.5, -1.25, 0.2\n-0.003, 1.005, 0\n\nMade on 2026-01-05",
    "title with numbers": "Run 3 of 12\nm x y\n0.5 -1.25 0.2\n-0.003 1.005 0",
    "names": "A,0.5,-1.25,0.2\nB,-0.003,1.005,0",
    "numbered": "1 0.5 -1.25 0.2 0\n2 -0.003 1.005 0 0",
    "pandas": ",m,x,y,z\n0,0.5,-1.25,0.2,0.0\n1,-0.003,1.005,0.0,0.0",
    "savetxt": "# two of 2 bodies\n# x y m\n-1.25 0.2 5.0D-1\n1.005 0 -3.0D-3",
    "more columns": "id,x_dot,x,y,z,m,radius\n7,9,-1.25,0.2,0,0.5,1\n8,9,1.005,0,0,-0.003,1",
    "wordy title": "The m and x and y of each\nx y m\n-1.25 0.2 0.5\nx y m\n1.005 0 -0.003",
    "markdown": "| m | x | y |\n|---|:-:|--:|\n| 0.5 | -1.25 | 0.2 |\n| -0.003 | 1.005 | 0 |",
    "fenced": "```csv\nname,m,x,y\nA,0.5,-1.25,0.2\nB,-0.003,1.005,0\n```",
    "latex": "$m_i$ & $x_i$ & $y_i$ \\\\ \\hline\n0.5 & $-1.25$ & 0.2 \\\\\n$-3\\times10^{-3}$ & 1.005 & 0 \\\\",
    "python": "bodies = [(0.5, -1.25, 0.2, 0), (-0.003, 1.005, 0, 0)]",
    "numpy": "[[ 0.5   -1.25   0.2    0.   ]\n [-0.003  1.005  0.     0.   ]]",
    "repr": "array([[ 0.5  , -1.25 ,  0.2  ],\n       [-0.003,  1.005,  0.   ]])",
    "matlab": "B = [0.5 -1.25 0.2; -0.003 1.005 0];",
    "json": "[\n  [0.5, -1.25, 0.2],\n  [-0.003, 1.005, 0]\n]",
    "on its side": "x,-1.25,1.005\ny,0.2,0\nm,0.5,-0.003",
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_bodies(form):
    rows, remarks, _ = read_table(FORMS[form])
    assert ([row.numbers for row in rows], remarks) == (BODIES, [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "No row"),
        ("m,x,y", "No row"),
        ("m,x,y\n\n1,0,0\n1,nan,0", "Row 4: its x, “nan”, is not a finite"),
        ("1;0;0\n#DIV/0!;1;0", "Row 2: its m, “#DIV/0!”, is not a finite"),
        ("1\t0\t0\n####\t1\t0", "Row 2: its m, “####”,"),
        ("m\tx\ty\nabout 1\t1\t0", "Row 2: its m, “about 1”,"),
        ("1,0,0\n1,1e999,0", "Row 2: its x, “1e999”, is too large"),
        ("0.5o,1,0\n1,2,0", "Row 1: its m, “0.5o”, is not a number"),
        ("1,0,0\n1,,2\n1,3,4", "Row 2: its x is missing"),
        ("1 0 0 0\n1 1 0 0\n1 2", "Row 3: its y is missing"),
        ("1,0,0\none,two,three\n1,3,4", "Row 2: its m, “one”,"),
        ("m,x,y\n0,5,1,2,0", "Row 2 has too many numbers"),
        ("1,0,0,0,0,0,0", "Row 1 has too many numbers"),
        ("m;x;y\n1,000;0;0", "Row 2: its m, “1,000”, is ambiguous"),
        ("m;x;y\n1;(0.5);0", "Row 2: its x, “(0.5)”, is not a number"),
        ("m,x,y\n1,2,3\nx,y,m\n4,5,6", "Row 3 begins a second table"),
        ("m,x_km,y_au\n1,2,3", "different units"),
        ("0.5\t1\t\t0.2\n0.5\t-1\t0\t0", "Row 1: its y is missing"),
        ("x,y,z\n1,2,3", "names no mass"),
        ("m,x,y,x\n1,2,3,4", "two columns for x"),
        ("m,x (km),y (m)\n1,2,3", "different units"),
        ("1 kg\t2 km\t3 km", "has a unit"),
        ("1,2,3\n" * 600, "3,500 characters"),
    ],
)
def test_a_fault_is_named_with_its_row(text, words):
    with pytest.raises(TableError) as error:
        read_table(text)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("m [stone],x [km],y [km]\n1,2,3", "not converted"),
        ("1,2,3\n#4,5,6", "comment are not used: 2"),
        ("m,x,y,height\n1,2,3,4", "“height” is not used"),
        ("name,m,x,y\n,-,-,km\nA,1,2,3", "row 2, “- - km”"),
        ("omega = 0.5\n1,2,3", "ω is not used"),
        ("1,1,0,0\n2,0,1,0\n3,0,0,1", "first column was read as masses"),
        ("1,0,0\nm,x,y\n1,1,0", "row 1, “1 0 0”"),
        ("name,m,x,y\nSum,1,0,0\nB,1,1,0", "row 2, “Sum 1 0 0”"),
    ],
)
def test_what_may_surprise_is_remarked_on(text, words):
    (remark,) = read_table(text).remarks
    assert words in remark


def with_a_row(cells, place, separator, header, named):
    """Return a table of two whole rows and this one, and the number of this one."""
    rows = [["Sun", "1", "0", "0"], ["Jupiter", "0.1", "1", "0"]]
    rows.insert(place, ["Hektor", *cells])
    rows = [["name", "m", "x", "y"]] * header + rows
    return "\n".join(separator.join(row[not named :]) for row in rows), place + header + 1


def in_every_layout(test):
    choices = {"place": range(3), "separator": [",", ", ", ";", "\t", " | ", " "], "header": [0, 1]}
    for name, values in choices.items():
        test = pytest.mark.parametrize(name, values)(test)
    return test


@in_every_layout
def test_a_row_that_lacks_numbers_refuses_the_table(place, separator, header):
    unfinished = [("0.2", "TBD", "TBD"), ("?", "?", "?"), ("n/a", "1", "n/a")]
    if separator != " ":  # which can mark no empty cell, and no cell of two words
        unfinished += [("0.01", "", ""), ("", "1", ""), ("0.01", "see text", "see text")]
    for cells, named in product(unfinished, (True, False)):
        text, number = with_a_row(cells, place, separator, header, named)
        with pytest.raises(TableError, match=f"Row {number}:"):
            read_table(text)


@in_every_layout
def test_a_row_that_could_be_a_note_is_named(place, separator, header):
    for cells in [("", "", ""), ("heavy", "far", "near"), ("0.01",), ()]:
        text, number = with_a_row(cells, place, separator, header, named=True)
        try:
            told = " ".join(read_table(text).remarks)
        except TableError as error:
            told = str(error)
        assert f"row {number}" in told.lower(), text


@pytest.mark.parametrize(
    "text",
    [
        "Trojans of Jupiter,,,\nname,m,x,y\nSun,1,0,0\nJ,0.1,1,0\nTotal,1.1,,\nSource: JPL,,,",
        "name,m,x,y\nSun,1,0,0\nJ,0.1,1,0\nMasses are in Suns, and places in AU",
        "Table 2\nSun 1 0 0\nJ 0.1 1 0\nAll masses are in units of the Sun",
    ],
)
def test_titles_notes_and_totals_are_left_out_without_a_word(text):
    rows, remarks, _ = read_table(text)
    assert ([row.numbers for row in rows], remarks) == ([(1, 0, 0, 0), (0.1, 1, 0, 0)], [])
