"""Reading the soil's fields from finite elements: routes, users' models, late points and refusals."""

from math import inf

import numpy as np
import pytest
import skfem

from biotfem import fem
from biotfem.fem.soil.locating import cells_holding
from biotfem.meshes import Grading, graded_grid
from biotfem.problems import (
    AccuracyError,
    Beam,
    BeamProblem,
    CircleLoad,
    DistributedLoad,
    HalfSpace,
    InputError,
    Layer,
    LineLoad,
    PointLoad,
    RectangleLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    UnsupportedError,
    Wall,
)

LAYER = Soil(1.0, 0.3, depth=3.0, base="rough")
POINTS = [[0.0, 0.2, 0.5], [0.5, 0.0, 0.0], [1.5, -0.3, 1.0], [-2.0, 1.0, 3.0]]
ROUGH = fem.Discretisation(3, Grading(target=1e-2))


def slipping(grip, base_grip=inf, nu=0.3):
    layers = [
        Layer(1.0, 20.0, 0.3, interface_stiffness=grip),
        Layer(2.0, 1.0, nu, interface_stiffness=base_grip),
    ]
    return Soil(layers=layers, base="rough")


def assert_alike(one, other, within):
    for family in ("displacement", "stress", "strain"):
        expected = getattr(other, family)
        assert getattr(one, family) == pytest.approx(expected, abs=within * np.abs(expected).max())


@pytest.mark.parametrize(
    "problem",
    [
        SurfaceProblem(slipping(0.0, 2.0, nu=0.5), [LineLoad(1.0)]),
        SurfaceProblem(slipping(3.0, 0.0), [PointLoad(1.0)]),
        SurfaceProblem(slipping(3.0, 0.0), [RectangleLoad(1.0, -1.0, 1.0, -0.5, 1.5)]),
        BeamProblem(Beam(10.0, 1.0), HalfSpace(slipping(0.0, 2.0)), [PointLoad(1.0)]),
    ],
    ids=["plane", "axisymmetric", "rectangle", "half-space"],
)
def test_both_routes_let_layers_slip_alike(problem):
    degree, grading = 1 if problem.needs_solid_model else 2, Grading(target=0.3, reach=1.0)
    tensor, general = (
        fem.solve_on(problem, fem.Discretisation(degree, grading, route=route, residual=1e-11), points=POINTS)
        for route in ("tensor", "general")
    )
    assert_alike(tensor.at(POINTS, "below"), general.at(POINTS, "below"), 1e-7)


@pytest.mark.parametrize("model", [{}, {"element": skfem.ElementTriP3()}], ids=["built-in", "own"])
def test_springs_carry_their_stiffness_times_the_slip(model):
    """That is what `interface_stiffness` means."""
    problem, at = SurfaceProblem(slipping(0.7), [LineLoad(1.0)]), [[0.8, 1.0]]
    result = fem.solve_on(
        problem, fem.Discretisation(grading=Grading(target=1e-2, splits=2), **model), points=at
    )
    above, below = result.at(at, "above"), result.at(at, "below")
    slip = (below.displacement - above.displacement)[0]
    assert below.stress[0, 0, 2] == pytest.approx(0.7 * slip[0], rel=2e-2)
    assert slip[2] == pytest.approx(0.0, abs=1e-6)
    with pytest.raises(UnsupportedError, match="the layers slip"):
        _ = result.displacement


def test_very_stiff_springs_are_a_bond():
    stiff, bonded = (
        fem.solve_on(SurfaceProblem(slipping(grip, grip), [LineLoad(1.0)]), ROUGH, points=POINTS).at(POINTS)
        for grip in (1e16, inf)
    )
    assert_alike(stiff, bonded, 1e-9)


def test_a_users_mesh_is_read_at_its_own_nodes_as_it_is():
    mesh = skfem.MeshTri.init_tensor(np.linspace(-8, 8, 17), np.linspace(-3, 0, 5))
    result = fem.solve_on(
        SurfaceProblem(LAYER, [StripLoad(1.0, -1.0, 1.0)]), fem.Discretisation(2, mesh=mesh)
    )
    found = result.at(result.basis.doflocs.T).displacement[:, [0, 2]]
    assert pytest.approx(result.displacement, abs=1e-12) == found.T
    with pytest.raises(InputError, match="beyond the mesh"):
        result.at([[9.0, 1.0]])


