"""Random instances that depart from chance in one way each, for any size of constraint."""

import itertools
import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Constraints = list[list[int]]


@dataclass
class Ensemble:
    """Draws constraints on variables that are numbered from 0."""

    k: int
    variables: int
    alpha: float
    rng: random.Random

    @property
    def count(self) -> int:
        return round(self.alpha * self.variables)

    def among(self, pool: range, count: int) -> Constraints:
        return [self.rng.sample(pool, self.k) for _ in range(count)]

    def around(self, center: int, pool: range) -> list[int]:
        others = [other for other in self.rng.sample(pool, self.k) if other != center]
        return [center, *others[: self.k - 1]]


def stars(ensemble: Ensemble) -> Constraints:
    """Ten hubs, each with half the constraints of the last, hold 2% of all."""
    everyone = range(ensemble.variables)
    degrees = [ensemble.count // (100 << hub) for hub in range(10)]
    spokes = [ensemble.around(hub, everyone) for hub, degree in enumerate(degrees) for _ in range(degree)]
    return spokes + ensemble.among(everyone, ensemble.count - len(spokes))


def islands(ensemble: Ensemble) -> Constraints:
    """Separate instances, of a half, a quarter and twice an eighth of the variables."""
    borders = [ensemble.variables * eighths // 8 for eighths in (0, 4, 6, 7, 8)]
    pools = itertools.starmap(range, itertools.pairwise(borders))
    return [members for pool in pools for members in ensemble.among(pool, round(ensemble.alpha * len(pool)))]


def communities(ensemble: Ensemble) -> Constraints:
    """Nine constraints in ten stay within one of eight blocks."""
    size = ensemble.variables // 8
    blocks = [range(block * size, (block + 1) * size) for block in range(8)]
    inside = [members for block in blocks for members in ensemble.among(block, ensemble.count * 9 // 80)]
    return inside + ensemble.among(range(ensemble.variables), ensemble.count - len(inside))


def torus(ensemble: Ensemble) -> Constraints:
    """The variables lie on a square torus, and each constraint within a window of 50 by 50."""
    window = 50
    side = math.isqrt(ensemble.variables)
    constraints = []
    for places in ensemble.among(range(window * window), round(ensemble.alpha * side * side)):
        row, column = divmod(ensemble.rng.randrange(side * side), side)
        constraints.append([(row + at // window) % side * side + (column + at % window) % side for at in places])
    return constraints


def vines(ensemble: Ensemble) -> Constraints:
    """As many variables again each hang on earlier ones by a single constraint."""
    core = ensemble.among(range(ensemble.variables), ensemble.count)
    return core + [ensemble.around(new, range(new)) for new in range(ensemble.variables, 2 * ensemble.variables)]


def skewed(ensemble: Ensemble) -> Constraints:
    """The expected degrees are log-normal, with three times the variance of Poisson's in all."""
    mean_degree = ensemble.k * ensemble.alpha
    spread = math.sqrt(math.log(1 + 2 / mean_degree))
    totals = list(itertools.accumulate(ensemble.rng.lognormvariate(0, spread) for _ in range(ensemble.variables)))
    constraints: Constraints = []
    while len(constraints) < ensemble.count:
        members = ensemble.rng.choices(range(ensemble.variables), cum_weights=totals, k=ensemble.k)
        if len(set(members)) == ensemble.k:
            constraints.append(members)
    return constraints


def triangles(ensemble: Ensemble) -> Constraints:
    """A tenth of the constraints form cycles of three."""
    everyone = range(ensemble.variables)
    constraints = []
    for _ in range(ensemble.count // 30):
        drawn = ensemble.rng.sample(everyone, 3 * (ensemble.k - 1))
        ring = drawn + drawn[:1]
        constraints += [ring[start : start + ensemble.k] for start in range(0, len(drawn), ensemble.k - 1)]
    return constraints + ensemble.among(everyone, ensemble.count - len(constraints))


def crumbs(ensemble: Ensemble) -> Constraints:
    """Beside the instance, as many variables again form loose parts of 25."""
    size = 25
    constraints = ensemble.among(range(ensemble.variables), ensemble.count)
    for first in range(ensemble.variables, 2 * ensemble.variables, size):
        constraints += ensemble.among(range(first, first + size), round(0.4 * ensemble.alpha * size))
    return constraints


DEPARTURES: dict[str, Callable[[Ensemble], Constraints]] = {
    departure.__name__: departure
    for departure in (stars, islands, communities, torus, vines, skewed, triangles, crumbs)
}


def write_shuffled(constraints: Constraints, as_clauses: bool, rng: random.Random, path: Path) -> None:
    """Neither the numbering nor the order gives the structure away. Clauses get random signs."""
    highest = max(max(constraint) for constraint in constraints)
    numbers = list(range(1, 2 + highest))
    rng.shuffle(numbers)
    rng.shuffle(constraints)
    with path.open("w") as file:
        print("p", "cnf" if as_clauses else "hcnf", len(numbers), len(constraints), file=file)
        for members in constraints:
            literals = [
                -numbers[member] if as_clauses and rng.random() < 0.5 else numbers[member] for member in members
            ]
            file.write(" ".join(map(str, literals)) + " 0\n")
