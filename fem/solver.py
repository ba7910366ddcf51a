"""The entry points: solve once on a given discretisation, or refine until a tolerance is met."""

from collections.abc import Callable, Iterator
from functools import partial
from math import ceil, inf, log10
from typing import Any, overload

from numpy.typing import ArrayLike

from ..meshes import Grading
from ..problems import AccuracyError, BeamProblem, HalfSpace, Problem, SurfaceProblem
from ..problems.points import Array
from ..problems.results import check_problem
from ..problems.tolerance import checked_tolerance
from .beds import check_has_model
from .bending import solve_bending
from .discretisation import Discretisation, Route
from .estimate import Estimate
from .results import FemBeamResult, FemResult, FemSurfaceResult
from .size import TooLargeError
from .surface_model import solve_surface

_FIRST_RUNGS, _LAST_RUNG = (2, 9), 13

Progress = Callable[[str], None]


@overload
def solve_on(
    problem: BeamProblem, discretisation: Discretisation, *, x: ArrayLike | None = None
) -> FemBeamResult: ...
@overload
def solve_on(
    problem: SurfaceProblem, discretisation: Discretisation, *, x: ArrayLike | None = None
) -> FemSurfaceResult: ...
def solve_on(
    problem: Problem, discretisation: Discretisation, *, x: ArrayLike | None = None
) -> FemResult[Any]:
    """Solve once, with no error estimate. The mesh is laid out to cover `x` as well as the loads."""
    check_problem(problem)
    points = problem.default_points() if x is None else problem.checked_points(x).ravel()
    if isinstance(problem, BeamProblem):
        check_has_model(problem.foundation)
        return FemBeamResult(problem, discretisation, solve_bending(problem, discretisation, points))
    return FemSurfaceResult(problem, discretisation, solve_surface(problem, discretisation, points))


@overload
def solve(
    problem: BeamProblem,
    tol: float | None = None,
    *,
    x: ArrayLike | None = None,
    route: Route = "tensor",
    progress: Progress | None = None,
) -> FemBeamResult: ...
@overload
def solve(
    problem: SurfaceProblem,
    tol: float | None = None,
    *,
    x: ArrayLike | None = None,
    route: Route = "tensor",
    progress: Progress | None = None,
) -> FemSurfaceResult: ...
def solve(
    problem: Problem,
    tol: float | None = None,
    *,
    x: ArrayLike | None = None,
    route: Route = "tensor",
    progress: Progress | None = None,
) -> FemResult[Any]:
    """Refine the mesh and enlarge the domain until the error estimate meets `tol` .

    That is 1e-5 by default, and 1e-3 on a half-space.

    The estimate holds near the loads and at `x`. It binds every quantity but shear and reaction.
    If it cannot be met this raises `AccuracyError`, whose `best` is the most accurate result found.
    """
    check_problem(problem)
    tol = checked_tolerance(tol, default_tolerance(problem))
    points = problem.default_points() if x is None else problem.checked_points(x).ravel()
    results: list[FemResult[Any]] = []
    best, best_error, obstacle = None, inf, "more refinement no longer helps"
    rung = min(max(ceil(-log10(tol) - 1e-9), _FIRST_RUNGS[0]), _FIRST_RUNGS[1])
    try:
        for fine in _ladder(problem, rung, points, route):
            results = [*results[-1:], fine]
            if len(results) < 2:
                continue
            estimate = Estimate(fine, results[0], points)
            fine.error_estimate, fine._guard = estimate.errors, partial(estimate.guard, tol)
            error = estimate.binding_error
            if progress:
                progress(
                    f"degree {fine.discretisation.degree}, {fine.dofs:,} unknowns: error about {error:.1e}"
                )
            if error <= tol:
                return fine
            if error < best_error:
                best, best_error = fine, error
            elif error > 3 * best_error:
                break
    except (AccuracyError, TooLargeError) as cause:
        if not results and isinstance(cause, TooLargeError):
            raise
        obstacle = str(cause)
    reached = f"the best estimate is {best_error:.1e}" if best else "no estimate could be made"
    raise AccuracyError(f"finite elements did not reach tol = {tol:g}: {reached} ({obstacle})", best)


def default_tolerance(problem: Problem) -> float:
    return 1e-3 if isinstance(getattr(problem, "foundation", None), HalfSpace) else 1e-5


def _ladder(problem: Problem, first_rung: int, x: Array, route: Route) -> Iterator[FemResult[Any]]:
    """Each rung gains about a digit: a higher degree, smaller cells at singularities, a larger domain."""
    for rung in range(first_rung, _LAST_RUNG + 1):
        yield solve_on(problem, Discretisation(rung + 1, Grading(target=10.0**-rung), route=route), x=x)
