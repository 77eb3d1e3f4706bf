"""The page of a spinning asteroid: a uniform ellipsoid, or a shape."""

from libration_core import Bifurcation, Ellipsoid
from libration_core.models.uniform import UniformBody

from .. import features
from ..engine.controls import Measured
from ..engine.page import Page
from ..engine.view import View
from ..features.shapes import Shapes, shape_facts
from ..features.summary import headline
from ..interfaces.scenery import Plane, Scenery
from ..state.shapes import SYNTHETIC, chosen_in
from . import setups, terms
from .particle import MAPS, MOTION, SLICES, columns, details, inside_labels, ring_facts, ring_rows

_PLANES = (Plane("x", "y", "From above", "Above"), Plane("x", "z", "Seen edge-on", "Edge-on"))
SCENERY = Scenery[UniformBody](_PLANES)
_SETUP = "Two sections of an asteroid, which turns about its axis once in the period P."
_View = View[UniformBody]


class _ThirdAxis(Measured):
    """Its key, c, differs from the Jacobi level's only by its case."""

    minds_case = True


def _counts(view: _View) -> tuple[str, str]:
    check = "Checked, not proved" if view.equilibria.complete else "The check failed"
    return headline(view), f"{len(inside_labels(view))}\u00a0inside. {check}."


def _facts(view: _View) -> list[str]:
    beyond = (own for own in view.controls.values() if not own.low <= view.shown(own) <= own.high)
    return ring_facts(view) + [f"{control.symbol} lies beyond its slider." for control in beyond]


def _singular(parameter: str, event: Bifurcation) -> str:
    if len(event.labels) > 2 and not event.quantities["z"].any():
        return "a pair reaches the tips of the body, and the centre changes too"
    return "stability changes on passing through the surface"


def _code(view: _View) -> str:
    if not (chosen := chosen_in(view)):
        return ""
    values = ", ".join(f"{name}={view.given[name].number!r}" for name in ("density", "period"))
    advice = "  # run this beside the shape's file" * (chosen.name != SYNTHETIC)
    return f"lc.Polyhedron({chosen.code}, {values}){advice}"


PAGE: Page[UniformBody] = Page(
    route="asteroid",
    model=Ellipsoid,
    group="Asteroids",
    title="Real shapes",
    question="Where can a probe hover beside a real asteroid?",
    control=Measured,
    own_controls={"c": _ThirdAxis},
    leading=("period", "density"),
    code=_code,
    features=[
        Shapes(),
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(singular=_singular),
        features.Spectrum(),
        features.Table(columns, details, ring_rows),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.Summary(_facts, shape_facts, _counts),
        features.Introduction(setups.asteroid, _SETUP, MAPS),
        features.Glossary(terms.ASTEROID),
        *features.EVERY_PARTICLE_PAGE,
    ],
    presets={
        "Eros": "a=17&b=5.5&c=5.5&density=3.104&period=5.270257",
        "Itokawa": "a=0.2675&b=0.147&c=0.1045&density=2.039&period=12.1324",
        "Vesta": "a=289&b=280&c=229&density=3.337&period=5.342129",
        "Ceres, with a ring": "a=487.3&b=487.3&c=454.7&density=2.075&period=9.07417",
        "Two lobes (synthetic)": "shape=synthetic&density=2&period=7",
    },
    about={
        "The model": (
            "A body of uniform density σ spins about z with the period P, and we turn with "
            "it. Places are in km from its centre of mass. The unit of time is one radian of the "
            "spin, P/2π, so eigenvalues are in units of the spin rate ω, and C is in km².",
            r"= Ω = \frac{x^2 + y^2}{2} + \frac{Gσ}{ω^2} \int \frac{dV}{r}",
            MOTION,
            "The field holds inside the body too, and the equilibria there are listed and marked. "
            "Only a probe in a tunnel could rest at one, but they show what happens as the spin "
            "rises: a point outside sinks to the surface, and meets one from inside. Loose rock "
            "there is then no longer held.",
            "The list is checked by an index sum, and is not proved. For a shape, a small pair of "
            "points could escape that check.",
        ),
        "Your own shapes": (
            "Start Libration with --shapes FOLDER, and the files in that folder join the menu of "
            "shapes. They can be OBJ files, or the tables of the Planetary Data System. The maps "
            "of a shape are interpolated, and its equilibria and orbits use the exact field.",
        ),
        "Reading the page": SLICES,
        "Sources of the presets": (
            "The semi-axes of Eros, Vesta and Ceres, and all four periods, are those of NAIF's "
            "kernel pck00010.tpc, which follows the IAU's report of 2009. Their masses are from "
            "JPL's kernel gm_de440.tpc. Itokawa's axes and mass are those of Fujiwara et al., "
            "Science 312, 1330 (2006). Each density is that mass over the ellipsoid's volume, and "
            "so differs from the real body's. The two-lobed mesh is our own invention.",
            "The field of a shape is that of Werner and Scheeres, Celestial Mechanics and "
            "Dynamical Astronomy 65, 313 (1997).",
        ),
    },
)
