"""`converge`: a convergence study of any problem."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import analytic
from ..fem.estimate import SLOW_QUANTITIES, least_peak
from ..problems import InputError, Problem, Result, SurfaceProblem, UnsupportedError
from ..problems.points import Array
from ..problems.results import check_problem, check_quantity
from ..problems.tolerance import checked_tolerance
from .plans import domain_growth, h_refinement, p_refinement
from .refinement import Refinement
from .study import Progress, Study, run_series

ANALYTIC = "the analytic solution, good to 1e-10 of its peak"


def converge(
    problem: Problem,
    quantity: str | None = None,
    *,
    x: ArrayLike | None = None,
    tol: float | None = None,
    refinements: Sequence[Refinement] | None = None,
    reference: Result[Any] | None = None,
    progress: Progress | None = None,
) -> Study:
    """Show finite elements converging to the analytic solution, and judge the error and the order.

    By default this refines the mesh at degrees 2 and 3, raises the degree until `tol`, and enlarges
    the domain. The error is measured at `x`, or over the range that shows the response.
    """
    check_problem(problem)
    quantity = quantity or main_quantity(problem)
    check_quantity(problem, quantity)
    tol = checked_tolerance(tol, 1e-3 if quantity in SLOW_QUANTITIES else 1e-5)
    if quantity == "pressure" and isinstance(problem, SurfaceProblem) and not problem.pressure_depth:
        raise UnsupportedError("z", 0.0, "the pressure at the surface is the load itself; give a depth")

    points = sample_points(problem, quantity) if x is None else problem.checked_points(x).ravel()
    exact = (reference or analytic.solve(problem)).evaluate(quantity, points)
    finite = np.isfinite(exact)
    if not np.abs(exact[finite]).max(initial=0.0) > 1e-9 * least_peak(problem, quantity):
        remedy = "it is zero or infinite at these points, so no error can be measured; choose another"
        raise InputError("quantity", quantity, remedy)
    if refinements is None:
        refinements = [
            h_refinement(problem, quantity, 2),
            h_refinement(problem, quantity, 3),
            p_refinement(problem, quantity, tol),
            domain_growth(problem, quantity, min(10 * tol, 0.1)),
        ]
    if not refinements:
        raise InputError("refinements", [], "give at least one")
    label = ANALYTIC if reference is None else f"a result supplied by the caller ({reference.method})"
    points, exact = points[finite], exact[finite]
    series = tuple(run_series(problem, quantity, points, exact, each, progress) for each in refinements)
    return Study(problem, quantity, points, exact, label, series)


def main_quantity(problem: Problem) -> str:
    if isinstance(problem, SurfaceProblem):
        return "pressure" if problem.pressure_depth or not problem.has_settlement else "settlement"
    return "moment"


def sample_points(problem: Problem, quantity: str, span: Array | None = None) -> Array:
    """Points so close together that no mesh can be right at them only by luck."""
    span = problem.default_points() if span is None else span
    loads = np.clip(problem.load_positions, span.min(), span.max())
    points = np.union1d(np.linspace(span.min(), span.max(), 601), loads)
    if quantity == "settlement" and isinstance(problem, SurfaceProblem):
        for at in problem.concentrated_forces:  # where it is infinite
            points = points[np.abs(points - at) >= problem.characteristic_length / 8]
    return points
