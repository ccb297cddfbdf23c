"""An encoded circuit of any size."""

import math
from pathlib import Path


class Circuit:
    """A wire is a DIMACS literal."""

    def __init__(self) -> None:
        self.wires = 0
        self.clauses: list[list[int]] = []

    def wire(self) -> int:
        self.wires += 1
        return self.wires

    def both(self, first: int, second: int) -> int:
        out = self.wire()
        self.clauses += [[-out, first], [-out, second], [out, -first, -second]]
        return out

    def one_of(self, first: int, second: int) -> int:
        out = self.wire()
        self.clauses += [[-out, first, second], [-out, -first, -second], [out, -first, second], [out, first, -second]]
        return out

    def product(self, first: list[int], second: list[int]) -> list[int]:
        """Numbers have their lowest bit first."""
        zero = self.wire()
        self.clauses.append([-zero])
        total = [zero] * (len(first) + len(second))
        for row, factor in enumerate(second):
            carry = zero
            for column, bit in enumerate(first, start=row):
                term, before = self.both(bit, factor), total[column]
                half = self.one_of(term, before)
                total[column] = self.one_of(half, carry)
                carry = -self.both(-self.both(term, before), -self.both(half, carry))
            total[row + len(first)] = carry
        return total


def write_unequal_products(variables: int, path: Path) -> None:
    """Asks for a and b with ab != ba, in about that many variables. Beyond 10 bits, no engine refutes it."""
    circuit = Circuit()
    bits = math.isqrt(variables // 12)
    first, second = ([circuit.wire() for _ in range(bits)] for _ in range(2))
    pairs = zip(circuit.product(first, second), circuit.product(second, first))
    circuit.clauses.append([circuit.one_of(one, other) for one, other in pairs])
    with path.open("w") as file:
        print("p cnf", circuit.wires, len(circuit.clauses), file=file)
        file.writelines(" ".join(map(str, clause)) + " 0\n" for clause in circuit.clauses)
