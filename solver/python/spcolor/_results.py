"""What the functions return."""

import enum
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

Stats = dict[str, Any]


class Status(str, enum.Enum):
    """Equal to its text. `unsatisfiable` and `optimal` come only from a proof."""

    SATISFIABLE = "satisfiable"
    UNSATISFIABLE = "unsatisfiable"
    OPTIMAL = "optimal"
    UNKNOWN = "unknown"

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True, repr=False)
class Result:
    """`read` says in words what the input was taken for."""

    status: Status
    stats: Stats
    read: str = field(default="", kw_only=True)

    def __repr__(self) -> str:
        # Optional fields are shown only when they are set.
        given = [each.name for each in fields(self) if each.default is not None or getattr(self, each.name) is not None]
        shown = [*(name for name in given if name not in ("stats", "read")), "read"]
        return f"{type(self).__name__}({', '.join(f'{name}={_summary(name, getattr(self, name))}' for name in shown)})"


def _summary(name: str, value: object) -> str:
    if isinstance(value, dict):
        return f"<{len(value)} {'variables' if name == 'sample' else 'nodes'}>"
    if isinstance(value, list):
        return f"<{len(value)}{' variables' if name == 'model' else ''}>"
    if isinstance(value, tuple):
        return f"<{' and '.join(str(len(side)) for side in value)} nodes>"
    return repr(value)


@dataclass(frozen=True, repr=False)
class ColorResult(Result):
    """`coloring` maps nodes to colors from 0. `lower_bound` is proved, and None unless the fewest were sought."""

    colors: int | None
    lower_bound: int | None
    coloring: dict[Any, int] | None
    cost: float | None = None
    colorings: list[dict[Any, int]] | None = None
    core: list[tuple[Any, ...]] | None = None
    reason: str | None = None


@dataclass(frozen=True, repr=False)
class SolveResult(Result):
    """`model[i]` is `i + 1` if that variable is true, and `-(i + 1)` if it is false."""

    model: list[int] | None
    models: list[list[int]] | None = None
    core: list[Sequence[int]] | None = None


@dataclass(frozen=True, repr=False)
class MinimizeResult(Result):
    """`cost` is the weight of the constraints that `model` violates."""

    cost: float | None
    model: list[int] | None
    core: list[Sequence[int]] | None = None


@dataclass(frozen=True, repr=False)
class CutResult(Result):
    """`cut` is the weight of the edges between the two sets of `partition`."""

    cut: float | None
    partition: tuple[set[Any], set[Any]] | None


@dataclass(frozen=True, repr=False)
class EnergyResult(Result):
    """`sample` maps each variable to 0 or 1, or each spin to -1 or 1. `energy` is the function's value there."""

    energy: float | None
    sample: dict[Any, int] | None


@dataclass(frozen=True, repr=False)
class BiasResult(Result):
    """`biases` gives the shares of the clusters in which a node is frozen to each color, and last free."""

    converged: bool | None
    complexity: float | None
    biases: dict[Hashable, tuple[float, ...]] | None
