"""The fields by finite elements against the Fourier integrals, which share no code with them."""

from math import inf

import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.problems import (
    Beam,
    BeamProblem,
    BucklingProblem,
    CircleLoad,
    DistributedLoad,
    HalfSpace,
    Layer,
    LineLoad,
    PointLoad,
    RectangleLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    Wall,
)
from cases import thorough

POINTS = [[0.0, 0.5], [0.5, 0.0], [1.5, 1.0], [-3.0, 2.5], [0.0, 3.0]]


def crust(grip, base=None, base_grip=inf, nu=0.3):
    below = Layer(2.0 if base else inf, 1.0, nu, interface_stiffness=base_grip)
    return Soil(layers=[Layer(1.0, 20.0, 0.3, interface_stiffness=grip), below], base=base)


def solved_honestly(problem, points, tol, side="above", **options):
    """Each family's true error must be within its estimate, and that within what was promised."""
    result = fem.solve(problem, tol, points=points, side=side, **options)
    found, exact = result.at(points, side), analytic.solve(problem).at(points, side)
    for family, promised in (("displacement", tol), ("stress", 1e-2), ("strain", 1e-2)):
        ours, theirs = getattr(found, family), getattr(exact, family)
        assert np.array_equal(np.isnan(ours), np.isnan(theirs))
        error = np.nanmax(np.abs(ours - theirs)) / np.nanmax(np.abs(theirs))
        assert error <= result.error_estimate[family] <= max(promised, tol), family
    return result


def random_case(seed):
    """Any units and origin, with points on the surface, on every interface and on the load's edge."""
    draw = np.random.default_rng(seed)
    length, modulus = 10 ** draw.uniform(-3, 3), 10 ** draw.uniform(-2, 9)
    origin, size = 100 * length * draw.normal(), length * 10 ** draw.uniform(-0.5, 0.5)
    base, layers = [None, "rough", "slippery", "inextensible"][draw.integers(4)], []
    for is_last in (False, True):
        grip = draw.choice([inf, 0.0, modulus / length * 10 ** draw.uniform(-2, 2)])
        layers.append(
            Layer(
                inf if is_last and not base else length * 10 ** draw.uniform(-1, 0.5),
                modulus * 10 ** draw.uniform(-1, 1),
                draw.choice([-0.5, 0.0, 0.3, 0.45, 0.5]),
                interface_stiffness=inf if is_last and base != "rough" else grip,
            )
        )
    soil = Soil(layers=layers, base=base)
    problem = [
        SurfaceProblem(soil, [StripLoad(2.0, origin - size, origin + size)]),
        SurfaceProblem(soil, [LineLoad(2.0, origin)]),
        SurfaceProblem(soil, [CircleLoad(2.0, size, at=origin)]),
        SurfaceProblem(soil, [PointLoad(2.0, origin), PointLoad(-1.0, origin + size, at_y=size)]),
        BeamProblem(Beam(modulus * size**4, size), Wall(soil, plane="stress"), [PointLoad(1.0, origin)]),
    ][seed % 5]
    depths = [0.0, *soil.profile.interfaces, *draw.uniform(0, min(soil.profile.depth, 3 * length), 2)]
    x, y = length * draw.uniform(-2, 2, (2, len(depths)))
    points = [*np.c_[origin + x, y, depths], [origin, 0, depths[1]], [origin + size, 0, 0], [origin, 0, 0]]
    return problem, np.array(points), str(draw.choice(["above", "below"]))


@pytest.mark.parametrize("seed", [1, 2, 3, *thorough(range(4, 9))])
def test_the_true_error_is_within_the_estimate(seed):
    problem, points, side = random_case(seed)
    solved_honestly(problem, points, 1e-3, side)


def test_the_default_accuracy_under_a_line_load_on_incompressible_soil():
    problem = SurfaceProblem(Soil(1.0, 0.5, depth=3.0, base="slippery"), [LineLoad(1.0)])
    estimate = solved_honestly(problem, POINTS, 1e-5).error_estimate
    assert max(estimate["stress"], estimate["strain"]) <= 1e-3


@pytest.mark.parametrize(
    ("soil", "load"),
    [(crust(0.0), DistributedLoad(1.0)), (crust(1.0, "slippery"), DistributedLoad(1.0, start=2.0))],
)
def test_a_wall_spreads_under_a_load_that_never_ends(soil, load):
    problem = BeamProblem(Beam(10.0, 0.5), Wall(soil), [PointLoad(1.0, 0.3), load])
    solved_honestly(problem, POINTS, 1e-3, "below")


def test_the_strip_under_an_overhanging_beam():
    strip = Wall(Soil(1.0, 0.3, depth=3.0, base="slippery"), start=0.0)
    problem = BeamProblem(Beam(1.0, 1.0, start=-2.0), strip, [PointLoad(1.0, -2.0)])
    solved_honestly(problem, [[0.0, 0.5], [1.0, 0.0], [1.0, 1.0], [0.0, 3.0]], 1e-3)


def test_a_beam_on_a_half_space_whose_crust_is_on_springs():
    ground = HalfSpace(crust(2.0, "rough"), contact="average")
    points = [[0.0, 0.0, 1.0], [1.5, -0.7, 1.0], [-1.0, 2.0, 2.5], [0.2, 0.1, 0.0]]
    solved_honestly(BeamProblem(Beam(10.0, 1.0), ground, [PointLoad(1.0)]), points, 1e-2, "below")


@pytest.mark.parametrize("start", [-inf, 0.0])
def test_a_half_space_under_a_load_that_never_ends(start):
    """If the load has one end, the soil moves infinitely far along it. The last point is far down."""
    problem = BeamProblem(Beam(10.0, 1.0), HalfSpace(Soil(1.0, 0.3)), [DistributedLoad(1.0, start)])
    solved_honestly(problem, [[0.0, 0.0, 1.0], [1.5, 0.5, 1.0], [-1.0, -2.0, 5.0]], 1e-2)


def test_a_rectangle_off_the_line_with_a_circle():
    loads = [RectangleLoad(2.0, 100.0, 102.0, 0.0, 1.0), CircleLoad(1.0, 0.5, at=103.0, at_y=-0.2)]
    problem, x = SurfaceProblem(Soil(3.0, 0.3, depth=3.0, base="rough"), loads), [99.0, 100.0, 101.0, 103.0]
    points = [
        [101.0, 0.5, 1.0],
        [100.0, 0.0, 0.0],
        [101.5, 1.0, 0.0],
        [103.0, -1.0, 3.0],
    ]  # a corner, an edge
    result, exact = solved_honestly(problem, points, 1e-2, x=x), analytic.solve(problem)
    for quantity in problem.quantities:
        expected = exact.evaluate(quantity, x)
        error = np.abs(result.evaluate(quantity, x) - expected).max() / np.abs(expected).max()
        assert error <= result.error_estimate[quantity] <= 1e-2


def test_buckling_on_layers_that_slip():
    problem = BucklingProblem(Beam(10.0, 1.0), Wall(crust(0.0, "rough", base_grip=3.0)))
    result = fem.solve(problem, 1e-2)
    error = abs(result.critical_load / analytic.solve(problem).critical_load - 1)
    assert error <= result.error_estimate["critical_load"] <= 1e-2
