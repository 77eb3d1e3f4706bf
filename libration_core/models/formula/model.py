"""The model of a typed formula."""

import copy
import keyword
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from ...arrays import Complexes, Floats, Ints, floats
from ...formulas.spellings import standard_name
from ...parameters import Parameter, ParameterError, class_or_instance_method
from ...potentials.formula import Form, FormulaPotential
from ...potentials.formula.compiled import exact_flips
from ...results import Point, Ring
from ...strata import Seed, Values
from ...text import enumerated
from ..base import SingularValue, Variation
from ..numbered import FAMILY, Numbered, followable
from ..particle_strata import Flip, Turned
from .checks import check_state, checked_text, declarations
from .roots import MOST_ROOTS
from .search import Search, search_of
from .strata import FormulaParticles, is_singular_at_zero, scattered, seeds_at

DEFAULT = """\
mu = 0.1 in [0.001, 0.5]
q = 0.9 in [0.1, 1]
r1 = dist(-mu, 0, 0)
r2 = dist(1-mu, 0, 0)
Omega = (x^2+y^2)/2 + q*(1-mu)/r1 + mu/r2"""


@dataclass(frozen=True, init=False, repr=False)
class Formula(Numbered):
    """A particle in the effective potential `Omega` that a `text` defines, with its parameters.

    The equations are x″ − 2ny′ = Ω_x, y″ + 2nx′ = Ω_y and z″ = Ω_z, and the unit of time is 1/n.
    The `values` are those of parameters, by name. Only equilibria within `reach` of the origin
    count, which is 5 unless the text defines it. The text is parsed, and never evaluated by Python.

    >>> import libration_core as lc
    >>> fold = lc.Formula("Omega = a*x - x^3/3 - y^2/2", a=0.25)
    >>> [(point.position[0].item(), point.stable) for point in fold.equilibria()]
    [(-0.5, False), (0.5, True)]
    """

    text: str
    _numbers: tuple[float, ...]

    def __init__(self, text: str = DEFAULT, /, **values: float):
        given = _by_standard_name(values)
        declared = declarations(checked_text(text), given)
        defaults = {name: parameter.default for name, parameter in declared.items()}
        self._set(text, declared, defaults | given)

    def __getattr__(self, name: str) -> Any:
        """A parameter is also an attribute, unless a method has its name."""
        if not name.startswith("_") and name in self._values:
            return self._values[name]
        raise AttributeError(f"Formula has no attribute or parameter {name!r}")

    def __repr__(self) -> str:
        if not any(map(keyword.iskeyword, self._values)):
            named = "".join(f", {name}={value!r}" for name, value in self._values.items())
            return f"Formula({self.text!r}{named})"
        return f"Formula({self.text!r}, **{self._values!r})"

    def __getstate__(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in ("text", "_numbers", "_declared")}

    @property
    def values(self) -> Mapping[str, float]:
        """The value of each parameter, by name."""
        return MappingProxyType(self._values)

    @class_or_instance_method
    def parameters(self) -> Mapping[str, Parameter]:
        return MappingProxyType((Formula() if isinstance(self, type) else self)._declared)

    def replace(self, /, **values: float) -> Self:
        other = copy.copy(self)
        other._set(self.text, self._declared, self._values | _by_standard_name(values))
        return other

    def rings(self) -> tuple[Ring, ...]:
        return self._search.rings

    @cached_property
    def field(self) -> FormulaPotential:
        return FormulaPotential(Form.of(self.text, self._values), self._values)

    def _set(self, text: str, declared: dict[str, Parameter], values: dict[str, Any]) -> None:
        if unknown := [name for name in values if name not in declared]:
            names = f"use one of {', '.join(declared)}" if declared else "it has none at all"
            raise ParameterError(f"The formula has no parameter {unknown[0]!r}: {names}")
        numbers = {name: parameter.check(values[name]) for name, parameter in declared.items()}
        check_state(text, numbers)
        vars(self).update(text=text, _numbers=tuple(numbers.values()), _declared=declared)

    @cached_property
    def _values(self) -> dict[str, float]:
        return dict(zip(self._declared, self._numbers, strict=True))

    def _value(self, name: str) -> float:
        return self._values[name]

    @cached_property
    def _search(self) -> Search:
        return search_of(self.field)

    def _places(self) -> Floats:
        return self._search.points

    def _is_complete(self, points: Sequence[Point]) -> bool:
        return self._search.complete and len(points) == len(self._search.points)

    def _circle_count(self) -> int:
        """Count the rings. Any other curves of equilibria count as one."""
        return len(self.rings()) or int(self._search.has_curve)

    def _potential(self, values: Values, shape: Sequence[Any]) -> FormulaPotential:  # type: ignore[override]
        return FormulaPotential(self.field.form, values)

    def _spectra(  # type: ignore[override]
        self, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Ints, Complexes]:
        return FormulaParticles(self.field.form)._spectra(values, positions, hessians, turned)

    def _symmetries(self) -> frozenset[Flip]:
        """Some hold only at these very values, as when two masses are equal."""
        here = exact_flips(self.text, tuple(self._values.items()))
        return followable(self.field.compiled.flips | here)

    def _seeds(self, found: Sequence[Point], variation: Variation) -> list[Seed] | None:
        if self._search.has_curve or len(found) >= MOST_ROOTS:
            return None
        positions = floats([point.position for point in found]).reshape(-1, 3)
        hessians = floats([point.hessian for point in found]).reshape(-1, 3, 3)
        polar = self.field.polar_hessians(positions, hessians)[1]
        return seeds_at(self.field, variation, positions, polar)

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        positions = scattered(self.field, variation, rng)
        return seeds_at(self.field, variation, positions, np.zeros(len(positions), bool))

    def _singular_values(self, values: Values, name: str) -> list[SingularValue]:
        return [SingularValue(0.0, FAMILY)] * is_singular_at_zero(self.field.form, name)


def _by_standard_name(values: Mapping[str, float]) -> dict[str, float]:
    named = {standard_name(name): value for name, value in values.items()}
    if len(named) < len(values):
        names = list(map(standard_name, values))
        twice = [key for key, name in zip(values, names, strict=True) if names.count(name) > 1]
        raise ParameterError(f"{enumerated(twice)} name the same parameter: give only one")
    return named
