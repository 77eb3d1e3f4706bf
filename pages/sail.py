"""The sail calculator on the light-pressure page."""

from dash import html
from dash.development.base_component import Component

from libration_core import Photogravitational, Sail
from libration_core.parameters import Parameter
from libration_core.sail import GRAIN_DENSITY, GRAIN_RADIUS

from .explorer import widgets
from .explorer.state.options import Number
from .explorer.state.view import View
from .explorer.text import pretty, short

_FIELDS: dict[str, Parameter] = {
    "reflectivity": Sail.parameter("reflectivity"),
    "area": Sail.parameter("area_to_mass"),
    "radius": GRAIN_RADIUS,
    "density": GRAIN_DENSITY,
    "starmass": Sail.parameter("star_mass"),
    "luminosity": Sail.parameter("luminosity"),
}
_INSTEAD_OF = {"area": "radius", "radius": "area"}
# For the balloons the paper gives the product of reflectivity and area to mass.
_EXAMPLES = {
    "Echo 1 balloon": "reflectivity=1&area=100",
    "Echo 2 balloon": "reflectivity=1&area=50",
    "PAGEOS balloon": "reflectivity=1&area=130",
    "Ice grain, 1 µm": "reflectivity=1.44&density=0.9&radius=1",
}
_MOST_BETA = Photogravitational.parameter("beta").high

OPTIONS = [
    Number(key, p.title, p.low, p.high, clears=(_INSTEAD_OF[key],))
    if key in _INSTEAD_OF
    else Number(key, p.title, p.low, p.high, default=p.default)
    for key, p in _FIELDS.items()
]


def controls() -> Component:
    return widgets.fold(
        "Sail calculator",
        widgets.jump_menu("The paper's examples", _EXAMPLES, "set"),
        html.Div("Give the area to mass, or a grain's radius and density.", className="note"),
        *(widgets.field(key, p.title, p.unit) for key, p in _FIELDS.items()),
        html.Div(id="sail-result", role="status"),
    )


def sail_of(view: View) -> Sail | None:
    others = {_FIELDS[key].name: view[key] for key in ("reflectivity", "starmass", "luminosity")}
    if view["radius"] is not None:
        return Sail.grain(view["radius"], view["density"], **others)
    return None if view["area"] is None else Sail(view["area"], **others)


def with_its_beta(view: View, edited: str) -> View:
    """A change in the calculator sets β, if the model can take it."""
    sail = sail_of(view) if edited in _FIELDS else None
    if sail is None or sail.beta > _MOST_BETA:
        return view
    dial = view.page.dials["beta"]
    return view.with_given(dial, dial.given(float(short(sail.beta, 10))))


def misfits(view: View) -> dict[str, str]:
    if view["area"] is None or view["radius"] is None:
        return {}
    return {"radius": "The link gives both area and radius for the sail, so radius is not used."}


def result(view: View) -> list[str]:
    sail = sail_of(view)
    if sail is None:
        return []
    lines = [
        f"β = {pretty(sail.beta)}. The star's reduced mass is {pretty(sail.reduced_mass, 5)} Suns"
        + (": it repels." if sail.beta > 1 else ".")
    ]
    if sail.beta > _MOST_BETA:
        lines.append(f"The model goes up to β = {_MOST_BETA:g}, so the maps keep their β.")
    elif short(sail.beta, 10) != short(view.model.beta, 10):
        lines.append("The maps now show another β.")
    return lines
