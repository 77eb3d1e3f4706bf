"""The plots of a model and of its equilibria."""

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import floats
from ...models.base import ParticleModel
from ...models.satellite.body import SixMassBody
from ...motion.obstacles import Obstacles
from ...parameters import Parameter
from ...places import rest_places
from ...results import Equilibria, Equilibrium, Point, PointOfSolid
from ...text import pretty, verdict
from .. import spectrum
from ..attitude import body_in_orbit, instructive
from ..bodies import geometry_of
from ..drawing.grids import Window, around
from ..drawing.labels import Label, labels, listed
from ..drawing.traces import (
    INK,
    MUTED,
    Layers,
    LegendEntry,
    Trace,
    area,
    dots,
    family_colour,
    joined,
    line,
    markers,
    verdict_symbol,
)
from ..geometry import Geometry, Plane, Shape, rings, shape_traces
from ..maps import energy
from ..maps.jacobi import JacobiSlice
from ..maps.levels import usual_level
from ..maps.settings import LAYERS, MapLayer, MapSettings
from ..renderers import canvas_for
from ..renderers.picture import Picture
from .arguments import (
    SPACE,
    Ends,
    Names,
    axes_over,
    one_of,
    place_axes,
    plane_of,
    some_of,
    window_of,
)

_LEVEL = Parameter("C", "Jacobi level", 0, -1e9, 1e9, name="C")
_RADIUS = Parameter("r", "Radius", 1, 1, 1e6, name="radius")
_SHARP = (720, 720)  # pixels, for which contours are traced
_BALL = 170  # the pixels across a ball of radius 1, in the drawing of an attitude
_BEYOND = 1e3  # times the window, so that a half-plane bears some zooming out


def particle_map(
    model: ParticleModel,
    name: str,
    level: float | None,
    window: Ends,
    hide: Names,
    radii: ArrayLike | None,
    ax: Any,
) -> Any:
    canvas, geometry, found = canvas_for(ax), geometry_of(model), model.equilibria()
    centre, reach = geometry.extent(found)
    if (plane := plane_of(name)) is None:
        axes = place_axes(model, SPACE, window_of(window, 3) or around(centre.tolist(), reach))
        layers: Layers = {"marks": [*bodies_in(model, None), *_in_space(model, found)]}
        told = _told(found)
        return canvas.draw(Picture(layers, axes, is_spatial=True, keeps_window=True, **told))
    if radii is not None:
        Obstacles.of(model, rest_places(model, found), radii)  # which checks them
    ends = window_of(window) or around(plane.project(centre).tolist(), reach)
    bodies = geometry.bodies(None if radii is None else floats(radii).tolist())
    drawing = JacobiSlice(geometry, bodies, found, plane, _settings(ends, hide))
    level = usual_level(model, found) if level is None else _LEVEL.check(level)
    field, scale = drawing.field()
    layers = drawing.at_level(level) | field | {"marks": drawing.marks(bodies_on_top=True)}
    for region in layers["forbidden"]:
        region["key"] = [LegendEntry("hatch", f"out of reach at C = {pretty(level, 10)}")]
    told = _told(found) | {"scale": scale}
    return canvas.draw(
        Picture(
            layers,
            place_axes(model, name, ends),
            is_spatial=True,
            keeps_window=True,
            **told,
        )
    )


def satellite_map(
    model: SixMassBody, sheet: int, radius: float | None, window: Ends, hide: Names, ax: Any
) -> Any:
    canvas, found = canvas_for(ax), model.equilibria()
    ends, told = window_of(window) or energy.WINDOW, _told(found)
    radius = energy.usual_radius(model, instructive(found)) if radius is None else radius
    layers, scale = energy.energy_map(
        model, found, one_of("sheet", sheet, (0, 1)), _RADIUS.check(radius), _settings(ends, hide)
    )
    told["notes"] += [f"energy at r = {pretty(radius)}"] * model._free
    told |= {"is_spatial": True, "is_bare": True, "keeps_window": True}
    return canvas.draw(Picture(layers, axes_over(sheet_titles(sheet), ends), scale=scale, **told))


def sheet_titles(sheet: int) -> list[str]:
    return ["γ", f"the energy of sheet {sheet}"]


def attitude(model: SixMassBody, label: str, ax: Any) -> Any:
    canvas, found = canvas_for(ax), model.equilibria()
    layers = body_in_orbit(model, found[one_of("attitude", label, [i.label for i in found])])
    # The libraries shade no solids, so those become markers and outlines.
    layers["field"] = [_plain(trace) for trace in layers["field"]]
    axes = axes_over(SPACE, (-1, 1, -0.8, 0.8, -0.7, 0.9))
    notes = [f"{label}, not to scale"]
    return canvas.draw(Picture(layers, axes, is_spatial=True, is_bare=True, notes=notes))


