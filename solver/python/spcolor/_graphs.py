"""The table of all that may stand for a graph. Other packages are recognized, and never imported."""

import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ._adjacency import of_adjacency
from ._errors import InputError
from ._hypergraph import Hypergraph
from ._matrices import of_sparse
from ._numbering import Graph, Reading, numbered, of_array, of_pairs
from ._rows import of_array_rows, of_listed_rows
from ._tables import USUAL_ENDS, is_table, of_table
from ._text import is_array


def graph_of(given: Any, reading: Reading) -> Graph:
    if is_table(given):
        return of_table(given, reading)
    if reading.columns is not None or reading.group is not None:
        raise InputError("columns and group are for a DataFrame or a file")
    return next(read for fits, read in KINDS if fits(given))(given, reading)


def _is_of(module: str, *classes: str) -> Callable[[Any], bool]:
    def fits(given: Any) -> bool:
        known: list[Any] = [getattr(sys.modules.get(module), name, None) for name in classes]
        return any(kind is not None and isinstance(given, kind) for kind in known)

    return fits


def _is_edge_view(edges: object) -> bool:
    return type(edges).__module__ == "networkx.classes.reportviews" and "Edge" in type(edges).__name__


def _is_sparse(given: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(given))


def _has_object_rows(given: Any) -> bool:
    """Such as a Series of lists."""
    return getattr(given, "ndim", None) == 1 and getattr(given, "dtype", None) == object


def _of_networkx(graph: Any, reading: Reading) -> Graph:
    return of_pairs(graph.edges(data=reading.wants_attributes), reading, graph)


def _of_edge_view(view: Any, reading: Reading) -> Graph:
    """A multigraph's keys must not pass for weights."""
    if isinstance(view, Mapping):
        return of_pairs(((*edge[:2], data) for edge, data in view.items()), reading)
    size_without_data = 3 if getattr(view, "keys", False) else 2
    return of_pairs(((*edge[:2], *edge[size_without_data:]) for edge in view), reading)


def _of_igraph(graph: Any, reading: Reading) -> Graph:
    """Its nodes are its names if each vertex has one of its own, and otherwise its indices."""
    with_attributes = ((*edge.tuple, edge.attributes()) for edge in graph.es)
    indexed = of_pairs(
        with_attributes if reading.wants_attributes else graph.get_edgelist(), reading, range(graph.vcount())
    )
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    return replace(indexed, nodes=names) if len(set(names) - {None}) == graph.vcount() else indexed


def _of_rustworkx(graph: Any, reading: Reading) -> Graph:
    return of_pairs(graph.weighted_edge_list(), reading, graph.node_indices())


def _of_xgi(hypergraph: Any, reading: Reading) -> Graph:
    graph = numbered(hypergraph.edges.members(), hypergraph.nodes)
    return _as_cut(graph, (hypergraph.edges[edge] for edge in hypergraph.edges), reading)


def _of_hypergraph(hypergraph: Hypergraph, reading: Reading) -> Graph:
    graph = of_array(hypergraph._rows) if is_array(hypergraph._rows) else numbered(hypergraph._rows)
    return _as_cut(graph, (None for _ in range(len(hypergraph))), reading)


def _as_cut(graph: Graph, data: Iterable[Any], reading: Reading) -> Graph:
    if not reading.for_cut:
        return graph
    if any(len(edge) != 2 for edge in graph.edges):
        raise InputError("a cut needs a graph, in which every edge has two nodes")
    edges = ((graph.nodes[u - 1], graph.nodes[v - 1], each) for (u, v), each in zip(graph.edges, data))
    return of_pairs(edges, reading, graph.nodes)


def _of_iterable(edges: Iterable[Any], reading: Reading) -> Graph:
    """Records, such as the rows of a DataFrame, are read by the names of their fields if those are the usual ones."""
    listed = list(edges)
    if len(set(map(type, listed))) != 1 or not (isinstance(listed[0], Mapping) or hasattr(listed[0], "_fields")):
        return of_listed_rows(listed, reading)
    records = [dict(each) if isinstance(each, Mapping) else each._asdict() for each in listed]
    field_called = {str(field).casefold(): field for field in records[0]}
    for source, target in USUAL_ENDS:
        if source in field_called and target in field_called:
            return of_pairs((_edge_of(each, field_called[source], field_called[target]) for each in records), reading)
    has_index = getattr(listed[0], "_fields", ())[:1] == ("Index",)
    return of_listed_rows([row[1:] for row in listed] if has_index else listed, reading)


def _edge_of(record: dict[Any, Any], source: Any, target: Any) -> tuple[Any, Any, dict[Any, Any]]:
    if source not in record or target not in record:
        raise InputError(f"the record {record!r} lacks {source!r} or {target!r}")
    others = {field: value for field, value in record.items() if field not in (source, target, "Index")}
    return record[source], record[target], others


# The first that fits reads it.
KINDS: list[tuple[Callable[[Any], bool], Callable[[Any, Reading], Graph]]] = [
    (lambda given: isinstance(given, Hypergraph), _of_hypergraph),
    (_is_of("networkx", "Graph"), _of_networkx),
    (_is_edge_view, _of_edge_view),
    (_is_of("igraph", "Graph"), _of_igraph),
    (_is_of("rustworkx", "PyGraph", "PyDiGraph"), _of_rustworkx),
    (_is_of("rustworkx", "EdgeList", "WeightedEdgeList"), of_pairs),
    (_is_of("xgi", "Hypergraph", "DiHypergraph"), _of_xgi),
    (
        _is_of("xgi.core.views", "EdgeView", "DiEdgeView"),
        lambda view, reading: graph_of(Hypergraph(view.members()), reading),
    ),
    (_is_sparse, of_sparse),
    (lambda given: isinstance(given, Mapping), of_adjacency),
    (lambda given: hasattr(given, "__array__") and not _has_object_rows(given), of_array_rows),
    (lambda given: True, _of_iterable),
]
