"""Objects with one reading are read in silence, and those with two are not. Any warning that is not expected fails."""

import itertools
import random
import warnings
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import spcolor

pytestmark = pytest.mark.filterwarnings("error::spcolor.SolverWarning")

KARATE = nx.karate_club_graph()
TABLE = nx.to_pandas_edgelist(KARATE)
K5 = nx.complete_graph(5)
K5_WITH_VALUES = nx.to_pandas_edgelist(K5).assign(value=2)
FANO = [(1, 2, 3), (1, 4, 5), (1, 6, 7), (2, 4, 6), (2, 5, 7), (3, 4, 7), (3, 5, 6)]
EXAMS = pd.DataFrame({"student": list("aaabbcc"), "exam": list("xyzxwww")})
WEIGHTED = pd.DataFrame({"weight": [2, 3, 4], "from": list("abc"), "to": list("bca")})


@pytest.mark.parametrize(
    "graph, options, colors, read",
    [
        (TABLE, {}, 5, "34 nodes, 78 edges"),
        (TABLE.rename(columns={"source": "id_1", "target": "id_2"}).assign(year=3), {}, 5, "34 nodes, 78 edges"),
        (TABLE.set_axis(list("abc"), axis=1), {"columns": ["A", 2]}, 5, "34 nodes, 78 edges"),
        (list(TABLE.rename(columns=str.title).itertuples()), {}, 5, "34 nodes, 78 edges"),
        (list(TABLE.iloc[:, :2].set_axis(list("uv"), axis=1).itertuples()), {}, 5, "34 nodes, 78 edges"),
        (TABLE.astype("Int64"), {}, 5, "34 nodes, 78 edges"),
        (nx.to_pandas_adjacency(KARATE).iloc[::-1], {}, 5, "34 nodes, 78 edges"),
        (EXAMS, {"group": "student", "strong": True}, 3, "4 nodes, 3 hyperedges of 1 to 3 nodes"),
        (
            EXAMS.assign(room=1),
            {"group": 1, "columns": "exam", "strong": True},
            3,
            "4 nodes, 3 hyperedges of 1 to 3 nodes",
        ),
        (pd.Series(FANO), {"allowed": pd.Series({1: 0})}, 3, "7 nodes, 7 hyperedges of 3 nodes"),
        (pd.DataFrame(FANO), {}, 3, "7 nodes, 7 hyperedges of 3 nodes"),
        (pd.DataFrame(FANO, columns=["v1", "v2", "v3"]), {}, 3, "7 nodes, 7 hyperedges of 3 nodes"),
        (pd.DataFrame([(1, 2), (2, 3, 4)]), {"strong": True}, 3, "4 nodes, 2 hyperedges of 2 to 3 nodes"),
        (igraph.Graph([(0, 1), (1, 2), (0, 2)], n=4), {}, 3, "4 nodes, 3 edges"),
        (
            spcolor.Hypergraph({"e": "a b c d".split(), "f": ["a"]}),
            {"strong": True},
            4,
            "4 nodes, 2 hyperedges of 1 to 4 nodes",
        ),
        (spcolor.Hypergraph((u, v, 9) for u, v in K5.edges), {}, 2, "6 nodes, 10 hyperedges of 3 nodes"),
        (spcolor.Hypergraph(1 - np.eye(3, dtype=int)), {}, 2, "2 nodes, 3 hyperedges of 3 nodes"),
        ([{1, 2, 3, 4}, {3, 4, 5, 6}], {}, 2, "6 nodes, 2 hyperedges of 4 nodes"),
        ([list("abcd"), list("cdef")], {"strong": True}, 4, "6 nodes, 2 hyperedges of 4 nodes"),
        ([("a", ("mon", 9)), ("b", ("mon", 9)), ("b", ("tue", 9))], {}, 2, "4 nodes, 3 edges"),
        ([((0, 0), "row"), ((0, 1), "row")], {}, 2, "3 nodes, 2 edges"),
        (spcolor.Hypergraph(K5.edges), {}, 5, "5 nodes, 10 edges"),
        (scipy.sparse.bsr_matrix(np.eye(4), blocksize=(2, 2)), {"strong": True}, 1, "4 nodes, 4 hyperedges of 1 node"),
    ],
)
def test_one_reading_is_read_and_named(graph, options, colors, read):
    result = spcolor.color(graph, **options)
    assert (result.status, result.colors, result.read) == ("optimal", colors, read)


