"""Holds each engine's counted work against the clock, and fails if its price is far from the median."""

import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from binaries import generate, solve
from circuits import write_unequal_products

SECONDS_FOR_SIZE = {1_000: 0.5, 10_000: 0.7, 100_000: 2, 1_000_000: 15}
TOLERANCE = 2

# The manual and Slurm's time limits take a unit for about a nanosecond, on any machine.
MEDIAN_NANOSECONDS = (0.3, 4)

# Shorter times are mostly noise.
FEWEST_SECONDS = 0.05

# None has a solution, so every engine runs until the timeout. The circuit stands for structured files.
CASES = {
    "triples": ("-k 3", "2.3", ["--algorithm " + name for name in ("reinforce", "sid", "fms", "dp", "cdcl")]),
    "4-SAT": ("-k 4 --ensemble sat", "10.5", ["--algorithm " + name for name in ("reinforce", "walksat", "cdcl")]),
    "circuit": ("", "", ["", "--algorithm cdcl", "--algorithm fms", "--algorithm reinforce"]),
    "stars": ("-k 3 --departure stars", "2.6", ["", "--minimize"]),
    "cut": ("-k 2", "2.5", ["--minimize"]),
    "3 colors": ("-k 2", "2.6", ["--colors 3 --algorithm " + name for name in ("reinforce", "fms", "cdcl")]),
    "5 colors": ("-k 2", "7.5", ["--colors 5 --algorithm " + name for name in ("reinforce", "fms")]),
    "9 colors": ("-k 2", "20", ["--colors 9", "--colors min"]),
}


def main() -> int:
    ratios: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    with tempfile.TemporaryDirectory() as folder:
        instance = Path(folder, "instance")
        for case, (ensemble, alpha, runs) in CASES.items():
            for size, seconds in SECONDS_FOR_SIZE.items():
                if ensemble:
                    generate(ensemble, size, alpha, 1, instance)
                else:
                    write_unequal_products(size, instance)
                for options in runs:
                    for engine, effort in solve(instance, options.split(), seconds).engines.items():
                        if effort.seconds >= FEWEST_SECONDS and effort.work > 0:
                            ratios[engine, case][size] = 1e9 * effort.seconds / effort.work

    print(f"{'nanoseconds for a unit of work':32}", *(f"{size:>9}" for size in SECONDS_FOR_SIZE))
    for (engine, case), row in sorted(ratios.items()):
        print(f"{engine:20}{case:12}", *(f"{row[size]:9.2f}" if size in row else " " * 9 for size in SECONDS_FOR_SIZE))
    measured = [ratio for row in ratios.values() for ratio in row.values()]
    # The shares depend only on how the prices compare, and the median follows the machine.
    median = statistics.median(measured)
    failed = 0
    for (engine, case), row in sorted(ratios.items()):
        for size, ratio in row.items():
            if not 1 / TOLERANCE <= ratio / median <= TOLERANCE:
                print(f"FAILED: {engine} on {case} at N = {size} takes {ratio / median:.2f} times the median")
                failed += 1
    if not MEDIAN_NANOSECONDS[0] <= median <= MEDIAN_NANOSECONDS[1]:
        print("FAILED: the median is far from a nanosecond")
        failed += 1
    print(f"the median is {median:.2f} ns, of prices from {min(measured):.2f} to {max(measured):.2f}")
    print(f"{len(measured) + 1 - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
