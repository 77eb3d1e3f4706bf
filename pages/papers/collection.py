"""The five papers, and their charts and pictures by name."""

from . import coplanar, kite, light, satellite, triangular

PAPERS = tuple(module.PAPER for module in (coplanar, triangular, light, kite, satellite))
CHARTS = {chart.name: chart for paper in PAPERS for chart in paper.charts}
PICTURES = [
    picture for paper in PAPERS for shown in paper.all_figures for picture in shown.pictures
]
