"""The kind of page for a particle in a rotating field: maps of the Jacobi integral."""
