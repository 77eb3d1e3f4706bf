"""The form that fits a precessing model to a real body, and the frame that such a fit needs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from htpy import Node, div

from libration_core import ParameterError, Precessing
from libration_core.models.tilted import TiltedBody, fitting_of
from libration_core.parameters import value_of
from libration_core.text import enumerated, pretty, short

from ..engine import widgets
from ..engine.errors import InputError
from ..engine.messages import Edit, Open, Reply, Type
from ..engine.options import AnyOption, Choice, Number
from ..engine.page import AnyPage, Feature, Parts, Viewport
from ..engine.view import View
from ..interfaces.maps import WINDOWS
from ..state import real_body as body
from ..state.real_body import (
    Unfinished,
    fit_of,
    fitted,
    harmonics_of,
    reference_radius_of,
    spheroid_of,
)
from ..state.units import kilometres

_CENTRED = Choice("centred", "Centred frame", {"on": "", "off": ""})
_KEYS = [option.key for option in body.OPTIONS]
_DIGITS, _FITTED_DIGITS = 9, 7  # of what a slider writes in the form, and the form on a slider
_AGREES = 1e-6  # relatively, which allows for that rounding
_View = View[TiltedBody]


class RealBody(Feature[TiltedBody]):
    """List it first, so that the other features see the parameters that it sets."""

    row_keys = (_CENTRED.key,)

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        return body.OPTIONS

    def opened(self, page: AnyPage, view: _View, texts: Mapping[str, Sequence[str]]) -> _View:
        try:
            for text in texts.get(_CENTRED.key, ()):
                view = _in_frame(view, _CENTRED.read(text) == "on")
        except InputError as error:
            return view.refusing(error, " Showing the default.")
        return view

    def parts(self, page: AnyPage) -> Parts:
        def fields(*options: Number[None]) -> Node:
            return [widgets.field(option.key, option.title, option.unit) for option in options]

        steady = 0 if issubclass(page.model, Precessing) else 90
        centred = widgets.checkbox("Turn about the centre of mass", _CENTRED.key)
        contents = [
            widgets.note("Give its field, about its symmetry axis."),
            fields(body.MASS, body.RADIUS, body.J2, body.J3),
            widgets.note("Or give it as a spheroid, which is also drawn as its surface."),
            fields(body.EQUATORIAL, body.POLAR, body.DENSITY),
            widgets.note(
                f"Give one of its periods. Unless it tumbles, set ϑ to {steady}° above as well."
            ),
            fields(body.PRECESSION, body.SPIN),
            div("#fit-result", role="status"),
            widgets.setter("Clear", dict.fromkeys(_KEYS, ""), "Go back to model units"),
        ]
        fold = widgets.fold("A real body, in km and hours", contents, id="real-body")
        return {"more": [fold, issubclass(page.model, Precessing) and centred]}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Type) and edit.key == _CENTRED.key):
            return None
        is_on = bool(edit.text) and _CENTRED.read(edit.text) == "on"
        if fit_of(view) and not is_on:
            raise InputError("A real body turns about its centre of mass. Clear the body first.")
        return _in_frame(view, is_on)

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """The form sets the sliders, and a slider rewrites the form. The mass and length stay."""
        if isinstance(edit, Open):
            return after
        if isinstance(edit, Type) and edit.key in (*_KEYS, "theta"):
            moved = _as_fitted(after)
            return moved if moved.model == after.model else moved.reset(*(w.key for w in WINDOWS))
        if before.model == after.model or not (fit := fit_of(before)):
            return after
        model, (name, _, undo) = after.model, fitting_of(after.model)
        if value_of(model, name) != value_of(before.model, name):
            lopsided = fit._replace(asymmetry=value_of(model, name))
            _, *field = undo(lopsided, harmonics_of(before).radius)
            for option, number in zip((body.RADIUS, body.J2, body.J3), field, strict=True):
                after = after.set(option, float(short(number, _DIGITS)))
        period = float(short(fit.period(model.alpha), _DIGITS))
        return after.reset(body.SPIN.key).set(body.PRECESSION, period)

    def reconcile(self, view: _View) -> _View:
        for first, second in ((body.MASS, body.DENSITY), (body.PRECESSION, body.SPIN)):
            if view[first] and view[second]:
                misfit = (
                    f"The link gives both {first.key} and {second.key}, so the second is not used."
                )
                view = view.reset(second.key).noting(misfit)
        moved = _as_fitted(view)
        overruled = [
            given.key
            for control in view.controls.values()
            if moved.given[control.name] != (given := view.given[control.name]) != control.default
        ]
        remark = f"The real body decides {enumerated(overruled)}, whatever the link says."
        return moved.remarking(*[remark] * bool(overruled))

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.fields[_CENTRED.key] = "on" * bool(view.definition)
        reply.texts["fit-result"] = lines = []
        if not view.settings.keys() & set(_KEYS):
            return
        try:
            fitted(view)
            lines += _on_the_fit(view)
        except Unfinished as lack:
            lines.append(str(lack))
        except ParameterError as error:
            lines.append("The model does not fit this body.")
            reply.problems.append(f"The real body is not used, since {error}.")


def body_facts(view: _View) -> list[str]:
    """Return the sentences that stay in sight while the page shows a real body."""
    if not (fit := fit_of(view)):
        return []
    period = pretty(fit.period(view.model.alpha), 5)
    tilt = pretty(math.degrees(view.model.theta), 3)
    is_steady = view.model.theta in (0, math.pi / 2)
    motion = "turns steadily" if is_steady else f"tumbles at ϑ\u00a0=\u00a0{tilt}° and precesses"
    facts = [f"A body of {pretty(fit.mass)} kg, which {motion} in {period}\u00a0h."]
    if reach := reference_radius_of(view):
        near = [point.label for point in view.equilibria if math.hypot(*point.position) < reach]
        doubt = f"{enumerated(near)}: within the reference radius, and so perhaps inside the body. "
        facts.append(f"{doubt * bool(near)}Give the semi-axes to see its surface.")
    return facts + ["As J₃ > 0, the axes in km run backward."] * (fit.sign < 0)


def _on_the_fit(view: _View) -> list[str]:
    (_, radius, j2, j3), fit = harmonics_of(view), fit_of(view)
    assert fit
    field = f"J₂ = {pretty(j2)} and J₃ = {pretty(j3)} at R = {kilometres(radius)} km."
    lines = [f"{field} The unit of length is {kilometres(fit.length)} km."]
    if (spheroid := spheroid_of(view)) and not view[body.SPIN]:
        spin = fit.period(view.model.alpha) / spheroid.precession_over_spin(view.model.theta)
        lines.append(f"A uniform spheroid would spin in {pretty(spin, 5)} h.")
    return [*lines, "The fit holds only outside the body."]


def _as_fitted(view: _View) -> _View:
    """Give the view the parameters of its body, unless they agree with those already."""
    if not fit_of(view):
        return view
    model, view = fitted(view), _in_frame(view, isinstance(view.model, Precessing))
    for name in ("alpha", fitting_of(model).asymmetry):
        value, control = (
            value_of(model, name),
            next(c for c in view.controls.values() if c.name == name),
        )
        if not math.isclose(value, value_of(view.model, name), rel_tol=_AGREES, abs_tol=1e-12):
            view = view.with_given(control, control.exactly(float(short(value, _FITTED_DIGITS))))
    return view


def _in_frame(view: _View, is_centred: bool) -> _View:
    if not isinstance(view.model, Precessing):  # a dumbbell always turns about its centre of mass
        return view
    definition = ((_CENTRED.key, "on"),) * is_centred
    return replace(view, model=view.model.replace(centred=is_centred), definition=definition)
