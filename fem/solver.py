"""The entry points: solve once on a given discretisation, or refine until a tolerance is met."""

from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ..meshes.fitting import fit_mesh
from ..problems import (
    AccuracyError,
    BeamProblem,
    BiotfemError,
    BucklingProblem,
    PlateProblem,
    Problem,
    SurfaceProblem,
)
from ..problems.errors import LimitError
from ..problems.points import Array
from ..problems.problem import check_problem
from ..problems.progress import Progress
from ..problems.results.soil_state import Side, checked_side
from ..problems.tolerance import checked_tolerance
from .accuracy.foresight import check_ladder_fits
from .accuracy.ladder import against_built_in, against_each_other, climb, least_model
from .accuracy.own_models import is_one_mesh, is_own_model, loaded
from .choice import Analysis, analysis_of, for_a_ladder, superposed
from .discretisation import Discretisation
from .foundations.size import TooLargeError, check_fits
from .plates.analysis import FemPlateResult
from .remarks import remarks_on
from .results.buckling import FemBucklingResult
from .results.loaded import FemBeamResult, FemSurfaceResult, Request
from .tensor.threads import one_blas_thread

Points = ArrayLike | None


@overload
def solve_on(
    problem: BeamProblem, discretisation: Discretisation, *, x: Points = None, points: Points = None
) -> FemBeamResult: ...
@overload
def solve_on(
    problem: SurfaceProblem, discretisation: Discretisation, *, x: Points = None, points: Points = None
) -> FemSurfaceResult: ...
@overload
def solve_on(
    problem: PlateProblem, discretisation: Discretisation, *, x: Points = None, points: Points = None
) -> FemPlateResult: ...
@overload
def solve_on(
    problem: BucklingProblem, discretisation: Discretisation, *, x: Points = None, points: Points = None
) -> FemBucklingResult: ...
def solve_on(
    problem: Problem, discretisation: Discretisation, *, x: Points = None, points: Points = None
) -> Any:
    """Solve once, with no error estimate. The mesh is laid out for the loads, `x` and the soil's `points`."""
    return _solve_by(analysis_of(problem), problem, discretisation, x, points)


def _solve_by(
    analysis: Analysis, problem: Problem, discretisation: Discretisation, x: Points, points: Points
) -> Any:
    along = _along(problem, x, points)
    if points is not None:
        points = np.vstack(
            [problem.checked_soil_points(points).reshape(-1, 3), *filter(None, [problem.soil_datum])]
        )
    if discretisation.mesh is not None:
        discretisation = replace(discretisation, mesh=fit_mesh(problem, loaded(discretisation.mesh)))
    with one_blas_thread() if discretisation.route == "tensor" else nullcontext():
        result = analysis(problem, discretisation, along, points)
    result._remarks = remarks_on(problem, discretisation)
    return result


def _along(problem: Problem, x: Points, points: Points) -> Array:
    """Where the curves are wanted: by default all about the loads, unless only the fields are."""
    if x is not None:
        return problem.checked_points(x).ravel()
    return problem.default_points() if points is None else np.empty(0)


@overload
def solve(
    problem: BeamProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    points: Points = None,
    side: Side = "above",
    progress: Progress | None = None,
    **model: Any,
) -> FemBeamResult: ...
@overload
def solve(
    problem: SurfaceProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    points: Points = None,
    side: Side = "above",
    progress: Progress | None = None,
    **model: Any,
) -> FemSurfaceResult: ...
@overload
def solve(
    problem: PlateProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    points: Points = None,
    side: Side = "above",
    progress: Progress | None = None,
    **model: Any,
) -> FemPlateResult: ...
@overload
def solve(
    problem: BucklingProblem,
    tol: float | None = None,
    *,
    x: Points = None,
    points: Points = None,
    side: Side = "above",
    progress: Progress | None = None,
    **model: Any,
) -> FemBucklingResult: ...
def solve(
    problem: Problem,
    tol: float | None = None,
    *,
    x: Points = None,
    points: Points = None,
    side: Side = "above",
    progress: Progress | None = None,
    **model: Any,
) -> Any:
    """Refine the mesh and enlarge the domain until the error estimate meets `tol`.

    That is 1e-5 by default, and 1e-3 on a half-space or under a rectangle. The estimate holds near the loads
    and at `x`, and binds every quantity but shear, reaction and wavelength. If it cannot be met this raises
    `AccuracyError`, whose `best` is the most accurate result found.

    With `points`, rows of (x, z) or (x, y, z), it binds the displacement that `at(points, side)` gives. The
    stress and the strain may be off by 100 times `tol`, up to 1%. It then binds the curves only with `x`.

    `model` goes to `Discretisation`, except that `mesh` may be a family: a list, or a function of the level.
    With your own `element`, `mesh` or `degree`, cells are halved and the estimate is the difference from
    the built-in model. A single mesh is used as it is, unless `tol` is given.
    """
    check_problem(problem)
    model = {key: value for key, value in model.items() if value is not None}
    as_it_is = tol is None and is_one_mesh(model.get("mesh"))
    tol = checked_tolerance(tol, default_tolerance(problem))
    along, side = _along(problem, x, points), checked_side(side)
    request = None if points is None else Request(problem.checked_soil_points(points), side, along.size > 0)
    again = partial(solve, problem, x=x, points=points, side=side)
    analysis = for_a_ladder(problem, is_own_model(model))

    def one_model(discretisation: Discretisation) -> Any:
        result = _solve_by(analysis, problem, discretisation, along, points)
        if request:
            result._request = request
        return result

    if is_own_model(model):
        built_in_tol = min(tol / 2, default_tolerance(problem))
        check_fits(problem, least_model(built_in_tol, {}), along)
        results = against_built_in(one_model, again, built_in_tol, along, tol, model)
        return climb(results, inf if as_it_is else tol, 0.75, progress)
    if analysis is not superposed:  # its models do not grow with the loads
        check_ladder_fits(problem, tol, along, model, solve_on)
    try:
        return climb(against_each_other(one_model, along, tol, model), tol, 3.0, progress)
    except AccuracyError as error:
        if isinstance(error.__cause__, TooLargeError):
            raise LimitError("problem", None, str(error), error.best) from None
        if error.best is None and tol < 1e-3:  # the first rungs failed, but lower ones may not
            with suppress(BiotfemError):
                error.best = again(100 * tol, **model)
        raise


def default_tolerance(problem: Problem) -> float:
    return 1e-3 if problem.needs_solid_model else 1e-5
