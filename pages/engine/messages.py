"""What the browser asks and what it is told. `assets/engine/messages.d.ts` has the same types."""

from typing import Annotated, Any, TypedDict

from msgspec import Meta, Struct, field

from libration_core.figures.drawing.contours import ColourScale
from libration_core.figures.drawing.traces import Layers, LegendEntry

MAX_LINK_LENGTH = 4000
MAX_EDITS = 16
MAX_PIXELS = 20_000

_Text = Annotated[str, Meta(max_length=MAX_LINK_LENGTH)]
_Real = Annotated[float, Meta(gt=-1e12, lt=1e12)]
_Reach = Annotated[float, Meta(gt=1e-100, lt=1e12)]
_Pixels = Annotated[int, Meta(ge=0, le=MAX_PIXELS)]
Size = tuple[_Pixels, _Pixels]
"""The size of a graph in the desktop layout's pixels.

Presentation mode draws each of them larger.
"""


class _Edit(Struct, array_like=True, forbid_unknown_fields=True, tag=str.lower):
    """An edit is sent as [kind, key, value, …]. The key names a control or a graph."""

    key: _Text


class Type(_Edit):
    """A box, menu or button sets a key as a link would. No text means the default."""

    text: _Text


class Move(_Edit):
    """A jump to a parameter's value: exact like a typed one, but otherwise like a drag."""

    text: _Text


class Open(_Edit):
    """A preset or a tour's step replaces the whole view."""

    link: _Text


class Slide(_Edit):
    position: _Real


class Click(_Edit):
    place: tuple[_Real, _Real]
    reach: tuple[_Reach, _Reach] | None = None
    """The size of a few pixels, as in `Pointer`. There is none where something is dragged."""


class Zoom(_Edit):
    ends: tuple[_Real, _Real, _Real, _Real]


Edit = Type | Move | Open | Slide | Click | Zoom


class Request(Struct):
    """The keys on the wire are those of every release, so that one benchmark can drive them all."""

    route: str
    link: str
    panels: dict[str, Size | None] = field(name="sight", default_factory=dict)
    """The panels to draw, each with the size of its graph if it has one."""
    edits: Annotated[list[Edit], Meta(max_length=MAX_EDITS)] = []
    preview: bool = field(name="glance", default=False)
    """A drag is under way, so a rough answer will do."""
    continued: bool = False
    """The browser shows the frame of `link` in these panels, so it needs only what changes."""
    partial: bool = False
    """The browser wants only the panels' figures, and will ask for the words with a later frame."""
    first: bool = False
    """The browser has nothing yet of this job or page, so whatever there is will do."""
    progress: int | None = None
    """The progress that the job's last reply gave."""
    text: _Text = ""
    """What to export, or the address to share."""
    release: str | None = None
    """The release of the scripts that ask."""


class Pointer(Struct):
    """A place on a graph in the units of its axes' ranges, and the size of a few pixels there."""

    graph: str
    place: tuple[_Real, _Real]
    reach: tuple[_Reach, _Reach]
    label: str = ""
    """The label of the equilibrium whose marker is there."""
    others: list[str] = []
    """The labels of the equilibria whose markers lie under it."""


class Hit(Struct):
    """A marker, and what a click on it does."""

    x: float
    y: float
    edit: Edit
    selected: bool = False


class Figure(Struct, omit_defaults=True):
    """Some layers of a graph. The browser keeps whatever is left out."""

    layers: Layers
    layout: dict[str, Any] | None = None
    hits: list[Hit] | None = None
    scale: ColourScale | None = None


class Offer(Struct, frozen=True):
    """A button beside a message, which sets some keys and so mends what the message is about."""

    caption: str
    query: str


class Mistake(Struct, frozen=True):
    """A text that was refused, so that its box can keep it and show where it is wrong."""

    parts: tuple[str, str, str]
    """What comes before the wrong part, that part, and the rest."""
    message: str


class Properties(TypedDict, total=False):
    hidden: bool
    disabled: bool
    ariaPressed: bool
    value: str | float
    search: str


class Reply(Struct):
    """Features fill it in. Where nothing else is said, a key is the id of an element."""

    error: str = ""
    more: bool = False
    """A job is not finished."""
    busy: bool = False
    progress: int | None = None
    """The steps that a job has taken."""
    link: str = ""
    problems: list[str] = []
    offer: Offer | None = None
    mistake: Mistake | None = None
    jobs: dict[str, str | None] = {}
    """The subject of each channel: the browser asks it again when that changes."""
    fields: dict[str, str] = {}
    """The text of each box and the choice of each menu, by link key."""
    sliders: dict[str, int] = {}
    texts: dict[str, list[str]] = {}
    swatches: dict[str, list[tuple[str, str]]] = {}
    """Colours, each with its meaning."""
    menus: dict[str, list[tuple[str, str]]] = {}
    """Captions, each with its link keys."""
    properties: dict[str, Properties] = {}
    graphs: dict[str, Figure] = {}
    keys: dict[str, list[LegendEntry]] = {}
    """The legend entries of the panels that have no traces to carry theirs, by name."""
    own: dict[str, Struct] = {}
    """What features send to their own scripts, under names of their choice."""
