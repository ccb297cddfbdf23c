"""Signs that rows which are read as edges mean something else."""

from collections import Counter
from collections.abc import Sequence
from numbers import Integral, Number, Real
from typing import Any

from ._errors import InputError, warn
from ._numbering import Graph, Reading, first_loop, is_missing
from ._text import Rows, as_lists, is_array

ROWS_LOOKED_AT = 3000
ENTRIES_LOOKED_AT = 1000
AS_MATRIX = "pass scipy.sparse.csr_array(matrix)"
AS_IT_IS = "spcolor.Hypergraph(edges) says that they are edges"

Sample = Sequence[Sequence[Any]]


def check_rows(rows: Rows, reading: Reading, are_sets: bool = False) -> None:
    """Warns of the first other reading that fits, and refuses rows that cannot be meant as edges."""
    head = rows[:ROWS_LOOKED_AT, :ENTRIES_LOOKED_AT] if is_array(rows) else rows[:ROWS_LOOKED_AT]
    sample = [row[:ENTRIES_LOOKED_AT] for row in as_lists(head)]
    if not sample:
        return

    is_square = len(rows) > 2 and all(len(row) == len(rows) for row in rows[:ROWS_LOOKED_AT])
    doubt = None
    if is_square and _are_all(sample, Real) and _is_matrix(sample[:ENTRIES_LOOKED_AT], is_array(rows)):
        doubt = f"each row is read as an edge; if this is a graph's matrix, {AS_MATRIX}"
    elif _are_items(sample):
        doubt = "each tuple within an edge is read as one node; if these are the items of a dict, make them flat edges"
    elif not (are_sets or reading.strong) and _are_sources_and_targets(sample):
        doubt = "each row is read as an edge; if the first two hold the sources and the targets, pass zip(*rows)"
    elif not reading.for_cut:
        doubt = _other_reading(rows, sample, reading)
    elif reading.weight is not None and _have_keys(sample):
        doubt = "the third entry of each edge is read as its weight; if it is a multigraph's key, pass weight=None"
    if doubt is not None:
        warn("format", f"{doubt}; {'a networkx graph leaves no doubt' if reading.for_cut else AS_IT_IS}")


def check_diagonal(weighted: Graph) -> Graph:
    """For triples, which do not say that they are a graph."""
    if (loop := first_loop(weighted)) is not None:
        cause = f"the weight from {weighted.nodes[loop[0] - 1]!r} to itself is skipped"
        warn("diagonal", f"{cause}; if it is on the diagonal of a QUBO, call qubo()")
    return weighted


def _are_items(sample: Sample) -> bool:
    """Whether each row is (edge, weight), or each is (name, members)."""
    if set(map(len, sample)) != {2}:
        return False
    keys, values = zip(*sample)
    are_weights = _are_all([keys], (tuple, frozenset)) and _are_all([values], Number)
    are_members = _are_all([keys], (Number, str)) and _are_all([values], (tuple, frozenset))
    return are_weights or (are_members and len(set(keys)) == len(keys))


def _are_sources_and_targets(sample: Sample) -> bool:
    """A third row may hold weights. A few triples are more often a small hypergraph, unless two have the same nodes."""
    if len(sample) not in (2, 3) or len(set(map(len, sample))) > 1:
        return False
    first, second = sample[:2]
    return len(first) > 3 or (len(sample) == 2 and len(first) == 3 and all(node in second for node in first))


def _have_keys(sample: Sample) -> bool:
    """networkx counts the edges between two nodes from 0."""
    seen: Counter[frozenset[Any]] = Counter()
    for row in sample:
        if len(row) != 3 or not isinstance(row[2], Integral) or not 0 <= int(row[2]) <= seen[frozenset(row[:2])]:
            return False
        seen[frozenset(row[:2])] += 1
    return True


def _are_all(sample: Sample, kind: type | tuple[type, ...]) -> bool:
    return all(issubclass(each, kind) for each in {type(entry) for row in sample for entry in row})


