import time
from pathlib import Path

import networkx as nx

CHECKOUT = Path(__file__).resolve().parents[2]

# Only a guard against a hang; no test measures time.
PATIENCE = 120


def assert_proper(graph, result):
    assert set(result.coloring) == set(graph)
    assert all(result.coloring[u] != result.coloring[v] for u, v in graph.edges())
    assert len(set(result.coloring.values())) == result.colors


def hard_graph():
    """No solver proves its chromatic number or its largest cut, so a search goes on until it is stopped."""
    return nx.gnp_random_graph(400, 0.5, seed=1)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
