import gzip
import re
import subprocess
import sys

import networkx as nx
import pytest
from support import assert_proper, hard_graph

import spcolor

pytestmark = pytest.mark.filterwarnings("error::spcolor.SolverWarning")

# Each option of the program has a keyword, a function or a field here, or a reason why it has none.
NAMES = {
    "timeout": "timeout",
    "work": "work",
    "target": "target",
    "seed": "seed",
    "algorithm": "algorithm",
    "threads": "threads",
    "proof": "proof",
    "colors": "colors",
    "balance": "balance",
    "minimize": "minimize",
    "maximize": "maximize",
    "coloring": "coloring",
    "biases": "biases",
    "start": "start",
    "solutions": "solutions",
    "core": "core",
    "stats": "stats",
    "version": "__version__",
    "format": "format",
    "relaxed": "relaxed",
    "labels": "labels",
    "columns": "columns",
    "group": "group",
    "ignore-loops": "ignore_loops",
    "weights": "weight",
    "strong": "strong",
    "distance": "distance",
    "allowed": "allowed",
}
REASONS = {
    "backtrack": "it tunes the paper's algorithm, which is for experiments in the harness",
    "residual": "it writes a file for another program",
    "help": "Python has its own",
}


def test_each_option_of_the_program_has_a_name_here_or_a_reason():
    usage = subprocess.run([sys.executable, "-m", "spcolor", "--help"], capture_output=True, text=True).stdout
    assert set(re.findall(r"^  (?:-\w, )?--([a-z-]+)", usage, re.MULTILINE)) == {*NAMES, *REASONS}
    functions = [getattr(spcolor, name) for name in spcolor.__all__]
    offered = {*spcolor.__all__, "__version__"}
    for each in functions:
        offered |= {*getattr(each, "__annotations__", ()), *getattr(each, "__dataclass_fields__", ())}
    assert set(NAMES.values()) <= offered


def test_a_core_has_the_callers_labels():
    graph = nx.les_miserables_graph()
    result = spcolor.color(graph, 9, core=True)
    clique = nx.Graph(result.core)
    assert (len(clique), len(result.core), result.stats["coreIsMinimal"]) == (10, 45, True)
    assert all(graph.has_edge(*edge) for edge in result.core) and repr(next(iter(clique))) in result.reason
    assert spcolor.solve([[1, 2], [3], [-1], [4, 5]], edges=[(2, 3)], core=True).core == [[1, 2], [3], [-1], (2, 3)]
    assert spcolor.minimize([[2]], hard_clauses=[[1], [3], [-1]], core=True).core == [[1], [-1]]


def test_a_plain_clash_has_a_reason():
    assert "'a', 'b' are fixed" in spcolor.color([("a", "b")], 3, allowed={"a": 1, "b": 1}).reason
    assert "'b' is allowed none" in spcolor.color([("a", "b")], 3, allowed={"b": 7}).reason


def test_a_start_is_kept():
    graph = nx.relabel_nodes(nx.gnm_random_graph(300, 700, seed=1), str)
    before = spcolor.color(graph, 4)
    first, second = [node for node in graph if before.coloring[node] == 0][:2]
    graph.add_edges_from([(first, second), (first, "new")])
    graph.remove_node("299")
    after = spcolor.color(graph, 4, start=before)
    assert_proper(graph, after)
    assert sum(after.coloring[node] == before.coloring.get(node) for node in graph) == after.stats["kept"] >= 295
    assert spcolor.solve([[1, 2], [3, 4]], start=[1, 2, -3, 4, 9]).model == [1, 2, -3, 4]
    assert spcolor.max_cut([("a", "b")], start=({"b"}, {"a"})).partition == ({"b"}, {"a"})
    assert spcolor.ising({}, {("a", "b"): 1}, start={"a": -1, "b": 1}).sample == {"a": -1, "b": 1}


