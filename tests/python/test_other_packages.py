"""Each test runs where its package is installed."""

import pytest

import spcolor

pytestmark = pytest.mark.filterwarnings("error::spcolor.SolverWarning")


def test_pysat():
    formula = pytest.importorskip("pysat.formula")
    x, y = formula.Atom("x"), formula.Atom("y")
    assert spcolor.solve((x | y) & ~x & ~y).status == spcolor.solve(formula.PYSAT_FALSE).status == "unsatisfiable"
    assert spcolor.solve((x | y) & ~x).model[y.name - 1] > 0


def test_rustworkx():
    rustworkx = pytest.importorskip("rustworkx")
    graph = rustworkx.PyGraph()
    graph.add_nodes_from([[], [], [], [], []])
    graph.add_edges_from([(0, 1, 2), (1, 3, {"weight": 3}), (3, 0, None)])
    graph.remove_node(2)
    assert (list(spcolor.color(graph).coloring), spcolor.max_cut(graph).cut) == ([0, 1, 3, 4], 5)
    assert spcolor.color(graph.weighted_edge_list()).read == "3 nodes, 3 edges"


def test_xgi():
    xgi = pytest.importorskip("xgi")
    hypergraph = xgi.Hypergraph([(1, 2, 3), (1, 4, 5)])
    hypergraph.add_node("apart")
    assert spcolor.color(hypergraph).read == "6 nodes, 2 hyperedges of 3 nodes"
    assert spcolor.color(hypergraph.edges).read == "5 nodes, 2 hyperedges of 3 nodes"
    assert spcolor.color(xgi.DiHypergraph([([1, 2], [3])]), strong=True).colors == 3


@pytest.mark.parametrize("module, maker", [("polars", "DataFrame"), ("pyarrow", "table")])
def test_other_data_frames(module, maker):
    frame = getattr(pytest.importorskip(module), maker)({"weight": [2, 3, 4], "from": list("abc"), "to": list("bca")})
    assert (spcolor.color(frame).colors, spcolor.max_cut(frame).cut) == (3, 7)


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
def test_dimod(vartype, tmp_path):
    dimod = pytest.importorskip("dimod")
    from dimod.serialization import coo

    model = dimod.generators.gnp_random_bqm(12, 0.5, vartype, random_state=1)
    model.scale(-3, ignored_variables=range(6))
    least = pytest.approx(dimod.ExactSolver().sample(model).first.energy)
    result = spcolor.qubo(model)
    assert (result.status, result.energy, model.energy(result.sample)) == ("optimal", least, least)

    (Q, offset), (h, J, constant) = model.to_qubo(), model.to_ising()
    assert spcolor.qubo(Q).energy + offset == least and spcolor.ising(h, J).energy + constant == least
    (tmp_path / "model").write_text(coo.dumps(model, vartype_header=True))
    assert model.energy(spcolor.qubo(tmp_path / "model").sample) == least
    with pytest.raises(TypeError):
        spcolor.qubo(dimod.Integer("i") * 2)
