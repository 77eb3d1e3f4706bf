"""The validated state of a page."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from libration_core import Equilibria, Model

from .dials import Dial, Given

if TYPE_CHECKING:
    from ..page import Page


@lru_cache(maxsize=256)
def _solve(model: Model) -> Equilibria[Any]:
    """Each frame of a drag starts from the one before, which is then still here."""
    return model.equilibria()


@dataclass(frozen=True)
class View:
    """Everything that decides what a page shows: the same as its link."""

    page: Page
    given: Mapping[str, Given]
    """By the model's name for the parameter."""
    settings: Mapping[str, Any]
    """Only those that differ from their default."""

    def __getitem__(self, key: str) -> Any:
        return self.settings.get(key, self.page.options[key].default)

    @cached_property
    def model(self) -> Any:
        dials = self.page.dials.values()
        return self.page.model(**{dial.name: dial.value(self.given[dial.name]) for dial in dials})

    @cached_property
    def equilibria(self) -> Equilibria[Any]:
        return _solve(self.model)

    @property
    def selected(self) -> Any:
        """The selected equilibrium, or None."""
        label = self["point"]
        return label and next((item for item in self.equilibria if item.label == label), None)

    @property
    def swept(self) -> Dial:
        return self.page.dials[self["sweep"]]

    def shown(self, dial: Dial) -> float:
        return dial.shown(self.given[dial.name])

    def with_given(self, dial: Dial, given: Given) -> View:
        return replace(self, given={**self.given, dial.name: given})

    def with_settings(self, settings: Mapping[str, Any]) -> View:
        """A copy with these settings changed; None puts one back to its default."""
        changed = {
            key: value
            for key, value in {**self.settings, **settings}.items()
            if value is not None and value != self.page.options[key].default
        }
        return replace(self, settings=changed)
