"""One module or package for each thing that a page can do."""

from .arrangement import Arrangement
from .bodies import Bodies
from .diagram import Diagram, ResonanceMarks
from .eccentric import Eccentric
from .elsewhere import OpenAsFormula, OpenAsMasses
from .export import Export
from .formula import TypedFormula
from .glossary import Glossary
from .introduction import Introduction
from .key import Key
from .maps import jacobi_maps
from .orbits import Orbits
from .periodic import periodic_orbits
from .pinned import PinnedState
from .profile import Profile
from .proof import Proved
from .readout import Readout
from .real_body import RealBody
from .regimes import Regimes, ResonanceCurves
from .section import poincare_section
from .selection import Selection
from .sharing import Sharing
from .space import Space
from .spectrum import Spectrum
from .standalone import Standalone
from .summary import Summary
from .table import Table
from .tours import Tours
from .units import PhysicalUnits
from .verdict import Verdict

EVERY_PAGE = (
    Selection(),
    Tours(),
    PinnedState(),
    Readout(),
    Key(),
    Arrangement(),
    Export(),
    Standalone(),
    Sharing(),
)
EVERY_PARTICLE_PAGE = (*EVERY_PAGE, Profile(), Verdict(), ResonanceMarks(), ResonanceCurves())
