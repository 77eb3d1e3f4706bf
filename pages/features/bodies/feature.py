"""The controls of the bodies, and their edits. `bodies.js` lets them be dragged on the maps."""

from collections.abc import Mapping, Sequence

from htpy import Node, button, div, span, table, tbody, td, textarea, th, thead, tr
from msgspec import Struct

from libration_core import Masses, ParameterError
from libration_core.models.masses.bodies import MAX_BODIES, QUANTITIES, coincident, names_of
from libration_core.models.masses.systems import best_balance, centred
from libration_core.text import exact, short

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Click, Edit, Move, Reply, Type
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...interfaces.maps import WINDOWS, PlaneMap
from ...state.arrangement import SLIDERS
from ...state.body_rows import (
    KEYS,
    SLIDE,
    TABLE,
    as_table,
    body_name,
    from_link,
    from_table,
    read_body,
    slid,
    with_model,
)
from ...state.body_units import physical
from ...state.sweep import SWEEP
from ...state.units import DISTANCE
from . import changes, units, words

_ADD, _CENTRE, _FREE = "add", "centre", "free"
_CELL = "cell-"  # before a parameter's key; a cell shows fewer digits than the slider's box
_CELL_LETTERS = 6
_DEFAULT_BODIES = Masses().bodies
_View = View[Masses]


class Listed(Struct):
    count: int
    sliders: list[str]
    table: str
    is_default: bool


class Bodies(Feature[Masses]):
    script, row_keys = "bodies", KEYS

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [
            SLIDE.among(
                {key: control.symbol for key, control in page.controls.items() if control.row}
            )
        ]

    def opened(self, page: AnyPage, view: _View, texts: Mapping[str, Sequence[str]]) -> _View:
        view, bodies = from_link(view, texts)
        return with_model(page, view, Masses(bodies) if bodies else view.model)

    def parts(self, page: AnyPage) -> Parts:
        headings = tr[
            th(aria_label="Body"),
            (th(f"#heading-{name}")[div[name]] for name in QUANTITIES),
            th(aria_label="Remove"),
        ]
        cells = table("#bodies", aria_label="Bodies")[
            thead[headings], tbody[map(_row, range(1, MAX_BODIES + 1))]
        ]
        tools = div("#body-tools.row")[
            widgets.setter("Add a body", {_ADD: ""}, "Add a body", "#add-body.tool"),
            button("#paste.tool", data_action="showTable", aria_expanded="false")["Paste a table"],
            span["Slider"],
            widgets.menu(page.options[SLIDE.key]),
        ]
        controls = (control for control in page.controls.values() if control.row)
        sliders = [
            div(data_slider=control.key, hidden=True)[widgets.control(control)]
            for control in controls
        ]
        pasting = div("#pasting", hidden=True)[
            widgets.note(
                "It replaces all bodies. The columns are m, x, y, z, or as a header says."
            ),
            textarea("#body-table", rows=5, spellcheck="false", aria_label="Table of bodies"),
            button("#use-table.button", data_action="useTable")["Use this table"],
        ]
        listed = div("#body-list")[cells]
        fold = widgets.fold("Edit, add or paste bodies", listed, tools, pasting, id="body-fold")
        offers = [
            widgets.setter("Centre them", {_CENTRE: ""}, words.CENTRE, "#centre.tool"),
            widgets.setter("Set them free", {_FREE: ""}, words.FREE, "#free.tool"),
        ]
        return {
            "controls": [sliders, fold],
            "notes": div("#balance", data_stays=4)[span("#balance-facts"), offers],
        }

    def converted(self, view: _View, edit: Edit) -> tuple[_View, Edit]:
        return units.converted(view, edit, _CELL)

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        key, _, graph = edit.key.partition(" ")
        number, bodies = KEYS.index(key) + 1 if key in KEYS else 0, view.model.bodies
        refitted = view.reset(*(window.key for window in WINDOWS))
        match edit, page.panels.get(graph):
            case Click(_, place), PlaneMap() as panel if 0 < number <= len(bodies):
                return _dragged(view, number, panel, place)
            case Type(_, text), _ if number and text.strip():
                return changes.entered(page, view, number, read_body(key, text))
            case Type(), _ if number:
                return changes.removed(page, view, number)
            case Type(_, text), _ if control := view.controls.get(key.removeprefix(_CELL)):
                return view.with_given(control, control.read(control.key, text))
            case Type(_, text), _ if key == TABLE:
                return units.with_period_of(
                    view, changes.replaced(page, *from_table(refitted, text))
                )
            case Move(_, text), _ if key == TABLE:  # as a link has them
                rows = zip(KEYS[:-1], text.split("\n"), strict=False)
                return changes.replaced(page, view, [read_body(*row) for row in rows])
            case Type(), _ if key == _ADD:
                return changes.entered(page, view, len(bodies) + 1, changes.newcomer(view.model))
            case Type(), _ if key in (_CENTRE, _FREE):
                return with_model(page, refitted, _centred(view.model, free=key == _FREE))
        return None

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """The bifurcations' ticks need the swept parameter's slider."""
        is_chosen = isinstance(edit, Type) and edit.key == SWEEP.key and after[SWEEP] != "omega"
        return after.reset(SLIDE.key) if is_chosen else after

    def reconcile(self, view: _View) -> _View:
        for option in changes.NAMING:
            if option.key in view.settings and view[option] not in view.controls:
                missing = f"{option.subject}: there is no body {view[option][1:]} here."
                view = view.reset(option.key, *option.clears).noting(missing)
        absent = [key for key in view[SLIDERS] if key[1:].isdigit() and key not in view.controls]
        if absent:
            view = view.set(SLIDERS, tuple(key for key in view[SLIDERS] if key not in absent))
            return view.noting(f"{SLIDERS.subject}: there is no body {absent[0][1:]} here.")
        return view

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        model, rows = view.model, [key for key, control in view.controls.items() if control.row]
        reply.fields |= {
            _CELL + key: _brief(physical(view, key, getattr(model, key))) for key in rows
        }
        units.show(view, reply)
        reply.fields[SLIDE.key] = slid(view)
        shown = [key for key in rows if key == slid(view) or key in view[SLIDERS]]
        is_default = model.bodies == _DEFAULT_BODIES
        reply.own["bodies"] = Listed(len(model.bodies), shown, as_table(view), is_default)
        facts, offers = words.on_balance(model, view[DISTANCE])
        reply.texts["balance-facts"] = facts
        reply.properties |= {name: {"hidden": name not in offers} for name in (_CENTRE, _FREE)}
        reply.properties["add-body"] = {"disabled": len(model.bodies) == MAX_BODIES}
        reply.problems += [
            f"Bodies {first} and {later} are at the same place, and act as one."
            for first, later in coincident(model.bodies)
        ]


