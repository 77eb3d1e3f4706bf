"""What the page says of the bodies themselves."""

import math

from libration_core import Masses
from libration_core.models.masses.systems import NEARLY_FREE, best_balance, centre_of_mass, strain
from libration_core.text import pretty

CENTRE = "Move the bodies so that their centre of mass is at the origin"
FREE = "Centre the bodies, and turn them at the rate at which they keep their shape"
_EXACT = 1e-9  # a strain
# Offsets of the centre of mass, in sizes of the system. Only unlike masses can put it far outside.
_CENTRED, _FAR = 1e-9, 3


def on_balance(model: Masses, km: float | None) -> tuple[list[str], list[str]]:
    """Return sentences, and which of "centre" and "free" to offer. `km` is the unit of length."""
    present, centre = strain(model), centre_of_mass(model)
    size = max(math.hypot(*body[1:]) for body in model.bodies)
    offset = math.hypot(*centre or ()) / (size or 1)
    offers = ["centre"] * (_CENTRED < offset < _FAR)
    if present < _EXACT:
        facts = ["The bodies keep this shape under their own gravity."]
    elif present < NEARLY_FREE:
        facts = [f"The bodies keep this shape under their own gravity, to {pretty(present, 1)}."]
    else:
        facts = ["The bodies must be held rigid."]
        if (best := best_balance(model)) and best.strain < NEARLY_FREE:
            they = "Centred, they" if offers else "They"
            facts.append(f"{they} would be free at ω = {pretty(best.omega, 5)}.")
            offers.append("free")
    if centre and offset > _CENTRED:
        place = ", ".join(pretty(at * (km or 1), 3) for at in centre)
        facts.append(f"Their centre of mass is at ({place}){' km' * bool(km)}.")
    if not model.field.masses.any():
        return ["With no mass, a probe can rest anywhere on the axis."], []
    return facts + ["Their masses add up to 0."] * (centre is None), offers
