"""Results as columns, which pandas and Astropy take as they are."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import Complexes

Table = dict[str, NDArray[Any]]


def table_of(count: int, columns: Mapping[str, Any]) -> Table:
    """Return copies of the columns with so many rows. A single value fills its column."""
    return {name: np.array(np.broadcast_to(column, count)) for name, column in columns.items()}


def parameter_column(name: str, taken: Container[str]) -> str:
    """Return the name of a parameter's column. A formula's gets a final _ if it is taken."""
    return name + "_" * (name in taken)


def table_in_parts(names: Sequence[str], parts: Iterable[Sequence[Any]]) -> Table:
    """Each part has an entry for each name, which is one value for all its rows or one for each."""
    tables = (table_of(max(map(np.size, p)), dict(zip(names, p, strict=True))) for p in parts)
    return concatenated(tables, names)


def concatenated(tables: Iterable[Table], names: Sequence[str]) -> Table:
    """Return the rows of all the tables. Without any, the columns have these `names`."""
    if not (parts := list(tables)):
        return {name: np.empty(0) for name in names}
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def complex_columns(name: str, rows: Complexes) -> dict[str, Any]:
    """Return the real and the imaginary part of each column, as `name`1_re and so on."""
    return {
        f"{name}{k}_{suffix}": part
        for k, column in enumerate(rows.T, 1)
        for suffix, part in (("re", column.real), ("im", column.imag))
    }
