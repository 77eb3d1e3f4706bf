"""The introduction and the fold-out of the satellite pages."""

SETUP = "Three crossed rods, with a mass at each end, circle an attracting centre."
MAPS = (
    "A place on the triangle is a side that the body can turn to the centre, and the two sheets "
    "are the two ways to roll it from there. Stronger blue is more energy, and the body can keep a "
    "marked attitude all the way round its orbit."
)
_BODY = (
    "Six point masses sit at the ends of three perpendicular rods of half-length a: a pair of "
    "mass 1 on the body's axis e₁, m₂ on e₂ and m₃ on e₃. They circle an attracting centre. The "
    "potential V is the exact sum over the six, with the total mass and the centre's GM set to 1.",
    "In body axes, γ points from the centre to the body, and β along the normal of the orbit. I is "
    "the body's inertia tensor over a².",
)
_REST = {
    "The families": (
        "Principal attitudes i/j have γ along axis i and β along axis j; the usual quadrupole "
        "theory knows only these 24. Planar ones, Pik, are turned from axis i towards axis k "
        "within the orbit's plane. Spatial ones, Sij, are tipped out of it. General ones are "
        "both, and G1 to G3 are numbered by their index. These need masses that differ by less "
        "than about 6(a/r)².",
        "Each row of the table stands for 4, 8 or 16 mirror images. Equal masses give whole "
        "circles of solutions, and then there is no finite total.",
    ),
    "Stability": (
        "The index, or degree of instability, counts the directions in which W falls. Index 0 is "
        "an energy minimum, and stable. An odd index is unstable. Index 2 can be held by "
        "gyroscopic forces: it is then linearly stable, but any dissipation would destroy that. "
        "Eigenvalues are in units of the orbital rate.",
    ),
    "Reading the page": (
        "For each γ, two choices of β make W stationary, so W has two sheets. Each map shows one, "
        "over an eighth of the sphere of directions; the rest are mirror images. W is measured "
        "from that of a sphere, in units of a²/r³, and is higher where the blue is stronger. A "
        "solution is marked on the sheet it belongs to.",
        "Nudge starts the body along one of its small motions, and integrates the full equations. "
        "The drawing turns with the orbit, and every motion is played in the same time.",
        "The tilt is the angle from γ to the nearest body axis. Isolating an attitude leaves only "
        "it and its offshoots on the diagram.",
    ),
    "Source": (
        "E. V. Abrarova and A. V. Karapetyan, On the branching and stability of steady motions and "
        "relative equilibria of a rigid body in a central gravitational field (1996, in Russian).",
    ),
}

GIVEN_ORBIT = {
    "The model": (
        *_BODY,
        "Here the orbit is given: a circle of radius 1, run at unit rate. Equilibria are the "
        "critical points of",
        r"= W = V - \frac{a^2}{2} β^\top I β ; γ \cdot β = 0",
        "Gravity pulls a spatial or general attitude off the orbit's plane with a force λ, which "
        "whatever holds the orbit has to cancel. With the angular velocity Ω, the body moves by",
        r"= \dot γ = γ × (Ω - β) ; \dot β = β × Ω ; I \dot Ω = IΩ × Ω + \frac{γ × ∇V}{a^2}",
    ),
    **_REST,
}
FREE_ORBIT = {
    "The model": (
        *_BODY,
        "Here orbit and attitude move together, with a = 1 and a fixed angular momentum κ. Steady "
        "motions at a distance r > 1 are the critical points of",
        r"= W = V + \frac{κ^2}{2J} ; J = r^2 - z^2 + β^\top I β ; z = r γ \cdot β",
        "The orbital rate is κ/J, and the orbit's plane misses the centre by the offset z. Each "
        "principal attitude has an outer orbit and an inner one, marked i. For small κ² there is "
        "no steady motion at all. With R = rγ, the velocity v and the angular velocity Ω, the body "
        "moves by",
        r"= \dot R = R × Ω + v ; \dot v = v × Ω - ∇V ; I \dot Ω = IΩ × Ω + R × ∇V",
        "With nearly equal masses the curves of r nearly coincide. To part them, plot "
        "κ²/K(r) − 1, where K(r) is the κ² of the isolated attitude at the same radius. With none "
        "isolated, each branch is measured from the attitude it grows out of.",
    ),
    **_REST,
}
