"""Period and stability indices along a family, one above the other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from htpy import Node, div, progress

from libration_core import PeriodicOrbit
from libration_core.arrays import Floats, floats
from libration_core.figures.drawing.axes import Axis
from libration_core.figures.drawing.events import event_marks, event_names
from libration_core.figures.drawing.grids import Window
from libration_core.figures.drawing.labels import Label, labels
from libration_core.figures.drawing.traces import (
    ACCENT,
    INK,
    MUTED,
    LegendEntry,
    joined,
    line,
    markers,
)
from libration_core.figures.motion.families import INDEX_SCALE, KINDS, index_lines, stable_range
from libration_core.figures.motion.orbits import PERIODIC
from libration_core.models.base import ParticleModel
from libration_core.motion.periodic.builder import Member
from libration_core.motion.periodic.lineage import forks
from libration_core.motion.periodic.results import indices_of, true_indices
from libration_core.motion.periodic.two_way import TwoWayBuilder
from libration_core.scales import LINEAR
from libration_core.text import pretty, short

from ...engine import widgets
from ...engine.graph_layouts import Title, layout, no_axes
from ...engine.jobs import so_far
from ...engine.messages import Click, Edit, Figure, Hit, Pointer, Reply, Type
from ...engine.options import WindowOption
from ...engine.page import AnyPage, Viewport
from ...engine.parameter_axis import tidy_span
from ...engine.plots import Plot
from ...engine.view import View
from ...interfaces.exports import Exports, FigureCode, Rows, Scripted, plot_call
from ...state.orbits.periodic import (
    FAMILY,
    MOST_BRANCHES,
    OFFSHOOT,
    Position,
    branches_of,
    is_chosen,
    position_of,
)
from ...state.units import title_of
from . import exports, words
from .jobs import FamilyJob, begun, computation
from .members import ends

STRETCH = WindowOption("stretch", "Stretch of the family", 2, panel="family")
_PERIOD_FROM, _HEIGHT = 1.15, 2.0  # the indices take the heights from 0 to 1
_MOST_NAMES = 6  # more bifurcations are named on hover, in the menu and on zooming in
_TICK_GAP = 0.22  # of a height
_SAME_PLACE = 5e-4
_BUTTONS = ("branch-here", "branch-other", "branch-back")
_View = View[ParticleModel]


@dataclass(frozen=True)
class _Bands:
    """The two vertical axes, on one scale of heights."""

    period: Axis
    index: Axis

    @classmethod
    def of(cls, members: list[Member], period: Title) -> "_Bands":
        periods = [member.orbit.period for member in members]
        indices = floats([indices_of(member.orbit).real for member in members])
        slack = 0.08 * max(np.ptp(periods), 1e-6 * periods[0])
        return cls(
            Axis(period.text, LINEAR, min(periods) - slack, max(periods) + slack, unit=period.unit),
            Axis("index", INDEX_SCALE, 1.5 * min(indices.min(), -1), 1.5 * max(indices.max(), 1)),
        )

    def of_periods(self, periods: object) -> Floats:
        return _PERIOD_FROM + (_HEIGHT - _PERIOD_FROM) * _fractions(self.period, periods)

    def of_indices(self, indices: object) -> Floats:
        return _fractions(self.index, indices)

    def layout(self) -> dict[str, object]:
        periods = self.period.layout(3)
        indices = [1.0, -1.0]
        for power in range(1, int(np.log10(max(self.index.high, -self.index.low))) + 1):
            for index in (10.0**power, -(10.0**power)):
                apart = abs(self.of_indices(indices) - self.of_indices(index)).min() > _TICK_GAP
                indices += [index] * bool(apart and self.index.low < index < self.index.high)
        indices.sort()
        texts = [
            pretty(i) if abs(i) < 1e4 else f"{pretty(np.sign(i))}e{np.log10(abs(i)):.0f}"
            for i in indices
        ]
        return {
            "range": [0, _HEIGHT],
            "tickvals": [
                *self.of_indices(indices).tolist(),
                *self.of_periods(periods["tickvals"]).tolist(),
            ],
            "ticktext": texts + periods["ticktext"],
            "title": {"text": f"stability index; {self.period.title}", "standoff": 4},
            "showgrid": False,
        }


def _fractions(axis: Axis, values: object) -> Floats:
    return floats(axis.scale.fraction(axis.low, axis.high, floats(values)))


class FamilyPlot(Plot[ParticleModel], Exports[ParticleModel], Scripted[ParticleModel]):
    name, description = "family", "Period and stability along a family of orbits"
    title = tab = table = "Family"
    zooms, click = (STRETCH,), "go there"

    def body(self, page: AnyPage) -> Node:
        following = progress("#family-progress", max=1, value=1, aria_label="Following the family")
        captions = ("Follow the new branch", "The other way", "Back to the parent")
        offers = [
            widgets.action(c, "set", c, f"#{b}.tool", hidden=True)
            for b, c in zip(_BUTTONS, captions, strict=True)
        ]
        return [
            div(".plot.momentary")[self.graph(), following],
            widgets.footnote(self.name),
            div(".notes.offers")[offers],
        ]

    def menus(self, page: AnyPage) -> Node:
        return widgets.jump_menu("Go to", {}, "set", id="family-events")

    def zoomed(self, view: _View, ends: Window) -> list[Window]:
        return [tidy_span(*ends[:2])]

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Click) and edit.key == self.name):
            return super().edit(page, view, edit)
        family = begun(view).family if is_chosen(view) else None
        if not (family and family.members):
            return view
        return view.set(*family.setting(position_of(view), float(short(edit.place[0]))))

    def figure(self, view: _View, viewport: Viewport) -> Figure:
        """Return nothing, since the plot is drawn with the family, apart from the frames."""
        return Figure({})

    def read_out(self, view: _View, pointer: Pointer) -> list[str]:
        job, along = so_far(computation(view)) if is_chosen(view) else None, pointer.place[0]
        family = job.family if job else None
        if not (family and family.members and ends(family)[0] <= along <= ends(family)[1]):
            return []
        near = [m for m in family.members if m.kind and abs(m.along - along) < pointer.reach[0]]
        orbit = family.orbit(Position(near[0].along if near else along, is_shift=False))
        return [*map(words.on_event, near), *words.on_orbit(view, orbit)]

    def fill(
        self, view: _View, job: FamilyJob | None, orbit: PeriodicOrbit | None, reply: Reply
    ) -> None:
        members = job.members if job else []
        events = [member for member in members if member.kind]
        along = (job.along(position_of(view)) or 0) if job else 0
        places = {member.along: _place(view, job, member) for member in events} if job else {}
        reply.graphs[self.name] = _figure(view, members, along if orbit else None, places)
        reply.menus["family-events"] = [(words.on_event(m), _link(places[m.along])) for m in events]
        near = (member for member in events if abs(member.along - along) < _SAME_PLACE)
        here = min(near, key=lambda member: abs(member.along - along), default=None)
        reply.texts["family-note"] = [_note(job, here)]
        done = len(members) / (len(members) + 40) if job and not job.finished else 1
        reply.properties["family-progress"] = {"value": done}
        for button, link in zip(_BUTTONS, _offers(view, job, here), strict=True):
            reply.properties[button] = {"hidden": not link, "value": link}

    def is_wanted(self, view: _View) -> bool:
        return is_chosen(view)

    def rows(self, view: _View) -> Rows | None:
        return exports.family_rows(view)

    def code(self, view: _View) -> list[str]:
        """The periodic orbit's own code follows the family."""
        return []

    def figure_code(self, view: _View) -> list[FigureCode]:
        exports.finished(view)  # which refuses if there is no such family
        quantities = ("period", "index")
        return [
            FigureCode(f"family-{q}", [plot_call("family", quantity=q, against="along")])
            for q in quantities
        ]


