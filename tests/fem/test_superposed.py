"""Many loads on an infinite beam, added up from models of unit loads."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from biotfem import analytic, fem
from biotfem.fem.analyses.superposed import can_superpose
from biotfem.fem.lines.influence import Influence, gauss_places
from biotfem.problems import (
    Beam,
    BeamProblem,
    Couple,
    DistributedLoad,
    HalfSpace,
    PointLoad,
    Soil,
    Support,
    Wall,
)
from cases import error

BEAM, LAYER = Beam(1.0, 1.0), Soil(1.0, 0.3, depth=3.0, base="rough")
MIXED = [
    *(PointLoad(1.0 - n % 3, 100 + 2.5 * n) for n in range(12)),
    Couple(0.7, 104.0),
    DistributedLoad(0.2, 101.0, 109.0, end_intensity=-0.1),
    DistributedLoad(1e6, 111.0, 111.000001, end_intensity=0.0),
    DistributedLoad(0.05, 120.0),
]


def decay(x):
    return 1 / (1 + np.abs(x))


@pytest.fixture(scope="module")
def influence():
    right = np.geomspace(0.1, 1e6, 40)
    nodes = np.r_[-right[::-1], 0.0, right]
    return Influence.through(nodes, decay(gauss_places(nodes, 12))[:, None])


@pytest.mark.parametrize("length", [30.0, 1e-2, 1e-9])
def test_a_patch_is_the_integral_of_its_forces(influence, length):
    x = np.array([-1e4, -3.0, -length, length / 4, 500.0])
    exact = [
        length * quad(lambda t, at=at: (2 - 3 * t) * decay(at - t * length), 0, 1, points=[0.25])[0]
        for at in x
    ]
    assert influence.of(np.array([[0.0, length, 2.0, -1.0]]), x)[:, 0] == pytest.approx(
        exact, rel=1e-8, abs=0
    )


def test_the_quick_sum_is_the_plain_one_at_a_cost_in_proportion(influence, monkeypatch):
    pairs, plain = [], Influence.of
    monkeypatch.setattr(Influence, "of", lambda *a: pairs.append(len(a[1]) * len(a[2])) or plain(*a))
    costs = []
    for count in (100, 1000):
        at, sizes = np.random.default_rng(count).uniform(0, count, (2, count))
        loads = np.column_stack([at, at + (np.arange(count) % 4 == 0) * 20, sizes, sizes])
        x = np.linspace(-50, count + 50, 50 * count)
        assert influence.along(loads, x)[::97] == pytest.approx(plain(influence, loads, x[::97]), rel=1e-8)
        costs.append(sum(pairs) - sum(costs))
    assert costs[1] < 15 * costs[0]  # the plain sum's grows a hundredfold


@pytest.mark.parametrize(
    ("problem", "tol"),
    [
        (BeamProblem(replace(BEAM, axial_force=0.5), Wall(LAYER), MIXED), 1e-3),
        (BeamProblem(BEAM, Wall(Soil(1.0, 0.3)), MIXED[:-1]), 1e-3),
        (BeamProblem(BEAM, HalfSpace(Soil(1.0, 0.3)), MIXED[:12]), 1e-2),
    ],
    ids=["compressed on a layer", "deep wall", "half-space"],
)
def test_the_sum_is_within_its_estimate_of_the_integrals(problem, tol):
    assert can_superpose(problem)
    result, exact, x = fem.solve(problem, tol), analytic.solve(problem), np.arange(95.0, 135.0, 1.25)
    for quantity in problem.quantities:
        off = error(result.evaluate(quantity, x), exact.evaluate(quantity, x))
        assert off < max(result.error_estimate[quantity], tol / 10)
    assert np.abs(result.gap(x)).max() < tol * np.abs(result.deflection(x)).max()
    assert error(result.contact_pressure(x[4:7], 0.2), exact.contact_pressure(x[4:7], 0.2)) < 10 * tol


@pytest.mark.parametrize("loads", [MIXED[:13], MIXED], ids=["concentrated", "spread"])
def test_the_soils_fields_are_added_up_too(loads):
    problem, points = BeamProblem(BEAM, Wall(LAYER), loads), [[103.0, 1.0], [125.0, 0.3], [98.0, 1.0]]
    ours, exact = fem.solve(problem, 1e-3, points=points).at(points), analytic.solve(problem).at(points)
    assert error(ours.displacement, exact.displacement) < 1e-3
    assert error(ours.stress, exact.stress) < 1e-3


def test_the_mesh_that_is_shown_carries_all_the_loads():
    problem = BeamProblem(BEAM, Wall(LAYER), MIXED[:6])
    result = fem.solve(problem, 1e-2)
    assert np.array_equal(result.displacement, fem.solve_on(problem, result.discretisation).displacement)


@pytest.mark.parametrize(
    "change",
    [
        {"beam": replace(BEAM, start=0.0)},
        {"beam": replace(BEAM, hinges=[90.0])},
        {"beam": replace(BEAM, supports=[Support(90.0)])},
        {"foundation": Wall(LAYER, tension=False)},
    ],
)
def test_what_differs_along_the_beam_is_not_superposed(change):
    assert not can_superpose(replace(BeamProblem(BEAM, Wall(LAYER), MIXED), **change))


def test_one_mesh_for_many_loads_resolves_the_beam_beyond_the_outermost():
    """Against the Fourier integral. Degree 4 is the rung that is meant to give three digits."""
    loads = [PointLoad(500.0, 5.0 * n) for n in range(80)]
    problem, x = BeamProblem(Beam(4e5, 1.0), HalfSpace(Soil(3e4, 0.3)), loads), np.linspace(-20, 0, 41)
    result = fem.solve_on(problem, fem.Discretisation(4, condensed=True), x=x)
    assert error(result.moment(x), analytic.solve(problem).moment(x)) < 1e-3
