"""Short ways to state the problems that many tests share."""

from pathlib import Path

import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.problems import Beam, BeamProblem, Couple, DistributedLoad, HalfSpace, PointLoad, Soil, Wall

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
BASES = [None, "slippery", "rough", "inextensible"]
MIXED_LOADS = (PointLoad(1.0, 0.3), Couple(0.7, 2.0), DistributedLoad(0.5, -3.0, 1.0))


def soil(base=None, nu=0.3, depth=1.0, E=1.0):
    return Soil(E, nu, depth=depth, base=base) if base else Soil(E, nu)


def on_wall(loads=None, base=None, nu=0.3, depth=2.0, plane="stress", E=1.0):
    """On a deep wall in plane stress, Biot's length a is 1."""
    return BeamProblem(Beam(1.0, 2.0), Wall(soil(base, nu, depth, E), plane), loads or [PointLoad(1.0)])


def error(values, exact):
    """The largest difference over the largest expected magnitude."""
    return np.abs(np.subtract(values, exact)).max() / np.abs(exact).max()


def integral(function, breaks, points=24):
    """Gauss quadrature between consecutive breaks."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    radii = np.diff(breaks)[:, None] / 2
    return np.sum(function(np.asarray(breaks)[:-1, None] + radii * (1 + nodes)) * radii * weights)


def on_half_space(loads=None, base=None, nu=0.3, depth=1.0, contact="rigid", width=1.0):
    """Biot's length c is 1."""
    half_space = HalfSpace(soil(base, nu, depth, 1 - nu**2), contact)
    return BeamProblem(Beam(width / 2, width), half_space, loads or [PointLoad(1.0)])


def assert_within_estimate(problem, tol, x=None, **model):
    """Finite elements against the analytic solution, which has its own independent tests."""
    x = problem.default_points() if x is None else np.asarray(x)
    if isinstance(problem, BeamProblem):  # peaks lie just beside the loads
        beside = problem.load_positions[:, None] + 1e-6 * problem.length_range[0] * np.array([-1, 1])
        x = np.r_[x, beside.clip(problem.beam.start, problem.beam.end).ravel()]
    result, exact = fem.solve(problem, tol, x=x, **model), analytic.solve(problem).table(x)
    for quantity in problem.quantities:
        finite = np.isfinite(exact[quantity])
        values = result.evaluate(quantity, x)
        assert np.array_equal(np.isfinite(values), finite)
        # The analytic solution is itself good to 1e-10.
        assert error(values[finite], exact[quantity][finite]) <= result.error_estimate[quantity] + 1e-10, (
            quantity
        )
        assert quantity in ("shear", "reaction") or result.error_estimate[quantity] <= tol
    return result


def thorough(values):
    """Further cases of a test, which only `--thorough` runs."""
    return [pytest.param(value, marks=pytest.mark.thorough) for value in values]
