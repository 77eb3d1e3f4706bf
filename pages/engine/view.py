"""The validated state of a page."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import methodcaller
from typing import Any, Generic, Protocol, Self, TypeVar, cast

from libration_core import Equilibria, Equilibrium, Model, ParameterError
from libration_core.parameters import values_of

from .controls import Given, ParameterControl
from .errors import InputError
from .messages import Mistake, Offer
from .options import AnyOption, Default, Option, Value

Model_co = TypeVar("Model_co", bound=Model, covariant=True)
Item_co = TypeVar("Item_co", bound=Equilibrium, covariant=True)


class _Solver(Protocol[Item_co]):
    def equilibria(self) -> Equilibria[Item_co]: ...


class Solved(Protocol[Item_co]):
    """A view, by the kind of equilibrium that its model has."""

    @property
    def model(self) -> _Solver[Item_co]: ...


# Each frame of a drag starts from the one before, which is then still here.
_solve = lru_cache(maxsize=512)(methodcaller("equilibria"))


def solved(view: Solved[Item_co]) -> Equilibria[Item_co]:
    found: Equilibria[Item_co] = _solve(cast(Model, view.model))
    return found


@dataclass(frozen=True)
class View(Generic[Model_co]):
    """Everything that decides what a page shows: the same as its link."""

    model: Model_co
    controls: Mapping[str, ParameterControl]
    options: Mapping[str, AnyOption]
    given: Mapping[str, Given]
    """How each parameter was written, by the model's name for it."""
    settings: Mapping[str, object]
    """The settings that differ from their default, by key."""
    definition: tuple[tuple[str, str], ...] = ()
    """The keys and texts that say which model it is, such as a formula. Every link has them."""
    notices: tuple[str, ...] = ()
    """What the user should know of the link and the edits that led here."""
    remarks: tuple[str, ...] = ()
    """What the user should know of things that a link can have and still be whole."""
    offer: Offer | None = None
    """What the user can press in answer to the notices."""
    mistake: Mistake | None = None

    def __getitem__(self, option: Option[Value, Default]) -> Value | Default:
        """A page can give a shared option a default of its own."""
        default = self.options.get(option.key, option).default
        return cast("Value | Default", self.settings.get(option.key, default))

    @property
    def equilibria(self: Solved[Item_co]) -> Equilibria[Item_co]:
        return solved(self)

    def shown(self, control: ParameterControl) -> float:
        return control.shown(self.given[control.name])

    def stated(self, digits: int = 7) -> dict[str, str]:
        """Return each parameter in words, by its key, but for those in rows: they are too many."""
        controls = (control for control in self.controls.values() if not control.row)
        return {control.key: control.stated(self.shown(control), digits) for control in controls}

    def only_change_from(self, other: Self) -> str:
        """Return the key of the setting in which alone the two views differ, or else no text."""
        keys = self.settings.keys() | other.settings.keys()
        changed = [key for key in keys if self.settings.get(key) != other.settings.get(key)]
        is_same_model = (self.given, self.definition) == (other.given, other.definition)
        return changed[0] if len(changed) == 1 and is_same_model else ""

    def with_given(self, control: ParameterControl, given: Given) -> Self:
        return self.with_all_given({control: given})

    def with_all_given(self, givens: Mapping[ParameterControl, Given]) -> Self:
        """Set several parameters at once, since a formula need have no value on the way."""
        for control in (control for control in givens if control.key not in self.controls):
            cause = f"There is no {control.row} here, and so" if control.row else "This body has"
            raise InputError(f"{cause} no {control.key}.")
        try:
            model = self.model.replace(**{c.name: c.value(given) for c, given in givens.items()})
        except ParameterError as error:
            raise InputError(str(error)) from None
        named = {control.name: given for control, given in givens.items()}
        return replace(self, model=model, given={**self.given, **named})

    def set(self, option: Option[Value, Default], value: Value | Default) -> Self:
        if value == self.options[option.key].default:
            return self.reset(option.key)
        return replace(self, settings={**self.settings, option.key: value})

    def entering(self, option: AnyOption, text: str) -> Self:
        if isinstance(option, Dependent):
            return cast(Self, option.enter(self, text))
        return self.set(option, option.read(text))

    def reset(self, *keys: str) -> Self:
        return replace(self, settings={k: v for k, v in self.settings.items() if k not in keys})

    def noting(self, *notices: str) -> Self:
        return replace(self, notices=(*self.notices, *notices))

    def refusing(self, error: InputError, outcome: str = "") -> Self:
        """Note an error with its offer, and what has been done instead."""
        message, offer = f"{error}{outcome}", error.offer or self.offer
        mistake = Mistake(error.parts, message) if error.parts else self.mistake
        return replace(self.noting(message), offer=offer, mistake=mistake)

    def remarking(self, *remarks: str) -> Self:
        return replace(self, remarks=(*self.remarks, *remarks))


def model_without(view: View[Model], *names: str) -> str:
    """Name a view's model, for a job in which the values of some parameters play no part."""
    held = {name: value for name, value in values_of(view.model).items() if name not in names}
    return f"{type(view.model).__name__}{view.definition}{held}"


class Dependent(ABC):
    """An option whose text takes its meaning from the rest of the view, as from its units."""

    @abstractmethod
    def enter(self, view: View[Any], text: str) -> View[Any]: ...
