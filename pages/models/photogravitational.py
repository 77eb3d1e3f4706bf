"""The page of light pressure, which at β = 0 is that of the classical Lagrange points."""

import math

from libration_core import Bifurcation, Photogravitational
from libration_core.text import pretty

from .. import features
from ..engine import widgets
from ..engine.page import Page
from ..engine.view import View
from ..features.sail import SailCalculator
from ..features.systems import NamedSystems, physical_columns, system_facts
from ..interfaces.scenery import Plane, Scenery
from ..state.selection import selected
from ..state.units import body_names, in_a_sentence, length, units_of
from . import setups, terms
from .particle import MAPS, MOTION, SLICES, ShareControl, columns, place_of

_BESIDE = 1e-3  # nearer to a body, a position alone has too few digits of the gap
_DRAG = "Poynting–Robertson drag is not modelled. It slowly drives a grain off any stable point."
_RATIO = widgets.field("q", "q = m₂/m₁, in place of μ")
_ABOVE = {"L4": "y", "L6": "z"}


def _conventions(view: View[Photogravitational], plane: Plane) -> list[str]:
    """Explain the labels of just the points that there are."""
    first, second = map(in_a_sentence, body_names(view))
    labels = {point.label for point in view.equilibria}
    if plane.normal != "z":
        above = [f"{label} has {side} > 0, " for label, side in _ABOVE.items() if label in labels]
        return [f"The origin is the barycentre, {''.join(above)}and C = 2Ω − v²."]
    places = {"L1": "between the bodies", "L2": f"beyond {second}", "L3": f"beyond {first}"}
    (label, place), *others = (entry for entry in places.items() if entry[0] in labels)
    return [", ".join([f"{label} is {place}", *map(" ".join, others)]) + "."]


def _singular(name: str, event: Bifurcation) -> str:
    if (name, event.value) == ("beta", 1):
        return "they merge into the star, and L6 and L7 come out of it"
    return "the pair is at infinity"


def _facts(view: View[Photogravitational]) -> list[str]:
    facts = ["S lies at the star, where L1, L3, L4 and L5 have merged."] * (view.model.beta == 1)
    for name, place, _, radius in SCENERY.bodies(view):
        if within := [
            p.label for p in view.equilibria if math.dist(p.position, place) < (radius or 0)
        ]:
            facts.append(f"Inside {in_a_sentence(name)}: {', '.join(within)}.")
    if view.model.beta and any(point.stable for point in view.equilibria):
        facts.append(_DRAG)
    control = view.controls["mu"]
    return facts + ["μ lies beyond its slider."] * (
        not control.low <= view.model.mu <= control.high
    )


def _details(view: View[Photogravitational]) -> list[str]:
    if not (point := selected(view)):
        return []
    gap, name = min((math.dist(b.position, point.position), b.name) for b in SCENERY.bodies(view))
    in_km = f" ({length(view, gap)})" if units_of(view) else ""
    beside = f"{pretty(gap, 7)}{in_km} from {in_a_sentence(name)}."
    return place_of(point, units_of(view)) + [beside] * (0 < gap < _BESIDE)


def _lobes(view: View[Photogravitational]) -> list[str]:
    if view.model.beta:
        return []
    sizes = [
        f"{body.name}\u00a0{length(view, lobe, 3)}" + " (overflowing)" * ((body.radius or 0) > lobe)
        for body, lobe in zip(SCENERY.bodies(view), view.model.roche_radii(), strict=True)
    ]
    return [f"Roche lobes: {', '.join(sizes)}."]


_PLANES = (
    Plane("x", "y", "Plane of the orbit", "Orbit plane"),
    Plane("x", "z", "Seen edge-on", "Edge-on"),
)
SCENERY = Scenery(_PLANES, body_names, note=_conventions)
_SETUP = (
    "A star and a dark body circle each other. The star pulls a sail, and its light pushes β "
    "times as hard."
)

