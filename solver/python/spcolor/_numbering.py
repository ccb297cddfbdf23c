"""A graph with its nodes numbered, as the solver needs it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Real
from typing import Any

from ._errors import InputError, warn
from ._text import Rows, is_array, numpy

SKIPPED_WEIGHTS = "the weights are skipped, so each edge counts 1; pass weight='weight' to read them, or weight=None"


@dataclass(frozen=True)
class Graph:
    """Vertex i of `edges`, from 1, is `nodes[i - 1]`. Only a graph for a cut has weights."""

    nodes: Sequence[Hashable]
    edges: Rows
    weights: Any = ()


@dataclass(frozen=True)
class Reading:
    """What a graph is wanted for, and what the caller said about it."""

    for_cut: bool = False
    weight: Hashable | None = None
    strong: bool = False
    columns: Sequence[Hashable] | None = None
    group: Hashable | None = None

    # The caller minimizes, and has not said whether weights count.
    doubts_weights: bool = False

    @property
    def wants_attributes(self) -> bool:
        return self.for_cut or self.doubts_weights


def titles_of(columns: Any) -> list[Hashable] | None:
    """One title may stand alone."""
    if columns is None:
        return None
    return list(columns) if isinstance(columns, Iterable) and not isinstance(columns, str) else [columns]


def is_missing(value: object) -> bool:
    # The NA of pandas is neither equal nor unequal to itself.
    return value is None or type(value).__name__ in ("NAType", "MaskedConstant") or bool(value != value)


def numbered(edges: Iterable[Iterable[Hashable]], nodes: Iterable[Hashable] = ()) -> Graph:
    numbers = {node: number for number, node in enumerate(nodes, 1)}
    try:
        rows = [tuple([numbers.setdefault(node, len(numbers) + 1) for node in edge]) for edge in edges]
    except TypeError as fault:
        if "unhashable" not in str(fault):
            raise
        raise TypeError(f"a node must be hashable ({fault}); for nodes with their neighbors, pass a dict") from None
    may_miss = not set(map(type, numbers)) <= {int, str}
    if may_miss and (missing := list(filter(is_missing, numbers))):
        advice = "drop its edge, or if it is a weight, its column"
        raise InputError(f"{missing[0]!r} is a missing value, and no node; {advice}")
    return Graph(list(numbers), rows)


def of_array(table: Any) -> Graph:
    """Each row is an edge."""
    np = numpy()
    if table.dtype.kind not in "iuf":
        return numbered(table.tolist())
    if table.dtype.kind == "f" and np.isnan(table).any():
        raise InputError("NaN is a missing value, and no node; drop its edge")
    if 0 <= table.min(initial=0) and table.max(initial=0) <= 4 * table.size and (table == table.astype(int)).all():
        # Small whole numbers need no sorting.
        table = table.astype(int)
        is_node = np.bincount(table.ravel()) > 0
        return Graph(np.flatnonzero(is_node).tolist(), is_node.cumsum()[table])
    nodes, indices = np.unique(table, return_inverse=True)
    return Graph(nodes.tolist(), indices.reshape(table.shape) + 1)


def of_pairs(edges: Iterable[Sequence[Any]], reading: Reading, nodes: Iterable[Hashable] = ()) -> Graph:
    """An edge is two nodes, and perhaps after them its weight or its dict of attributes."""
    if not reading.wants_attributes:
        return numbered((edge[:2] for edge in edges), nodes)
    listed = list(edges)
    data = [edge[2] if len(edge) > 2 else None for edge in listed]
    doubt_skipped_weights(data, reading)
    return replace(numbered((edge[:2] for edge in listed), nodes), weights=weights_in(data, reading.weight))


def doubt_skipped_weights(data: Iterable[Any], reading: Reading) -> None:
    """Each edge has its weight, or its dict of attributes."""
    weights = (each.get("weight") if isinstance(each, Mapping) else each for each in data)
    if reading.doubts_weights and any(isinstance(weight, (Real, Decimal)) and weight != 1 for weight in weights):
        warn("skipped-weights", SKIPPED_WEIGHTS)


def weights_in(data: Sequence[Any], name: Hashable | None) -> list[Any]:
    """As in networkx, an edge without a weight has 1."""
    if name is None:
        return [1] * len(data)
    dicts = [each for each in data if isinstance(each, Mapping)]
    if dicts and not any(name in each for each in dicts):
        _doubt_name(name, dicts[0])
    given = (each.get(name) if isinstance(each, Mapping) else each for each in data)
    return [1 if weight is None else weight for weight in given]


def _doubt_name(name: Hashable, attributes: Mapping[Any, Any]) -> None:
    others = [key for key, value in attributes.items() if isinstance(value, Real) and key != "id"]
    if others or name != "weight":
        advice = f"weight={others[0]!r} reads that attribute, and " if others else ""
        warn(
            "weights", f"no edge has the attribute {name!r}, so each weighs 1; {advice}weight=None asks for no weights"
        )


def first_loop(graph: Graph) -> Sequence[int] | None:
    """The first edge that has fewer than two vertices."""
    if is_array(graph.edges):
        loops = graph.edges[(graph.edges == graph.edges[:, :1]).all(axis=1)]
        return list(loops[0].tolist()) if len(loops) else None
    return next((edge for edge in graph.edges if not edge or (edge[0] == edge[-1] and len(set(edge)) == 1)), None)
