import importlib.metadata
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import CHECKOUT

import spcolor
from spcolor import _native

on_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="only x86-64 has two solvers")


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True).stdout


def test_the_package_is_the_installed_one_and_needs_nothing():
    assert shutil.which("dotnet") is None
    assert CHECKOUT not in Path(spcolor.__file__).parents
    assert Path(spcolor.__file__).with_name("py.typed").exists()
    assert not importlib.metadata.requires("spcolor")
    script = "import sys, spcolor; spcolor.color([(1, 2)]); print({'numpy', 'scipy', 'networkx'} & set(sys.modules))"
    assert output_of(sys.executable, "-c", script) == "set()\n"


def test_the_command_is_on_the_path():
    assert output_of("spcolor", "--version").startswith(f"spcolor {spcolor.__version__} ")
    assert subprocess.run(["spcolor", "-q", CHECKOUT / "instances/sat-200.cnf"], capture_output=True).returncode == 10


def test_this_machine_gets_avx2_if_it_has_it():
    assert ("AVX2" in output_of("spcolor", "--version")) == ("avx2" in Path("/proc/cpuinfo").read_text().split())


def test_the_tag_names_the_processor_and_glibc():
    wheel = importlib.metadata.distribution("spcolor").read_text("WHEEL")
    assert re.search(rf"Tag: py3-none-manylinux_2_\d+_{platform.machine()}\n", wheel)


@on_x86
@pytest.mark.parametrize(
    "flags, name",
    [("avx avx2 bmi1 bmi2 f16c fma movbe xsave", "spcolor-avx2"), ("avx avx2 fma", "spcolor"), (None, "spcolor")],
)
def test_the_solver_follows_the_processor(flags, name, tmp_path, monkeypatch):
    if flags is not None:
        (tmp_path / "cpuinfo").write_text(f"processor\t: 0\nflags\t\t: fpu {flags}\n")
    monkeypatch.setattr(_native, "CPU_INFO", tmp_path / "cpuinfo")
    chosen = _native.solver_path.__wrapped__()
    assert chosen.name == name and chosen.exists()


@on_x86
@pytest.mark.skipif(shutil.which("qemu-x86_64") is None, reason="needs qemu-user")
@pytest.mark.parametrize(
    "processor, name, instructions", [("qemu64,-pni", "spcolor", "SSE"), ("Haswell", "spcolor-avx2", "AVX2")]
)
def test_each_solver_runs_on_the_oldest_processor_that_gets_it(processor, name, instructions):
    instance = CHECKOUT / "instances/hard-5000.hcnf.gz"
    output = output_of("qemu-x86_64", "-cpu", processor, _native.FOLDER / name, "-n", instance)
    assert instructions in output and "s SATISFIABLE" in output
