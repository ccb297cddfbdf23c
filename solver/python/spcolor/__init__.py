"""Graph and hypergraph coloring, SAT, NAE-SAT, MaxSAT, Max-Cut and QUBO, with every answer checked.

    >>> spcolor.color([("a", "b"), ("b", "c"), ("c", "a")])
    ColorResult(status='optimal', colors=3, lower_bound=3, coloring=<3 nodes>, read='3 nodes, 3 edges')

Every function takes `timeout` in seconds, `seed`, `threads`, and `on_progress`, which is called with the
statistics so far. A timeout gives the best answer so far. Where they apply, `algorithm`, `work`, `target`, `start`,
`solutions`, `proof` and `core` are as on the command line.
"""

from ._coloring import color
from ._energy import ising, qubo
from ._errors import InputError, SolverError, SolverWarning
from ._generating import random_instance
from ._hypergraph import Hypergraph
from ._instances import File, RandomInstance
from ._optimizing import max_cut, minimize
from ._results import BiasResult, ColorResult, CutResult, EnergyResult, MinimizeResult, SolveResult, Status
from ._solving import biases, solve

__all__ = [
    "BiasResult",
    "ColorResult",
    "CutResult",
    "EnergyResult",
    "File",
    "Hypergraph",
    "InputError",
    "MinimizeResult",
    "RandomInstance",
    "SolveResult",
    "SolverError",
    "SolverWarning",
    "Status",
    "biases",
    "color",
    "ising",
    "max_cut",
    "minimize",
    "qubo",
    "random_instance",
    "solve",
]


def __getattr__(name: str) -> str:
    """Looks up `__version__` on demand, as that takes longer than the whole import."""
    if name != "__version__":
        raise AttributeError(f"module 'spcolor' has no attribute {name!r}")
    from importlib.metadata import version

    return version("spcolor")
