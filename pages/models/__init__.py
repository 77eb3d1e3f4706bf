"""One declaration for each model's page. One listed here gets its route and the shared tests."""

from ..engine.page import AnyPage
from . import asteroid, deltoid, dumbbell, formula, masses, photogravitational, precessing
from .satellite import free_orbit, given_orbit

_MODULES = (
    precessing, dumbbell, asteroid, photogravitational, deltoid, given_orbit, free_orbit, masses,
    formula,
)  # fmt: skip
PAGES: dict[str, AnyPage] = {module.PAGE.route: module.PAGE for module in _MODULES}
