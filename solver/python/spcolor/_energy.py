"""qubo and ising."""

import dataclasses
from typing import Any

from . import _start
from ._as_read import counted
from ._errors import InputError
from ._instances import File
from ._optimizing import least_cost, status_under
from ._quadratic import Quadratic, of_ising, of_qubo
from ._results import EnergyResult
from ._solver import Controls, Progress, Source, options_of, ready_source
from ._weights import QUADRATIC_SUM_BITS, scale


def qubo(
    Q: Any,
    *,
    maximize: bool = False,
    algorithm: str | None = None,
    work: float | None = None,
    target: float | None = None,
    start: Any = None,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> EnergyResult:
    """Finds values of 0 or 1 with the least energy, which is the sum of `Q[u, v] * x[u] * x[v]` over all entries.

    `Q` is a dict of pairs as dimod has it, a dense or sparse square matrix, a BinaryQuadraticModel of dimod, or a path.
    Without a `timeout`, the search goes on until it has a proof.
    """
    controls = Controls(timeout, seed, threads, on_progress, algorithm, work)
    ready = ready_source(Q)
    if ready is None or not isinstance(ready.content, File):
        return _least_energy(of_qubo(Q), bool(maximize), target, start, controls)

    if ready.content.format not in (None, "qubo"):
        raise InputError(f"qubo() reads the format 'qubo', not {ready.content.format!r}")
    file = dataclasses.replace(ready.content, format="qubo")
    controls = dataclasses.replace(controls, start=_start.of_sample(start, None))
    answer = least_cost(Source(file), options_of(maximize=bool(maximize), target=target), controls)
    if answer.read is None or answer.values is None:
        return EnergyResult(answer.status, answer.stats, None, None, read="nothing")
    values = _values_of(answer.values, answer.read.spins)
    sample = dict(zip(answer.nodes, values))
    return EnergyResult(answer.status, answer.stats, answer.stats["cost"], sample, read=answer.read.as_function())


def ising(
    h: Any,
    J: Any,
    *,
    algorithm: str | None = None,
    work: float | None = None,
    target: float | None = None,
    start: Any = None,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> EnergyResult:
    """Finds spins of -1 or 1 with the least energy: the sum of `h[u] * s[u]` and of `J[u, v] * s[u] * s[v]`.

    `h` is a dict or a sequence, and `J` is as `Q` is for `qubo`. So a positive coupling favors opposite spins, and a
    symmetric matrix counts each pair twice.
    """
    controls = Controls(timeout, seed, threads, on_progress, algorithm, work)
    return _least_energy(of_ising(h, J), False, target, start, controls)


def _least_energy(
    function: Quadratic, maximize: bool, target: float | None, start: Any, controls: Controls
) -> EnergyResult:
    controls = dataclasses.replace(controls, start=_start.of_sample(start, function.numbers))
    scaled = scale(function.coefficients, QUADRATIC_SUM_BITS)
    source = Source(function.coo(scaled.whole), list(function.numbers), first_number=0)
    units = (scaled.units_from if maximize else scaled.units_up_to)(target, function.offset)
    answer = least_cost(source, options_of(maximize=maximize, target=units), controls, scaled, function.offset)
    couplings = sum(u != v and units != 0 for (u, v), units in zip(function.pairs, scaled.whole))
    variables = counted(len(function.numbers), "spin" if function.are_spins else "binary variable")
    read = f"{variables}, {counted(couplings, 'coupling')}"
    if answer.values is None:
        return EnergyResult(answer.status, answer.stats, None, None, read=read)

    values = _values_of(answer.values, function.are_spins)
    energy = function.energy(values, scaled.given)
    status = status_under(scaled, answer.status, energy)
    return EnergyResult(status, answer.stats, energy, dict(zip(answer.nodes, values)), read=read)


def _values_of(literals: list[int], are_spins: bool) -> list[int]:
    when_false = -1 if are_spins else 0
    return [1 if literal > 0 else when_false for literal in literals]
