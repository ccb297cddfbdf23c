"""Chooses among the solvers that the wheel carries."""

import functools
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "bin"
CPU_INFO = Path("/proc/cpuinfo")

# x86-64-v3, as Linux spells it. Its "abm" is left out: every processor with AVX2 has it, and some virtual ones hide it.
AVX2_FLAGS = {"avx", "avx2", "bmi1", "bmi2", "f16c", "fma", "movbe", "xsave"}


@functools.cache
def solver_path() -> Path:
    vectorized = FOLDER / "spcolor-avx2"
    return vectorized if vectorized.exists() and AVX2_FLAGS <= _cpu_flags() else FOLDER / "spcolor"


def _cpu_flags() -> set[str]:
    try:
        with CPU_INFO.open(errors="replace") as lines:
            return set(next((line for line in lines if line.startswith("flags")), "").split())
    except OSError:
        return set()
