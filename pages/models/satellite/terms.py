"""The glossaries of the satellite pages."""

from itertools import permutations

from ..terms import COMMON

_AXES = list(permutations("₁₂₃"))
_DIGITS = str.maketrans("₁₂₃", "123")


def _labels(label: str, meaning: str) -> dict[str, str]:
    return {label.format(*ijk).translate(_DIGITS): meaning.format(*ijk) for ijk in _AXES}


_SHARED = COMMON | {
    "attitude | attitudes": "How the body is turned, as seen from its orbit.",
    "second mass | third mass | m₁ | m₂ | m₃": "The mass at each end of that rod, with m₁ = 1.",
    "e₁ | e₂ | e₃": "The directions of the three rods.",
    "γ | radius γ": "The direction from the attracting centre to the body, in the body's axes.",
    "β | normal β": "The direction across the orbit's plane, in the body's axes.",
    "W | higher W | energy": "The energy of the body held still in its orbit. Each steady "
    "attitude is a hollow, a pass or a peak of it.",
    "lower sheet | upper sheet | sheets": "For each γ the body can be turned about it in two "
    "balanced ways, with a lower and a higher energy.",
    "principal": "One rod points at the centre, and another along the orbit's normal.",
    "planar": "Turned within the orbit's plane, with one rod still along its normal.",
    "spatial": "Tipped out of the orbit's plane, with one rod still along the orbit.",
    "general | G1 | G2 | G3": "Both turned and tipped, with no rod aligned. The number after G is "
    "the index.",
    "copies | mirror images": "Swapping the ends of rods gives 4, 8 or 16 attitudes that behave "
    "alike. They share one row of the table.",
    "index": "The number of directions in which the energy falls. "
    "0 is stable, an odd one is unstable, and 2 can be either.",
    "energy minimum": "Stable, and it would stay so with friction.",
    "gyroscopically stable | gyroscopic forces": "Held like a spinning top. Friction would end it.",
    "tilt": "The angle from the radius to the nearest rod.",
    "isolate | offshoots": "Show just one principal attitude, and what grows from it.",
    "circle of solutions | circles of solutions": "With equal masses the body can be turned "
    "freely about the radius.",
    "paths of the masses": "Where one end of each rod goes after the nudge.",
    "frame": "The lengths of γ and β, and the right angle between them.",
    "orbit": "The circle on which the body goes round the centre.",
    "given orbit": "The body is held on a circle, and only its attitude is free.",
    "free orbit": "The orbit and the attitude act on each other.",
}
_LABELS = (
    _labels("{0}/{1}", "The rod m{0} points at the centre, and m{1} along the orbit's normal.")
    | _labels("P{0}{1}", "Turned within the plane, with the centre between the rods m{0} and m{1}.")
    | _labels("S{0}{1}", "Tipped out of the plane, with the centre between the rods m{0} and m{1}.")
)
GIVEN_ORBIT = _SHARED | {
    "body size | a": "Half the length of a rod, over the radius of the orbit.",
    "force λ": "The sideways force that whatever holds the orbit has to cancel.",
    **_LABELS,
}
FREE_ORBIT = _SHARED | {
    "steady motion | steady motions": "A circular orbit on which the attitude does not change.",
    "momentum | κ² | κ": "κ is the angular momentum of the orbit and the spin together.",
    "radius r | r": "The distance from the attracting centre, in km or half lengths of a rod.",
    "rate | orbital rate": "The angular speed on the orbit.",
    "offset | offset z": "By how much the orbit's plane misses the attracting centre.",
    "κ²/K(r) − 1": "How far the momentum is from that of the parent attitude at the same radius.",
    **_LABELS,
    **_labels(
        "{0}/{1}i", "The rod m{0} at the centre and m{1} along the normal, on the inner orbit."
    ),
}
