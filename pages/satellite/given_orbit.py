"""The page of the satellite on a given orbit."""

from libration_core import Satellite
from libration_core.scales import Scale

from ..explorer.page import GROWTH, Quantity
from . import about
from .page import TILT, SixMassPage


class SatellitePage(SixMassPage):
    route = "satellite"
    model = Satellite
    title = "Satellite"
    question = "In which attitudes can a rigid body ride a given circular orbit?"
    about = about.GIVEN_ORBIT
    quantities = {
        "tilt": TILT,
        "force": Quantity("constraint", "force λ", Scale("soft", 1e-3)),
        "growth": GROWTH,
    }
    presets = {
        "All four families: 120": "size=0.3&m2=0.93&m3=0.8",
        "The classical 24": "size=0.05&m2=0.7&m3=0.4",
        "The DeBra–Delp region": "size=0.01&m2=0.94&m3=0.4&point=2/1",
        "A tiny near-sphere: 120": "size=0.01&m2=0.99993&m3=0.99979",
        "A stable general attitude": "size=0.23&m2=0.993&m3=0.826&point=G2",
        "Two equal masses": "size=0.3&m2=1&m3=0.8",
    }
