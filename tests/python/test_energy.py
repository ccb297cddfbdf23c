import itertools
import random

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import spcolor

pytestmark = pytest.mark.filterwarnings("error::spcolor.SolverWarning")


def terms(seed, draw):
    rng = random.Random(seed)
    labels = ["a", ("b", 1), 7, "d", 0, "f"]
    return {(rng.choice(labels), rng.choice(labels)): draw(rng) for _ in range(14)}


def energies(linear, quadratic, levels):
    labels = list({*linear, *itertools.chain(*quadratic)})
    for values in itertools.product(levels, repeat=len(labels)):
        yield energy(linear, quadratic, dict(zip(labels, values)))


def energy(linear, quadratic, sample):
    fields = sum(h * sample[u] for u, h in linear.items())
    return fields + sum(q * sample[u] * sample[v] for (u, v), q in quadratic.items())


DRAWS = [lambda rng: rng.randint(-9, 9), lambda rng: rng.gauss(0, 1), lambda rng: rng.gauss(0, 1e-30)]


@pytest.mark.parametrize("seed, draw", list(enumerate(DRAWS * 2)))
def test_the_optimum_is_that_of_brute_force(seed, draw):
    Q = terms(seed, draw)
    h = {u: q for (u, v), q in Q.items() if u == v}
    J = {(u, v): q for (u, v), q in Q.items() if u != v}
    cases = [
        (spcolor.qubo(Q), {}, Q, min(energies({}, Q, (0, 1)))),
        (spcolor.qubo(Q, maximize=True), {}, Q, max(energies({}, Q, (0, 1)))),
        (spcolor.ising(h, J), h, J, min(energies(h, J, (-1, 1)))),
    ]
    for result, linear, quadratic, best in cases:
        assert result.status == "optimal"
        found = (result.energy, result.stats["cost"], energy(linear, quadratic, result.sample))
        assert found == pytest.approx((best,) * 3, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "convert", [np.array, np.matrix, list, scipy.sparse.csr_matrix, scipy.sparse.dok_matrix, pd.DataFrame]
)
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_every_entry_of_a_matrix_counts_once(convert):
    matrix = [[-3, 1, 0, 0], [1, -2, -4, 0], [0, 0, 1, 0], [0, 0, 0, 0]]
    result = spcolor.qubo(convert(matrix))
    x = np.array([result.sample[variable] for variable in range(4)])
    assert result.energy == x @ np.array(matrix) @ x == -6
    assert spcolor.ising([1, 0], convert([[0, 2], [2, 0]])).sample == {0: -1, 1: 1}


def test_a_file_keeps_its_numbers_and_its_kind_of_variables(tmp_path):
    (tmp_path / "spins").write_text("# vartype=SPIN\n0 0 1.5\n0 1 1\n")
    result = spcolor.qubo(tmp_path / "spins")
    assert (result.energy, result.sample) == (-2.5, {0: -1, 1: 1})
    (tmp_path / "triangle").write_text("2 2\n1 1 1\n1 2 -1\n")
    assert spcolor.qubo(tmp_path / "triangle").read.endswith("counts twice")


def test_whole_numbers_that_no_float_holds_give_no_false_optimum():
    with pytest.warns(spcolor.SolverWarning, match="rounding may matter"):
        assert spcolor.qubo({(0, 0): 2**55, (0, 1): -(2**55 + 1), (2, 2): 0.5}).status == "satisfiable"


def test_an_empty_function_has_energy_0():
    assert (spcolor.qubo({}).energy, spcolor.ising({}, {}).sample) == (0, {})


@pytest.mark.parametrize(
    "call",
    [
        lambda: spcolor.qubo([(0, 1, 2.0), (1, 2, 3.0)]),
        lambda: spcolor.qubo({"a": 1}),
        lambda: spcolor.qubo({(0, 1): float("nan")}),
        lambda: spcolor.qubo({(0, 1): "2"}),
        lambda: spcolor.qubo(np.ones(3)),
        lambda: spcolor.qubo(pd.DataFrame({"u": [0, 1, 2], "v": [1, 2, 0], "q": [1, 1, 1]})),
        lambda: spcolor.ising({1, 2}, {}),
        lambda: spcolor.ising({}, "a5"),
        lambda: spcolor.ising([1, 2, 3], np.zeros((2, 2))),
    ],
)
def test_what_is_no_quadratic_function_is_refused(call):
    with pytest.raises((TypeError, spcolor.InputError)):
        call()


def test_two_readings_get_a_warning():
    with pytest.warns(spcolor.SolverWarning, match="fields belong in h"):
        assert spcolor.ising({}, {(0, 0): 2, (0, 1): 1}).energy == 1
    with pytest.warns(spcolor.SolverWarning, match="3 by 3"):
        spcolor.qubo([(0, 1, 2.0), (1, 2, 3.0), (0, 2, -1.0)])


@pytest.mark.parametrize("h, J", [({"a": 1}, np.ones((2, 2)) - np.eye(2)), ([1, 1], {(1, 2): 1})])
def test_h_and_J_must_name_the_same_spins(h, J):
    with pytest.raises(spcolor.InputError):
        spcolor.ising(h, J)


def test_a_target_is_met_exactly_beside_an_offset():
    assert spcolor._weights.scale([0.1]).units_up_to(0.3, 0.4) == -1
