"""Turns weights into the whole numbers that the solver adds exactly."""

import math
import numbers
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError

# Under the solver's limit of 2⁶³ - 1, with room for the rounding.
SUM_BITS = 62
DECIMALS_TRIED = (0, 1, 2, 3, 4, 6, 9, 12)

# An optimum of rounded weights counts as one if the rounding cannot have moved it by more than this share.
OPTIMUM_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Weights:
    """`given[i]` is `whole[i] * unit`, but for a rounding whose sum over all weights is `error`."""

    given: Sequence[float]
    whole: Sequence[int]
    unit: Fraction = Fraction(1)
    error: float = 0

    def value_of(self, units: int) -> float:
        return units if self.unit == 1 else float(units * self.unit)

    def keeps_optimum(self, value: float) -> bool:
        return self.error <= OPTIMUM_TOLERANCE * abs(value)


def scale(weights: Iterable[Any]) -> Weights:
    given = list(weights)
    kinds = set(map(type, given))
    if all(issubclass(kind, numbers.Integral) for kind in kinds):
        whole = list(map(int, given))
        return Weights(whole, whole)
    for kind in kinds:
        if not hasattr(kind, "__float__") or issubclass(kind, (str, bytes)):
            raise TypeError(f"a weight must be a real number, not {kind.__name__}")

    reals = list(map(float, given))
    total = sum(map(math.fabs, reals))
    if not math.isfinite(total):
        raise InputError("the weights and their sum must be finite")
    return _as_decimals(reals, total) or _rounded(reals, total)


def _as_decimals(reals: list[float], total: float) -> Weights | None:
    for decimals in DECIMALS_TRIED:
        factor = 10.0**decimals
        if total * factor < 2 ** SUM_BITS and all(round(real * factor) / factor == real for real in reals):
            return Weights(reals, [round(real * factor) for real in reals], Fraction(1, 10**decimals))
    return None


def _rounded(reals: list[float], total: float) -> Weights:
    """By a power of two, which loses nothing of a weight that is not far below the sum."""
    shift = SUM_BITS - math.frexp(total)[1]
    scaled = [math.ldexp(real, shift) for real in reals]
    # No weight may vanish, so that a cost of 0 stays one.
    whole = [round(units) or (real > 0) - (real < 0) for units, real in zip(scaled, reals)]
    error = math.fsum(abs(units - rounded) for units, rounded in zip(scaled, whole))
    return Weights(reals, whole, Fraction(2) ** -shift, math.ldexp(error, -shift))