def _row(number: int) -> Node:
    key = KEYS[number - 1]
    boxes = [
        td[widgets.box(_CELL + name, f"{name[0]} of body {number}")] for name in names_of(number)
    ]
    remove = widgets.action("✕", "set", f"Remove body {number}", value=f"{key}=", data_once=True)
    return tr(data_param=key, hidden=True)[th(scope="row")[body_name(number)], boxes, td[remove]]


def _brief(number: float) -> str:
    """Write the number with as many digits as fit."""
    forms = (
        text
        for digits in range(5, 0, -1)
        for text in (
            short(number, digits),
            f"{number:.{digits - 1}e}".replace("e-0", "e-").replace("e+", "e"),
        )
    )
    return next((text for text in forms if len(text) <= _CELL_LETTERS), short(number, 1))


def _dragged(
    view: _View, number: int, panel: PlaneMap[Masses], place: tuple[float, float]
) -> _View:
    """Move a body to a place on the map. Its coordinate across the map's plane stays."""
    position = dict(zip("xyz", panel.position(view, place), strict=True))
    for axis in (panel.plane.across, panel.plane.up):
        control = view.controls[f"{axis}{number}"]
        view = view.with_given(control, control.read(control.key, exact(position[axis])))
    return view


def _centred(model: Masses, free: bool) -> Masses:
    try:
        balance = best_balance(model) if free else None
        return centred(model).replace(
            omega=float(short(balance.omega, 10)) if balance else model.omega
        )
    except ParameterError as error:
        raise InputError(f"The bodies cannot be centred: {error}.") from None
