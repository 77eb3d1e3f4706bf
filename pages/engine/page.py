"""A page is a model, its words and its features. A feature owns everything about itself."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

from htpy import Node

from libration_core import Model
from libration_core.models.base import ParticleModel
from libration_core.parameters import Parameter

from .controls import ParameterControl, usual_control
from .messages import Edit, Reply, Size
from .options import AnyOption
from .view import View

M = TypeVar("M", bound=Model, contravariant=True)
P = TypeVar("P", bound=ParticleModel, contravariant=True)
Sentences = Callable[[View[M]], list[str]]


def no_sentences(view: View[Model]) -> list[str]:
    return []


class Feature(Generic[M]):
    """One thing that a page can do, for models of the kind `M`. Every method is optional."""

    script = ""
    """The name of the feature's module in `assets/features/`."""
    sliders: Sequence[str] = ()
    """The link keys of its own sliders."""
    row_keys: Sequence[str] = ()
    """The link keys that each hold several parameters, or say which there are."""

    def options(self, page: AnyPage) -> Sequence[AnyOption]:
        """Return the feature's keys in a link."""
        return ()

    def implied(self, page: AnyPage, texts: Mapping[str, Sequence[str]]) -> str:
        """Return a query of further keys that a link with these texts stands for."""
        return ""

    def opened(self, page: AnyPage, view: View[M], texts: Mapping[str, Sequence[str]]) -> View[M]:
        """Read its `row_keys` from the texts under each key of a link, before anything else is."""
        return view

    def parts(self, page: AnyPage) -> Parts:
        """Return the feature's fixed HTML."""
        return {}

    def converted(self, view: View[M], edit: Edit) -> tuple[View[M], Edit]:
        """Rewrite an edit that is typed in physical units, before anything carries it out."""
        return view, edit

    def edit(self, page: AnyPage, view: View[M], edit: Edit) -> View[M] | None:
        """Carry out an edit that sets no key of the link directly, if it is this feature's."""
        return None

    def follow(self, before: View[M], after: View[M], edit: Edit) -> View[M]:
        """Keep its own settings in step with any edit."""
        return after

    def reconcile(self, view: View[M]) -> View[M]:
        """Drop its settings that are valid alone but not with the others, and note why."""
        return view

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        """Add what follows a drag."""

    def rest(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        """Add what can wait until the drag ends."""


class Panel(Feature[M], ABC):
    """A feature with a card of its own."""

    name: str
    title: str
    note = ""
    tab: str
    """A short title."""
    is_usual = False
    """Whether the desktop layout always has its tab in sight."""
    usual_size: Size | None = None
    """The size of the panel's graph, if the page is to come with a first picture of it."""

    def menus(self, page: AnyPage) -> Node:
        """Return what stands beside its title."""
        return None

    @abstractmethod
    def body(self, page: AnyPage) -> Node: ...

    def draw(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        """Add to a frame as `frame` does, but only while the panel is in sight."""


class Channel(Feature[M], ABC):
    """A feature that the browser asks apart from the frames, as for anything slow."""

    name: str

    def subject(self, view: View[M], viewport: Viewport) -> str | None:
        """Return a text that changes whenever the answer for the same panels would.

        Return None if no answer is wanted.
        """
        return None

    @abstractmethod
    def answer(self, view: View[M], viewport: Viewport, text: str) -> Reply: ...


@dataclass(frozen=True, kw_only=True, eq=False)
class Page(Generic[M]):
    route: str
    """The key of the model in `MODELS`, and the page's path."""
    model: type[M]
    title: str
    question: str
    """One line on what the page is about."""
    presets: Mapping[str, str]
    """Captions and their links."""
    about: Mapping[str, Sequence[str]]
    """Headings and paragraphs of the fold-out. One that starts with "= " is LaTeX formulas,
    with " ; " between them."""
    features: Sequence[Feature[M]]
    own_controls: Mapping[str, type[ParameterControl]] = field(default_factory=dict)
    """The controls for parameters that are not shown as they are."""
    control: Callable[[Parameter], ParameterControl] = usual_control
    """It makes the controls of the other parameters."""
    initial: M | None = None
    """The model of a link that gives no parameter, if that is not the class's default."""
    definition: Callable[[M], tuple[tuple[str, str], ...]] = lambda _: ()
    """It gives the `definition` of a view."""
    largest: M | None = None
    """A model with every parameter that there can be, if their number varies."""
    leading: Sequence[str] = ()
    """The parameters whose controls come first."""
    code: Callable[[View[M]], str] = lambda _: ""
    """It gives Python that makes the model, if the model's `repr` would not."""
    group: str = "Your own"
    """The menu of the navigation that lists it."""
    style: str = ""
    """The CSS class of its workspace, if that is not its route."""

    @cached_property
    def controls(self) -> dict[str, ParameterControl]:
        """The parameters' controls, by link key. A view has only those of its own model."""
        parameters = (self.largest or self.initial or self.model).parameters()
        names = dict.fromkeys([*self.leading, *parameters])
        controls = [self.own_controls.get(name, self.control)(parameters[name]) for name in names]
        return {control.key: control for control in controls}

    @cached_property
    def options(self) -> dict[str, AnyOption]:
        """The features' options, by link key."""
        return {option.key: option for each in self.features for option in each.options(self)}

    @cached_property
    def panels(self) -> dict[str, Panel[M]]:
        return {each.name: each for each in self.features if isinstance(each, Panel)}

    @cached_property
    def channels(self) -> dict[str, Channel[M]]:
        return {each.name: each for each in self.features if isinstance(each, Channel)}


@dataclass(frozen=True, kw_only=True, eq=False)
class Article:
    """A page without a model."""

    route: str
    title: str
    question: str
    body: Callable[[], Node]
    script: str = ""
    answer: Callable[[str], Reply] | None = None
    """What its script can ask for, on a channel that is named after its route."""
    fixed_requests: Callable[[], Sequence[str]] = tuple
    """Returns the texts of the requests that every reader makes."""


AnyPage = Page[Any]
Slot = Literal[
    "header", "actions", "toolbar", "layers", "workspace", "lead", "title", "heading",
    "controls", "more", "summary", "notes", "about",
]  # fmt: skip
Parts = Mapping[Slot | Panel[Any], Node]
"""Pieces of HTML by their place on the page. A panel stands for its own row of tools."""


@dataclass(frozen=True)
class Viewport:
    """What the one who asks can see."""

    page: AnyPage
    panels: Mapping[Panel[Any], Size | None]
    preview: bool
    first: bool
    changed_setting: str = ""
    """The key of the one setting in which the view differs from the picture on the screen.

    It is empty if anything else differs too, or if that picture is not known.
    """