def test_true_hypergraphs_stay_quiet():
    pairs = list(itertools.combinations(range(1, 64), 2))
    rng = random.Random(1)
    families = [
        FANO,
        [(1, 2, 3), (2, 3, 4), (3, 4, 5)],
        [(i, (i + 1) % 7, (i + 3) % 7) for i in range(7)],
        [(a, b, a + b) for a, b in pairs if a + b < 64],
        [(a, b, 2 * b - a) for a, b in pairs if 2 * b - a < 64],
        [(a, b, a ^ b) for a, b in pairs],
        [(a, b, c) for a, b in pairs for c in range(64) if a * a + b * b == c * c],
        list(itertools.combinations(range(6), 3)),
        list(itertools.combinations("abcde", 3)),
        *([rng.sample(range(size), 3) for _ in range(size)] for size in range(20, 400, 20)),
    ]
    for edges in families:
        for given in edges, np.array(edges):
            assert f"{len(edges)} hyperedges of 3 nodes" in spcolor.color(given, 40).read


@pytest.mark.parametrize(
    "call, code",
    [
        (lambda: spcolor.color(list(KARATE.edges(data="weight"))), "format"),
        (lambda: spcolor.color([(u, v, 0.5) for u, v in K5.edges]), "format"),
        (lambda: spcolor.color([("a", "b", 3)]), "format"),
        (lambda: spcolor.color([(1, 2, 3, {})]), "format"),
        (lambda: spcolor.max_cut(nx.get_edge_attributes(KARATE, "weight").items(), work=1e7), "format"),
        (lambda: spcolor.color([(node, tuple(K5[node])) for node in K5]), "format"),
        (lambda: spcolor.color(([0, 1, 2, 3, 4], [1, 2, 3, 4, 5])), "format"),
        (lambda: spcolor.color(np.array(nx.path_graph(101).edges).T), "format"),
        (lambda: spcolor.max_cut(([0, 1, 2], [1, 2, 0])), "format"),
        (lambda: spcolor.color(([0, 1, 2, 3, 4], [1, 2, 3, 4, 0], [5, 2, 7, 9, 8])), "format"),
        (lambda: spcolor.color({"e": (1, 2, 3), "f": (3, 4, 5)}.items()), "format"),
        (lambda: spcolor.max_cut({(0, 1, 0): 3, (1, 2, 0): 2}.items()), "format"),
        (lambda: spcolor.max_cut({frozenset((0, 1)): 3, frozenset((1, 2)): 2}.items()), "format"),
        (lambda: spcolor.color(K5, 5, allowed={0: [0, 0, 1, 1, 0]}), "format"),
        (lambda: spcolor.color(K5_WITH_VALUES, 2, minimize=True), "skipped-weights"),
        (lambda: spcolor.color([(0, 1, {"weight": Decimal(2)})], 2, minimize=True), "skipped-weights"),
        (lambda: spcolor.color(list(nx.MultiGraph(K5).edges)), "format"),
        (lambda: spcolor.color(4 * np.eye(4, dtype=int) - 1), "format"),
        (lambda: spcolor.color(igraph.Graph.Famous("Petersen").get_adjlist()), "format"),
        (lambda: spcolor.color({"e": [1, 2, 3], "f": [3, 4]}), "format"),
        (lambda: spcolor.color({0: [1, 2, 3]}, strong=True), "format"),
        (lambda: spcolor.color(EXAMS.values, strong=True), "format"),
        (lambda: spcolor.color(nx.to_scipy_sparse_array(K5), strong=True), "format"),
        (lambda: spcolor.color(pd.DataFrame(FANO, columns=list("xyz"))), "format"),
        (lambda: spcolor.color(EXAMS, strong=True), "memberships"),
        (lambda: spcolor.color([(1, 2), ()]), "loops"),
        (lambda: spcolor.color(pd.DataFrame({"source": [1, 2], "target": ["2", "x"]})), "names"),
        (lambda: spcolor.color(EXAMS.replace("b", "a "), group="student", strong=True), "names"),
        (lambda: spcolor.color(pd.DataFrame({"1": [2, 3], "2": [3, 1]})), "titles"),
        (lambda: spcolor.color(WEIGHTED.assign(chair="a")), "format"),
        (lambda: spcolor.color(EXAMS.groupby("student").sum().reset_index(), group=1, strong=True), "format"),
        (lambda: spcolor.max_cut(WEIGHTED.iloc[:, ::-1].rename(columns={"weight": "year"})), "weights"),
        (lambda: spcolor.max_cut(nx.Graph([(0, 1, {"weight": 2})]), "wieght"), "weights"),
        (lambda: spcolor.max_cut(np.array([[-1, 0, 0], [2, -3, 0], [5, 1, 4]])), "format"),
        (lambda: spcolor.max_cut(scipy.sparse.csr_matrix([[-1, 2], [0, -3]])), "diagonal"),
        (lambda: spcolor.max_cut([(0, 0, -3), (0, 1, 4)]), "diagonal"),
        (lambda: spcolor.max_cut(np.array([(0, 0, -3), (0, 1, 4)])), "diagonal"),
        (lambda: spcolor.max_cut(WEIGHTED.assign(to="a")), "diagonal"),
        (lambda: spcolor.max_cut(list(nx.MultiGraph(K5).edges)), "format"),
        (lambda: spcolor.color(pd.DataFrame(FANO, columns=["x1", "x2", "z"])), "format"),
        (lambda: spcolor.max_cut({0: [1, 2], 1: [0]}), "format"),
        (lambda: spcolor.minimize({(1,): 3, (-1,): 2}), "format"),
        (lambda: spcolor.solve(spcolor.random_instance(20, 1, k=2, colors=3)), "format"),
        (lambda: spcolor.solve(edges=spcolor.random_instance(20, 1, ensemble="sat")), "format"),
    ],
)
def test_a_second_reading_gets_one_coded_warning(call, code):
    with pytest.warns(spcolor.SolverWarning) as caught:
        call()
    assert [warning.message.code for warning in caught] == [code]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: spcolor.color(list(K5.edges(data="weight"))), "None is a missing value"),
        (lambda: spcolor.color([(1, float("nan"))]), "missing value"),
        (lambda: spcolor.color(np.ma.masked_equal([(1, 2), (2, -1)], -1)), "missing value"),
        (lambda: spcolor.color(pd.DataFrame({"source": [1, 2], "target": [2, None]}, dtype="Int64")), "missing value"),
        (lambda: spcolor.color(EXAMS.replace("a", np.nan), group="student"), "missing value"),
        (lambda: spcolor.color(EXAMS.assign(room=1), group="student"), "columns="),
        (lambda: spcolor.color(TABLE.set_index("source")), "reset_index"),
        (lambda: spcolor.color(TABLE, columns=["source", "end"]), "no column 'end'"),
        (lambda: spcolor.color([{"source": 1, "target": 2}, {"source": 2}]), "lacks"),
        (lambda: spcolor.color(FANO, group=1), "DataFrame"),
        (lambda: spcolor.color(nx.to_numpy_array(K5).tolist()), "adjacency matrix"),
        (lambda: spcolor.max_cut(TABLE, "load"), "no column 'load'"),
        (lambda: spcolor.max_cut(spcolor.Hypergraph(FANO)), "two nodes"),
        (lambda: spcolor.max_cut(np.array([[0, 1, -(2**63)]])), "63 bits"),
        (lambda: spcolor.solve(np.array([[-(2**63)]])), "limit"),
        (lambda: spcolor.minimize(hard_clauses=spcolor.random_instance(9, 1)), "hard"),
        (lambda: spcolor.minimize([[1], [-1]], weights={0: 3, 1: 2}), "no dict"),
        (lambda: spcolor.solve(spcolor.Hypergraph(FANO)), "edges="),
    ],
)
def test_what_cannot_be_meant_is_refused(call, message):
    with pytest.raises((spcolor.InputError, TypeError), match=message):
        call()


