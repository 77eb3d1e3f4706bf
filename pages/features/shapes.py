"""The choice between an ellipsoid and a shape. `shapes.js` hides the axes that a shape lacks."""

import math
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from urllib.parse import urlencode

import numpy as np
from htpy import div
from msgspec import Struct

from libration_core import Polyhedron, Shape
from libration_core.models.uniform import UniformBody
from libration_core.models.uniform.curves import TRACED, curves_of
from libration_core.potentials.uniform import solid_of
from libration_core.shapes.shape import digest_of
from libration_core.text import pretty, quoted

from ..engine import widgets
from ..engine.errors import InputError
from ..engine.host import current_host, is_hosted
from ..engine.job_cache import FINISHED, Snapshot
from ..engine.links import default_view
from ..engine.messages import Edit, Offer, Reply, Type
from ..engine.options import AnyOption, Choice
from ..engine.page import AnyPage, Feature, Parts, Viewport
from ..engine.view import View
from ..state.arrangement import EMBED, PRESENT, SHOW
from ..state.layers import HIDE
from ..state.shapes import (
    ALIGNED,
    HASH,
    KEYS,
    SHAPE,
    SYNTHETIC,
    UNIT,
    Chosen,
    chosen_in,
    full_name,
    usable_files,
)

_UNIT = Choice(UNIT, "Unit of the shape file", {"km": "", "m": ""})
_ALIGNED = Choice(ALIGNED, "Principal axes", {"on": "", "off": ""})
_ASKEW = math.radians(1)
_FINE = 2000  # faces
_KEPT: list[AnyOption] = [PRESENT, EMBED, SHOW, HIDE]  # all other settings belong to one body
_View = View[UniformBody]


class Parameters(Struct):
    absent: list[str]
    """The keys of those that this body does not have."""


class Shapes(Feature[UniformBody]):
    script, row_keys = "shapes", KEYS

    def opened(self, page: AnyPage, view: _View, texts: Mapping[str, Sequence[str]]) -> _View:
        try:
            for key in (key for key in KEYS if len(texts.get(key, ())) > 1):
                raise InputError(f"The link gives {key} more than once: keep one value.")
            given = {key: texts[key][0] for key in KEYS if texts.get(key)}
            return _blank(page, _chosen(given))
        except InputError as error:
            return view.refusing(error, " Showing an ellipsoid instead.")

    def parts(self, page: AnyPage) -> Parts:
        names = {SYNTHETIC: "Two lobes (synthetic mesh)", **{name: name for name in usable_files()}}
        ways = [
            div("#shape-unit", hidden=True)[widgets.checkbox("The file is in metres", UNIT, "m")],
            div("#shape-axes", hidden=True)[
                widgets.checkbox("Turn it to its principal axes", ALIGNED)
            ],
        ]
        menu = widgets.menu(Choice(SHAPE, "Shape", names), "Ellipsoid")
        # With no files of one's own, the presets have every body that there is.
        choice = div("#shape-menu", data_param=SHAPE, hidden=not usable_files())[menu]
        return {"heading": [choice, ways], "more": div("#body-mass.note")}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Type) and edit.key in (SHAPE, UNIT, ALIGNED)):
            return None
        given = {} if edit.key == SHAPE else dict(view.definition)
        after = replace(_blank(page, _chosen(given | {edit.key: edit.text})), notices=view.notices)
        for key in ("period", "density"):
            after = after.with_given(after.controls[key], view.given[key])
        for option in (option for option in _KEPT if option.key in view.settings):
            after = after.set(option, view[option])
        return after

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        chosen = chosen_in(view)
        reply.fields |= dict.fromkeys((SHAPE, UNIT, ALIGNED), "") | dict(view.definition)
        reply.fields.pop(HASH, None)
        reply.texts["body-mass"] = [f"The body's mass is {pretty(view.model.mass)} kg."]
        is_a_file = bool(chosen and chosen.name != SYNTHETIC)
        is_askew = bool(chosen and (chosen.is_aligned or chosen.shape.tilt > _ASKEW))
        reply.properties |= {
            "shape-unit": {"hidden": not is_a_file},
            "shape-axes": {"hidden": not is_askew},
        }
        reply.own["shapes"] = Parameters(
            [key for key in viewport.page.controls if key not in view.controls]
        )


def shape_facts(view: _View) -> list[str]:
    if not (chosen := chosen_in(view)):
        return []
    shape = chosen.shape
    kind = "A synthetic mesh, of no real body" if chosen.name == SYNTHETIC else "A mesh"
    length = pretty(float(np.ptp(shape.vertices, axis=0).max()), 3)
    facts = [f"{kind}: {len(shape.faces):,} faces, {length} km long."]
    if shape.tilt > _ASKEW:
        angle = pretty(math.degrees(shape.tilt), 3)
        facts.append(f"Its z axis is {angle}° off the axis about which it could spin steadily.")
    return facts


def _chosen(texts: Mapping[str, str]) -> Chosen | None:
    if not texts.get(SHAPE, "").strip():
        return None
    in_metres = _UNIT.read(texts.get(UNIT) or "km") == "m"
    is_aligned = _ALIGNED.read(texts.get(ALIGNED) or "off") == "on"
    name = full_name(texts[SHAPE])
    chosen = Chosen(name, in_metres and name != SYNTHETIC, is_aligned)
    if (wanted := texts.get(HASH, "").strip().lower()) and wanted != chosen.hash:
        error = InputError(
            f"The link is for another shape that is called {name}: its hash is {quoted(wanted)}, "
            f"and that of the one here is “{chosen.hash}”."
        )
        keys = {key: text for key, text in chosen.definition if key != HASH}
        error.offer = Offer("Use the one here", urlencode(keys))
        raise error
    return chosen


def _blank(page: AnyPage, chosen: Chosen | None) -> _View:
    if chosen and is_hosted():
        _share_curves(chosen.shape)
    return default_view(_variant(page, chosen) if chosen else page)


def _share_curves(shape: Shape) -> None:
    """Tracing a fine mesh takes many seconds, so one worker does it for all."""
    if len(shape.faces) < _FINE or (solid := solid_of(shape)) in TRACED:
        return
    cache, subject = current_host().cache, f"the curves of {digest_of(shape)}"
    if stored := cache.job(subject):
        TRACED[solid] = pickle.loads(stored.data)
    else:
        cache.keep_job(subject, Snapshot(FINISHED, pickle.dumps(curves_of(solid))))


@lru_cache(maxsize=8)
def _variant(page: AnyPage, chosen: Chosen) -> AnyPage:
    """Return the page as it is for one shape, whose only parameters are the period and density."""
    return replace(page, initial=Polyhedron(chosen.shape), definition=lambda _: chosen.definition)