def _note(job: FamilyJob | None, here: Member | None) -> str:
    if job is None:
        return "Choose a family under Periodic orbits."
    if here:
        barren = ", where no family leaves" * (here.kind in ("fold", "hopf"))
        return f"A {words.on_event(here)}{barren}."
    return job.problem or ("Click to move there." if job.finished else "Following the family…")


def _place(
    view: _View, job: FamilyJob, member: Member, branches: Sequence[int] | None = None
) -> Type:
    """Return the edit that goes to an orbit of the family, or of its parent with these branches."""
    option, value = job.setting(position_of(view, branches), member.along)
    return Type(option.key, option.write(value))


def _link(edit: Type) -> str:
    return f"{edit.key}={edit.text}"


def _offers(view: _View, job: FamilyJob | None, here: Member | None) -> list[str]:
    """Return the links to the two sides of the branch that leaves here, and to the parent."""
    if not job or job.way.left:
        return ["", "", ""]
    family, taken = view[FAMILY], branches_of(view)

    def link(*branches: int) -> str:
        if family:
            return f"{FAMILY.key}={FAMILY.write(family._replace(branches=branches))}"
        return f"{OFFSHOOT.key}={OFFSHOOT.write(branches)}"

    back = link(*taken[:-1]) if taken else ""
    # The parent may have been left before its featured orbit, from which its places count.
    if len(taken) > 1 or (taken and job.home is not None):
        back += f"&{_link(_place(view, job, job.way.taken[-1][1], taken[:-1]))}"
    leaving = [job.builder.bifurcations[number].along for number in forks(job.builder)]
    # A family that grows at both ends has its forks counted only when it is whole.
    is_counted = job.finished or not isinstance(job.builder, TwoWayBuilder)
    if not (here and here.along in leaving and len(taken) < MOST_BRANCHES and is_counted):
        return ["", "", back]
    number = leaving.index(here.along) + 1
    return [link(*taken, number), link(*taken, -number) * (here.kind == "branch"), back]


