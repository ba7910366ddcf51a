from dataclasses import replace

import meshio
import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from biotfem import analytic, fem
from biotfem.fem import Discretisation
from biotfem.fem.tensor.threads import one_blas_thread
from biotfem.meshes import Grading
from biotfem.problems import Couple, DistributedLoad, PointLoad, UnsupportedError
from cases import assert_within_estimate, error, on_half_space

TINY, X = Grading(target=0.5, reach=0.5), [0.0, 0.5, 1.0]
UNEVEN = [PointLoad(1.0, 0.3), Couple(0.7, 1.0)]


@pytest.mark.parametrize(
    "problem",
    [
        on_half_space(UNEVEN, contact="average"),
        on_half_space([PointLoad(1.0, 1e6), PointLoad(1.0, 1e6 + 2)], "slippery"),
        on_half_space([DistributedLoad(1.0, -1.0, 1.0)], "rough", 0.5),
        on_half_space(base="inextensible", nu=-0.5, width=1e-3),
        on_half_space([DistributedLoad(1.0, start=0.0)], width=30.0),
    ],
    ids=["uneven loads", "far from the origin", "incompressible", "narrow", "wide, under an endless load"],
)
def test_the_error_is_within_its_estimate(problem):
    assert_within_estimate(problem, 1e-2)


@pytest.mark.thorough
def test_best_reach_falls_steadily():
    problem = on_half_space()  # b/c = 0.5
    exact = analytic.solve(problem)
    results = [
        fem.solve_on(problem, Discretisation(rung + 1, Grading(target=10.0**-rung))) for rung in (2, 3, 4, 5)
    ]
    for quantity, reach in (("moment", 1e-5), ("deflection", 1e-4)):
        # The model is too stiff on every rung, so nothing is gained by errors that cancel.
        errors = np.array(
            [1 - each.evaluate(quantity, 0.0) / exact.evaluate(quantity, 0.0) for each in results]
        )
        assert 0 < errors[3] < errors[2] < reach
        assert (errors[1:] < errors[:-1] / 4).all()
    y = np.array([0.0, 0.2, -0.4, 0.48])
    assert results[2].contact_pressure(0.3, y) == pytest.approx(exact.contact_pressure(0.3, y), rel=5e-3)


@pytest.mark.parametrize("contact", ["rigid", "average"])
@pytest.mark.parametrize(("loads", "base", "nu"), [(None, None, 0.3), (UNEVEN, "slippery", 0.5)])
def test_the_two_routes_agree_on_one_mesh(contact, loads, base, nu):
    problem = on_half_space(loads, base, nu, contact=contact)
    tensor = fem.solve_on(problem, Discretisation(2, TINY, residual=1e-13), x=X)
    general = fem.solve_on(problem, Discretisation(2, TINY, route="general"), x=X)
    assert error(tensor.displacement, general.displacement) < 1e-10
    for quantity in problem.quantities:
        assert error(tensor.evaluate(quantity, X), general.evaluate(quantity, X)) < 1e-10
    assert (tensor.dofs < 0.6 * general.dofs) == (loads is None)  # symmetry is used only if the loads have it


@pytest.mark.parametrize("contact", ["rigid", "average"])
def test_tetrahedra(contact):
    problem = on_half_space(base="rough", contact=contact)
    result = fem.solve_on(problem, Discretisation(2, Grading(target=0.02, reach=3.0), cells="simplex"), x=X)
    assert error(result.moment(X), analytic.solve(problem).moment(X)) < 0.02  # the grading's own target


def test_iterations_stay_bounded_as_the_soil_becomes_incompressible():
    def iterations(nu, target):
        return fem.solve_on(on_half_space(nu=nu), Discretisation(2, Grading(target=target))).iterations

    assert max(iterations(0.3, 1e-2), iterations(0.3, 1e-5)) <= 25
    assert max(iterations(nu, 1e-3) for nu in (0.45, 0.499, 0.5)) <= 80


def test_the_vtu_file_has_upright_cells_and_the_beams_deflection(tmp_path):
    result = fem.solve_on(on_half_space(base="rough"), Discretisation(4, Grading(target=0.01)))
    result.write_vtu(tmp_path / "solid.vtu")
    written = meshio.read(tmp_path / "solid.vtu")
    corners = written.points[written.cells_dict["hexahedron"]]
    assert (np.linalg.det(corners[:, [1, 3, 4]] - corners[:, :1]) > 0).all()
    x, y, z = written.points.T
    under_beam = (z == 0) & (y <= 0.5) & (np.abs(x) < 2)
    assert error(-written.point_data["displacement"][under_beam, 2], result.deflection(x[under_beam])) < 5e-3


def test_analytic_approximations_are_refused():
    problem = on_half_space()
    with pytest.raises(UnsupportedError, match="use rigid or average"):
        fem.solve(replace(problem, foundation=replace(problem.foundation, contact="stamp")))


def test_the_users_thread_count_comes_back_after_overlapping_solves():
    def counts():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    with threadpool_limits(2, "blas"):
        before = counts()
        first, second = one_blas_thread(), one_blas_thread()
        first.__enter__()
        with second:
            first.__exit__(None, None, None)
            assert counts() <= {1}
        assert counts() == before
