"""minimize and max_cut."""

import dataclasses
import itertools
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import IO, Any

from . import _start
from ._errors import InputError, warn
from ._formulas import formula_of, sole_source, wcnf
from ._graphs import graph_of
from ._numbering import Graph, Reading, titles_of
from ._results import CutResult, MinimizeResult, Stats, Status
from ._solver import Answer, Controls, Progress, Source, ask, options_of, ready_source
from ._text import Rows, as_lists, is_array, lines, numpy, with_weights
from ._weights import Weights, scale


def minimize(
    clauses: Any = (),
    edges: Any = (),
    *,
    weights: Iterable[float] | None = None,
    hard_clauses: Any = (),
    hard_edges: Any = (),
    algorithm: str | None = None,
    work: float | None = None,
    target: float | None = None,
    start: Any = None,
    core: bool = False,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> MinimizeResult:
    """Finds values that keep the hard constraints, and violate the least weight of `clauses` and `edges`.

    `weights` has a number for each clause and then for each edge, and is 1 for all by default. `clauses` may also be
    PySAT's WCNF, a path or a random instance. Without a `timeout`, the search goes on until it has a proof.
    """
    controls = Controls(timeout, seed, threads, on_progress, algorithm, work, _start.of_model(start), core=core)
    if (ready := sole_source(clauses, edges, weights, hard_clauses, hard_edges)) is not None:
        answer = least_cost(ready, options_of(weights=True, target=target), controls)
        return MinimizeResult(
            answer.status,
            answer.stats,
            answer.stats["cost"],
            answer.values,
            answer.blame.constraints(),
            read=answer.as_formula,
        )

    declared = getattr(clauses, "nv", 0)
    if hasattr(clauses, "soft"):
        if getattr(clauses, "atms", None):
            raise TypeError("cardinality constraints must be encoded as clauses")
        weights = clauses.wght if weights is None else weights
        clauses, hard_clauses = clauses.soft, [*clauses.hard, *hard_clauses]
    soft, hard = formula_of(clauses, edges), formula_of(hard_clauses, hard_edges)
    scaled = scale([1] * len(soft) if weights is None else weights)
    if len(scaled.whole) != len(soft):
        raise InputError(f"there are {len(scaled.whole)} weights for {len(soft)} soft constraints")
    whole = as_lists(scaled.whole)
    if min(whole, default=0) < 0:
        raise InputError("a constraint has a negative weight")

    text = wcnf(soft, whole, hard, max(soft.variables, hard.variables, declared))
    answer = least_cost(Source(text), options_of(target=scaled.units_up_to(target)), controls, scaled)
    cost = answer.stats["cost"]
    if answer.values is not None and scaled.error:
        cost = math.fsum(itertools.compress(scaled.given, soft.violated(answer.values)))
    status = answer.status if cost == 0 else status_under(scaled, answer.status, cost)
    return MinimizeResult(status, answer.stats, cost, answer.values, answer.blame.constraints(), read=answer.as_formula)


def max_cut(
    graph: Any,
    weight: Hashable | None = "weight",
    *,
    columns: Sequence[Hashable] | None = None,
    algorithm: str | None = None,
    work: float | None = None,
    target: float | None = None,
    start: Any = None,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> CutResult:
    """Splits the nodes in two, so that the edges between the sides have the greatest weight.

    `graph` is as for `color`, but that a third entry of an edge is its weight. `weight` names the attribute or
    column that holds it, and with None every edge weighs 1.

    Without a `timeout`, the search goes on until it has a proof.
    """
    controls = Controls(timeout, seed, threads, on_progress, algorithm, work, _start.of_partition(start))
    if (ready := ready_source(graph, titles_of(columns))) is not None:
        return _cut_as_read(ready, weight, target, controls)

    numbered = graph_of(graph, Reading(for_cut=True, weight=weight, columns=titles_of(columns)))
    scaled = scale(numbered.weights)
    options = options_of(format="gset", ignore_loops=True, target_cut=scaled.units_from(target))
    answer = least_cost(Source(gset(numbered, scaled), numbered.nodes), options, controls, scaled)
    cut, sides = answer.stats["cut"], answer.values
    if sides is not None and scaled.error:
        cut = _weight_between(sides, numbered.edges, scaled.given)
    return CutResult(
        status_under(scaled, answer.status, cut), answer.stats, cut, _sides_of(answer), read=answer.as_graph
    )


def _cut_as_read(source: Source, weight: Hashable | None, target: float | None, controls: Controls) -> CutResult:
    def require_graph(stats: Stats) -> None:
        if stats["cost"] is not None and stats["cut"] is None:
            raise InputError("a cut needs a graph, in which every edge has two vertices, and no formula or QUBO")
        if controls.on_progress is not None:
            controls.on_progress(stats)

    warn_of_named_weight(weight)
    options = options_of(weights=weight is not None, ignore_loops=True, target_cut=target)
    answer = least_cost(source, options, dataclasses.replace(controls, on_progress=require_graph))
    if answer.format == "gset" and weight is None:
        warn("weights", "the weights of a Gset file count, also with weight=None")
    return CutResult(answer.status, answer.stats, answer.stats["cut"], _sides_of(answer), read=answer.as_graph)


def warn_of_named_weight(weight: Hashable | None) -> None:
    if weight not in (None, "weight"):
        warn("weights", f"weight={weight!r} has no effect here: a file's weights are those that --weights reads")


def least_cost(
    source: Source,
    options: list[str],
    controls: Controls,
    scaled: Weights = Weights((), ()),
    offset: float = 0,
    files: Mapping[str, IO[bytes]] | None = None,
) -> Answer:
    def restate(stats: Stats) -> None:
        stats.update(
            {name: scaled.value_of(stats[name]) + offset for name in ("cost", "cut") if stats[name] is not None}
        )

    direction = [] if "--maximize" in options else ["--minimize"]
    answer = ask(source, [*direction, *options], controls, files, restate)
    has_unproved_model = answer.status == Status.UNKNOWN and answer.values is not None
    return dataclasses.replace(answer, status=Status.SATISFIABLE) if has_unproved_model else answer


def status_under(scaled: Weights, status: Status, value: float | None) -> Status:
    is_doubtful = status == Status.OPTIMAL and value is not None and not scaled.keeps_optimum(value)
    if is_doubtful:
        warn("weights", "this is the optimum of the rounded weights, but so small that the rounding may matter")
    return Status.SATISFIABLE if is_doubtful else status


def gset(graph: Graph, scaled: Weights, start: str = "") -> Iterator[bytes]:
    yield f"{len(graph.nodes)} {len(graph.edges)}\n".encode()
    if is_array(graph.edges) and is_array(scaled.whole):
        yield from lines(numpy().column_stack([graph.edges, scaled.whole]), start, end="")
    else:
        yield from with_weights(lines(graph.edges, start, end="%d"), iter(scaled.whole))


def _weight_between(literals: list[int], edges: Rows, weights: Any) -> float:
    if is_array(edges) and is_array(weights):
        ends = (numpy().array(literals) > 0)[edges - 1]
        return math.fsum(weights[ends[:, 0] != ends[:, 1]].tolist())
    is_cut = ((literals[u - 1] > 0) != (literals[v - 1] > 0) for u, v in as_lists(edges))
    return math.fsum(itertools.compress(weights, is_cut))


def _sides_of(answer: Answer) -> tuple[set[Any], set[Any]] | None:
    if answer.values is None:
        return None
    first = {node for node, literal in zip(answer.nodes, answer.values) if literal > 0}
    second = {node for node, literal in zip(answer.nodes, answer.values) if literal < 0}
    return first, second