@pytest.mark.parametrize(
    "graph, cut",
    [
        (WEIGHTED, 7),
        (WEIGHTED.to_dict("records"), 7),
        (igraph.Graph.DataFrame(WEIGHTED.iloc[:, ::-1], use_vids=False), 7),
        (WEIGHTED[["from", "to"]].assign(key=0), 2),
        ({0: {1: 5}, 1: {0: 7}}, 12),
        (nx.MultiGraph([(0, 1, {"weight": 4}), (0, 1, {"weight": 5})]).adj, 9),
        (scipy.sparse.csr_matrix([[0, 0.3], [0.1 + 0.2, 0]]), 0.3),
        (scipy.sparse.csr_matrix([[0, 0.3], [0.31, 0]]), 0.61),
    ],
)
def test_a_cut_has_the_weights_that_are_meant(graph, cut):
    assert spcolor.max_cut(graph).cut == pytest.approx(cut)


@pytest.mark.parametrize("most", [1, 3, 12, 30, 50, 1000])
def test_a_list_and_its_file_are_doubted_alike(most, tmp_path):
    rng = random.Random(most)
    rows = [(u, v, rng.randint(1, most)) for u, v in KARATE.edges]
    (tmp_path / "rows").write_text("".join(f"{u} {v} {w}\n" for u, v, w in rows))
    is_doubted = []
    for given in rows, spcolor.File(tmp_path / "rows", format="edges"):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                spcolor.color(given, 9)
            except spcolor.InputError as refusal:
                caught.append(refusal)
        is_doubted.append(bool(caught))
    assert is_doubted[0] == is_doubted[1]


