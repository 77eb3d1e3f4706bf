"""A satellite by its three moments of inertia, and how near it is to the classical limit."""

from dataclasses import dataclass

from htpy import div

from libration_core import ParameterError
from libration_core.models.satellite.body import M3, SixMassBody, relative_masses
from libration_core.models.satellite.classical import departure, masses_for, moments_of
from libration_core.text import pretty, short

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Edit, Open, Reply
from ...engine.options import AnyOption, Numbers
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import Dependent, View

_CLASSICAL_COUNT = 24
_DIGITS = 7
_SMALL = 0.05  # a size; beyond it the difference starts to show
_View = View[SixMassBody]


@dataclass(frozen=True)
class _Moments(Numbers, Dependent):
    def enter(self, view: _View, text: str) -> _View:
        first, second, third = moments = self.read(text)
        try:
            masses = masses_for((first, second, third), M3.low)
        except ParameterError as error:
            raise InputError(f"{self.subject}: {error}.") from None
        givens = {
            view.controls[key]: view.controls[key].exactly(float(short(m, _DIGITS)))
            for key, m in masses.items()
        }
        return view.with_all_given(givens).set(self, moments)


MOMENTS = _Moments("moments", "Moments of inertia", 3, 1e60)


class MomentsOfInertia(Feature[SixMassBody]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return [MOMENTS]

    def parts(self, page: AnyPage) -> Parts:
        contents = [
            widgets.field(MOMENTS.key, "Three moments"),
            widgets.note("Give the principal ones in any unit, as in 900, 800, 600."),
            div("#moments-result", role="status"),
        ]
        return {"more": widgets.fold("Moments of inertia", contents, id="moments")}

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """The typed moments go when a slider changes the masses."""
        is_own = isinstance(edit, Open) or edit.key == MOMENTS.key
        is_same = (relative_masses(before.model) == relative_masses(after.model)).all()
        return after if is_own or is_same else after.reset(MOMENTS.key)

    def rest(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        moments = moments_of(relative_masses(view.model))
        moments *= max(view[MOMENTS] or [1]) / moments.max()
        ratios = f"About the axes 1, 2 and 3 they are as {' : '.join(map(pretty, moments))}."
        reply.texts["moments-result"] = [ratios, *_on_the_limit(view)]


def _on_the_limit(view: _View) -> list[str]:
    found, masses = view.equilibria, relative_masses(view.model)
    outer = [item for item in found if item.family == "principal" and item.label[-1] != "i"]
    if not outer:
        return ["There is no principal attitude to compare with the classical theory."]
    gap = max(departure(masses, item.label, item.eigenvalues) for item in outer)
    size = getattr(view.model, "size", None) or 1 / min(item.radius for item in outer)
    lines = [
        f"The classical theory is the limit of a small body. This one's size is {pretty(size, 2)} "
        f"of the orbit's radius, and the eigenvalues of its principal attitudes are within "
        f"{pretty(gap, 2)} of the classical ones, in units of the orbital rate."
    ]
    if found.total not in (None, _CLASSICAL_COUNT):
        lines.append(f"It has {found.total} attitudes, where the theory has {_CLASSICAL_COUNT}.")
    return lines + ["A real satellite is far smaller."] * (size > _SMALL)
