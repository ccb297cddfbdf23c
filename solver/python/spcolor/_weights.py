"""Turns weights into the whole numbers that the solver adds exactly."""

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._text import is_array, numpy

# Under the solver's limit of 2⁶³ - 1, with room for the rounding.
SUM_BITS = 62

# The solver may need four times the coefficients of a quadratic function.
QUADRATIC_SUM_BITS = 60

DECIMALS_TRIED = (0, 1, 2, 3, 4, 6, 9, 12)

# An optimum of rounded weights counts as one if the rounding cannot have moved it by more than this share.
OPTIMUM_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Weights:
    """`given[i]` is `whole[i] * unit`, but for a rounding whose sum over all weights is `error`."""

    # Lists, or arrays if the weights came as one.
    given: Any
    whole: Any
    unit: Fraction = Fraction(1)
    error: float = 0

    def value_of(self, units: int) -> float:
        return units if self.unit == 1 else float(units * self.unit)

    def units_up_to(self, value: float | None, offset: float = 0) -> int | None:
        """The most units that, with the offset, are worth no more than the value."""
        return None if value is None else math.floor(self._units_of(value, offset))

    def units_from(self, value: float | None, offset: float = 0) -> int | None:
        return None if value is None else math.ceil(self._units_of(value, offset))

    def _units_of(self, value: float, offset: float) -> Fraction:
        if not math.isfinite(value):
            raise InputError(f"the target must be finite, not {value}")
        # As it is written, so that 0.3 is three units of 0.1. No sum of weights is beyond the limit.
        limit = Fraction(2**64)
        return max(-limit, min(limit, (Fraction(str(value)) - Fraction(str(offset))) / self.unit))

    def keeps_optimum(self, value: float) -> bool:
        return self.error <= OPTIMUM_TOLERANCE * abs(value)


def scale(weights: Any, bits: int = SUM_BITS) -> Weights:
    if isinstance(weights, (Mapping, Set)):
        raise TypeError("weights must be a sequence, in the order of the constraints, and no dict or set")
    if is_array(weights) and numpy().ma.is_masked(weights):
        raise InputError("a weight is masked, and so missing")
    is_numeric = is_array(weights) and weights.ndim == 1 and weights.dtype.kind in "if"
    return _scale_array(weights, bits) if is_numeric else _scale_list(weights, bits)


def _scale_array(given: Any, bits: int) -> Weights:
    """As for a list, but without a step of Python for each weight."""
    np = numpy()
    if given.dtype.kind == "i":
        return Weights(given, given.astype("int64"))
    reals = given.astype(float)
    total = _finite(float(abs(reals).sum()))
    for decimals in _decimals_that_fit(total, bits):
        whole = np.rint(reals * 10.0**decimals)
        if (whole / 10.0**decimals == reals).all():
            return Weights(reals, whole.astype("int64"), Fraction(1, 10**decimals))

    shift = _shift_for(total, bits)
    scaled = np.ldexp(reals, shift)
    whole = np.where(abs(scaled) < 1, np.sign(reals), np.rint(scaled))
    error = math.ldexp(abs(scaled - whole).sum(), -shift)
    return Weights(reals, whole.astype("int64"), Fraction(2) ** -shift, error)


def _scale_list(weights: Iterable[Any], bits: int) -> Weights:
    given = list(weights)
    kinds = set(map(type, given))
    if all(issubclass(kind, numbers.Integral) for kind in kinds):
        whole = list(map(int, given))
        return Weights(whole, whole)
    for kind in kinds:
        is_complex = issubclass(kind, numbers.Complex) and not issubclass(kind, numbers.Real)
        if not hasattr(kind, "__float__") or issubclass(kind, (str, bytes)) or is_complex:
            raise TypeError(f"a weight must be a real number, not {kind.__name__}")

    reals = list(map(float, given))
    # What a large whole number loses as a float.
    lost = float(
        sum(abs(int(each) - int(real)) for each, real in zip(given, reals) if isinstance(each, numbers.Integral))
    )
    total = _finite(sum(map(math.fabs, reals)))
    for decimals in _decimals_that_fit(total, bits):
        factor = 10.0**decimals
        if all(round(real * factor) / factor == real for real in reals):
            return Weights(reals, [round(real * factor) for real in reals], Fraction(1, 10**decimals), lost)

    shift = _shift_for(total, bits)
    scaled = [math.ldexp(real, shift) for real in reals]
    # No weight may vanish, so that a cost of 0 stays one.
    whole = [round(units) or (real > 0) - (real < 0) for units, real in zip(scaled, reals)]
    error = math.fsum(abs(units - rounded) for units, rounded in zip(scaled, whole))
    return Weights(reals, whole, Fraction(2) ** -shift, lost + math.ldexp(error, -shift))


def _finite(total: float) -> float:
    if not math.isfinite(total):
        raise InputError("the weights and their sum must be finite, and none may be missing")
    return total


def _decimals_that_fit(total: float, bits: int) -> list[int]:
    return [decimals for decimals in DECIMALS_TRIED if total * 10.0**decimals < 2**bits]


def _shift_for(total: float, bits: int) -> int:
    """Scaling by this power of two loses nothing of a weight that is not far below the sum."""
    return bits - math.frexp(total)[1]
