"""The entry points: solve once on a given discretisation, or refine until a tolerance is met."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from math import ceil, inf, log10
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ..meshes import Grading
from ..meshes.fitting import fit_mesh
from ..problems import (
    AccuracyError,
    Beam,
    BeamProblem,
    BucklingProblem,
    Foundation,
    HalfSpace,
    Problem,
    SurfaceProblem,
)
from ..problems.buckling_problem import check_below_buckling, without_loads
from ..problems.results import check_problem
from ..problems.tolerance import checked_tolerance
from .beds import check_has_model
from .bending import solve_bending
from .buckling import lowest_mode
from .buckling_result import FemBucklingResult
from .discretisation import Discretisation
from .estimate import attach_estimate
from .lift_off import solve_lift_off
from .own_models import is_one_mesh, loaded, own_ladder
from .results import FemBeamResult, FemSurfaceResult
from .size import TooLargeError
from .surface_model import solve_surface

_FIRST_RUNGS, _LAST_RUNG = (2, 9), 13

Progress = Callable[[str], None]
Points = ArrayLike | None


@overload
def solve_on(problem: BeamProblem, discretisation: Discretisation, *, x: Points = None) -> FemBeamResult: ...
@overload
def solve_on(
    problem: SurfaceProblem, discretisation: Discretisation, *, x: Points = None
) -> FemSurfaceResult: ...
@overload
def solve_on(
    problem: BucklingProblem, discretisation: Discretisation, *, x: Points = None
) -> FemBucklingResult: ...
def solve_on(problem: Problem, discretisation: Discretisation, *, x: Points = None) -> Any:
    """Solve once, with no error estimate. The mesh is laid out to cover `x` as well as the loads."""
    check_problem(problem)
    points = problem.default_points() if x is None else problem.checked_points(x).ravel()
    if discretisation.mesh is not None:
        discretisation = replace(discretisation, mesh=fit_mesh(problem, loaded(discretisation.mesh)))
    if isinstance(problem, SurfaceProblem):
        return FemSurfaceResult(problem, discretisation, solve_surface(problem, discretisation, points))
    check_has_model(problem.foundation)
    if isinstance(problem, BucklingProblem):
        return FemBucklingResult(problem, discretisation)
    if not problem.foundation.tension:
        return FemBeamResult(problem, discretisation, solve_lift_off(problem, discretisation, points))
    stability = _stability(problem.beam, problem.foundation) if problem.beam.axial_force > 0 else 1.0
    return FemBeamResult(
        problem, discretisation, solve_bending(problem, discretisation, points, stability=stability)
    )


@overload
def solve(
    problem: BeamProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    progress: Progress | None = None,
    **model: Any,
) -> FemBeamResult: ...
@overload
def solve(
    problem: SurfaceProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    progress: Progress | None = None,
    **model: Any,
) -> FemSurfaceResult: ...
@overload
def solve(
    problem: BucklingProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    progress: Progress | None = None,
    **model: Any,
) -> FemBucklingResult: ...
def solve(
    problem: Problem,
    tol: float | None = None,
    *,
    x: Points = None,
    progress: Progress | None = None,
    **model: Any,
) -> Any:
    """Refine the mesh and enlarge the domain until the error estimate meets `tol`.

    That is 1e-5 by default, and 1e-3 on a half-space. The estimate holds near the loads and at `x`, and
    binds every quantity but shear, reaction and wavelength. If it cannot be met this raises
    `AccuracyError`, whose `best` is the most accurate result found.

    `model` goes to `Discretisation`, except that `mesh` may be a family: a list, or a function of the level.
    With your own `element`, `mesh` or `degree`, cells are halved and the estimate is the difference from
    the built-in model. A single mesh is used as it is, unless `tol` is given.
    """
    check_problem(problem)
    as_it_is = tol is None and is_one_mesh(model.get("mesh"))
    tol = checked_tolerance(tol, default_tolerance(problem))
    points = problem.default_points() if x is None else problem.checked_points(x).ravel()
    is_own = model.get("cells", "box") != "box" or any(
        model.get(key) is not None for key in ("element", "mesh", "degree")
    )
    other, best, best_error, obstacle = None, None, inf, "more refinement no longer helps"
    try:
        for label, discretisation in own_ladder(model) if is_own else _ladder(tol, model):
            fine = solve_on(problem, discretisation, x=points)
            if is_own and other is None:
                # Successive meshes cannot see their own cut-off, or locking.
                other = solve(
                    problem,
                    default_tolerance(problem) if as_it_is else min(tol / 3, default_tolerance(problem)),
                    x=points,
                )
            if other is not None:
                error = attach_estimate(fine, other, points, tol)
                if progress:
                    progress(f"{label}, {fine.dofs:,} unknowns: error about {error:.1e}")
                if error <= tol or as_it_is:
                    return fine
                if error > (0.75 if is_own else 3) * best_error:
                    break
                if error < best_error:
                    best, best_error = fine, error
            other = other if is_own else fine
    except (AccuracyError, TooLargeError) as cause:
        if other is None and isinstance(cause, TooLargeError):
            raise
        obstacle = str(cause)
    reached = f"the best estimate is {best_error:.1e}" if best else "no estimate could be made"
    raise AccuracyError(f"finite elements did not reach tol = {tol:g}: {reached} ({obstacle})", best)


def default_tolerance(problem: Problem) -> float:
    return 1e-3 if isinstance(getattr(problem, "foundation", None), HalfSpace) else 1e-5


def _ladder(tol: float, model: dict[str, Any]) -> Iterator[tuple[str, Discretisation]]:
    """Each rung gains about a digit: a higher degree, smaller cells at singularities, a larger domain."""
    first = int(np.clip(ceil(-log10(tol) - 1e-9), *_FIRST_RUNGS))
    for rung in range(first, _LAST_RUNG + 1):
        options: dict[str, Any] = {"residual": max(min(1e-8, 10.0 ** -(rung + 3)), 1e-13)} | model
        yield f"degree {rung + 1}", Discretisation(rung + 1, Grading(target=10.0**-rung), **options)


@lru_cache(maxsize=16)
def _stability(beam: Beam, foundation: Foundation) -> float:
    """1 − N/N_critical, by finite elements. Raises `InputError` at or above the buckling load."""
    unloaded, rungs = without_loads(beam, foundation), (2, 4) if isinstance(foundation, HalfSpace) else (3, 7)
    for rung in rungs:
        critical = lowest_mode(unloaded, Discretisation(rung + 1, Grading(target=10.0**-rung))).load
        if beam.axial_force < 0.8 * critical:  # too far below for a rough model's error to matter
            break
    check_below_buckling(beam, critical, 10.0**-rung)
    return 1 - beam.axial_force / critical
