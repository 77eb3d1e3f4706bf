"""The page of a typed formula."""

import re
from urllib.parse import urlencode

import numpy as np

from libration_core import Bifurcation, Formula
from libration_core.formulas.definitions import definitions_of

from .. import features
from ..engine.page import Page
from ..engine.view import View
from ..features.summary import headline
from ..interfaces.scenery import Plane, Scenery, fitted_window
from ..state.formula import TEXT, FormulaControl
from ..state.units import LENGTH, ROTATION
from . import terms
from .formula_presets import PRESETS
from .particle import SLICES, columns, details, ring_facts, ring_rows

_PLANES = (Plane("x", "y", "From above", "Above"), Plane("x", "z", "Seen edge-on", "Edge-on"))
_UNITS = features.PhysicalUnits[Formula](LENGTH.title, keys=(LENGTH, ROTATION))
_RADIUS = re.compile(r"(r|rho)[0-9]*")
_SHARES = np.linspace(0.001, 1, 24)  # of a map's side, and off its lines of symmetry


def _on_gaps(view: View[Formula], plane: Plane) -> list[str]:
    left, right, bottom, top = fitted_window(view, plane)
    across, up = np.meshgrid(left + (right - left) * _SHARES, bottom + (top - bottom) * _SHARES)
    levels = view.model.jacobi(**{plane.across: across, plane.up: up, plane.normal: 0 * up})
    return ["Where the map is blank, the formula has no value."] * bool(np.isnan(levels).any())


SCENERY = Scenery[Formula](_PLANES, note=_on_gaps)


def _counts(view: View[Formula]) -> tuple[str, str]:
    return headline(view), "planar, since Ω has no z" * view.model.field.is_planar


def _facts(view: View[Formula]) -> list[str]:
    controls = view.controls.values()
    beyond = (own for own in controls if not own.low <= view.shown(own) <= own.high)
    has_curve = view.equilibria.degenerate and not view.model.rings()
    stated = definitions_of(view.model.text).parameters
    radii = [name for name in stated if _RADIUS.fullmatch(name) and stated[name].default is None]
    return [
        *(f"{r} is a parameter. For a distance, add a line {r} = dist(…)." for r in radii[:1]),
        *ring_facts(view),
        *["A whole curve or region is at rest too, and is not listed."] * has_curve,
        *(f"{control.symbol} lies beyond its slider." for control in beyond),
    ]


def _singular(parameter: str, event: Bifurcation) -> str:
    return "the branch ends at a body, on a circle, or at the edge of the reach"


PAGE = Page(
    route="formula",
    model=Formula,
    title="Own formula",
    question="Where can a probe rest in a potential that you type?",
    style="typed",
    control=FormulaControl,
    definition=lambda model: ((TEXT, model.text),),
    features=[
        features.TypedFormula({preset.text: preset.sentence for preset in PRESETS.values()}),
        *features.jacobi_maps(SCENERY),
        features.Regimes(),
        features.Space(SCENERY),
        features.Diagram(singular=_singular),
        features.Spectrum(),
        features.Table(columns, details, ring_rows),
        features.Orbits(SCENERY),
        *features.periodic_orbits(),
        *features.poincare_section(SCENERY),
        features.Proved(),
        _UNITS,
        features.Summary(_facts, _UNITS.facts, _counts),
        features.Glossary(terms.FORMULA),
        *features.EVERY_PARTICLE_PAGE,
    ],
    presets={
        caption: urlencode({TEXT: preset.text}, safe=",:/") + preset.more
        for caption, preset in PRESETS.items()
    },
    about={
        "The model": (
            "Type the whole effective potential Omega of a probe, in a frame that turns about the "
            "z axis at the rate n. That is 1 unless the formula defines or uses n.",
            r"= \ddot x - 2n \dot y = \frac{∂Ω}{∂x} ; \ddot y + 2n \dot x = \frac{∂Ω}{∂y} ; "
            r"\ddot z = \frac{∂Ω}{∂z} ; C = \frac{2Ω}{n^2} - v^2",
            "The unit of time is 1/n, so a paper's C = 2Ω − v² is n² times ours. An Ω without z "
            "is planar, and has four eigenvalues. Only equilibria within the distance reach of "
            "the origin count. That is 5, unless a line such as reach = 20 says otherwise.",
        ),
        "Writing a formula": (
            "Each line is name = expression, in any order, and # begins a comment. A line such as "
            "mu = 0.01 in [0, 0.5] gives a parameter its first value and its range. Any name "
            "without a line is a parameter too.",
            "Use + - * / ^, brackets, pi, and the functions sqrt, exp, log, sin, cos, tan, atan, "
            "sinh, cosh, tanh and asinh. dist(a, b, c) is the distance from that place. Greek "
            "letters, x², and formulas copied from LaTeX, Desmos or Mathematica work too.",
            "What people mean in two ways is refused, such as 1/2x or a^b^c. A formula can have "
            "2,000 characters, 24 parameters and 12 bodies.",
        ),
        "Reading the page": SLICES,
        "Sources of the presets": (
            "The oblate primary follows Subba Rao and Sharma (1975). Douskos and Markellos (2006) "
            "reported its points above and below the body, and Wang, Wu, Zhou and Xu (2018) showed "
            "that they come from using the series where it does not hold.",
            "The four-body problem is that of Zotos (2017), and the C20 and C22 field that of Hu "
            "and Scheeres (2008). The belt has the flat profile of Miyamoto and Nagai (1975). The "
            "values of the parameters and every number on this page are our own.",
        ),
    },
)
