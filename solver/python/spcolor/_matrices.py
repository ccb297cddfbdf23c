"""The sparse matrices of scipy."""

from typing import Any

from ._errors import InputError, warn
from ._numbering import Graph, Reading, doubt_skipped_weights
from ._text import numpy

# In units of the last place. A weight that differs from its mirror by no more was meant to equal it.
ROUNDING = 32


def of_sparse(matrix: Any, reading: Reading) -> Graph:
    if len(matrix.shape) != 2:
        raise InputError(f"a sparse matrix needs two dimensions, but its shape is {matrix.shape}")
    is_square = matrix.shape[0] == matrix.shape[1]
    if reading.for_cut and not is_square:
        raise InputError(f"a cut needs a square matrix, not one of shape {matrix.shape}")
    if not is_square or reading.strong:
        return _of_rows(matrix)
    entries = _stored_in(matrix)
    entries.eliminate_zeros()
    rows = numpy().repeat(numpy().arange(entries.shape[0]), numpy().diff(entries.indptr))
    return of_entries(entries.shape[0], rows, entries.indices, entries.data, reading)


def of_entries(size: int, rows: Any, columns: Any, values: Any, reading: Reading) -> Graph:
    """Of a square matrix, each place once. The graph is undirected if it is symmetric, and otherwise directed."""
    np = numpy()
    if values.dtype.kind in "fc" and np.isnan(values).any():
        raise InputError("the matrix has NaN, which is a missing value; put 0 where there is no edge")
    if reading.doubts_weights:
        doubt_skipped_weights(values[rows != columns], reading)
    has_weights = reading.for_cut and reading.weight is not None and values.dtype != bool
    if has_weights and (rows == columns).any():
        warn(
            "diagonal", "the diagonal is skipped; for a Laplacian this solves another problem, and qubo() takes a QUBO"
        )

    low, high = np.minimum(rows, columns).astype("int64"), np.maximum(rows, columns).astype("int64")
    order = np.flatnonzero(low < high)
    order = order[np.argsort((low * size + high)[order], kind="stable")]
    edges = np.column_stack([low[order], high[order]]) + 1
    weights = values[order] if has_weights else np.ones(len(order), int)
    is_mirror = np.concatenate([[False], (edges[1:] == edges[:-1]).all(axis=1)])[: len(edges)]
    is_symmetric = 2 * is_mirror.sum() == len(edges) and _agree(weights[::2], weights[1::2])
    kept = ~is_mirror if is_symmetric or not reading.for_cut else slice(None)
    return Graph(range(size), edges[kept], weights[kept])


def _agree(weights: Any, mirrors: Any) -> bool:
    if weights.dtype.kind != "f":
        return bool((weights == mirrors).all())
    return bool((abs(weights - mirrors) <= ROUNDING * numpy().finfo(weights.dtype).eps * abs(weights)).all())


def _stored_in(matrix: Any) -> Any:
    """A copy by rows, in which repeated entries are added up."""
    entries = matrix.tocoo(copy=True).tocsr()
    if matrix.format in ("bsr", "dia"):
        # These fill their blocks and diagonals with zeros.
        entries.eliminate_zeros()
    return entries


def _of_rows(matrix: Any) -> Graph:
    """Stored zeros count, as they are part of a Jacobian's pattern."""
    rows = _stored_in(matrix)
    if rows.shape[0] == rows.shape[1] and rows.nnz and not rows.diagonal().any() and (rows != rows.T).nnz == 0:
        warn("format", "with strong=True each row is an edge; if this is an adjacency matrix, leave strong out")
    starts, columns = rows.indptr.tolist(), (rows.indices + 1).tolist()
    return Graph(range(matrix.shape[1]), [columns[start:end] for start, end in zip(starts, starts[1:]) if start < end])
