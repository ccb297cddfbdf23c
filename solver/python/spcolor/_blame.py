"""Why there is no solution, in the caller's own terms."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Blame:
    """As the solver sends it, with vertices from 1. Each constraint of `core` says whether it is an edge."""

    clash: Sequence[int] = ()
    clique: Sequence[int] = ()
    listed: Sequence[int] = ()
    core: list[tuple[bool, list[int]]] | None = None

    def reason(self, nodes: Sequence[Hashable]) -> str | None:
        named = ", ".join(repr(nodes[vertex - 1]) for vertex in self.clash or self.clique or self.listed)
        if len(self.clash) == 1:
            return f"the node {named} is allowed none of the colors"
        if self.clash:
            return f"the nodes {named} are fixed to one color, which they must not share"
        if self.clique:
            return f"these {len(self.clique)} nodes must all differ: {named}"
        return f"the allowed colors of {named} are part of the core" if self.listed else None

    def edges(self, nodes: Sequence[Hashable]) -> list[tuple[Any, ...]] | None:
        return None if self.core is None else [tuple(nodes[vertex - 1] for vertex in edge) for _, edge in self.core]

    def constraints(self) -> list[Sequence[int]] | None:
        """A clause is a list, and an edge a tuple."""
        return None if self.core is None else [tuple(each) if is_edge else each for is_edge, each in self.core]
