"""Optimizes each instance of costs.tsv within its budget of work, and fails where the recorded cost is not reached."""

import argparse
import csv
import json
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from binaries import SOLVER, generate
from verdicts import holds_mostly, read_rows

GRID = Path(__file__).with_name("costs.tsv")

# The instance of a cell is always the same, and the record is the worst of these seeds of the solver.
RECORDED_SEEDS = range(1, 6)
TOLERANCE = 1.02

# On these, even a poor search comes within 2%.
FORMS_WITHOUT_TOLERANCE = ("lattice", "cover 2")

Row = dict[str, str]


@dataclass(frozen=True)
class Reached:
    cost: int
    bound: int

    def __str__(self) -> str:
        return f"{self.cost}" if self.bound == 0 else f"{self.bound}..{self.cost}"


def spin_glass(spins: int, width: int, rng: random.Random) -> str:
    """A square lattice with couplings of 1 and -1, wound into a helix that is closed at its ends, in Gset's format."""
    pairs = [(spin, (spin + step) % spins) for spin in range(spins) for step in (1, width)]
    return "".join([f"{spins} {len(pairs)}\n", *(f"{u + 1} {v + 1} {rng.choice((-1, 1))}\n" for u, v in pairs)])


def pose(row: Row, folder: Path) -> list[str]:
    """Writes the instance, and returns the solver's arguments."""
    path = folder / "instance"
    generate(row["ensemble"], int(row["vertices"]), row["alpha"], 1, path)
    lines = [line for line in path.read_text().splitlines() if line[0] not in "cp"]
    counts = f"{row['vertices']} {len(lines)}"
    rng = random.Random(1)
    form, _, amount = row["form"].partition(" ")
    if form == "wcnf":
        weights = ("h" if rng.random() < float(amount or 0) else rng.randint(1, 100) for _ in lines)
        text = [f"p wcnf {counts}", *(f"{weight} {line}" for weight, line in zip(weights, lines))]
        path.write_text("\n".join(text) + "\n")
    elif form == "weights":
        text = [f"p edge {counts}", *(f"e {line.removesuffix(' 0')} {rng.randint(1, 100)}" for line in lines)]
        path.write_text("\n".join(text) + "\n")
    elif form == "lists":
        colors = range(1, int(amount) + 1)
        listed = range(1, int(row["vertices"]) + 1, 2)
        rows = ([vertex, *rng.sample(colors, 2 * len(colors) // 3)] for vertex in listed)
        (folder / "lists").write_text("".join(f"{','.join(map(str, cells))}\n" for cells in rows))
    elif form == "lattice":
        path.write_text(spin_glass(int(row["vertices"]), int(amount), rng))
    elif form == "magnitudes":
        text = [
            counts,
            *(f"{line.removesuffix(' 0')} {rng.choice((-1, 1)) * int(10 ** rng.uniform(0, 6))}" for line in lines),
        ]
        path.write_text("\n".join(text) + "\n")
    elif form == "cover":
        # With a penalty in place of the hard clauses, it is a QUBO.
        units = (f"{rng.randint(1, 1 if amount else 100)} -{vertex} 0" for vertex in range(1, int(row["vertices"]) + 1))
        header = f"p wcnf {row['vertices']} {len(lines) + int(row['vertices'])}"
        path.write_text("\n".join([header, *units, *(f"{amount or 'h'} {line}" for line in lines)]) + "\n")
    lists = ["--allowed", str(folder / "lists")] if form == "lists" else []
    return [str(path), *row["options"].split(), *lists, "--work", row["work"]]


def reach(arguments: list[str], seed: int, folder: Path) -> Reached:
    command = [SOLVER, *arguments, "--seed", str(seed), "--stats", str(folder / "stats"), "-q", "-n"]
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode not in (0, 10, 30):
        raise RuntimeError(f"{command} failed")
    stats = json.loads((folder / "stats").read_text())
    if stats["colorsNeeded"] is not None:
        return Reached(stats["colorsUsed"], stats["colorsNeeded"])
    cost = sys.maxsize if stats["cost"] is None else stats["cost"]
    return Reached(cost, cost if stats["status"] == "OPTIMUM FOUND" else 0)


def check(row: Row, seed: int) -> bool:
    runs: list[Reached] = []
    with tempfile.TemporaryDirectory() as folder:
        arguments = pose(row, Path(folder))

        def is_within(attempt: int) -> bool:
            runs.append(reach(arguments, seed + attempt, Path(folder)))
            tolerance = 1 if row["form"].startswith(FORMS_WITHOUT_TOLERANCE) else TOLERANCE
            return runs[-1].cost <= tolerance * int(row["cost"]) and runs[-1].bound >= int(row["bound"])

        has_passed = holds_mostly(is_within)
    recorded = Reached(int(row["cost"]), int(row["bound"]))
    print(f"{row['name']:40}{recorded!s:>16}  {' '.join(map(str, runs))}{'' if has_passed else ' FAILED'}", flush=True)
    return has_passed


def record(row: Row) -> None:
    with tempfile.TemporaryDirectory() as folder:
        arguments = pose(row, Path(folder))
        runs = [reach(arguments, seed, Path(folder)) for seed in RECORDED_SEEDS]
    print(f"{row['name']:40}  {' '.join(map(str, runs))}", flush=True)
    row.update(cost=str(max(run.cost for run in runs)), bound=str(min(run.bound for run in runs)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2026, help="of the solver, for the first run of each cell")
    parser.add_argument("--rows", default="", help="a pattern for the names of the rows")
    parser.add_argument("--jobs", type=int, default=1, help="cells at a time; the costs do not depend on it")
    parser.add_argument("--record", action="store_true", help="write the costs and bounds instead of checking them")
    arguments = parser.parse_args()
    grid = read_rows(GRID)
    rows = [row for row in grid if re.search(arguments.rows, row["name"])]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        if arguments.record:
            list(pool.map(record, rows))
            with GRID.open("w") as file:
                writer = csv.DictWriter(file, list(grid[0]), delimiter="\t", lineterminator="\n")
                writer.writeheader()
                writer.writerows(grid)
            return 0

        print(f"{'objective':40}{'record':>16}  bound..cost of each run")
        failed = list(pool.map(lambda row: check(row, arguments.seed), rows)).count(False)
    print(f"{len(rows) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
