"""Packs the package and its solvers as a wheel: pack_wheel.py FOLDER PORTABLE_SOLVER [AVX2_SOLVER]."""

import base64
import hashlib
import re
import stat
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]
SOLVER_NAMES = ["spcolor", "spcolor-avx2"]
ELF_MACHINES = {62: "x86_64", 183: "aarch64"}
OLDEST_MANYLINUX_GLIBC = 17


def version() -> str:
    return ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")


def metadata() -> str:
    fields = [
        "Metadata-Version: 2.1",
        "Name: spcolor",
        f"Version: {version()}",
        "Summary: Graph and hypergraph coloring, SAT, NAE-SAT, MaxSAT and Max-Cut, with every answer checked",
        "Author: The spcolor authors",
        "License: MIT",
        "Classifier: Operating System :: POSIX :: Linux",
        "Classifier: Typing :: Typed",
        "Requires-Python: >=3.10",
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join([*fields, "", (ROOT / "docs/python.md").read_text(encoding="utf-8")])


def platform_tag(solvers: list[bytes]) -> str:
    """Names the processor of the ELF header, and the newest glibc whose symbols a solver asks for."""
    machine = ELF_MACHINES[int.from_bytes(solvers[0][18:20], "little")]
    minors = [int(minor) for solver in solvers for minor in re.findall(rb"\0GLIBC_2\.(\d+)", solver)]
    if not minors:
        return f"linux_{machine}"
    return f"manylinux_2_{max(OLDEST_MANYLINUX_GLIBC, *minors)}_{machine}"


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack(folder: Path, solvers: list[bytes]) -> Path:
    tag = f"py3-none-{platform_tag(solvers)}"
    info = f"spcolor-{version()}.dist-info"
    programs = {f"spcolor/bin/{name}": solver for name, solver in zip(SOLVER_NAMES, solvers)}
    sources = sorted(path for path in (ROOT / "solver/python/spcolor").iterdir() if path.is_file())
    files = {
        **{f"spcolor/{path.name}": path.read_bytes() for path in sources},
        **programs,
        f"{info}/METADATA": metadata().encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: spcolor\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nspcolor = spcolor.__main__:main\n",
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
    }
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"spcolor-{version()}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name in programs else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


if __name__ == "__main__":
    print(pack(Path(sys.argv[1]), [Path(solver).read_bytes() for solver in sys.argv[2:]]))
