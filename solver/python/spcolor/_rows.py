"""Arrays and iterables with an edge in each row."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

from ._doubts import check_diagonal, check_rows
from ._errors import InputError, warn
from ._numbering import Graph, Reading, doubt_skipped_weights, numbered, of_array, of_pairs
from ._text import numpy


def members_of(edge: Any) -> tuple[Any, ...]:
    if isinstance(edge, (str, bytes)) or not hasattr(edge, "__iter__"):
        raise TypeError(f"an edge must be a collection of nodes, not {edge!r}")
    return tuple(edge)


def table_of(given: Any) -> Any:
    np = numpy()
    table = np.asarray(given.astype(object).filled(np.nan) if np.ma.is_masked(given) else given)
    if table.size == 0:
        return np.zeros((0, 2), int)
    if table.ndim != 2:
        raise InputError(f"an array must have an edge in each row, but its shape is {table.shape}")
    return table


def of_array_rows(given: Any, reading: Reading) -> Graph:
    table = table_of(given)
    check_rows(table, reading)
    if not reading.for_cut:
        return of_array(table)
    if table.shape[1] not in (2, 3):
        raise InputError(f"a cut needs rows of two nodes and perhaps a weight, not of {table.shape[1]} entries")
    if table.shape[1] == 3 and reading.weight is not None:
        return check_diagonal(replace(of_array(table[:, :2]), weights=table[:, 2]))
    return replace(of_array(table[:, :2]), weights=numpy().ones(len(table), int))


def of_listed_rows(edges: Iterable[Any], reading: Reading) -> Graph:
    listed = list(edges)
    if any(issubclass(kind, Mapping) for kind in set(map(type, listed))):
        warn("format", "the keys of each dict are read as an edge; if the dicts are records, pass a DataFrame of them")
    rows = [members_of(edge) for edge in listed]
    if any(row and isinstance(row[-1], dict) for row in rows):
        rows = _without_keys(rows)
    else:
        check_rows(rows, reading, are_sets=all(isinstance(edge, Set) for edge in listed))
    if not reading.for_cut:
        doubt_skipped_weights((row[-1] for row in rows if row and isinstance(row[-1], dict)), reading)
        return numbered(row[:2] if row and isinstance(row[-1], dict) else row for row in rows)
    for row in rows:
        if len(row) not in (2, 3):
            raise InputError(f"a cut needs edges of two nodes and perhaps a weight, not {row!r}")
    are_triples = reading.weight is not None and all(len(row) == 3 and not isinstance(row[2], dict) for row in rows)
    return check_diagonal(of_pairs(rows, reading)) if are_triples else of_pairs(rows, reading)


def _without_keys(rows: list[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """networkx puts a multigraph's key between the two nodes and their dict. Its keys start at 0."""
    between = [row[2:-1] for row in rows if len(row) > 3 and isinstance(row[-1], dict)]
    if between and (0,) not in between:
        warn("format", "only two entries before each dict are read as nodes; for hyperedges, leave out the dicts")
    return [(*row[:2], row[-1]) if len(row) > 3 and isinstance(row[-1], dict) else row for row in rows]
