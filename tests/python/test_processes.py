import concurrent.futures
import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from support import PATIENCE, assert_proper, hard_graph, wait_until

import spcolor

ENDLESS = """
import spcolor
spcolor.solve(spcolor.random_instance(5000, 2.5), on_progress=lambda stats: print("searching", flush=True))
"""


def state_of(process):
    """Its state and its parent."""
    try:
        state, parent = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[:2]
    except OSError:
        return "Z", 0
    return state, int(parent)


def children_of(parent):
    return [int(name) for name in os.listdir("/proc") if name.isdigit() and state_of(name)[1] == parent]


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_nothing_outlives_the_parent(ending, tmp_path):
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as parent:
        parent.stdout.readline()
        (solver,) = children_of(parent.pid)
        # A stopped solver cannot notice a closed pipe, so only a kill ends it.
        os.kill(solver, signal.SIGSTOP)
        parent.send_signal(ending)
        errors = parent.communicate(timeout=PATIENCE)[1]
    wait_until(lambda: state_of(solver)[0] == "Z")
    assert (b"KeyboardInterrupt" in errors) == (ending == signal.SIGINT)
    assert not list(tmp_path.iterdir())


def test_an_exception_from_the_callback_ends_the_child_and_closes_its_files():
    def leave(stats):
        raise LookupError

    children, descriptors = children_of(os.getpid()), os.listdir("/proc/self/fd")
    with pytest.raises(LookupError):
        spcolor.color(hard_graph(), allowed={0: 0}, on_progress=leave)
    assert (children_of(os.getpid()), os.listdir("/proc/self/fd")) == (children, descriptors)


def test_a_killed_child_is_an_error():
    others = set(children_of(os.getpid()))

    def kill(stats):
        for solver in set(children_of(os.getpid())) - others:
            os.kill(solver, signal.SIGKILL)

    with pytest.raises(spcolor.SolverError, match="signal"):
        spcolor.color(hard_graph(), on_progress=kill)


@pytest.mark.parametrize("method", ["threads", "fork", "spawn"])
def test_calls_run_side_by_side(method):
    graphs = [nx.complete_graph(size) for size in range(1, 13)]
    if method == "threads":
        pool = concurrent.futures.ThreadPoolExecutor(4)
    else:
        pool = concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context(method))
    with pool:
        for graph, result in zip(graphs, pool.map(spcolor.color, graphs), strict=True):
            assert result.status is spcolor.Status.OPTIMAL
            assert_proper(graph, result)
        assert isinstance(pool.submit(spcolor.color, [], 0).exception(), spcolor.InputError)