def eigenvalues(found: Equilibria[Equilibrium], only: Names, window: Ends, ax: Any) -> Any:
    wanted = some_of("only", only, [*(item.label for item in found), *found._families])
    items = [item for item in found if not wanted or {item.label, item.family} & {*wanted}]
    ends = window_of(window) or spectrum.fitted(items)
    far = _BEYOND * max(map(abs, ends))
    growing = floats([(0, -far), (far, -far), (far, far), (0, far)])
    zero = joined([floats([(0, -far), (0, far)]), floats([(-far, 0), (far, 0)])])
    layers: Layers = {
        "field": [area(growing, spectrum.GROWING), line(zero, MUTED, 0.6)],
        "marks": [
            spectrum.dots(found._families, items, 9, ends),
            labels(_fastest(items) + spectrum.growing(ends)),
        ],
    }
    picture = Picture(layers, axes_over(spectrum.TITLES, ends), **_told(found))
    return canvas_for(ax).draw(picture)


def bodies_in(model: ParticleModel, plane: Plane | None) -> list[Trace]:
    """Return the bodies with their names, projected on a plane or in space."""
    geometry, project = geometry_of(model), plane.project if plane else floats
    bodies = geometry.bodies()
    places = [project(body.position).tolist() for body in bodies]
    return [
        *shape_traces([*geometry.shapes(plane), *_surface(geometry, plane)], project),
        markers(places, INK, "circle", [body.size for body in bodies], name="bodies"),
        labels([Label(body.name, place) for body, place in zip(bodies, places, strict=True)]),
    ]


def _surface(geometry: Geometry[ParticleModel], plane: Plane | None) -> list[Shape]:
    """Return a solid's cut with the plane, or in space its cuts with all three."""
    planes = [plane] if plane else [Plane(*names) for names in ("xy", "xz", "yz")]
    cuts = [cut for own in planes for cut in geometry.cross_sections(own)]
    return [Shape(joined(cuts, 3), "outline", "surface")] if geometry.has_surface() else []


def _in_space(model: ParticleModel, found: Sequence[Point]) -> list[Trace]:
    placed = [(point, point.position.tolist()) for point in found]
    colour = family_colour(model.families, model.families[0])
    return [
        *(line(r, colour, 2, key=[LegendEntry("solid", "ring", colour)]) for r in rings(model)),
        dots(model.families, placed, 11, [verdict_symbol(p, ()) for p in found], name="equilibria"),
        labels([Label(point.label, place, "name") for point, place in placed]),
    ]


def _plain(trace: Trace) -> Trace:
    points = np.column_stack([trace[name] for name in SPACE])
    if "solid" not in trace:
        return line(points, MUTED, 0.6)
    size = _BALL * float(np.linalg.norm(points[1] - points[0]))
    return markers([points[0]], trace["fillcolor"], "circle", size)


def _settings(window: Window, hide: Names) -> MapSettings:
    named = () if hide == "none" else some_of("hide", hide, LAYERS)
    return MapSettings(window, window, cast(Sequence[MapLayer], named), _SHARP)


def _fastest(items: Sequence[Equilibrium]) -> list[Label]:
    """Name each equilibrium at one eigenvalue. Mirror images have the same, and share a label."""
    names: dict[complex, list[str]] = {}
    places = {}
    for item in items:
        value = np.sort(item.eigenvalues)[-1]
        names.setdefault(spot := complex(f"{value:.6g}"), []).append(item.label)
        places[spot] = [value.real, value.imag]
    return [Label(listed(own), places[spot], "name") for spot, own in names.items()]


def _told(found: Equilibria[Equilibrium]) -> dict[str, Any]:
    """Return what a picture says of some equilibria in words."""

    def read_out(item: Equilibrium) -> str:
        level = [f"C = {pretty(item.jacobi, 10)}"] if isinstance(item, Point) else []
        kind = f"{item.label}: {item.family}, {verdict(item.stable)}"
        kind += ", inside the body" * (isinstance(item, PointOfSolid) and item.inside)
        return "\n".join([kind, *level, f"growth rate {pretty(item.growth)}"])

    notes = ["self-check failed: some may be missing"] * (not found.complete)
    notes += ["circles of solutions exist too"] * found.degenerate
    return {"read_outs": {item.label: read_out(item) for item in found}, "notes": notes}
