"""What the solver read, and the words in which a result says so."""

from dataclasses import dataclass


@dataclass(frozen=True)
class AsRead:
    """`smallest` and `largest` are the sizes of constraints."""

    format: str
    variables: int
    edges: int
    clauses: int
    smallest: int
    largest: int
    weighted: bool
    spins: bool
    convention: str | None

    def as_graph(self) -> str:
        sizes = f"{self.smallest}" if self.smallest == self.largest else f"{self.smallest} to {self.largest}"
        kind = "edge" if sizes in ("0", "2") else "hyperedge"
        edges = counted(self.edges, kind, self.weighted) + (
            "" if kind == "edge" else f" of {sizes} node{'s' * (sizes != '1')}"
        )
        return f"{counted(self.variables, 'node')}, {edges}"

    def as_formula(self) -> str:
        counts = [(self.clauses, "clause"), (self.edges, "edge")]
        given = [counted(count, kind, self.weighted) for count, kind in counts if count]
        return ", ".join([counted(self.variables, "variable"), *(given or ["0 clauses"])])

    def as_function(self) -> str:
        return f"{counted(self.variables, 'variable')}, {self.convention}"


def counted(count: int, noun: str, is_weighted: bool = False) -> str:
    return f"{count} {'weighted ' if is_weighted else ''}{noun}{'' if count == 1 else 's'}"
