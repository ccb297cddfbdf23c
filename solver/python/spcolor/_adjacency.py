"""Dicts from each node to its neighbors."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import warn
from ._numbering import Graph, Reading, of_pairs, weights_in


def of_adjacency(adjacency: Mapping[Any, Any], reading: Reading) -> Graph:
    for node, neighbors in adjacency.items():
        if isinstance(neighbors, (str, bytes)) or not isinstance(neighbors, Iterable):
            raise TypeError(f"a dict must map each node to its neighbors, but {node!r} has {neighbors!r}")
    pairs = [(node, neighbor) for node, neighbors in adjacency.items() for neighbor in neighbors]
    _doubt_keys(adjacency, pairs, reading)
    if not reading.for_cut:
        edges = [(u, v, data) for u, v in _without_mirrors(pairs) for data in _parallel_data(adjacency[u], v)]
        return of_pairs(edges, reading, adjacency)

    arcs = [(u, v, data) for u, v in dict.fromkeys(pairs) for data in _parallel_data(adjacency[u], v)]
    weights: dict[tuple[Any, Any], list[Any]] = {}
    for (u, v, _), weight in zip(arcs, weights_in([data for _, _, data in arcs], reading.weight)):
        weights.setdefault((u, v), []).append(weight)
    return of_pairs(((*pair, weight) for pair in _edges_among(weights) for weight in weights[pair]), reading, adjacency)


def _doubt_keys(adjacency: Mapping[Any, Any], pairs: list[tuple[Any, Any]], reading: Reading) -> None:
    heads = {node for node, _ in pairs}
    are_lists = not any(isinstance(neighbors, Mapping) for neighbors in adjacency.values())
    are_keys_apart = len(heads) > 1 and not any(neighbor in adjacency for _, neighbor in pairs)
    if len(pairs) > len(heads) and (are_keys_apart or (reading.strong and are_lists)):
        warn(
            "format",
            "each key is read as a node with its neighbors, as in networkx.Graph(dict); "
            "if it names a hyperedge, pass spcolor.Hypergraph(dict), and if it names a column, a DataFrame",
        )


def _parallel_data(neighbors: Any, neighbor: Any) -> list[Any]:
    """A multigraph has a dict of attributes for each key."""
    data = neighbors[neighbor] if isinstance(neighbors, Mapping) else None
    keyed = list(data.values()) if isinstance(data, Mapping) else []
    return keyed if keyed and all(isinstance(each, Mapping) for each in keyed) else [data]


def _edges_among(weights: dict[tuple[Any, Any], list[Any]]) -> list[tuple[Any, Any]]:
    """An arc and its reverse are one edge, unless some two differ, which shows that the graph is directed."""
    arcs = [(u, v) for u, v in weights if u != v]
    mirrored = [(u, v) for u, v in arcs if (v, u) in weights]
    if any(weights[u, v] != weights[v, u] for u, v in mirrored):
        return arcs
    if 0 < len(mirrored) < len(arcs):
        warn("format", "two nodes that list each other are one edge; if they are two arcs, pass networkx.DiGraph(dict)")
    return _without_mirrors(arcs)


def _without_mirrors(arcs: list[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
    first_of: dict[frozenset[Any], tuple[Any, Any]] = {}
    for arc in arcs:
        first_of.setdefault(frozenset(arc), arc)
    return list(first_of.values())
