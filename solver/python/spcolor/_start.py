"""An earlier answer to begin from, and its text for the solver."""

import operator
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from ._allowed import csv_of
from ._errors import InputError, warn
from ._results import Result

TRUE, FALSE = 1, 2

# A dict from the caller's nodes to colors from 1, or a model, whose literals number the variables by position.
Start = dict[Hashable, int] | list[int]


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
        if min(map(operator.index, model), default=1) < 1:
            raise InputError("the variables of a start are numbered from 1")
        model = [variable if color == TRUE else -variable for variable, color in _colors_of(model).items()]
    literals = list(map(operator.index, model))
    if 0 in literals or len({abs(literal) for literal in literals}) < len(literals):
        raise InputError("start must be signed numbers from 1, each variable once, as a model has them")
    return literals


def of_partition(given: Any) -> Start | None:
    if (partition := _answer_in(given, "partition")) is None:
        return None
    # A set such as {"a", "c"} is one side, not a pair of sides.
    kind = Set if isinstance(partition, Set) else Iterable
    has_sides = all(isinstance(side, kind) and not isinstance(side, (str, bytes)) for side in partition)
    if isinstance(partition, Mapping) or len(partition) != 2 or not has_sides:
        raise TypeError("start must be a pair of sets of nodes")
    first, second = map(set, partition)
    if first & second:
        raise InputError(f"the start has the node {(first & second).pop()!r} on both sides")
    return {**dict.fromkeys(first, TRUE), **dict.fromkeys(second, FALSE)}


def of_sample(given: Any, variables: Collection[Hashable] | None) -> Start | None:
    """`variables` is None for a file."""
    if (sample := _answer_in(given, "sample")) is None:
        return None
    if hasattr(sample, "items"):
        return _colors_of(dict(sample.items()))
    values = dict(enumerate(sample))
    if isinstance(sample, Set) or variables is None or set(variables) != set(values):
        raise TypeError("start must be a dict, unless it is a sequence for all of the variables 0, 1, 2 and so on")
    return _colors_of(values)


def text_of(start: Start, nodes: Sequence[Hashable] | None, first_number: int) -> bytes:
    """Without `nodes`, the vertices keep the names that their file gives them."""
    if not start:
        return csv_of({})
    if isinstance(start, list):
        # With their signs, a few literals cannot be taken for MaxSAT's bits.
        return "".join(["v ", *(f"{literal:+d} " for literal in start), "0\n"]).encode()
    if nodes is None:
        return csv_of({node: [color] for node, color in start.items()})
    rows: dict[Hashable, list[int]] = {
        number: [start[node]] for number, node in enumerate(nodes, first_number) if node in start
    }
    if not rows:
        warn("names", f"the instance has none of the start's nodes, such as {next(iter(start))!r}")
    return csv_of(rows)


def _colors_of(values: Mapping[Any, Any]) -> dict[Any, int]:
    if not (set(values.values()) <= {0, 1} or set(values.values()) <= {-1, 1}):
        raise InputError("the values of a start must be 0 and 1, or -1 and 1")
    return {variable: TRUE if value == 1 else FALSE for variable, value in values.items()}


def _answer_in(given: Any, field: str, is_dict: bool = False) -> Any:
    """A result stands for its answer."""
    if isinstance(given, Result):
        if getattr(given, field, None) is None:
            raise InputError(f"the result that is to be the start has no {field}")
        return getattr(given, field)
    if isinstance(given, (str, bytes)) or (is_dict and given is not None and not hasattr(given, "items")):
        raise TypeError(f"start must be an earlier result or its {field}, not {type(given).__name__}")
    return given
