"""Beyond linear stability on a circular orbit: normal forms, resonances and eccentric orbits."""
