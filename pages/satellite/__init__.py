"""The two satellite pages, which share one navigation entry."""

from .free_orbit import CoupledSatellitePage
from .given_orbit import SatellitePage

__all__ = ["CoupledSatellitePage", "SatellitePage"]
