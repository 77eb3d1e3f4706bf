"""What the pages of the two precessing bodies share."""

import math

from libration_core.arrays import Real
from libration_core.models.tilted import OMEGA, TiltedBody
from libration_core.parameters import Parameter
from libration_core.text import exact, short

from ..engine.controls import Given, ParameterControl
from ..features import Summary
from ..features.real_body import body_facts
from ..interfaces.scenery import Plane
from .particle import MOTION, SLICES, inside_facts, ring_facts

PLANES = (
    Plane("x", "z", "Plane of the two axes", "Two axes"),
    Plane("x", "y", "Plane of rotation", "From above"),
)
FRAME = (
    "The body's symmetry axis e = (sin ϑ, 0, cos ϑ) circles the precession axis z at the "
    "nutation angle ϑ. We turn with it, so the body looks still, and an equilibrium is a place "
    "where a probe can hover without thrust. The unit of time is one radian of precession.",
    MOTION,
    "α compares gravity with the centrifugal force. The slider shows the precession speed "
    "ω = 1/√α instead, so that to the right means faster.",
)
REAL_BODY = (
    "Under More controls, a form fits the model to a real body's mass, J₂, J₃ and period. The page "
    "then speaks in km and hours, and a slider changes the period, or J₂ and J₃, at the same mass. "
    "J₂ and J₃ are unnormalised, and are taken about the symmetry axis. That is the long axis of a "
    "long body, for which J₂ is negative, and ϑ = 90° unless it tumbles.",
    "In the presets, the semi-axes and periods are from NAIF's kernel pck00010.tpc, and the masses "
    "from JPL's gm_de440.tpc. Vesta's J₂ and J₃ are from the table VESTA20H of Konopliv et al., "
    "Icarus 240, 103 (2014). The real Vesta is not tilted.",
)
SUMMARY = Summary[TiltedBody](lambda view: ring_facts(view) + inside_facts(view), body_facts)
READING = (
    *SLICES,
    "At ϑ = 0 the field is symmetric about z, and whole rings of equilibria appear.",
)


class SpeedControl(ParameterControl):
    """The precession speed ω = 1/√α. A link or a second box may give α instead."""

    relation = "α = 1/ω²"

    def __init__(self, parameter: Parameter):
        super().__init__(parameter)
        speed = OMEGA.parameter
        self.key, self.title, self.symbol = speed.name, speed.title, speed.symbol

    def show(self, value: Real) -> Real:
        shown: Real = OMEGA.from_own(value)
        return shown

    def printed(self, value: str) -> str:
        return f'"omega =", {value}, "alpha =", {value} ** -2'

    def value(self, given: Given) -> float:
        if given.key == self.name:
            return given.number
        is_valid = self.low <= given.number <= self.high
        return float(OMEGA.to_own(given.number)) if is_valid else math.nan

    def fields(self, given: Given) -> dict[str, str]:
        derived = {self.key: short(self.shown(given), 6), self.name: short(self.value(given), 6)}
        return derived | {given.key: exact(given.number)}

    def _subject(self, key: str) -> str:
        own = f"{self.parameter.title} {self.parameter.symbol} ({key})"
        return own if key == self.name else super()._subject(key)

    def _advice(self, key: str) -> str:
        own = f"Give a number from {self.parameter.low:g} to {self.parameter.high:g}."
        return own if key == self.name else super()._advice(key)
