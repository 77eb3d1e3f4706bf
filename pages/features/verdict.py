"""What is known of the selected point beyond the linear test, and the box for resonances."""

from htpy import details, div, summary

from libration_core import NormalForm, ParameterError, Point
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.normal_forms import normal_form_at, resonances_near
from libration_core.nonlinear.verdicts import NEAR, ratio_of
from libration_core.text import enumerated, pretty

from ..engine import widgets
from ..engine.messages import Edit, Reply, Type
from ..engine.options import AnyOption
from ..engine.page import AnyPage, Feature, Parts, Viewport
from ..engine.view import View
from ..state.at_bifurcation import marginal
from ..state.eccentricity import ECCENTRICITY
from ..state.resonances import RESONANCES, is_asked_about, shows_resonances
from ..state.selection import selected

_View = View[ParticleModel]
_BOX = "layer-resonances"
_SENTENCES = {
    "stable": "{} is truly stable: a probe that starts near enough never leaves.",
    "formally stable": "{} is formally stable: a nearby probe stays for an extremely long time.",
    "stable for most": "{} is stable for most starts: nearly all nearby probes stay for ever.",
    "unstable": "{} is unstable after all: a resonance slowly drives probes away.",
    "undecided": "{} passes the linear test, but no theorem here decides more.",
}
_NEAR = "{} is close to the {} resonance, so only probes that start very near the point stay."
_WEAK = "{} is {}: the {} resonance here is too weak to drive probes away."
_LINEAR = (
    "Small oscillations here have the frequencies {}, in units of the rotation. The linear test "
    "leaves out how they drive each other, and the normal form adds that."
)
_IN_THE_PLANE = {
    "stable": "A probe that keeps to the plane z = 0 and starts near enough never leaves.",
    "undecided": "For a probe that keeps to the plane z = 0, no theorem here decides.",
}
_NO_PROMISE = "No theorem says how near is near enough."
_NOT_FAR = "The nearer a probe starts, the longer that takes. It need not leave the whole system."
_STEADY = "This assumes a steady rotation, and no force but the model's."


class Verdict(Feature[ParticleModel]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return [RESONANCES]

    def parts(self, page: AnyPage) -> Parts:
        fold = details("#verdict.fold", hidden=True, data_stays=4)
        return {
            "summary": fold[summary("#verdict-sentence"), div("#verdict-more.note", tabindex=0)],
            "layers": widgets.checkbox("Resonances, in the diagram and the regimes", _BOX),
        }

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Type) and edit.key == _BOX):
            return None
        if not (edit.text or is_asked_about(view.reset(RESONANCES.key))):
            return view.reset(RESONANCES.key)
        return view.set(RESONANCES, "on" if edit.text else "off")

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.fields[_BOX] = "on" * shows_resonances(view)
        point = selected(view) if is_asked_about(view) else None
        first, *more = _words(view, point) if point and point.label not in marginal(view) else [""]
        reply.properties["verdict"] = {"hidden": not first}
        reply.texts |= {"verdict-sentence": [first] * bool(first), "verdict-more": more}


def _words(view: _View, point: Point) -> list[str]:
    """Return the sentence, and then what explains it."""
    try:
        form = normal_form_at(view.model, point)
    except ParameterError as error:
        return [_SENTENCES["undecided"].format(point.label), f"That is because {error}."]
    sentence = _SENTENCES[form.verdict].format(point.label)
    nearby = resonances_near(view.model, point, NEAR)
    near = [ratio_of(k) for k, drives in nearby.items() if drives]
    exact = next((ratio_of(k) for k in nearby if k in form.resonances), "")
    if near and form.verdict == "unstable":
        sentence = sentence.replace("a resonance", f"the {near[0]} resonance")
    elif near and form.verdict != "undecided":
        sentence = _NEAR.format(point.label, near[0])
    elif exact and form.verdict != "undecided":
        sentence = _WEAK.format(point.label, form.verdict, exact)
    return [
        "On a circular orbit, " * bool(view[ECCENTRICITY]) + sentence,
        *_explanation(form, is_a_minimum=point.index == 0),
    ]


def _explanation(form: NormalForm, *, is_a_minimum: bool) -> list[str]:
    if is_a_minimum:
        return [form.reason, _STEADY]
    frequencies = enumerated([pretty(abs(rate), 4) for rate in form.frequencies.tolist()])
    limits = {"unstable": _NOT_FAR, "undecided": ""}.get(form.verdict, _NO_PROMISE)
    planar = _IN_THE_PLANE.get(form.planar_verdict or "") if form.verdict != "stable" else ""
    return [
        _LINEAR.format(frequencies),
        " ".join(filter(None, [form.reason, planar, limits])),
        _STEADY,
    ]
