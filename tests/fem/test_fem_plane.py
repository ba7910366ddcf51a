"""Finite elements against the analytic solution, which has its own independent tests."""

import meshio
import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.fem import Discretisation
from biotfem.meshes import Grading
from biotfem.problems import (
    AccuracyError,
    CircleLoad,
    Couple,
    DistributedLoad,
    InputError,
    LineLoad,
    PointLoad,
    StripLoad,
    SurfaceProblem,
)
from cases import MIXED_LOADS, assert_within_estimate, error, on_wall, soil

CLOSE_LOADS = [PointLoad(1.0), PointLoad(2.0, 1e-9), PointLoad(-1.0, 1e-4), Couple(1.0, 3e-3)]
PROBLEMS = {
    "deep wall": on_wall(MIXED_LOADS),
    "incompressible wall, slippery": on_wall(MIXED_LOADS, "slippery", 0.5, plane="strain"),
    "wall with a sheet": on_wall(base="inextensible", nu=-0.5),
    "very thin incompressible wall": on_wall(base="rough", nu=0.5, depth=1e-4, plane="strain"),
    "very thick wall": on_wall(base="slippery", depth=1e4),
    "loads almost on top of each other": on_wall(CLOSE_LOADS),
    "a couple made of two forces": on_wall([PointLoad(1.0), PointLoad(-1.0, 1e-5)], "rough"),
    "far from the origin": on_wall([PointLoad(1.0, 1e8)], "rough"),
    "half-infinite load": on_wall([DistributedLoad(1.0, start=0.0)], "slippery"),
    "line on deep soil": SurfaceProblem(soil(nu=0.5), [LineLoad(1.0, 3.0)], z=2.0),
    "strip below a sheet": SurfaceProblem(soil("inextensible"), [StripLoad(1.0, -1.0, 1.0)], z=3.0),
    "line and strip in a layer": SurfaceProblem(
        soil("slippery"), [LineLoad(-1.0), StripLoad(2.0, 1.0, 2.0)], z=0.4
    ),
    "point on a layer": SurfaceProblem(soil("rough", 0.5), [PointLoad(1.0, -2.0)]),
    "circle on deep soil": SurfaceProblem(soil(), [CircleLoad(1.0, 1.0, at=7.0)], z=0.5),
    "wide circle": SurfaceProblem(soil("slippery"), [CircleLoad(1.0, 100.0)]),
}
COARSE = Grading(target=1e-2)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_error_is_within_its_estimate(name):
    problem = PROBLEMS[name]
    positions = problem.load_positions
    x = np.r_[problem.default_points(), positions, (positions[1:] + positions[:-1]) / 2]
    assert_within_estimate(problem, 1e-4, x)


def test_best_reach_on_biots_beam():
    # Biot (1937), eq. 24.
    assert fem.solve(on_wall(), 1e-8).moment(0.0) == pytest.approx(2 / 27**0.5, rel=1e-8)


@pytest.mark.parametrize(("load", "tol"), [(LineLoad(1.0), 1e-7), (PointLoad(1.0), 1e-6)])
@pytest.mark.thorough
def test_best_reach_on_biots_layer(load, tol):
    problem, x = SurfaceProblem(soil("rough", 0.5), [load]), np.linspace(0, 4, 9)
    assert error(fem.solve(problem, tol, x=x).pressure(x), analytic.solve(problem).pressure(x)) < tol


@pytest.mark.parametrize("degree", [2, 3])
@pytest.mark.parametrize(
    "name", ["deep wall", "incompressible wall, slippery", "point on a layer", "strip below a sheet"]
)
def test_the_two_routes_agree_to_round_off(name, degree):
    problem = PROBLEMS[name]
    tensor, general = (
        fem.solve_on(problem, Discretisation(degree, COARSE, route=r)) for r in ("tensor", "general")
    )
    assert tensor.dofs == general.dofs
    assert error(general.displacement, tensor.displacement) < 1e-10
    for quantity, values in tensor.table().items():
        assert error(general.table()[quantity][1:], values[1:]) < 1e-10


def test_a_uniform_load_bends_nothing():
    result = fem.solve(on_wall([DistributedLoad(3.0)], "slippery"))
    assert result.deflection([0.0, 5.0]) == pytest.approx(3.0, rel=1e-11)  # qh/(E width)
    assert result.moment([0.0, 5.0]) == pytest.approx(0.0, abs=1e-11)


def test_an_unreachable_tolerance_is_reported_with_the_best_result():
    with pytest.raises(AccuracyError, match="did not reach tol = 1e-15") as failure:
        fem.solve(on_wall(base="rough"), 1e-15)
    assert 1e-15 < failure.value.best.error_estimate["moment"] < 1e-9


def test_points_the_mesh_was_not_made_for_are_refused():
    result = fem.solve(on_wall(), 1e-4)
    with pytest.raises(InputError, match="beyond the mesh"):
        result.deflection(1e9)
    with pytest.raises(AccuracyError, match="pass these points"):
        result.deflection(0.2 * result.domain_size)
    with pytest.raises(AccuracyError, match="pass these points"):
        fem.solve(PROBLEMS["point on a layer"], 1e-3).settlement(-2.0 + 1e-6)
    far = fem.solve(on_wall(), 1e-4, x=[1e4]).deflection(1e4)
    assert far == pytest.approx(analytic.solve(on_wall()).deflection(1e4), rel=1e-4)


def test_too_many_unknowns_are_refused():
    with pytest.raises(InputError, match="the limit is"):
        fem.solve_on(on_wall(), Discretisation(10, Grading(splits=1000)))


def test_the_basis_holds_the_displacement():
    result = fem.solve_on(on_wall(base="rough"), Discretisation(4, COARSE))
    surface = result.basis.probes(np.array([[0.05], [1e-12]])) @ result.displacement[1]
    assert surface == pytest.approx(result.deflection(0.05), rel=1e-5)


def test_the_vtu_file_holds_flamants_stresses(tmp_path):
    problem = SurfaceProblem(soil(nu=0.5), [LineLoad(1.0)], z=1.0)
    fem.solve_on(problem, Discretisation(8, Grading(target=1e-7, reach=1e4))).write_vtu(tmp_path / "soil.vtu")
    written = meshio.read(tmp_path / "soil.vtu")
    x, depth = written.points[:, 0], -written.points[:, 1]
    near = (np.hypot(x, depth) > 0.5) & (np.hypot(x, depth) < 3)
    x, depth = x[near], depth[near]
    # A radial compression of 2P cos θ/πr, and the mean of the plane stresses out of the plane.
    radial = -2 * depth / (np.pi * (x**2 + depth**2) ** 2)
    exact = np.c_[x**2, depth**2, (x**2 + depth**2) / 2, -x * depth, 0 * x, 0 * x] * radial[:, None]
    assert error(written.point_data["stress"][near], exact) < 1e-2
    assert error(written.point_data["pressure"][near], -exact[:, 1]) < 1e-2