def _figure(
    view: _View, members: list[Member], along: float | None, edits: Mapping[float, Type]
) -> Figure:
    """`along` is where the chosen orbit is, and `edits` lead to the bifurcations."""
    if not members:
        return Figure({"field": [], "marks": [], "print": []}, no_axes(), [])
    bands = _Bands.of(members, title_of(view, "period", "time"))
    places = floats([member.along for member in members])
    low, high = view[STRETCH] or (1.02 * min(places[0], 0), 1.02 * places[-1] or 1)
    indices = np.array([true_indices(view.model, member.orbit) for member in members])
    heights = bands.of_periods([member.orbit.period for member in members])
    bottom, top = bands.of_indices([-1, 1])
    field = [
        stable_range(low, high, bottom, top),
        line(floats([(low, 1.07), (high, 1.07)]), MUTED, 0.6),
        *index_lines(places, indices, bands.of_indices),
    ]
    events = [
        (member, height) for member, height in zip(members, heights, strict=True) if member.kind
    ]
    spots = [(member.along, float(height)) for member, height in events]
    drops = joined(floats([(x, 0), (x, y)]) for x, y in spots)
    field.append(line(drops, MUTED, 0.8, "2px,2px"))
    kinds = [KINDS[member.kind or ""] for member, _ in events]
    names = [Label(kind, spot, "name") for kind, spot in zip(kinds, spots, strict=True)]
    event_key = [LegendEntry("diamond", "bifurcation", INK)]
    at = [] if along is None else [np.clip(along, min(places[0], 0), places[-1])]
    key = [LegendEntry("solid", "period", PERIODIC)]
    marks = [
        line(np.column_stack([places, heights]), PERIODIC, 2, name="period", thick=True, key=key),
        line(
            floats([(x, y) for x in at for y in (0, _HEIGHT)]).reshape(-1, 2),
            ACCENT,
            1.5,
            transient=True,
        ),
        markers(spots, INK, "diamond", 9, name="bifurcations", key=event_key),
        labels(names if sum(low <= x <= high for x, _ in spots) <= _MOST_NAMES else []),
    ]
    on_paper = [marks[0], *event_marks(kinds, spots), labels(event_names(kinds, spots))]
    hits = [Hit(x, y, edits[m.along]) for (m, _), (x, y) in zip(events, spots, strict=True)]
    across = Axis("distance along the family", LINEAR, low, high).layout(6) | {"showgrid": False}
    return Figure(
        {"field": field, "marks": marks, "print": on_paper}, layout(across, bands.layout()), hits
    )
