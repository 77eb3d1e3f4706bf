"""A parameter's one declaration, which drives validation, controls, links and sweeps."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from numbers import Integral
from types import MappingProxyType, MethodType
from typing import (
    Any,
    ClassVar,
    Concatenate,
    Generic,
    NamedTuple,
    ParamSpec,
    Self,
    SupportsFloat,
    TypeVar,
)

from .scales import LINEAR, Scale

# π/2 written to 15 digits is larger than π/2, yet can mean nothing else.
_ANGLE_ROUNDING = 1e-14
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Model = TypeVar("_Model", bound="Declared")


class ParameterError(ValueError):
    """A value that a model cannot take. The message names the parameter and its range."""


@dataclass(frozen=True)
class Parameter:
    """A named real number with a closed valid range. Angles have the unit "rad"."""

    symbol: str
    title: str
    default: float
    low: float
    high: float
    scale: Scale = LINEAR
    unit: str = ""
    name: str = ""
    narrowed: tuple[float, float] | None = None
    """The stretch for sliders and default sweeps, if the whole range would crowd them."""

    @property
    def usual(self) -> tuple[float, float]:
        return self.narrowed or (self.low, self.high)

    @property
    def valid(self) -> str:
        """The range in words."""
        digits = 6 if self.unit == "rad" else 9
        return f"from {self.low:.{digits}g} to {self.high:.{digits}g} {self.unit}".rstrip()

    def check(self, value: object) -> float:
        """Return the value as a float, or raise a `ParameterError`."""
        number = _as_float(value)
        if self.unit == "rad" and 0 < number - self.high < _ANGLE_ROUNDING:
            return self.high
        if not self.low <= number <= self.high:
            shown = repr(value) if math.isnan(number) else number
            raise ParameterError(f"{self.name} = {shown} is not valid: give a number {self.valid}")
        return number + 0.0  # −0.0 would pick the other side of a branch cut

    def span(self, low: float | None, high: float | None) -> tuple[float, float]:
        """Return a checked stretch of the range. None stands for the usual end, where that fits."""
        start = self.usual[0] if low is None else self.check(low)
        end = self.usual[1] if high is None else self.check(high)
        if not start < end:
            start, end = self.low if low is None else start, self.high if high is None else end
        if not start < end:
            raise ParameterError(f"{self.name} runs upwards: low = {start} must be below {end}")
        return start, end

    def field(self) -> Any:
        """Return this parameter as a field of a model's dataclass."""
        return field(default=self.default, metadata={"parameter": self})

    def named(self, name: str) -> "Parameter":
        return replace(self, name=name)


class Alias(NamedTuple):
    """A `parameter` that may be given in place of a model's `own`, and falls as that rises."""

    parameter: Parameter
    own: str
    to_own: Callable[[Any], Any]
    from_own: Callable[[Any], Any]


class class_or_instance_method(Generic[_Arguments, _Result]):
    """A decorator like `classmethod`, whose method gets the instance when it is called on one."""

    def __init__(self, function: Callable[Concatenate[Any, _Arguments], _Result]):
        self._function, self.__doc__ = function, function.__doc__

    def __get__(self, instance: object, owner: type) -> Callable[_Arguments, _Result]:
        return MethodType(self._function, owner if instance is None else instance)


@dataclass(frozen=True)
class Declared:
    """An immutable, validated set of values, each declared with `Parameter.field`."""

    _aliases: ClassVar[Mapping[str, Alias]] = {}

    def __post_init__(self) -> None:
        for name, parameter in self.parameters().items():
            object.__setattr__(self, name, parameter.check(getattr(self, name)))

    @class_or_instance_method
    def parameters(self) -> Mapping[str, Parameter]:
        """Return the declaration of each parameter, by name. A class gives those of its default."""
        return _declarations(_class_of(self))

    @class_or_instance_method
    def parameter(self, name: str) -> Parameter:
        """Return one declaration, or raise a `ParameterError` that lists the names."""
        if name in self._aliases:
            return self._aliases[name].parameter
        if name not in (declared := self.parameters()):
            owner, names = _class_of(self).__name__, ", ".join([*declared, *self._aliases])
            raise ParameterError(f"{owner} has no parameter {name!r}: use one of {names}")
        return declared[name]

    def replace(self, /, **values: float) -> Self:
        """Return a copy with other `values` of some parameters, by name."""
        return replace(self, **self._in_own_terms(values))

    def _value(self, name: str) -> float:
        value: float = getattr(self, name)
        return value

    @classmethod
    def _in_own_terms(cls, values: dict[str, float]) -> dict[str, float]:
        for name in cls._aliases.keys() & values.keys():
            alias = cls._aliases[name]
            if alias.own in values:
                raise ParameterError(f"{name} and {alias.own} set the same thing: give only one")
            values[alias.own] = alias.to_own(alias.parameter.check(values.pop(name)))
        return values


def value_of(model: Declared, name: str) -> float:
    """Return a parameter's value. It need not be an attribute: a formula's can have any name."""
    return model._value(name)


def values_of(model: Declared) -> dict[str, float]:
    return {name: model._value(name) for name in model.parameters()}


def model_between(first: _Model, second: _Model, fraction: float) -> _Model:
    """Return the model at this fraction of the way, on the scale of each parameter that differs."""
    values = {}
    for name, parameter in first.parameters().items():
        start, end = value_of(first, name), value_of(second, name)
        if start != end:
            share = fraction if start < end else 1 - fraction
            values[name] = parameter.scale.between(min(start, end), max(start, end), share)
    return first.replace(**values)


def checked_count(name: str, count: object, most: int, least: int = 1) -> int:
    if (
        isinstance(count, bool)
        or not isinstance(count, Integral)
        or not least <= int(count) <= most
    ):
        raise ParameterError(
            f"{name} = {count!r} is not valid: give {least} to {most}, as a whole number"
        )
    return int(count)


def _class_of(owner: object) -> type:
    return owner if isinstance(owner, type) else type(owner)


@cache
def _declarations(owner: type) -> Mapping[str, Parameter]:
    declared = (own for own in fields(owner) if "parameter" in own.metadata)
    return MappingProxyType({f.name: f.metadata["parameter"].named(f.name) for f in declared})


def _as_float(value: object) -> float:
    if type(value) is float:  # checking for a protocol is slow, and a sweep makes many models
        return value
    if isinstance(value, bool | str | complex) or not isinstance(value, SupportsFloat):
        return math.nan
    try:
        return float(value)
    except (OverflowError, TypeError):
        return math.nan