def _is_matrix(rows: Sample, came_as_array: bool) -> bool:
    """Whether a square may be one. One that can be nothing else is refused."""
    below = [(rows[i][j], rows[j][i]) for i in range(len(rows)) for j in range(i)]
    has_zero_diagonal = not any(row[at] for at, row in enumerate(rows))
    if all(entry in (0, 1) for row in rows for entry in row) or (has_zero_diagonal and came_as_array):
        raise InputError(f"this looks like an adjacency matrix; {AS_MATRIX}, or if the rows are edges, a Hypergraph")

    # Edges that slide along a path or a cycle are symmetric too.
    slides = all(list(row[1:]) == list(following[:-1]) for row, following in zip(rows, rows[1:]))
    is_symmetric = all(lower == upper for lower, upper in below) and not slides
    is_triangular = not any(lower for lower, _ in below) or not any(upper for _, upper in below)
    return has_zero_diagonal or is_symmetric or is_triangular


def _other_reading(rows: Rows, sample: Sample, reading: Reading) -> str | None:
    sizes = set(map(len, sample))
    if _are_neighbors(rows, sample):
        return "each row is read as an edge; if row i has the neighbors of node i, pass dict(enumerate(rows))"
    if sizes == {2}:
        are_memberships = reading.strong and len(sample) > 2 and {u for u, _ in sample}.isdisjoint(v for _, v in sample)
        return "every edge is a pair; if each is a membership, pass a DataFrame and group=" if are_memberships else None
    if len(sizes) > 1 or min(sizes) < 3 or any(is_missing(entry) for row in sample for entry in row):
        return None
    if _have_weights(sample):
        return "the third entry of each edge is read as a node; if it is a weight or a key, pass only the first two"
    if 4 * sum(len(set(row)) < len(row) for row in sample) > len(sample):
        return "many edges repeat a node; if this is a matrix, has padding or has an edge in each column, convert it"
    return None


def _are_neighbors(rows: Rows, sample: Sample) -> bool:
    """Whether j is in row i just when i is in row j. A triangle means the same either way."""
    if len(rows) < 3 or (len(rows) == 3 and set(map(len, rows)) == {2}) or not _are_all(sample, Integral):
        return False

    def mirror_each_other(first: int) -> bool:
        arcs = ((i, j - first) for i, row in enumerate(sample) for j in row[:10])
        return all(0 <= j < len(rows) and j != i and i + first in rows[j] for i, j in arcs)

    return any(map(len, sample)) and (mirror_each_other(0) or mirror_each_other(1))


def _have_weights(sample: Sample) -> bool:
    ends, thirds = [row[:2] for row in sample], [row[2:3] for row in sample]
    if not _are_all(thirds, Real):
        return False
    if not any(isinstance(entry, Number) for row in ends for entry in row):
        return True
    if not _are_all(ends, Real) or any(entry % 1 for row in ends for entry in row):
        return False
    is_other_kind = _are_all(ends, Integral) and not _are_all(thirds, Integral)
    return is_other_kind or any(third % 1 for third, in thirds) or _have_whole_weights([row[:3] for row in sample])


def _have_whole_weights(rows: Sample) -> bool:
    """The rule of WeightedTriples.cs, which gives its reasons."""
    if len(rows) < 3:
        return False
    us, vs, ws = zip(*rows)
    repeats = sum(w in (u, v) for u, v, w in rows)
    are_pairs_ordered = all(u < v for u, v, _ in rows) or all(u > v for u, v, _ in rows)
    has_loop = any(u == v for u, v, _ in rows)
    repeats_an_end = repeats > 0 and not has_loop and (are_pairs_ordered or 50 * repeats >= len(rows))
    has_few_values = 2 * len(set(ws)) < max(len(set(us)), len(set(vs)))
    highest_end, highest = float(max(us + vs)), float(max(ws))
    is_too_low = (len(rows) >= 8 and 2 * highest < highest_end) or min(ws) < 0 <= min(us + vs)
    return bool(repeats_an_end or has_few_values or highest > 2 * highest_end + 1 > 0 or is_too_low)
