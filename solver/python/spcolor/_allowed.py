"""Lists of allowed colors, as the solver's file of them."""

import csv
import io
import operator
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError, warn

Allowed = Mapping[Any, Iterable[int] | int]

# As in FormulaGuard.cs: the solver takes one apostrophe off such a name.
LOOKS_GUARDED = re.compile(r"'+ *[-=+@\t\r]")


def lists_of(allowed: Allowed | None, nodes: Sequence[Hashable] | None) -> dict[Hashable, list[int]]:
    """With vertices and colors from 1. Without `nodes`, the vertices keep the names that their file gives them."""
    if allowed is None or len(allowed) == 0:
        return {}
    if hasattr(type(allowed), "columns"):
        raise TypeError("allowed must map nodes to colors, as a dict or a Series does")
    numbers = None if nodes is None else {node: number for number, node in enumerate(nodes, 1)}
    lists = {}
    for node, colors in allowed.items():
        if numbers is not None and node not in numbers:
            raise InputError(f"allowed names the node {node!r}, which is not in the graph")
        listed = [color + 1 for color in _numbers_in(colors, node)]
        if min(listed, default=1) < 1:
            raise InputError(f"colors are numbered from 0, but the node {node!r} is allowed {min(listed) - 1}")
        lists[node if numbers is None else numbers[node]] = listed
    return lists


def _numbers_in(colors: Any, node: Hashable) -> list[int]:
    is_collection = isinstance(colors, Iterable) and not isinstance(colors, str)
    given = list(colors) if is_collection else [colors]
    if is_collection and any(type(color).__name__ in ("bool", "bool_") for color in given):
        raise TypeError(f"allowed has a mask for the node {node!r}; list the numbers of its colors instead")
    if strays := [color for color in given if not hasattr(color, "__index__")]:
        raise TypeError(f"colors are integers, but the node {node!r} is allowed {strays[0]!r}")
    numbers = list(map(operator.index, given))
    if len(numbers) > 2 and set(numbers) <= {0, 1}:
        warn("format", "a list in allowed has only 0s and 1s, which are read as colors; for a mask, list the colors")
    return numbers


def csv_of(lists: Mapping[Hashable, list[int]]) -> bytes:
    text = io.StringIO("vertex,color\n")
    text.seek(0, io.SEEK_END)
    rows = (
        ["'" + vertex if isinstance(vertex, str) and LOOKS_GUARDED.match(vertex) else vertex, *colors]
        for vertex, colors in lists.items()
    )
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()
