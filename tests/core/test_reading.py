import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libration_core.reading import read_number, read_row
from libration_core.units import converted

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)
STATE = [0.82, 0, 0, 0, 0.15, 0]


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("0,125", 0.125, ""),
        ("1,5", 1.5, ""),
        ("1.000", 1, ""),
        ("1E-3", 0.001, ""),
        ("1e 3", 1000, ""),
        ("1/81.3", 1 / 81.3, ""),
        ("1/3e5", 1 / 3e5, ""),
        ("3×10^-6", 3e-6, ""),
        ("3 x 10^(−6)", 3e-6, ""),
        ("3·10⁻⁶", 3e-6, ""),
        ("10^-2", 0.01, ""),
        ("110", 110, ""),
        ("−2", -2, ""),
        ("\u00a0 .5 \u200b", 0.5, ""),
        ("½", 0.5, ""),
        ("30°", 30, "deg"),
        ("30 DEG", 30, "deg"),
        ("0.5 Rad", 0.5, "rad"),
        ("π/6", math.pi / 6, ""),
        ("2*PI/5 rad", 2 * math.pi / 5, "rad"),
        ("0.012277471D0", 0.012277471, ""),
        ("1.d-3", 0.001, ""),
        ("1.5Q+00", 1.5, ""),
        ("1.5D 01", 15, ""),
        ("0.25_dp", 0.25, ""),
        ("2.5e-1_real64", 0.25, ""),
        ("0.25_8", 0.25, ""),
        ("3.*^-6", 3e-6, ""),
        ("3.0035`16.*^-6", 3.0035e-6, ""),
        ("3. 10^-6", 3e-6, ""),
        ("30 Degree", 30, "deg"),
        (r"3\times10^{-6}", 3e-6, ""),
        (r"$3{,}5 \cdot 10^{-6}$", 3.5e-6, ""),
        (r"3\,10^{-6}", 3e-6, ""),
        (r"\num{3e-6}", 3e-6, ""),
        (r"\frac{1}{81.3}", 1 / 81.3, ""),
        (r"\tfrac12", 0.5, ""),
        (r"\frac{1}{2}\pi", math.pi / 2, ""),
        (r"\frac{1}{4}{\times}10^{-2}", 0.0025, ""),
        (r"\frac{1}{3\times10^{5}}", 1 / 3e5, ""),
        (r"\dfrac{2\pi}{5}", 2 * math.pi / 5, ""),
        (r"30^{\circ}", 30, "deg"),
        (r"0.012\,150\,585", 0.012150585, ""),
        ("1.215 %", 0.01215, "%"),
        (r"1,5\,\%", 0.015, "%"),
        ("1 percent", 0.01, "%"),
        ("'0.5'", 0.5, ""),
        ("0.5;", 0.5, ""),
        ("149,597,870.7 km", 149597870.7, "km"),
        ("1.221.870km", 1221870, "km"),
        ("1.737,4 km", 1737.4, "km"),
        (r"384\,400~\mathrm{km}", 384400, "km"),
        (r"\SI{3.844e8}{m}", 3.844e8, "m"),
        ("1 au", 1, "AU"),
        ("2 M☉", 2, "Msun"),
        (r"2\,M_{\odot}", 2, "Msun"),
        (r"2 M_{\rm Earth}", 2, "Mearth"),
        (r"2M_\oplus", 2, "Mearth"),
        ("1 solar mass", 1, "Msun"),
        ("1 µm", 1, "µm"),
        ("7.5 km s⁻¹", 7.5, "km/s"),
        ("3d", 3, "d"),
        ("900 kg/m³", 900, "kg/m³"),
    ],
)
def test_typed_values(text, number, unit):
    assert read_number(text)[:2] == (number, unit)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,000", "write 1000 or 1.000"),
        ("1/1,000", "ambiguous"),
        ("1 000", "ambiguous"),
        ("1/3×10^5", "ambiguous"),
        ("384,400 km", "write 384400 or 384.400"),
        ("384.4 Mm", "unit is not known"),
        ("0.123_4", "not a number"),
        ("5.0_km", "not a number"),
        ("1 ½", "ambiguous"),
        (r"1\frac{1}{2}", "not a number"),
        ("1/0", "zero"),
        ("1e999", "too large"),
        ("1" * 65, "longer than 64"),
        *[(t, "not a number") for t in ("", "nan", "inf", "1_0", "2+2", "1½", "2²", "exit()")],
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_number(text)


@settings(derandomize=True, database=None, deadline=None, max_examples=500)
@given(st.text(r"0123456789.,eED+-−×x*^/(){}%_`\πpi° degrakm⁻⁶", max_size=12) | st.text(max_size=6))
def test_any_text_is_a_finite_number_or_a_worded_refusal(text):
    try:
        outcome = read_number(text).number
    except ValueError as error:
        outcome = str(error)
    assert (
        outcome.startswith(("is ", "divides "))
        if isinstance(outcome, str)
        else math.isfinite(outcome)
    )


