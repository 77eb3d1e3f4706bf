import dataclasses
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libration_core as lc
from libration_core.reading import read_number

EVERY_PARAMETER = [(cls, name) for cls in lc.MODELS.values() for name in cls.parameters()]


@pytest.mark.parametrize(("cls", "name"), EVERY_PARAMETER)
def test_a_bad_value_is_refused_with_its_name_and_range(cls, name):
    parameter = cls.parameters()[name]
    span = re.escape(f"{parameter.low:g} to {parameter.high:g}")
    bad = [parameter.low - 1e-6, parameter.high + 1e-6, math.nan, math.inf, "1", None, 1j, 10**400]
    for value in bad:
        with pytest.raises(lc.ParameterError, match=f"{name} = .*{span}"):
            cls(**{name: value})


def test_models_are_immutable_values():
    body = lc.Precessing(alpha=1)
    with pytest.raises(dataclasses.FrozenInstanceError):
        body.alpha = 2
    assert {body, lc.Precessing(alpha=1.0), body.replace(alpha=1)} == {body}


def test_a_rounded_right_angle_is_a_right_angle():
    assert lc.Precessing(theta=1.5707963267949).theta == math.pi / 2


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
@given(st.text("0123456789.,eE+-−×x*^/()πpi° degra⁻⁶", max_size=12) | st.text(max_size=6))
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


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back_exactly(number):
    assert read_number(repr(number)).number == number