@pytest.mark.parametrize("kind", [skfem.MeshTri, skfem.MeshQuad, skfem.MeshTet, skfem.MeshHex])
def test_points_are_found_in_steeply_graded_and_bent_cells(kind):
    dimension, draw = kind().dim(), np.random.default_rng(0)
    box = kind.init_tensor(*[np.r_[0.0, np.geomspace(1e-8, 1.0, 6)]] * dimension)
    mesh = kind(box.p * (1 + 0.1 * box.p[::-1]), box.t)
    cells, local = draw.integers(mesh.nelements, size=50), draw.uniform(0.05, 0.3, (dimension, 50))
    points = mesh.mapping().F(local[..., None], cells)[..., 0].T
    point, cell, found = cells_holding(mesh, points)
    assert (point.tolist(), cell.tolist()) == (list(range(50)), cells.tolist())
    assert found == pytest.approx(local, abs=1e-6)


def test_late_points_are_given_only_if_they_are_as_accurate():
    result = fem.solve(SurfaceProblem(LAYER, [LineLoad(1.0)]), 1e-3, points=POINTS)
    assert result.at([[1.0, 2.0]]).stress[0, 2, 2] < 0
    with pytest.raises(AccuracyError, match="pass them as `points`"):
        result.at([[1e-4, 1e-4]])


def test_without_points_the_estimate_has_only_the_curves():
    result = fem.solve(SurfaceProblem(LAYER, [LineLoad(1.0)]), 1e-2)
    assert set(result.error_estimate) == {"pressure", "settlement"}


@pytest.mark.thorough
def test_a_stress_that_vanishes_at_every_point_still_converges():
    """Flamant's half-plane has no stress along its surface."""
    result = fem.solve(SurfaceProblem(Soil(1.0, 0.3), [LineLoad(1.0)]), 1e-3, points=[[1.0, 0.0], [3.0, 0.0]])
    assert np.abs(result.at([[1.0, 0.0], [3.0, 0.0]]).stress).max() < 1e-5


@pytest.mark.parametrize(("tension", "is_singular"), [(True, True), (False, False)])
def test_only_an_end_that_touches_is_singular(tension, is_singular):
    problem = BeamProblem(Beam(1.0, 1.0, start=-8.0, end=8.0), Wall(LAYER, tension=tension), [PointLoad(1.0)])
    points = [[8.0, 0.0], [1.0, 0.0]]
    result = fem.solve_on(problem, fem.Discretisation(4, Grading(target=1e-3)), points=points)
    state = result.at(points)
    assert np.isnan(state.stress[0]).all() == is_singular
    # Under the beam, the soil follows it and carries its reaction.
    assert state.displacement[1, 2] == pytest.approx(result.deflection(1.0), rel=1e-4)
    assert -state.stress[1, 2, 2] == pytest.approx(result.reaction(1.0), rel=1e-2)


def test_the_pressure_under_a_rigid_punch():
    """On a half-plane it is P/(π√(a² − x²)), the classical solution for a smooth flat punch."""
    problem = BeamProblem(Beam(1e9, 1.0, start=-1.0, end=1.0), Wall(Soil(1.0, 0.3)), [PointLoad(1.0)])
    x = np.array([0.5, -0.99])
    result = fem.solve_on(problem, fem.Discretisation(4, Grading(target=1e-3)), points=np.c_[x, 0 * x])
    assert -result.at(np.c_[x, 0 * x]).stress[:, 2, 2] == pytest.approx(
        1 / (np.pi * np.sqrt(1 - x**2)), rel=1e-2
    )


@pytest.mark.parametrize(
    ("foundation", "load"),
    [(Wall(Soil(1.0, 0.3), start=0.0), PointLoad(1.0)), (HalfSpace(Soil(1.0, 0.3)), DistributedLoad(1.0))],
    ids=["free face", "load with one end"],
)
def test_a_displacement_that_grows_with_the_domain_is_not_given(foundation, load):
    problem = BeamProblem(Beam(10.0, 1.0, start=-1.0), foundation, [load])
    displacement = (
        fem.solve_on(problem, fem.Discretisation(2, Grading(target=0.1))).at([1.0, 1.0]).displacement
    )
    assert np.isnan(displacement).tolist() == [True, False, False]


def test_equal_wheels_share_one_model_but_have_no_mesh():
    one, four = (
        SurfaceProblem(LAYER, [CircleLoad(1.0 + n, 0.5, at=0.1 * n, at_y=0.3) for n in range(count)])
        for count in (1, 4)
    )
    single, several = fem.solve_on(one, ROUGH), fem.solve_on(four, ROUGH)
    assert several.dofs < 1.3 * single.dofs
    fields = single.fields()
    assert fields.points[fields.displacement[:, 2].argmax()] == pytest.approx([0.0, 0.3, 0.0], abs=0.15)
    own_mesh = fem.Discretisation(mesh=skfem.MeshTet())
    for refused in (several.fields, lambda: graded_grid(four), lambda: fem.solve_on(four, own_mesh)):
        with pytest.raises(UnsupportedError, match="no one mesh"):
            refused()
