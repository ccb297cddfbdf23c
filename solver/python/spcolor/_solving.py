"""solve and biases."""

import csv
import io
import os
from typing import Any

from . import _start
from ._allowed import Allowed
from ._child import scratch_file
from ._coloring import ask_for_colors, graph_source
from ._errors import InputError, warn
from ._formulas import formula_of, is_absent, sole_source
from ._instances import RandomInstance
from ._results import BiasResult, SolveResult
from ._solver import Controls, Progress, Source, ask


def solve(
    clauses: Any = (),
    edges: Any = (),
    *,
    algorithm: str | None = None,
    work: float | None = None,
    start: Any = None,
    solutions: int | None = None,
    proof: str | os.PathLike[str] | None = None,
    core: bool = False,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> SolveResult:
    """Finds values such that each clause has a true literal, and each edge both a true and a false one.

    Literals are signed numbers from 1. `clauses` may also be a PySAT formula, a path or a random instance.
    """
    controls = Controls(
        timeout, seed, threads, on_progress, algorithm, work, _start.of_model(start), solutions, proof, core
    )
    answer = ask(_formula_source(clauses, edges), [], controls)
    if answer.format == "wcnf":
        warn("format", "this file is WCNF, so its soft clauses may be violated; minimize() gives their cost")
    elif answer.format == "qubo":
        warn("format", "this file is a QUBO, so it is minimized; qubo() gives its value")
    elif is_absent(clauses) and answer.read is not None and answer.read.clauses:
        warn("format", "this instance has clauses, which are not read as edges; File(path, 'hcnf') reads them so")
    models = None if solutions is None else answer.blocks
    return SolveResult(
        answer.status, answer.stats, answer.values, models, answer.blame.constraints(), read=answer.as_formula
    )


def biases(
    clauses: Any = (),
    edges: Any = (),
    *,
    colors: int | None = None,
    allowed: Allowed | None = None,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> BiasResult:
    """Gives each variable's chances at the surveys' fixed point: frozen to true, frozen to false, and free.

    With `colors`, the instance is a graph as for `color`, and there is a chance for each color, and last for free.
    A random instance brings the colors that it was drawn for.
    """
    controls = Controls(timeout, seed, threads, on_progress)
    given = edges if is_absent(clauses) else clauses
    if colors is None and isinstance(given, RandomInstance):
        colors = given.colors
    with scratch_file() as table:
        if colors is None:
            if allowed is not None and len(allowed) > 0:
                raise InputError("allowed needs colors")
            answer = ask(_formula_source(clauses, edges), [], controls, {"biases": table})
        elif is_absent(clauses) or is_absent(edges):
            source = graph_source(given)
            answer = ask_for_colors(
                source,
                colors,
                allowed,
                lambda options, files: ask(source, options, controls, {**files, "biases": table}),
            )
        else:
            raise InputError("with colors, give one graph and no clauses")
        rows = list(csv.reader(io.StringIO(table.read().decode(), newline="")))

    shares = {node: tuple(map(float, row[1:])) for node, row in zip(answer.nodes, rows[1:])} if rows else None
    converged, complexity = answer.stats.get("converged"), answer.stats["complexity"]
    read = answer.as_formula if colors is None else answer.as_graph
    return BiasResult(answer.status, answer.stats, converged, complexity, shares, read=read)


def _formula_source(clauses: Any, edges: Any) -> Source:
    return sole_source(clauses, edges) or Source(formula_of(clauses, edges).cnf())
