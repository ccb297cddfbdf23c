"""random_instance."""

import operator

from . import _child
from ._instances import RandomInstance
from ._solver import Progress, options_of


def random_instance(
    vertices: int,
    alpha: float,
    *,
    k: int | tuple[int, int] = 3,
    ensemble: str = "bicolor",
    colors: int | None = None,
    planted: bool = False,
    regular: bool = False,
    sorted: bool = False,
    timeout: float | None = None,
    seed: int = 1,
    threads: int = 1,
    on_progress: Progress | None = None,
) -> RandomInstance:
    """Draws the instance that `spcolor-harness generate` writes for the same options and seed.

    It has `alpha` constraints per vertex, each on `k` of them, or on an even mix of the sizes in a range `k`.
    `ensemble` is "bicolor", "nae" or "sat". Part of an instance is of no use, so a `timeout` raises TimeoutError.
    Drawing takes one thread, and reports no progress.
    """
    sizes = k if isinstance(k, tuple) else (k,)
    options = options_of(
        vertices=operator.index(vertices),
        # The generator takes 12 decimals, which also rids a computed density of its rounding error.
        alpha=f"{float(alpha):.12f}",
        ensemble=ensemble,
        colors=None if colors is None else operator.index(colors),
        planted=bool(planted),
        regular=bool(regular),
        sorted=bool(sorted),
        seed=operator.index(seed),
    )
    size_option = "-k" + ":".join(str(operator.index(size)) for size in sizes)
    chunks: list[bytes] = []
    _child.run(["generate", size_option, *options], chunks.append, kill_after=timeout)
    return RandomInstance(b"".join(chunks), None if colors is None else operator.index(colors))
