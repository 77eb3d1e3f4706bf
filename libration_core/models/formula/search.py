"""Every equilibrium of a formula within its reach, with no starting guess.

The signs of det H must add up to the degree of the force on the edge of the reach, less its degree
about each body. If they do not, the seeds get denser, and then the proof's cubes search.
"""

from functools import lru_cache
from itertools import product

import numpy as np

from ...arrays import Floats, floats
from ...intervals.krawczyk import enclosures
from ...intervals.subdivision import MOST_WORK, subdivide
from ...numerics.degree import degrees
from ...potentials.formula.equations import Equations
from ...potentials.formula.potential import CORE, FormulaPotential
from ...results import Ring
from .newton import settled
from .roots import MOST_ROOTS, Roots, roots_among, undecided
from .seeds import Seeds, seeds

_EFFORT = 0.2  # of a proof's, since a drag waits for the search
_MOST_LEFT = 4000  # cubes from which Newton's method starts


class Search:
    def __init__(self, field: FormulaPotential):
        self._equations = equations = Equations(field)
        with np.errstate(all="ignore"):
            roots, is_checked = self._found() if equations.is_tame else self._found_twice()
        places = np.column_stack(np.broadcast_arrays(*equations.in_space(self._reflected(roots))))
        self.has_curve = roots.has_curve
        """Whether equilibria form some other curve than a ring about the axis."""
        self.complete = is_checked and not roots.has_curve and len(places) <= MOST_ROOTS
        if len(places) > MOST_ROOTS:
            places = places[np.linalg.norm(places, axis=1).argsort(kind="stable")[:MOST_ROOTS]]
        rings = places[(places[:, 0] > 0) & equations.is_axisymmetric]
        self.rings = tuple(Ring(x, z) for z, _, x in sorted(rings[:, ::-1].tolist()))
        self.points: Floats = places[(places[:, 0] == 0) | (not equations.is_axisymmetric)]
        """A row for each isolated equilibrium."""

    def _found(self) -> tuple[Roots, bool]:
        equations = self._equations
        roots = self._from(seeds(equations, 1))
        if self._add_up(roots, self._degree(1)) or self._is_hopeless(roots):
            return roots, True
        degree, roots = self._degree(2), self._from(seeds(equations, 2), roots)
        if not (self._add_up(roots, degree) or self._is_hopeless(roots) or degree is None):
            known = enclosures(equations, roots.places)
            centres, halves = subdivide(equations, known, _EFFORT * MOST_WORK).cubes
            spread = np.s_[:: len(halves) // _MOST_LEFT + 1]
            roots = self._from(Seeds(centres[:, spread], np.inf * halves[spread]), roots)
        return roots, self._add_up(roots, degree)

    def _found_twice(self) -> tuple[Roots, bool]:
        """No sum holds for a formula that is not tame. So denser seeds must find nothing new."""
        usual, dense = (seeds(self._equations, density) for density in (1, 2))
        both = Seeds(*(np.concatenate(pair, axis=-1) for pair in zip(usual, dense, strict=True)))
        places, numbers = settled(self._equations, both)
        roots = roots_among(self._equations, places)
        first = self._equations.on_near_side(places[:, numbers < len(usual.scales)])
        gaps = abs(roots.places[..., None] - first[:, None]).max(axis=0)
        return roots, bool((gaps.min(axis=1, initial=np.inf) <= 2 * roots.radii).all())

    def _from(self, starts: Seeds, known: Roots | None = None) -> Roots:
        places, _ = settled(self._equations, starts)
        return roots_among(self._equations, np.hstack([known.places, places]) if known else places)

    def _is_hopeless(self, roots: Roots) -> bool:
        return roots.has_curve or len(roots.signs) > MOST_ROOTS

    def _degree(self, density: int) -> int | None:
        equations, core = self._equations, CORE * self._equations.reach
        bodies = equations.bodies[:, np.linalg.norm(equations.bodies, axis=0) < equations.reach]
        gaps = np.linalg.norm(bodies[:, :, None] - bodies[:, None], axis=0)
        bodies = bodies[:, ~np.triu(gaps < core, 1).any(axis=0)]  # those at one place act as one
        centres = np.hstack([np.zeros((equations.dimensions, 1)), bodies])
        radii = floats([equations.reach, *[core] * bodies.shape[1]])
        if equations.is_axisymmetric and equations.field.is_planar:
            # On a line the degree is the outward force's sign. The spring along z turns that over.
            signs = -np.sign(equations.forces(floats([radii, 0 * radii]))[0])
            found = signs.astype(int) if (abs(signs) == 1).all() else None
        else:
            found = degrees(equations.forces, centres, radii, density)
        return None if found is None else int(found[0] - found[1:].sum())

    def _add_up(self, roots: Roots, degree: int | None) -> bool:
        """A root in the act of bifurcating may count as +1, −1 or 0."""
        copies = 2 ** (roots.places[self._equations.mirrors] != 0).sum(axis=0)
        if degree is None or copies @ roots.signs == degree:
            return degree is not None
        slack = undecided(self._equations, roots)
        return bool(abs(copies @ (roots.signs * (slack == 0)) - degree) <= copies @ slack)

    def _reflected(self, roots: Roots) -> Floats:
        mirrors = self._equations.mirrors
        images = (
            image
            for place in roots.places.T.tolist()
            for image in product(
                *((c, -c)[: 1 + (k in mirrors and c != 0)] for k, c in enumerate(place))
            )
        )
        return floats(list(images)).reshape(-1, self._equations.dimensions).T


@lru_cache(maxsize=4)  # a proof asks again for the search that has just given its list
def search_of(field: FormulaPotential) -> Search:
    return Search(field)
