"""The sail calculator on the light-pressure page."""

from htpy import div

from libration_core import Photogravitational, Sail
from libration_core.text import pretty, short

from ..engine import widgets
from ..engine.messages import Edit, Reply, Type
from ..engine.options import AnyOption
from ..engine.page import AnyPage, Feature, Parts, Viewport
from ..engine.view import View
from ..state.sail import AREA, DENSITY, LUMINOSITY, RADIUS, REFLECTIVITY, STAR_MASS

_OPTIONS = (REFLECTIVITY, AREA, RADIUS, DENSITY, STAR_MASS, LUMINOSITY)
# For the balloons the paper gives the product of reflectivity and area to mass.
_EXAMPLES = {
    "Echo 1 balloon": "reflectivity=1&area=100",
    "Echo 2 balloon": "reflectivity=1&area=50",
    "PAGEOS balloon": "reflectivity=1&area=130",
    "Ice grain, 1 µm": "reflectivity=1.44&density=0.9&radius=1",
}
_MOST_BETA = Photogravitational.parameter("beta").high
_View = View[Photogravitational]


class SailCalculator(Feature[Photogravitational]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return list(_OPTIONS)

    def parts(self, page: AnyPage) -> Parts:
        contents = [
            widgets.jump_menu("The paper's examples", _EXAMPLES, "set"),
            widgets.note("Give the area to mass, or a grain's radius and density."),
            [widgets.field(option.key, option.title, option.unit) for option in _OPTIONS],
            div("#sail-result", role="status"),
        ]
        return {"more": widgets.fold("Sail calculator", contents)}

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """A change in the calculator sets β, if the model can take it."""
        own = isinstance(edit, Type) and edit.key in (option.key for option in _OPTIONS)
        if not own or (sail := _sail(after)) is None or sail.beta > _MOST_BETA:
            return after
        control = after.controls["beta"]
        return after.with_given(control, control.given(float(short(sail.beta, 10))))

    def reconcile(self, view: _View) -> _View:
        if view[AREA] is None or view[RADIUS] is None:
            return view
        misfit = "The link gives both area and radius for the sail, so radius is not used."
        return view.reset(RADIUS.key).noting(misfit)

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.texts["sail-result"] = lines = []
        if (sail := _sail(view)) is None:
            return
        mass = f"{pretty(sail.reduced_mass, 5)} Suns{': it repels' * (sail.beta > 1)}"
        lines.append(f"β = {pretty(sail.beta)}. The star's reduced mass is {mass}.")
        if sail.beta > _MOST_BETA:
            lines.append(f"The model goes up to β = {_MOST_BETA:g}, so the maps keep their β.")
        elif short(sail.beta, 10) != short(view.model.beta, 10):
            lines.append("The maps now show another β.")


def _sail(view: _View) -> Sail | None:
    area, radius = view[AREA], view[RADIUS]
    if radius is not None:
        area = Sail.grain(radius, view[DENSITY]).area_to_mass
    others = view[REFLECTIVITY], view[STAR_MASS], view[LUMINOSITY]
    return None if area is None else Sail(area, *others)
