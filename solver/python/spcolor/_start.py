"""An earlier answer to begin from, as the solver's rows of a vertex and its color."""

import operator
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._allowed import csv_of
from ._errors import InputError, warn
from ._results import Result

TRUE, FALSE = 1, 2

# From the caller's nodes to colors from 1.
Start = dict[Hashable, int]


def of_coloring(given: Any) -> Start | None:
    if (coloring := _answer_in(given, "coloring", is_dict=True)) is None:
        return None
    if not all(hasattr(color, "__index__") for _, color in coloring.items()):
        raise TypeError("the colors of a start must be whole numbers from 0")
    start = {node: operator.index(color) + 1 for node, color in coloring.items()}
    if min(start.values(), default=1) < 1:
        raise InputError("colors are numbered from 0, but the start has a negative one")
    return start


def of_model(given: Any) -> Start | None:
    if (model := _answer_in(given, "model")) is None:
        return None
    if isinstance(model, Mapping):
        return {operator.index(variable): TRUE if value else FALSE for variable, value in model.items()}
    literals = list(map(operator.index, model))
    start: Start = {abs(literal): TRUE if literal > 0 else FALSE for literal in literals}
    if 0 in start or len(start) < len(literals):
        raise InputError("start must be signed numbers from 1, each variable once, as a model has them")
    return start


def of_partition(given: Any) -> Start | None:
    if (partition := _answer_in(given, "partition")) is None:
        return None
    if (
        isinstance(partition, Mapping)
        or len(partition) != 2
        or not all(isinstance(side, Iterable) for side in partition)
    ):
        raise TypeError("start must be a pair of sets of nodes")
    first, second = map(set, partition)
    if first & second:
        raise InputError(f"the start has the node {(first & second).pop()!r} on both sides")
    return {**dict.fromkeys(first, TRUE), **dict.fromkeys(second, FALSE)}


def of_sample(given: Any) -> Start | None:
    if (sample := _answer_in(given, "sample")) is None:
        return None
    values = dict(sample.items() if hasattr(sample, "items") else enumerate(sample))
    if not (set(values.values()) <= {0, 1} or set(values.values()) <= {-1, 1}):
        raise InputError("the values of a start must be 0 and 1, or -1 and 1")
    return {variable: TRUE if value == 1 else FALSE for variable, value in values.items()}


def rows_of(start: Start, nodes: Sequence[Hashable] | None, first_number: int) -> bytes:
    """Without `nodes`, the vertices keep the names that their file gives them."""
    if nodes is None:
        return csv_of({node: [color] for node, color in start.items()})
    rows: dict[Hashable, list[int]] = {
        number: [start[node]] for number, node in enumerate(nodes, first_number) if node in start
    }
    if start and not rows:
        warn("names", f"the instance has none of the start's nodes, such as {next(iter(start))!r}")
    return csv_of(rows)


def _answer_in(given: Any, field: str, is_dict: bool = False) -> Any:
    """A result stands for its answer."""
    if isinstance(given, Result):
        if getattr(given, field, None) is None:
            raise InputError(f"the result that is to be the start has no {field}")
        return getattr(given, field)
    if isinstance(given, (str, bytes)) or (is_dict and given is not None and not hasattr(given, "items")):
        raise TypeError(f"start must be an earlier result or its {field}, not {type(given).__name__}")
    return given