def test_igraph_gives_its_names_if_it_has_them():
    assert set(spcolor.color(igraph.Graph.TupleList([("a", "b")])).coloring) == {"a", "b"}


def test_a_file_takes_columns_and_group_and_its_doubts_have_codes(tmp_path):
    EXAMS.to_csv(tmp_path / "exams")
    exams = spcolor.File(tmp_path / "exams", labels=True)
    assert spcolor.color(exams, group="student", strong=True).colors == 3
    with pytest.warns(spcolor.SolverWarning) as caught:
        spcolor.color(exams, strong=True)
    assert [warning.message.code for warning in caught] == ["memberships"]


@pytest.mark.parametrize(
    "convert",
    [
        lambda graph, path: graph,
        lambda graph, path: graph.edges,
        lambda graph, path: list(graph.edges(data=True)),
        lambda graph, path: nx.to_dict_of_dicts(graph),
        lambda graph, path: nx.to_pandas_edgelist(graph),
        lambda graph, path: nx.to_pandas_adjacency(graph),
        lambda graph, path: nx.to_scipy_sparse_array(graph),
        lambda graph, path: igraph.Graph.from_networkx(graph),
        lambda graph, path: nx.write_graphml(graph, path) or path,
    ],
)
def test_weights_are_skipped_in_silence_only_on_request(convert, tmp_path):
    triangle = nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 2}), (0, 2, {"weight": 3})])
    given = convert(triangle, tmp_path / "weighted")
    with pytest.warns(spcolor.SolverWarning) as caught:
        assert spcolor.color(given, 2, minimize=True).cost == 1
    assert [warning.message.code for warning in caught] == ["skipped-weights"]
    assert spcolor.color(given, 2, minimize=True, weight=None).cost == 1
    assert spcolor.color(given, 2, minimize=True, weight="weight").cost == 2
    assert spcolor.color(convert(K5, tmp_path / "plain"), 2, minimize=True).cost == 4


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: spcolor.color(K5, 5, allowed={0: [False, True]}), "mask"),
        (lambda: spcolor.color(K5, 5, allowed={0: np.arange(5) > 2}), "mask"),
        (lambda: spcolor.color(K5, 5, allowed={0: "red"}), "allowed 'red'"),
        (lambda: spcolor.color(K5, "min"), "None for the fewest"),
        (lambda: spcolor.color(K5.adjacency()), "pass a dict"),
    ],
)
def test_a_wrong_type_is_explained(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_a_spin_that_is_only_on_the_diagonal_gets_a_value():
    with pytest.warns(spcolor.SolverWarning):
        result = spcolor.ising({}, {(0, 0): 2, (1, 2): 1})
    assert (set(result.sample), result.energy, result.read) == ({0, 1, 2}, 1, "3 spins, 1 coupling")


def test_names_that_a_spreadsheet_would_run_stay_apart(tmp_path):
    graph = nx.complete_graph(["=a", "'=a", "''=a", "'b", "''b", "b"])
    allowed = {node: color for color, node in enumerate(graph)}
    nx.write_graphml(graph, tmp_path / "names")
    assert spcolor.color(tmp_path / "names", allowed=allowed).coloring == allowed


def test_a_random_instance_remembers_its_colors():
    instance = spcolor.random_instance(3000, 2.3, k=2, colors=3)
    result = spcolor.biases(instance)
    assert (instance.colors, len(result.biases[1])) == (3, 4)
    assert 0 < result.complexity < 0.05


def test_a_lazy_formula_is_read_by_iterating_it():
    class Lazy:
        clauses = []

        def __iter__(self):
            return iter([[1], [-1]])

    assert spcolor.solve(Lazy()).status == spcolor.minimize(hard_clauses=Lazy()).status == "unsatisfiable"
    assert spcolor.solve(edges=spcolor.Hypergraph(FANO)).status == "unsatisfiable"
