"""The glossaries of the particle pages, and what those of all pages have in common."""

from libration_core.models.masses.bodies import MAX_BODIES, declarations

COMMON = {
    "equilibrium | equilibria | point": "A state that does not change, as seen by someone who "
    "turns with the orbit or the precession.",
    "stable | stable path": "A small disturbance stays small, going by the linearised equations.",
    "unstable | unstable path": "Some small disturbance grows, however small it starts.",
    "marginal": "On the boundary of stability, where the linearised equations give no verdict.",
    "eigenvalues | λ": "A small motion about an equilibrium goes as exp(λt).",
    "Re λ | growing": "The real part of an eigenvalue. If it is positive, a disturbance grows.",
    "Im λ": "The imaginary part of an eigenvalue: the frequency of an oscillation.",
    "growth | growth rate": "The largest real part of the eigenvalues. It is 0 if stable.",
    "path of λ": "How the selected eigenvalues move as the diagram's parameter changes.",
    "diagram | path | paths": "Where each equilibrium goes as one parameter is changed.",
    "several paths | stable and unstable paths": "Paths that coincide in this view. Plot another "
    "quantity to part them.",
    "bifurcation | bifurcations": "A value at which equilibria appear, merge or change stability.",
    "fold | fold curve": "Two equilibria meet and vanish, or are born together.",
    "pitchfork | pitchfork curve": "A mirror pair of equilibria splits off from a symmetric one.",
    "transcritical": "Two equilibria pass through each other and exchange their stability.",
    "Hamiltonian Hopf | Hamiltonian Hopf curve": "Two frequencies collide, and beyond that "
    "an oscillation grows.",
    "singular | singular curve": "A path ends where the model breaks down: at a body, at "
    "infinity or on a circle.",
    "double point": "Two equilibria at the moment of merging.",
    "degenerate | isolated": "Besides single solutions, there can be whole circles of them.",
    "regimes": "A map of two parameters. Its curves are bifurcations, and between them the "
    "equilibria keep their number and their verdicts.",
    "cusp": "The tip at which two fold curves end. Three equilibria merge there.",
    "degenerate pitchfork": "A pitchfork turns to face the other way, and a fold curve begins.",
    "triple frequency": "Three frequencies are equal, at the tip of a stable region.",
    "curves meet": "Two bifurcations of one equilibrium at once. Elsewhere curves merely cross.",
    "five in all": "A region too narrow for words has its count, and its stable ones in brackets.",
    "present values": "Where the sliders stand now. Drag the marker to move two of them at once.",
    "selected": "The one that was clicked. Its numbers are under the table.",
    "ghost": "The pinned state, drawn in grey for comparison.",
    "level of a point": "The contour through an equilibrium.",
    "saddles": "Places where contours cross, like mountain passes.",
    "outside the view": "The arrow points to an equilibrium beyond the edge.",
    "nudge": "Start a motion just beside the equilibrium, along one of its small oscillations.",
    "growth time": "How long a small displacement takes to grow by a factor e.",
    "drift": "How much a conserved quantity changed. It measures the error of the integration.",
}
PARTICLE = COMMON | {
    "Jacobi level | Jacobi integral | C | higher C": "C = 2Ω − v² stays the same along an orbit. "
    "A higher C means less energy. The blue bands show C for a probe at rest.",
    "Ω": "The potential of gravity and the centrifugal force together.",
    "out of reach at C | hatched": "A probe with the chosen C has too little energy to get here.",
    "x | y": "A coordinate across the axis of rotation, in the frame that turns.",
    "z": "The coordinate along the axis of rotation.",
    "plane z = 0": "The plane through the origin, across the axis of rotation.",
    "off this plane": "An open marker with a label in brackets: the point lies in front of the "
    "map or behind it.",
    "v²": "The square of the probe's speed, in the frame that turns.",
    "auto": "Lets C follow the equilibria, or the newest orbit.",
    "body": "A mass that attracts the probe.",
    "orbit | orbits": "The motion of a released probe. Click a map to start one.",
    "projected orbit": "The shadow of an orbit that leaves this plane.",
    "limit of an orbit": "The curve on which that probe's speed would be zero.",
    "rotating frame": "The view of someone who turns with the bodies.",
    "inertial frame": "The view from the fixed stars.",
    "duration": "In radians of the rotation, so that 2π is one turn. A minus runs backward.",
    "radii": "One for each body, in model units or with a unit. A probe stops at its surface.",
    "nominal": "Made up, only to stop a probe short of a point mass. Type the real radii.",
    "periodic orbit | periodic orbits": "One that closes on itself in the turning picture.",
    "family": "The periodic orbits that grow out of one oscillation, each a little larger.",
    "distance along the family": "How much the orbit and its period have changed since its birth.",
    "stability index | indices | stable range": "A periodic orbit has two, and is stable with both "
    "within ±1. A large one is half the factor by which an error grows in one period.",
    "complex indices": "The orbit is unstable, and errors spiral. Their real part is drawn.",
    "branch point": "An index passes 1, and another family of periodic orbits leaves.",
    "period doubling": "An index passes −1, and a family with twice the period leaves.",
    "torus birth": "The two indices meet and turn complex. Orbits on a torus are born.",
    "tubes | stable tube | unstable tube": "The orbits that wind onto an unstable periodic orbit, "
    "and those that wind off it: its stable and unstable manifolds.",
    "section | crossing": "A dot wherever an orbit rises through a plane. Dots on a curve "
    "show a regular orbit, and a scatter shows chaos.",
    "profile | potential energy": "−Ω along one straight line, counted from the middle of the "
    "picture. The line goes through the selected point, in the direction of the weakest force.",
    "distance along the line": "Measured from the line's nearest point to the origin.",
    "in a well": "Along this line the force pushes a ball back. Across it, it may not.",
    "on a hill": "Along this line the force pushes a ball away. In a turning frame the Coriolis "
    "force can still hold it near.",
    "barycentre | centre of mass": "The mean place of the bodies, weighted by their masses.",
    "linearly stable": "Stable by the linearised equations. A resonance can still undo that.",
    "resonance | resonances | unstable resonance | unstable resonance curve": "The point's "
    "frequencies stand in a ratio of small whole numbers, such as 2:1. Its oscillations can then "
    "feed each other, and grow.",
    "other resonance | other resonance curve": "One that is too weak to drive probes away, or of "
    "which that is not known.",
    "normal form": "The energy beside a point, written in the sizes of its oscillations alone.",
    "degenerate normal form | Arnold's determinant": "Where this determinant is 0, the theorem on "
    "stability in the plane needs terms of a higher order.",
    "formally stable": "As a probe starts nearer, the time that it stays grows faster than any "
    "power.",
    "proved complete": "Interval arithmetic, with rounding accounted for, has shown that each "
    "listed point has exactly one true equilibrium beside it, and that there is no other anywhere. "
    "It says nothing of stability.",
    "Not proved": "The proof that no equilibrium is missing could not be finished here. That alone "
    "does not mean that the list is wrong.",
}
_TILTED = PARTICLE | {
    "precession speed | ω": "How fast the body's axis circles the precession axis. At ω = 1, "
    "gravity and the centrifugal force match at a distance of one body size.",
    "α": "Gravity over the centrifugal force, at a distance of one body size.",
    "nutation angle | ϑ": "The tilt of the body's axis from the precession axis.",
    "precession axis": "The fixed direction z, around which the body's own axis swings.",
    "symmetry axis": "The body's own axis.",
    "triangular | T1 | T2": "A mirror pair, on either side of the plane of the two axes.",
    "axial | Z1 | Z2": "On the axis of an upright body, at ϑ = 0.",
    "J₂": "How flattened the body's field is. It is negative for a long body.",
    "J₃": "How pear-shaped the body's field is.",
    "reference radius": "The radius for which J₂ and J₃ are stated. It need not be the surface.",
    "semi-axis across | semi-axis along": "Half the body's width, across its symmetry axis or "
    "along it.",
    "precession period": "The time in which the body's axis circles the precession axis once.",
    "spin period": "2π over the body's whole angular speed.",
    "inside | inside the body": "Within the real body's surface, where the fit does not hold.",
    "ring of equilibria | ring": "At ϑ = 0 a probe can rest anywhere on a circle about the axis.",
}
PRECESSING = _TILTED | {
    "mass asymmetry | ν": "How pear-shaped the body is. At ν = 0 its two sides are alike.",
    "external | E1 | E2": "Beside the body, in the plane of the two axes.",
    "internal | I1 | I2": "Above or below the body, between the two axes.",
    "central | C1": "Just under the singular disc.",
    **{
        " | ".join(label + letter for letter in "abc"): f"One of the points that {label} has "
        "split into, lettered in their order along its arc."
        for label in ("C1", "I1", "I2")
    },
    "singular disc | singular ring | its ring": "Where the model's field breaks down. It would "
    "lie inside a real asteroid.",
}
DUMBBELL = _TILTED | {
    "mass ratio | μ": "The second lobe's share of the whole mass.",
    "m₁ | m₂": "The two lobes, as point masses.",
    "rod": "It holds the lobes one unit apart, and weighs nothing.",
    "coplanar | P1 | P2 | P3 | P4 | P5 | P6 | P7": "In the plane of the two axes, numbered from "
    "left to right.",
}
_ON_ELLIPSES = {
    "eccentricity | eccentric orbits | e": "How oval the bodies' orbits are. A circle has e = 0.",
    "real orbit": "The mass ratio and the eccentricity of a named system.",
    "not covered": "The point does not exist there, or the bodies could not move on ellipses.",
}
LIGHT_PRESSURE = PARTICLE | {
    **_ON_ELLIPSES,
    "mass ratio | μ": "The second body's share of the whole mass.",
    "lightness | β": "The push of the first body's light over the pull of its gravity.",
    "Poynting–Robertson drag": "A moving grain meets the light slightly head-on, and is braked. "
    "The force is far smaller than the light's push, but it acts for ever.",
    "S": "The point in which L1, L3, L4 and L5 have merged, at the star.",
    "collinear | L1 | L2 | L3": "On the line through the two bodies.",
    "triangular | L4 | L5": "In the plane of the orbit, ahead of the second body and behind it.",
    "out-of-plane | L6 | L7 | L8 | L9": "Above and below the plane, where light beats gravity.",
    "primary | star": "The first body, of mass 1 − μ. It shines if β > 0.",
    "secondary | dark body": "The second body, of mass μ.",
    "q": "The second body's mass over the first's.",
    "Roche lobes": "What the level through L1 encloses, as the radii of spheres of equal volume.",
    "model units": "The separation is 1, and so is the rate of the orbit.",
    "km from": "The distance from that body's centre, in kilometres.",
    "periods": "Of the small oscillations, in days.",
    "reflectivity": "1 for a black surface, and 2 for a mirror that faces the light.",
    "reduced mass": "The mass of a dark star that would pull the particle as this one does.",
}
KITE = PARTICLE | {
    **_ON_ELLIPSES,
    "μ₁ | P1 | P2": "The two bodies at the sides of the kite have the mass μ₁ each.",
    "μ₂ | P3": "The body at the far tip of the kite has the mass μ₂.",
    "P0": "The first body, whose mass is the unit.",
    "the kite": "The shape in which the four bodies can turn as if rigid.",
    " | ".join(f"N{k}" for k in range(1, 16)): "An equilibrium. Where there are eleven, they are "
    "numbered as in the paper.",
    "axial": "On the kite's axis of symmetry.",
    "paired": "One of two mirror images, on either side of the kite's axis.",
    "a": "How far along the kite's axis the side bodies are, from P0.",
    "b": "The length of the kite, from P0 to P3.",
    "ω²": "The square of the kite's rate of rotation.",
}
_BODIES = range(1, MAX_BODIES + 1)
_SYMBOLS = [parameter.symbol for parameter in declarations(MAX_BODIES).values()]
_NUMBERED = {terms: meaning for terms, meaning in PARTICLE.items() if "isolated" not in terms} | {
    "isolated": "A single point of rest, and not part of a whole circle of them.",
    " | ".join(f"E{k}" for k in range(1, 61)): "An equilibrium. They are numbered from left to "
    "right, so a number can pass to another as they move.",
}
MASSES = _NUMBERED | {
    **_ON_ELLIPSES,
    "rotation rate | ω": "How fast all the bodies turn about the z axis, with G = 1.",
    "m | " + " | ".join(s for s in _SYMBOLS if s[0] == "m"): "A body's mass, with G = 1.",
    " | ".join(s for s in _SYMBOLS if s[0] in "xyz"): "A coordinate of that body.",
    " | ".join(f"B{k}" for k in _BODIES): "One of the bodies. Drag it on a map to move it.",
    "negative mass": "A source whose light pushes the probe harder than its gravity pulls.",
    "held rigid": "Their own gravity would not keep them in place, so something else must, as the "
    "rock of an asteroid does.",
    "keep this shape": "Their own gravity gives each body just the pull that its circle needs. "
    "Whether that shape is stable is another question.",
    "ring of equilibria | ring": "With every body on the axis, a probe can rest anywhere on a "
    "circle about it.",
}
ASTEROID = _NUMBERED | {
    "spin period | P": "The time in which the body turns once about z.",
    "density | σ": "The mass of a unit of volume, which is the same throughout the body.",
    "semi-axis | a | b | c": "Half the ellipsoid's extent along x, y or z.",
    "inside | inside the body": "Beneath the surface, where only a probe in a tunnel could rest.",
    "outside": "Above the surface, where a probe can hover.",
    "asteroid": "The body, where this plane cuts it.",
    "energy minimum": "The potential energy rises in every direction, so the point is stable "
    "with friction too.",
    "checked, not proved": "The indices of the listed points add up as those of a whole list must. "
    "That cannot see a missing pair.",
    "synthetic": "Made up by a formula, and the shape of no real body.",
    "principal axes": "A free body can spin steadily only about one of these. It settles about "
    "that of its greatest inertia.",
    "ring of equilibria | ring": "With a = b, a probe can rest anywhere on a circle about z.",
}
FORMULA = _NUMBERED | {
    "Ω": "The whole effective potential, as it was typed. The force points to higher Ω.",
    " | ".join(
        f"B{k}" for k in _BODIES
    ): "A body: a point at which a distance in the formula is 0.",
    "present": "Where that parameter's slider stands now.",
    "dist": "dist(a, b, c) is the distance from the place (a, b, c).",
    "reach": "Only equilibria within this distance of the origin count. A line can set it.",
    "energy minimum": "The potential energy rises in every direction, so the point is stable "
    "with friction too.",
    "negative mass": "A body whose term pushes the probe away.",
    "ring of equilibria | ring": "In a field that is the same all round the axis, a probe can rest "
    "anywhere on a circle.",
    "proved complete": "Interval arithmetic, with rounding accounted for, has shown that each "
    "listed point has exactly one true equilibrium beside it, and that there is no other in the "
    "stated region. It says nothing of stability.",
}
