"""Numbers the nodes of whatever stands for a graph. networkx and scipy are recognized, and never imported."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._text import Rows, is_array, numpy


@dataclass(frozen=True)
class Graph:
    """Vertex i of `edges`, from 1, is `nodes[i - 1]`."""

    nodes: Sequence[Hashable]
    edges: Rows
    weights: Any = ()


def for_coloring(graph: Any, strong: bool) -> Graph:
    if _is_sparse(graph):
        is_square = graph.shape[0] == graph.shape[-1]
        return _of_adjacency(graph) if is_square and not strong else _of_rows(graph)
    if _is_networkx(graph):
        return _numbered(graph.edges(), graph)
    if _is_edge_view(graph):
        return _numbered(edge[:2] for edge in graph)
    if isinstance(graph, Mapping):
        return _numbered(_pairs_of(graph), graph)
    if hasattr(graph, "__array__"):
        return _of_array(_table_of(graph))
    return _numbered(members for members, _ in _listed(graph))


def for_cutting(graph: Any, weight: Hashable | None) -> Graph:
    """An edge has two nodes, and perhaps a weight after them. Loops stay in."""
    if _is_sparse(graph):
        return _weighted_adjacency(graph, weight is not None)
    if _is_networkx(graph):
        return _weighted((((u, v), data) for u, v, data in graph.edges(data=True)), weight, graph)
    if _is_edge_view(graph):
        return _weighted(_viewed(graph), weight)
    if isinstance(graph, Mapping):
        data_of = {node: near if isinstance(near, Mapping) else {} for node, near in graph.items()}
        pairs = {frozenset(pair): (pair, data_of[pair[0]].get(pair[1])) for pair in _pairs_of(graph)}
        return _weighted(pairs.values(), weight, graph)
    if not hasattr(graph, "__array__"):
        return _weighted(_listed(graph), weight)

    table = _table_of(graph)
    if table.shape[1] not in (2, 3):
        raise InputError(f"a cut needs rows of two nodes and perhaps a weight, not of {table.shape[1]} entries")
    pairs_alone = _of_array(table[:, :2])
    has_weights = table.shape[1] == 3 and weight is not None
    return Graph(pairs_alone.nodes, pairs_alone.edges, table[:, 2] if has_weights else numpy().ones(len(table), int))


def _is_networkx(graph: Any) -> bool:
    return "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph)


def _is_sparse(graph: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(graph))


def _numbered(edges: Iterable[Iterable[Hashable]], nodes: Iterable[Hashable] = ()) -> Graph:
    numbers = {node: number for number, node in enumerate(nodes, 1)}
    rows = [tuple([numbers.setdefault(node, len(numbers) + 1) for node in edge]) for edge in edges]
    return Graph(list(numbers), rows)


def _pairs_of(adjacency: Any) -> Iterator[tuple[Hashable, Hashable]]:
    for node, neighbors in adjacency.items():
        if isinstance(neighbors, (str, bytes)) or not isinstance(neighbors, Iterable):
            raise TypeError(f"a dict must map each node to its neighbors, but {node!r} has {neighbors!r}")
        yield from ((node, neighbor) for neighbor in neighbors)


def _is_edge_view(edges: object) -> bool:
    return type(edges).__module__ == "networkx.classes.reportviews" and "Edge" in type(edges).__name__


def _viewed(view: Any) -> Iterator[tuple[tuple[Any, ...], object]]:
    """Each edge of a view with its attributes or weight. A multigraph's keys must not pass for weights."""
    if isinstance(view, Mapping):
        return ((edge[:2], data) for edge, data in view.items())
    size_without_data = 3 if getattr(view, "keys", False) else 2
    return ((edge[:2], edge[-1] if len(edge) > size_without_data else None) for edge in view)


def _listed(edges: Iterable[Any]) -> Iterator[tuple[tuple[Any, ...], object]]:
    """Each edge's entries, and its dict of attributes if it ends in one."""
    for edge in edges:
        if isinstance(edge, (str, bytes)) or not hasattr(edge, "__iter__"):
            raise TypeError(f"an edge must be a collection of nodes, not {edge!r}")
        entries = tuple(edge)
        has_data = entries and isinstance(entries[-1], dict)
        yield (entries[:2], entries[-1]) if has_data else (entries, None)


