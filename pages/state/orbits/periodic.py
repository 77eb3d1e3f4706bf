"""Which periodic orbit a link shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from libration_core.continuation.matching import follow
from libration_core.models.base import ParticleModel
from libration_core.motion.periodic.names import DRO, RECIPES
from libration_core.motion.periodic.starts import modes_of
from libration_core.parameters import value_of
from libration_core.text import exact

from ...engine.errors import InputError, read_or_refuse, refusal
from ...engine.options import Number, Numbers, Option
from ...engine.page import P
from ...engine.view import Dependent, View
from ..selection import labelled
from .starts import GUESS, PERIODS
from .typed import read_time

MOST_BRANCHES = 4
AUTO = "auto"
_PLACES = ("along", "shift", "stretch")
_TUBES_SPAN = (1e-3, 1000)
_BRANCH = r"-?[1-9][0-9]?"
_MODE = "|".join(["[012]", *RECIPES])
_FAMILY = re.compile(rf"([a-z0-9]{{1,9}})(?:,({_MODE})((?:,{_BRANCH}){{,{MOST_BRANCHES}}}))?")
_OFFSHOOT = re.compile(rf"{_BRANCH}(,{_BRANCH}){{,{MOST_BRANCHES - 1}}}")
_View = View[ParticleModel]


class Family(NamedTuple):
    label: str
    mode: int | str
    """The number of a mode, or the name of a family."""
    branches: tuple[int, ...] = ()
    """Each counts from 1 the bifurcations at which a family leaves. Its sign is the side."""


@dataclass(frozen=True)
class _FamilyOption(Option[Family, None]):
    default: None = field(default=None, kw_only=True)

    def read(self, text: str) -> Family:
        advice = (
            f"Give a point, a mode from 0 to 2 and up to {MOST_BRANCHES} branches, as in L1,0,1. "
            f"Or give a name, as in L1,halo or {DRO}."
        )
        if not (named := _FAMILY.fullmatch("".join(text.lower().split()))):
            raise refusal(self.subject, text, "names no family", advice)
        label, mode = DRO if named[1] == DRO.lower() else named[1].capitalize(), named[2] or "0"
        branches = tuple(map(int, (named[3] or "").split(",")[1:]))
        return Family(label, int(mode) if mode.isdigit() else mode, branches)

    def write(self, value: Family) -> str:
        parts = (value.label, value.mode, *value.branches)
        return DRO if parts == (DRO, 0) else ",".join(map(str, parts))


class _Offshoot(Option[tuple[int, ...], tuple[int, ...]]):
    def read(self, text: str) -> tuple[int, ...]:
        if not _OFFSHOOT.fullmatch(joined := "".join(text.split())):
            advice = f"Give up to {MOST_BRANCHES} numbers of branches, as in 1,-2."
            raise refusal(self.subject, text, "names no branches", advice)
        return tuple(map(int, joined.split(",")))

    def write(self, value: tuple[int, ...]) -> str:
        return ",".join(map(str, value))


class Position(NamedTuple):
    """Which orbit of a family is chosen."""

    distance: float
    is_shift: bool
    """Whether it counts from the family's featured orbit, and not from where the family begins."""

    @property
    def option(self) -> Number[float]:
        return SHIFT if self.is_shift else ALONG


class _Length(Option[float | str, None], Dependent):
    def enter(self, view: _View, text: str) -> _View:
        if text.strip().lower() == AUTO:
            return view.set(self, AUTO)
        advice = "Give {}, or a duration from {:g} to {:g}.".format(AUTO, *_TUBES_SPAN)
        return view.set(self, read_time(view, text, self.subject, advice, _TUBES_SPAN))

    def read(self, text: str) -> float | str:
        """Read back what `write` has written."""
        return text if text == AUTO else float(text)

    def write(self, value: float | str) -> str:
        return value if isinstance(value, str) else exact(value)


@dataclass(frozen=True)
class _Parameters(Numbers, Dependent):
    """The values of a model, in its own order and units."""

    def enter(self, view: _View, text: str) -> _View:
        count, parts = len(view.model.parameters()), text.split(",")
        advice = f"Give {count} numbers, with commas between."
        if len(parts) != count:
            raise refusal(
                self.subject, text, f"has the wrong number of parts, {len(parts)}", advice
            )
        values = tuple(read_or_refuse(part, self.subject, advice).number for part in parts)
        try:
            with_values(view.model, values)
        except ValueError as error:
            raise InputError(f"{self.subject}: {error}.") from None
        return view.set(self, values)


ALONG = Number("along", "Distance along the family", 0, 1000, default=0.3)
GUESSED_AT = _Parameters("guessed", "Parameters of the guess", 0, 1e4)
TUBES = _Length("tubes", "Duration of the tubes", default=None)
SHIFT = Number("shift", "Distance from the featured orbit", -1000, 1000, default=0.0)
OFFSHOOT = _Offshoot("offshoot", "Branches off the orbit's family", default=(), clears=_PLACES)
_OF_A_GUESS = ("periodic", *(period.key for period in PERIODS), GUESSED_AT.key, OFFSHOOT.key)
FAMILY = _FamilyOption("family", "Family", clears=(*_PLACES, *_OF_A_GUESS))


def branches_of(view: _View) -> tuple[int, ...]:
    return family.branches if (family := view[FAMILY]) else view[OFFSHOOT]


def position_of(view: _View, branches: Sequence[int] | None = None) -> Position:
    """Return the position on the link's family, or on the one that has these `branches`.

    An orbit that was made periodic is featured on its family, and so is one of a named family.
    """
    family, branches = view[FAMILY], branches_of(view) if branches is None else branches
    is_featured = not family or isinstance(family.mode, str) or family.label == DRO
    is_shift = is_featured and not branches
    return Position(view[SHIFT] if is_shift else view[ALONG], is_shift)


def with_values(model: ParticleModel, values: Sequence[float]) -> ParticleModel:
    return model.replace(**dict(zip(model.parameters(), values, strict=True)))


def values_of(model: ParticleModel) -> tuple[float, ...]:
    return tuple(value_of(model, name) for name in model.parameters())


def is_chosen(view: _View) -> bool:
    return bool(view[FAMILY] or view[GUESS])


def followed(before: View[P], after: View[P]) -> View[P]:
    """Keep the point and mode as the parameters change, or note where the guess was made."""
    if after[GUESS]:
        origin = after[GUESSED_AT] or values_of(before.model)
        values = values_of(after.model)  # no way leads to another number of bodies
        return after.set(
            GUESSED_AT, origin if origin != values and len(origin) == len(values) else ()
        )
    if not (family := after[FAMILY]) or not (old := labelled(before, family.label)):
        return after
    if not (new := labelled(after, follow(family.label, before.model, after.model) or "")):
        return after
    # Frequencies can pass each other, and a mode is then known by its shape.
    was, now = modes_of(old), modes_of(new)
    mode = family.mode
    if isinstance(mode, int) and mode < len(was) and len(now) >= len(was):
        likeness = [abs(np.vdot(was[mode].shape, m.shape)) / np.linalg.norm(m.shape) for m in now]
        mode = int(np.argmax(likeness))
    return after.set(FAMILY, family._replace(label=new.label, mode=mode))