PAGE = Page(
    route="photogravitational",
    model=Photogravitational,
    group="Lagrange points",
    title="Lagrange points",
    question="The five points of two bodies, and where light pressure pushes them.",
    own_controls={"mu": ShareControl},
    features=[
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(sweep="beta", singular=_singular),
        features.Spectrum(),
        features.Table(lambda view: physical_columns(view) or columns(view), _details),
        features.OpenAsMasses(),
        features.OpenAsFormula(),
        features.Orbits(SCENERY, has_origins=True),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        NamedSystems(),
        features.PhysicalUnits(
            "Separation", "Total mass", caption="Kilometres and days", more=_RATIO
        ),
        SailCalculator(),
        features.Proved(),
        features.Summary(_facts, lambda view: system_facts(view) + _lobes(view)),
        features.Introduction(setups.light_pressure, _SETUP, MAPS),
        features.Glossary(terms.LIGHT_PRESSURE),
        *features.EVERY_PARTICLE_PAGE,
        features.Eccentric(),
    ],
    presets={
        "The classical five points": "mu=0.01215058560962404&beta=0",
        "Past Routh's limit": "mu=0.05&beta=0&sweep=mu&plot=growth&point=L4",
        "L4 on ellipses: Danby's chart": (
            "mu=0.01215058560962404&beta=0&sweep=mu&range=0.0005,0.055&point=L4&show=eccentric"
            "&eccentricity=0.0549"
        ),
        "A solar sail near Earth": "mu=3.0035e-6&beta=0.05&map=0.96,1.02,-0.03,0.03",
        "Crowding the star": "mu=0.1&beta=0.95",
        "Merged into the star (β = 1)": "mu=0.1&beta=1",
        "Out of plane: Jupiter's narrow window": (
            "mu=0.00095388&beta=1.0005&range=0.9995,1.0015&plot=z&map2=-1.75,1.75,-1.75,1.75"
        ),
        "A stable out-of-plane pair": "mu=0.45&beta=1.63&plot=z&map2=-1.75,1.75,-1.75,1.75",
        "Two out-of-plane pairs": "mu=0.8&beta=5.55&plot=z&map2=-3,3,-3,3",
        "L2 alone": "mu=0.1&beta=2",
    },
    about={
        "The model": (
            "A star of mass 1 − μ and a dark body of mass μ circle each other. Their separation, "
            "total mass and rotation rate are 1, and we turn with them. The star's light pushes a "
            "small particle outwards with β times the force of its gravity. β = 0 is the "
            "classical restricted three-body problem. The light also brakes a moving particle, "
            "which is Poynting–Robertson drag. That is not modelled.",
            r"= Ω = \frac{x^2 + y^2}{2} + \frac{(1 - μ)(1 - β)}{r_1} + \frac{μ}{r_2}",
            MOTION,
        ),
        "Conventions": (
            "The origin is the barycentre, with the star at x = −μ and the dark body at 1 − μ. For "
            "every μ, even past 1/2, L1 lies between the bodies, L2 beyond the dark body, L3 "
            "beyond the star, L4 at y > 0 and L5 at y < 0. Some books add μ(1 − μ) to C, so that "
            "it is 3 at L4. We do not.",
            "With a separation and a total mass, the table shows kilometres and days (d). The "
            "growth time is how long a small displacement takes to grow by a factor e.",
            "Without light pressure each body has a Roche lobe, the surface through L1 around it. "
            "Its size is given as the radius of a sphere with the same volume.",
        ),
        "As the light grows": (
            "L1 and L3 slide along the axis, and L4 and L5 along a circle about the dark body, "
            "into the star. At β = 1 they have merged there, and are listed once as S. Beyond "
            "that the star repels, and only L2 is left in the plane.",
            "For 1 < β < 1/(1 − μ) a pair L6, L7 stands above and below the plane, and runs off "
            "to infinity at the end of that window. If μ > 1/2 it stays, and a second pair L8, L9 "
            "comes in from infinity to meet it.",
        ),
        "Reading the page": (SLICES[0], *SLICES[2:]),
        "Source": (
            "A. P. Ryabushko, T. A. Zhur, I. P. Boyarina, O. L. Zubko and V. I. Yurinok, "
            "Photolibration points in celestial mechanics (2014). The paper is planar; the "
            "out-of-plane points and all stability are computed here.",
        ),
    },
)
