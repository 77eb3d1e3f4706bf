"""The page of one's own masses."""

import math
from collections.abc import Iterable, Sequence

from libration_core import Bifurcation, Masses
from libration_core.models.masses.bodies import MAX_BODIES

from .. import features
from ..engine.page import Page
from ..engine.view import View
from ..features.summary import headline
from ..interfaces.scenery import Plane, Scenery
from ..state.body_rows import BodyControl, as_link, slid
from ..state.body_units import PERIOD
from ..state.units import DISTANCE, MASS
from . import setups, terms
from .particle import MAPS, MOTION, SLICES, columns, details, ring_facts, ring_rows

_PLANES = (Plane("x", "y", "From above", "Above"), Plane("x", "z", "Seen edge-on", "Edge-on"))
SCENERY = Scenery[Masses](
    _PLANES,
    note=lambda _, plane: ["Drag a body to move it."] * (plane.normal == "z"),
    movable=True,
)
_SETUP = "Point masses that turn together about the z axis, at the rate ω."
_UNITS = features.PhysicalUnits[Masses]("Unit of length", "Unit of mass", (DISTANCE, MASS, PERIOD))
_LARGEST = Masses([(1, k, 0, 0) for k in range(MAX_BODIES)])


def _counts(view: View[Masses]) -> tuple[str, str]:
    found = view.equilibria
    level = sum(_PLANES[0].holds(point.position) for point in found)
    off = len(found) - level
    return headline(view), f"{level}\u00a0at z = 0, {off}\u00a0off that plane" * bool(off)


def _facts(view: View[Masses]) -> list[str]:
    controls = (view.controls[key] for key in ("omega", slid(view)))
    beyond = (
        control for control in controls if not control.low <= view.shown(control) <= control.high
    )
    return ring_facts(view) + [f"{control.symbol} lies beyond its slider." for control in beyond]


def _singular(parameter: str, event: Bifurcation) -> str:
    if parameter[0] != "m":
        return "the branch ends where two bodies meet"
    return "the masses add up to 0, at infinity" if event.value else "they end on the massless body"


def _link(omega: float, bodies: Iterable[Sequence[float]], more: str = "") -> str:
    return "&".join(map("=".join, as_link(omega, bodies))) + more


def _polygon(count: int, mass: float, radius: float) -> list[Sequence[float]]:
    """Regular, and an exact mirror image of itself."""
    angles = (math.tau * math.remainder(k, count) / count for k in range(count))
    return [(mass, radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def _trojan(jupiter: float, hektor: float) -> list[Sequence[float]]:
    """Return a triangle with sides of 1, about its centre of mass."""
    height = math.sqrt(3) / 2
    x, y = jupiter + hektor / 2, hektor * height
    return [(1 - jupiter - hektor, -x, -y), (jupiter, 1 - x, -y), (hektor, 0.5 - x, height - y)]


_MAXWELL = math.sqrt(1 + 0.001 / 4 * sum(1 / math.sin(math.pi * k / 7) for k in range(1, 7)))

PAGE = Page(
    route="masses",
    model=Masses,
    largest=_LARGEST,
    title="Own masses",
    question="Where can a probe rest among bodies that you place?",
    own_controls={key: BodyControl for key in _LARGEST.parameters() if key != "omega"},
    features=[
        features.Bodies(),
        _UNITS,
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(singular=_singular),
        features.Spectrum(),
        features.Table(columns, details, ring_rows),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.OpenAsFormula(lambda model: model.omega),
        features.Proved(),
        features.Summary(_facts, _UNITS.facts, _counts),
        features.Introduction(setups.masses, _SETUP, MAPS),
        features.Glossary(terms.MASSES),
        *features.EVERY_PARTICLE_PAGE,
        features.Eccentric(),
    ],
    presets={
        "A tripole asteroid": _link(0.5, [(0.3, -1, 0.2), (0.3, 1, 0.2), (0.4, 0, -0.3)]),
        "Two radiating stars": _link(1, [(0.54, -0.4, 0), (0.32, 0.6, 0)]),
        "Lagrange's triangle": _link(1, _polygon(3, 1 / 3, 3**-0.5)),
        "Maxwell's ring of seven moons": _link(
            round(_MAXWELL, 9), [(1, 0, 0), *_polygon(7, 0.001, 1)]
        ),
        "Sun, Jupiter and Hektor": _link(1, _trojan(9.537e-4, 4e-12)),
        "Light outweighs a star's pull": _link(
            1, [(-0.72, -0.7, 0), (0.7, 0.3, 0)], "&plot=z&map2=-2,2,-5,5"
        ),
        "Two masses on the axis: a ring": _link(
            1, [(0.7, 0, 0, -0.3), (0.3, 0, 0, 0.7)], "&map2=-1.25,1.25,-1.25,1.25"
        ),
    },
    about={
        "The model": (
            "Up to twelve point masses turn together about the z axis at the rate ω, in any units "
            "with G = 1. They are used exactly as given: nothing is centred or rescaled. We turn "
            "with them, and take one radian of their rotation as the unit of time, so growth rates "
            "are in units of ω.",
            r"= Ω = \frac{x^2 + y^2}{2} + \sum_k \frac{m_k}{ω^2 r_k}",
            MOTION,
            "A star of mass M whose light pushes the probe with β times its gravity has the mass "
            "m = M(1 − β), which may be negative. Whether the bodies keep their shape is judged by "
            "the masses in the list, so for such stars it says nothing of the real ones.",
        ),
        "The bodies": (
            "Drag one on either map, type in its row, or paste a whole table. The slider moves any "
            "one mass or coordinate, and its box has all the digits that a cell leaves out.",
            "Real bodies can be typed with units, as in 1.6e18 kg, a GM in km³/s², or −68 km, "
            "or pasted under a header such as m (kg), x (km), y (km). The page then speaks in km "
            "and hours, and takes the period under Kilometres and hours.",
        ),
        "Reading the page": SLICES,
        "Sources of the presets": (
            "The tripole is the model of Santos et al., Revista Mexicana de Astronomía y "
            "Astrofísica 56(2) (2020), with numbers of our own.",
            "The two stars are the photogravitational problem of Radzievskii (1950), with μ = 0.4 "
            "and the shares q₁ = 0.9 and q₂ = 0.8 of their gravity left. The point that leads is "
            "q^(1/3) from each. Where light outweighs the pull, μ = 0.7 and β = 3.4.",
            "Three masses in an equilateral triangle turn as one (Lagrange 1772), and so does a "
            "ring of equal moons about a planet (Maxwell 1859). Jupiter has 9.537e-4 of the mass, "
            "and the Trojan asteroid Hektor, at 7.9e18 kg (Wikipedia), has 4e-12.",
        ),
    },
)
