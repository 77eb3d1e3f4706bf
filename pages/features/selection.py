"""The selected equilibrium, which keeps its identity while its label changes."""

from libration_core import Model
from libration_core.continuation.matching import follow
from libration_core.text import quoted

from ..engine.messages import Edit, Open
from ..engine.options import AnyOption
from ..engine.page import AnyPage, Feature
from ..engine.view import View
from ..state.selection import POINT, selected, vanished


class Selection(Feature[Model]):
    def options(self, page: AnyPage) -> list[AnyOption]:
        return [POINT]

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        label = before[POINT]
        if not label or isinstance(edit, Open) or before.model == after.model:
            return after
        if successor := follow(label, before.model, after.model):
            return after.set(POINT, successor)
        return after.reset(POINT.key).noting(vanished(label))

    def reconcile(self, view: View[Model]) -> View[Model]:
        if not view[POINT] or selected(view):
            return view
        for item in view.equilibria:
            if item.label.lower() == view[POINT].lower():
                return view.set(POINT, item.label)
        unknown = f"There is no equilibrium {quoted(view[POINT])} (point) here."
        return view.reset(POINT.key).noting(unknown)
