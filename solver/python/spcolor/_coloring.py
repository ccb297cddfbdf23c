"""color, and the set-up that biases shares with it."""

import dataclasses
import itertools
import operator
import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import IO, Any

from . import _start
from ._allowed import Allowed, csv_of, lists_of
from ._child import scratch_file
from ._errors import InputError, warn
from ._graphs import graph_of
from ._instances import File
from ._numbering import Reading, first_loop, titles_of
from ._optimizing import gset, least_cost, status_under, warn_of_named_weight
from ._results import ColorResult
from ._solver import Answer, Controls, Progress, Source, ask, options_of, ready_source
from ._text import lines
from ._weights import Weights, scale

Files = Mapping[str, IO[bytes]]


def color(
    graph: Any,
    colors: int | None = None,
    *,
    strong: bool = False,
    distance: int = 1,
    allowed: Allowed | None = None,
    balance: bool = False,
    minimize: bool = False,
    weight: Hashable | None = ...,
    ignore_loops: bool = False,
    columns: Sequence[Hashable] | Hashable | None = None,
    group: Hashable | None = None,
    algorithm: str | None = None,
    work: float | None = None,
    target: float | None = None,
    start: Any = None,
    solutions: int | None = None,
    proof: str | os.PathLike[str] | None = None,
    core: bool = False,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> ColorResult:
    """Colors a graph or hypergraph with at most `colors` colors, or with the fewest, so that no edge has just one.

    `graph` is a graph of networkx, igraph, rustworkx or XGI, a Hypergraph, a DataFrame, a scipy sparse matrix, an array
    or iterable of edges, a dict of neighbors, or a path. In a table, `columns` hold the nodes, and with `group` the
    rows that agree in that column form an edge.
    With `strong`, all nodes of an edge must differ, and with `distance=2` also nodes with a common neighbor.
    `allowed` maps nodes to the colors that they may take. `balance` evens out the sizes of the color classes.
    With `minimize`, the fewest edges get one color, or the least weight if `weight` names their attribute or column.
    If it is left out, weights are skipped with a warning, and with None in silence.
    A self-loop leaves no coloring, unless `ignore_loops` drops it.

    Without a `timeout`, the search for the fewest colors goes on until it has a proof.
    """
    controls = Controls(
        timeout, seed, threads, on_progress, algorithm, work, _start.of_coloring(start), solutions, proof, core
    )
    doubts_weights = minimize and weight is ... and not strong and distance == 1
    reading = Reading(strong=strong, columns=titles_of(columns), group=group, doubts_weights=doubts_weights)
    weight = None if weight is ... else weight
    options = options_of(
        strong=bool(strong), distance=operator.index(distance), balance=bool(balance), ignore_loops=bool(ignore_loops)
    )
    if weight is not None and not minimize:
        raise InputError("weight needs minimize=True")
    if weight is None:
        source, scaled = graph_source(graph, reading, not (strong or ignore_loops or minimize)), Weights((), ())
    else:
        source, scaled = _weighted_source(graph, dataclasses.replace(reading, for_cut=True, weight=weight))
    units = target if isinstance(source.content, File) else scaled.units_up_to(target)
    options += options_of(weights=weight is not None, target=units)

    def pose(more: list[str], files: Files) -> Answer:
        if minimize:
            return least_cost(source, [*more, *options], controls, scaled, files=files)
        return ask(source, [*more, *options], controls, files)

    answer = ask_for_colors(source, colors, allowed, pose)
    cost = answer.stats["cost"]
    colorings = [dict(zip(answer.nodes, [value - 1 for value in block])) for block in answer.blocks]
    # Lists may leave gaps. The fewest colors then means the lowest highest one.
    count = max(answer.values or [0]) if colors is None else answer.stats["colorsUsed"]
    return ColorResult(
        answer.status if cost == 0 else status_under(scaled, answer.status, cost),
        answer.stats,
        count if colorings else None,
        answer.stats["colorsNeeded"],
        colorings[0] if colorings else None,
        cost,
        None if solutions is None else colorings,
        answer.blame.edges(answer.nodes),
        answer.blame.reason(answer.nodes),
        read=answer.as_graph,
    )


def _weighted_source(graph: Any, reading: Reading) -> tuple[Source, Weights]:
    if (ready := ready_source(graph, reading.columns, reading.group)) is not None:
        warn_of_named_weight(reading.weight)
        return ready, Weights((), ())
    numbered = graph_of(graph, reading)
    scaled = scale(numbered.weights)
    return Source(itertools.chain([b"p edge "], gset(numbered, scaled, start="e ")), numbered.nodes), scaled


def graph_source(graph: Any, reading: Reading = Reading(), warns_of_loops: bool = True) -> Source:
    if (ready := ready_source(graph, reading.columns, reading.group)) is not None:
        return dataclasses.replace(ready, doubts_weights=reading.doubts_weights)
    numbered = graph_of(graph, reading)
    if warns_of_loops and (loop := first_loop(numbered)) is not None:
        fault = f"the node {numbered.nodes[loop[0] - 1]!r} has a self-loop" if loop else "an edge is empty"
        warn("loops", f"{fault}, so there is no coloring; ignore_loops=True drops it")
    header = f"p hcnf {len(numbered.nodes)} {len(numbered.edges)}\n".encode()
    return Source(itertools.chain([header], lines(numbered.edges)), numbered.nodes)


def ask_for_colors(
    source: Source,
    colors: int | None,
    allowed: Allowed | None,
    pose: Callable[[list[str], Files], Answer],
) -> Answer:
    """`pose` runs the solver with the options and the files that say which colors there are."""
    if colors is not None and not hasattr(colors, "__index__"):
        raise TypeError(f"colors must be an integer, or None for the fewest, not {colors!r}")
    count = None if colors is None else operator.index(colors)
    lists = lists_of(allowed, source.nodes)
    if not all(lists.values()):
        # In the solver's file an empty row means any color. A color beyond the count means none.
        count = 1 if count is None else count
        lists = {vertex: listed or [count + 1] for vertex, listed in lists.items()}
    options = options_of(colors="min" if count is None else count)
    if not lists:
        return pose(options, {})
    with scratch_file([csv_of(lists)]) as rows:
        return pose(options, {"allowed": rows})
