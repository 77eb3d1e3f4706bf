"""Every relative equilibrium of five problems in celestial mechanics, and of your own problem.

The names in `__all__` are the public interface. The submodules are the inside.
"""

from .continuation.bifurcations import Bifurcation
from .continuation.branches import Branch
from .continuation.diagram import Diagram, diagram
from .continuation.plane.builder import boundaries
from .continuation.plane.results import Boundaries, Curve, SpecialPoint
from .continuation.regimes import Regimes, regimes
from .in_units import InUnits
from .models import MODELS
from .models.base import Model
from .models.deltoid import Deltoid
from .models.dumbbell import Dumbbell
from .models.formula import Formula
from .models.kite import KiteShape
from .models.masses import Masses
from .models.photogravitational import Photogravitational
from .models.precessing import Precessing
from .models.satellite import Attitude, Circle, CoupledSatellite, Satellite
from .models.uniform import Ellipsoid, Polyhedron
from .motion.manifolds import manifold
from .motion.orbits import Orbit, orbit
from .motion.periodic.family import OrbitFamily, orbit_family
from .motion.periodic.results import OrbitBifurcation, PeriodicOrbit
from .motion.periodic.search import periodic_orbit
from .motion.sections import section
from .nonlinear.chart import FloquetChart, floquet_chart
from .nonlinear.eccentric import Floquet, floquet
from .nonlinear.normal_forms import NormalForm, normal_form
from .nonlinear.resonances import resonances
from .nonlinear.stretches import Resonance
from .parameters import ParameterError
from .proof import Proof, prove
from .results import Equilibria, Equilibrium, Point, Ring
from .sail import Sail
from .shapes import Shape

__version__ = "0.2.0"

__all__ = [
    "MODELS",
    "Attitude",
    "Bifurcation",
    "Boundaries",
    "Branch",
    "Circle",
    "CoupledSatellite",
    "Curve",
    "Deltoid",
    "Diagram",
    "Dumbbell",
    "Ellipsoid",
    "Equilibria",
    "Equilibrium",
    "Floquet",
    "FloquetChart",
    "Formula",
    "InUnits",
    "KiteShape",
    "Masses",
    "Model",
    "NormalForm",
    "Orbit",
    "OrbitBifurcation",
    "OrbitFamily",
    "ParameterError",
    "PeriodicOrbit",
    "Photogravitational",
    "Point",
    "Polyhedron",
    "Precessing",
    "Proof",
    "Regimes",
    "Resonance",
    "Ring",
    "Sail",
    "Satellite",
    "Shape",
    "SpecialPoint",
    "boundaries",
    "diagram",
    "floquet",
    "floquet_chart",
    "manifold",
    "normal_form",
    "orbit",
    "orbit_family",
    "periodic_orbit",
    "prove",
    "regimes",
    "resonances",
    "section",
]