def _weighted(edges: Iterable[tuple[Any, object]], weight: Hashable | None, nodes: Iterable[Hashable] = ()) -> Graph:
    pairs, weights = [], []
    for entries, data in edges:
        if len(entries) not in (2, 3):
            raise InputError(f"a cut needs edges of two nodes and perhaps a weight, not {entries!r}")
        if isinstance(data, Mapping):
            given = data.get(weight, 1)
        else:
            given = entries[2] if len(entries) == 3 else 1 if data is None else data
        pairs.append(entries[:2])
        weights.append(1 if weight is None else given)
    graph = _numbered(pairs, nodes)
    return Graph(graph.nodes, graph.edges, weights)


def _table_of(graph: object) -> Any:
    table = numpy().asarray(graph)
    if table.size == 0:
        return numpy().zeros((0, 2), int)
    if table.ndim != 2:
        raise InputError(f"an array must have an edge in each row, but its shape is {table.shape}")
    is_square = table.shape[0] == table.shape[1] > 2 and table.dtype.kind in "biuf"
    if is_square and (not table.diagonal().any() or numpy().isin(table, (0, 1)).all()):
        raise InputError("this array looks like an adjacency matrix; pass it as a sparse one, or edges as a list")
    return table


def _of_array(table: Any) -> Graph:
    np = numpy()
    if table.dtype.kind not in "iuf":
        return _numbered(table.tolist())
    if table.dtype.kind == "f" and np.isnan(table).any():
        raise InputError("an edge has NaN for a node")
    if 0 <= table.min(initial=0) and table.max(initial=0) <= 4 * table.size and (table == table.astype(int)).all():
        # Small whole numbers need no sorting.
        table = table.astype(int)
        is_node = np.bincount(table.ravel()) > 0
        return Graph(np.flatnonzero(is_node).tolist(), is_node.cumsum()[table])
    nodes, indices = np.unique(table, return_inverse=True)
    return Graph(nodes.tolist(), indices.reshape(table.shape) + 1)


def _entries_of(matrix: Any) -> Any:
    entries = matrix.tocoo(copy=True).tocsr()
    entries.eliminate_zeros()
    return entries


def _upper_edges(symmetric: Any) -> tuple[Any, Any]:
    entries = symmetric.tocoo()
    above = entries.row < entries.col
    return numpy().column_stack([entries.row[above], entries.col[above]]) + 1, entries.data[above]


def _of_adjacency(matrix: Any) -> Graph:
    pattern = _entries_of(matrix).astype(bool)
    return Graph(range(matrix.shape[0]), _upper_edges(pattern + pattern.T)[0])


def _weighted_adjacency(matrix: Any, has_weights: bool) -> Graph:
    """A symmetric matrix is an undirected graph, and any other a directed one, whose two directions both count."""
    if matrix.shape[0] != matrix.shape[-1]:
        raise InputError(f"a cut needs a square matrix, not one of shape {matrix.shape}")
    entries = _entries_of(matrix)
    if not has_weights or entries.dtype == bool:
        entries = entries.astype(bool).astype(int)
    edges, weights = _upper_edges(entries)
    if (entries != entries.T).nnz > 0:
        back_edges, back_weights = _upper_edges(entries.T)
        edges, weights = numpy().vstack([edges, back_edges]), numpy().concatenate([weights, back_weights])
    return Graph(range(matrix.shape[0]), edges, weights)


def _of_rows(matrix: Any) -> Graph:
    """Stored zeros count, as they are part of a Jacobian's pattern."""
    rows = matrix.tocoo(copy=True).tocsr()
    starts, columns = rows.indptr.tolist(), (rows.indices + 1).tolist()
    return Graph(range(matrix.shape[1]), [columns[start:end] for start, end in zip(starts, starts[1:]) if start < end])


def first_loop(graph: Graph) -> int | None:
    """The vertex of the first edge that has only one."""
    if is_array(graph.edges):
        loops = graph.edges[(graph.edges == graph.edges[:, :1]).all(axis=1)]
        return int(loops[0, 0]) if len(loops) else None
    return next((edge[0] for edge in graph.edges if edge and edge[0] == edge[-1] and len(set(edge)) == 1), None)
