import dataclasses
import math
import re

import pytest

import libration_core as lc

EVERY_PARAMETER = [(cls, name) for cls in lc.MODELS.values() for name in cls.parameters()]


@pytest.mark.parametrize(("cls", "name"), EVERY_PARAMETER)
def test_a_bad_value_is_refused_with_its_name_and_range(cls, name):
    parameter = cls.parameters()[name]
    low, high = map(float, re.match(r"from (\S+) to (\S+)", parameter.valid).groups())
    assert (low, 1 - high) == pytest.approx((parameter.low, 1 - parameter.high), rel=1e-5, abs=0)
    span = re.escape(parameter.valid)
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
