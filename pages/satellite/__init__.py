"""The two satellite pages, which share one navigation entry."""

from .pages import CoupledSatellitePage, SatellitePage

__all__ = ["CoupledSatellitePage", "SatellitePage"]