def spellings(number):
    """Each has exactly the digits of the number's shortest decimal."""
    mantissa, power = f"{Decimal(repr(number)):E}".split("E")
    raised = power.lstrip("+").translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return [
        repr(number),
        f"{mantissa}E{power}".replace("-", "−"),
        f"{mantissa}D{int(power):+03}",
        f"{mantissa}d{int(power)}",
        f"{mantissa}e{power}_dp",
        f"{mantissa}*^{int(power)}",
        f"{mantissa}`*^{int(power)}",
        f"{mantissa}*10**({power})",
        f"{mantissa} × 10{raised}",
        rf"{mantissa}\times10^{{{int(power)}}}",
        rf"${mantissa} \cdot 10^{{{power}}}$",
        f"{mantissa}e{int(power) + 2} %",
    ]


@SEEDED
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back_exactly_in_every_spelling(number):
    for text in spellings(number):
        assert read_number(text).number == number, text
        assert read_number(text.replace("+", " ")).number == number, text  # as out of a link


LAYOUTS = [
    *(("", between, "") for between in (",", ", ", " ", "   ", "\t", ";", "; ", "\r\n", " & ")),
    ("[", ", ", "]"),
    ("x0 = [", "; ", "];"),
    ("[ ", "  ", " ]'"),
    ("(/ ", ", ", " /)"),
    ("{", ", ", "}"),
    ("np.array([", ", ", "])"),
    ("[np.float64(", "), np.float64(", ")]"),
    ('"', '","', '"\r\n'),
    ('[" ', '", " ', '"],'),
    ("“", "”\t“", "”"),
]


@pytest.mark.slow
@SEEDED
@given(st.lists(st.floats(-1e4, 1e4), min_size=4, max_size=6), st.integers(0, 11))
def test_every_row_reads_back_in_every_layout(numbers, spelling):
    cells = [spellings(number)[spelling] for number in numbers]
    for before, between, after in LAYOUTS:
        text = before + between.join(cells) + after
        assert [r.number for r in read_row(text, [4, 5, 6])] == numbers, text


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("0,82;0;0;0;0,15;0", STATE),
        ("0,82\t0\t0\t0\t0,15\t0\t", STATE),
        ("0,82 0 0 0,15", [0.82, 0, 0, 0.15]),
        ('"0,82","0","0","0,15"', [0.82, 0, 0, 0.15]),
        ("1,005\t0\t-0,166379\t0", [1.005, 0, -0.166379, 0]),
        ("0,82;0;0;0;0", [0.82, 0, 0, 0, 0]),  # five, and not six
        ("[[0.82, 0, 0], [0, 0.15, 0]]", STATE),
        ("0.82,0,0; 0,0.15,0", STATE),
        ("0.82,0,0 0,0.15,0", STATE),
        ('"0.82,0,0,0,0.15,0"', STATE),
        (r"\begin{pmatrix}0.82\\0\\0\\0\\0.15\\0\end{pmatrix}", STATE),
        ("1,0,0,0,1,0", [1, 0, 0, 0, 1, 0]),
        ("- 1, 1 / 2, 1 e3, 3 x 10^2", [-1, 0.5, 1000, 300]),
        ("7000 km 0 0 7.5 km/s", [7000, 0, 0, 7.5]),
        (str(np.array(STATE)), STATE),
    ],
)
def test_pasted_rows(text, numbers):
    assert [reading.number for reading in read_row(text, [4, 6])] == numbers


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0.82,,0,0,0.15", "part 2 is empty"),
        ("0.82\t\t0\t0\t0.15", "part 2 is empty"),
        ("\t0.82\t0\t0\t0.15", "part 1 is empty"),
        ("0.82,0,0,0,,", "part 5 is empty"),
        ("0,82, 0, 0, 0,15", "ambiguous"),
        ("384,400, 10,000, 0, 1.0", "ambiguous"),
        ("7,000 0 0 7.5", "write 7000 or 7.000"),
        ("1.005,(0.166),0,0.2", "could be negative"),
        ("0.821(3) 0 0 0.15", "or an uncertainty"),
        ("[x vx y vy] = 0.82 0.1 0 0.15", "is not a number"),
        ("r [m] = 7000,0,0,7.5", "is not a number"),
        ("[1.64,0,0,0.3]/2", "arithmetic"),
        ("-[0.82,0,0,0.15]", "arithmetic"),
        ("384,400, 0, 0, 0, 1 km", "ambiguous"),
        ("x,y,vx,vy", "part 1 is not a number"),
        ("1,2,3,__import__('os')", "part 4 is not a number"),
        ("0," * 501, "longer than 1,000"),
    ],
)
def test_a_rows_refusal_names_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_row(text, [4, 6])


@SEEDED
@given(st.text("019.,;e-^[]{}'\" \t\n=km/\\", max_size=16) | st.text(max_size=8))
def test_any_row_is_finite_numbers_or_a_worded_refusal(text):
    try:
        outcome = [reading.number for reading in read_row(text, [4, 6])]
    except ValueError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert outcome.startswith(("is ", "has ", "cannot be read: its part"))
    else:
        assert np.isfinite(outcome).all()


def test_conversions_are_rounded_once():
    assert converted(1, "AU", "km") == 149_597_870.7
    assert converted(0.1, "AU", "km") == 14_959_787.07
    assert converted(3.844e8, "m", "km") == 384_400
    assert converted(2, "Mearth", "kg") == 1.194434e25
    assert converted(1e300, "Msun", "kg") == math.inf