def test_solutions_count_renamed_colors_once():
    result = spcolor.color(nx.cycle_graph(5), 3, solutions=100)
    assert (len(result.colorings), result.stats["allSolutions"]) == (5, True)
    assert sorted(spcolor.solve([[1, 2]], solutions=9).models) == [[-1, 2], [1, -2], [1, 2]]
    assert spcolor.solve([[1], [-1]], solutions=2).models == []


def test_a_target_is_in_the_callers_terms():
    graph = hard_graph()
    nx.set_edge_attributes(graph, 0.1, "weight")
    cut = spcolor.max_cut(graph, target=2050)
    assert cut.cut >= 2050 and cut.stats["stoppedBy"] == "target"
    couplings = {edge: 0.5 for edge in graph.edges}
    assert spcolor.ising({}, couplings, target=-1000).energy <= -1000
    assert spcolor.qubo({edge: (-1) ** sum(edge) for edge in graph.edges}, maximize=True, target=99).energy >= 99
    assert spcolor.color(graph, target=60).colors <= 60


def test_the_fewest_monochrome_edges():
    graph = nx.complete_graph(4)
    assert spcolor.color(graph, 3, minimize=True).cost == 1
    nx.set_edge_attributes(graph, {edge: 0.5 + sum(edge) for edge in graph.edges}, "price")
    result = spcolor.color(graph, 3, minimize=True, weight="price")
    assert (result.status, result.cost, result.coloring[0]) == ("optimal", 1.5, result.coloring[1])


def test_work_an_algorithm_and_a_proof(tmp_path):
    limited = [spcolor.max_cut(hard_graph(), work=2e7) for _ in range(2)]
    assert limited[0].partition == limited[1].partition and limited[0].stats["stoppedBy"] == "work"
    result = spcolor.solve(spcolor.random_instance(40, 4), algorithm="dp", proof=tmp_path / "proof.gz")
    assert result.stats["engine"] == "dp" and gzip.decompress((tmp_path / "proof.gz").read_bytes()).endswith(b"\n0\n")


def test_a_model_of_a_file_is_a_start_whatever_the_names(tmp_path):
    (tmp_path / "pairs").write_text("0 1\n2 3\n4 5\n6 7\n")
    file = spcolor.File(tmp_path / "pairs", "graph")
    model = [1, -2, -3, 4, 5, -6, -7, 8]
    assert spcolor.solve(file, start=model).model == model


@pytest.mark.parametrize("false", [0, -1, False])
def test_a_dict_as_a_start_has_bits_or_spins(false):
    assert spcolor.solve([[1, 2, 3]], start={1: false, 2: 1, 3: false}).model == [-1, 2, -3]
    with pytest.raises(spcolor.InputError):
        spcolor.solve([[1, 2]], start={1: 1, 2: -2})


@pytest.mark.parametrize(
    "call",
    [
        lambda: spcolor.max_cut(nx.path_graph("abc"), start={"a", "c"}),
        lambda: spcolor.max_cut(nx.grid_2d_graph(2, 2), start={(0, 0), (1, 1)}),
        lambda: spcolor.qubo({(1, 2): 1}, start=[1, 0]),
        lambda: spcolor.qubo({(0, 1): 1}, start={0, 1}),
        lambda: spcolor.color(nx.path_graph(3), 2, core="out.txt"),
    ],
)
def test_a_start_or_core_of_the_wrong_shape_is_refused(call):
    with pytest.raises(TypeError):
        call()


@pytest.mark.parametrize("allowed, core", [({"b": [3]}, []), ({"a": 0, "b": 0}, [("a", "b")])])
def test_the_core_of_a_plain_clash_is_that_clash(allowed, core):
    assert spcolor.color(nx.complete_graph("abc"), 2, allowed=allowed, core=True).core == core


@pytest.mark.parametrize("start, kept", [([1], 1), ([], 0), ([10], 0)])
def test_a_partial_model_sets_only_its_own_variables(start, kept):
    assert spcolor.solve([[1, 2]], start=start).stats["kept"] == kept
