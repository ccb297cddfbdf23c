"""The hooks of PEP 517, by which pip and build reach `make wheel`."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from pack_wheel import ROOT, metadata, version

SOURCES = ["solver", "docs", "Directory.*", "global.json", ".editorconfig", "Makefile", "*.toml", "*.md", "LICENSE"]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        command = ["make", "-C", str(ROOT), "wheel", f"PYTHON={sys.executable}"]
        subprocess.run(command, env={**os.environ, "WHEEL_FOLDER": folder}, check=True)
        (wheel,) = Path(folder).iterdir()
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    raise SystemExit(
        "spcolor cannot be installed with -e: the package runs a compiled solver, which would not follow your edits. "
        "Install it without -e, and again after each change."
    )


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"spcolor-{version()}"
    with tarfile.open(Path(sdist_directory, f"{name}.tar.gz"), "w:gz") as archive:
        for pattern in SOURCES:
            for path in sorted(ROOT.glob(pattern)):
                archive.add(path, f"{name}/{path.name}", filter=_without_caches)

        description = metadata().encode()
        entry = tarfile.TarInfo(f"{name}/PKG-INFO")
        entry.size = len(description)
        archive.addfile(entry, io.BytesIO(description))
    return f"{name}.tar.gz"


def _without_caches(entry: tarfile.TarInfo) -> "tarfile.TarInfo | None":
    return None if entry.name.endswith("__pycache__") else entry
