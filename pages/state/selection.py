"""The selected equilibrium, and the mode along which a satellite's is nudged."""

from typing import Protocol

from ..engine.options import Choice, Option
from ..engine.view import Item_co, Solved, solved


class _Label(Option[str, str]):
    def read(self, text: str) -> str:
        return text.strip()


POINT = _Label("point", "Selected point", default="")
NUDGE = Choice("nudge", "Nudged mode", dict.fromkeys("1234", ""), panel="space")


class _Selecting(Solved[Item_co], Protocol):
    def __getitem__(self, option: _Label, /) -> str: ...


def vanished(label: str) -> str:
    return f"The selected point {label} no longer exists."


def labelled(view: Solved[Item_co], label: str) -> Item_co | None:
    return next((item for item in solved(view) if item.label == label), None) if label else None


def selected(view: _Selecting[Item_co]) -> Item_co | None:
    return labelled(view, view[POINT])
