"""Quadratic functions, from dicts, matrices and dimod's models. Those are recognized by their fields."""

import itertools
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any

from ._errors import InputError, warn
from ._text import as_lists, is_array, lines, numpy, with_weights

Terms = Iterable[tuple[tuple[Hashable, Hashable], Any]]


@dataclass
class Quadratic:
    """Each term is a coefficient on a pair of variables from 0. The same variable twice makes a linear term."""

    are_spins: bool
    offset: Any = 0
    numbers: dict[Hashable, int] = field(default_factory=dict)
    pairs: list[tuple[int, int]] = field(default_factory=list)
    coefficients: list[Any] = field(default_factory=list)

    def add(self, terms: Terms) -> None:
        numbers = self.numbers
        for (first, second), coefficient in terms:
            self.pairs.append((numbers.setdefault(first, len(numbers)), numbers.setdefault(second, len(numbers))))
            self.coefficients.append(coefficient)

    def add_linear(self, coefficients: Iterable[tuple[Hashable, Any]]) -> None:
        self.add(((variable, variable), coefficient) for variable, coefficient in coefficients)

    def coo(self, whole: Sequence[int]) -> Iterator[bytes]:
        yield f"# vartype={'SPIN' if self.are_spins else 'BINARY'}\n".encode()
        yield from with_weights(lines(self.pairs, end="%d"), iter(whole))

    def energy(self, values: Sequence[int], coefficients: Sequence[Any]) -> Any:
        factors = (values[u] if u == v else values[u] * values[v] for u, v in self.pairs)
        terms = [self.offset, *(factor * coefficient for factor, coefficient in zip(factors, coefficients))]
        return sum(terms) if all(isinstance(term, int) for term in terms) else math.fsum(terms)


def of_qubo(given: Any) -> Quadratic:
    if hasattr(given, "quadratic") or hasattr(given, "constraints"):
        return _of_model(given)
    function = Quadratic(are_spins=False)
    variables, terms = _terms_of(given, "Q")
    function.add_linear((variable, 0) for variable in variables)
    function.add(terms)
    return function


def of_ising(fields: Any, couplings: Any) -> Quadratic:
    function = Quadratic(are_spins=True)
    fields = () if fields is None else fields
    variables, terms = _terms_of(couplings, "J")
    listed = list(terms)
    function.add_linear(_fields_of(fields, variables, listed))
    function.add_linear((variable, 0) for variable in variables)
    function.add(((u, v), 0 if u == v else coefficient) for (u, v), coefficient in listed)
    if diagonal := [coefficient for (first, second), coefficient in listed if first == second and coefficient != 0]:
        warn("diagonal", "a spin times itself is 1, so the diagonal of J only adds a constant; fields belong in h")
        function.offset = sum(diagonal)
    return function


def _fields_of(fields: Any, of_matrix: Sequence[Hashable], couplings: Terms) -> Iterable[tuple[Hashable, Any]]:
    """A matrix for J, or a sequence for h, has all the spins. A further one in the other must be a mistake."""
    if hasattr(fields, "items"):
        known = set(of_matrix)
        if strays := [spin for spin, _ in fields.items() if known and spin not in known]:
            raise InputError(f"h has a field for {strays[0]!r}, which is none of the spins of the matrix J")
        return list(fields.items())

    if isinstance(fields, (Set, str, bytes)):
        raise TypeError(f"h must be a dict or a sequence of numbers, not {type(fields).__name__}")
    values = list(fields)
    if of_matrix and len(values) not in (0, len(of_matrix)):
        raise InputError(f"h has {len(values)} fields, but J is a matrix for {len(of_matrix)} spins")
    by_spin = dict(zip(of_matrix or itertools.count(), values))
    if strays := [spin for pair, _ in couplings for spin in pair if by_spin and spin not in by_spin]:
        raise InputError(
            f"h is a sequence for the spins 0 to {len(values) - 1}, but J has {strays[0]!r}; make h a dict"
        )
    return by_spin.items()


def _of_model(model: Any) -> Quadratic:
    vartype = getattr(getattr(model, "vartype", None), "name", None)
    if vartype not in ("BINARY", "SPIN") or hasattr(model, "num_cases"):
        raise TypeError("of dimod's models only a BinaryQuadraticModel can be solved, without constraints or integers")
    function = Quadratic(vartype == "SPIN", float(model.offset))
    function.add_linear(model.linear.items())
    function.add(model.quadratic.items())
    return function


def _terms_of(given: Any, name: str) -> tuple[Sequence[Hashable], Terms]:
    """A matrix also has its variables, which may be in no term."""
    # A DOK matrix of scipy is a dict too.
    if isinstance(given, Mapping) and not hasattr(given, "tocoo"):
        if strays := [key for key in given if not isinstance(key, tuple) or len(key) != 2]:
            raise TypeError(f"each key of {name} must be a pair of variables, not {strays[0]!r}")
        return (), given.items()

    if hasattr(given, "tocoo"):
        entries = given.tocoo()
        pairs = zip(entries.row.tolist(), entries.col.tolist())
        return range(_size_of(entries.shape, name)), zip(pairs, entries.data.tolist())

    if hasattr(given, "columns") and hasattr(given, "index"):
        if list(given.columns) != list(given.index):
            raise InputError(f"a DataFrame for {name} must have the same variables in its index and its columns")
        return _of_frame(given, name)

    return _of_dense(given, name)


def _of_frame(frame: Any, name: str) -> tuple[Sequence[Hashable], Terms]:
    labels = list(frame.index)
    terms: Iterable[Any] = _of_dense(frame.to_numpy(), name)[1]
    return labels, (((labels[u], labels[v]), value) for (u, v), value in terms)


def _of_dense(matrix: Any, name: str) -> tuple[Sequence[Hashable], Terms]:
    if is_array(matrix) and matrix.dtype.kind in "biuf" and not numpy().ma.is_masked(matrix):
        plain = numpy().asarray(matrix)
        size = _size_of(plain.shape, name)
        rows, columns = plain.nonzero()
        return range(size), zip(zip(rows.tolist(), columns.tolist()), plain[rows, columns].tolist())

    if isinstance(matrix, (str, bytes)):
        raise TypeError(f"{name} must be a dict of pairs or a square matrix; pass a file to qubo(), also one of spins")
    if not isinstance(matrix, Sequence) and not is_array(matrix):
        raise TypeError(f"{name} must be a dict of pairs or a square matrix, not {type(matrix).__name__}")
    listed = as_lists(matrix)
    for row in listed:
        _size_of((len(listed), len(row)) if isinstance(row, Sequence) or is_array(row) else (len(listed),), name)
    if len(listed) == 3 and all(map(_may_be_term, listed)):
        warn(
            "format", f"{name} is read as a 3 by 3 matrix; if each row is two variables and a coefficient, pass a dict"
        )
    return range(len(listed)), (((u, v), value) for u, row in enumerate(listed) for v, value in enumerate(row))


def _may_be_term(row: Any) -> bool:
    return isinstance(row, tuple) and all(isinstance(cell, int) and cell >= 0 for cell in row[:2])


def _size_of(shape: Sequence[int], name: str) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"{name} must be a square matrix, not of shape {tuple(shape)}; terms go in a dict of pairs")
    return shape[0]
