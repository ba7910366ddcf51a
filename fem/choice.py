"""Which analysis solves a problem, and which result holds its answer."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..problems import (
    BeamProblem,
    BucklingProblem,
    Problem,
    SurfaceProblem,
)
from ..problems.coverage import family_of
from ..problems.points import Array
from .analyses.bending import solve_bending
from .analyses.scattered import solve_scattered
from .analyses.stability import stability_of
from .analyses.superposed import can_superpose, solve_superposed
from .analyses.surface import solve_surface
from .contact.lift_off import ContactSearch
from .discretisation import Discretisation
from .plates.analysis import solve_plate
from .results.buckling import FemBucklingResult
from .results.inspection import Model
from .results.loaded import FemBeamResult, FemSurfaceResult

Analysis = Callable[[Any, Discretisation, Array, Array | None], Model]


def _surface(
    problem: SurfaceProblem, discretisation: Discretisation, x: Array, points: Array | None
) -> Model:
    analysis = solve_scattered if problem.is_scattered else solve_surface
    return FemSurfaceResult(problem, discretisation, analysis(problem, discretisation, x, points))


def _bending(problem: BeamProblem, discretisation: Discretisation, x: Array, points: Array | None) -> Model:
    solution = solve_bending(problem, discretisation, x, stability=_stability(problem), points=points)
    return FemBeamResult(problem, discretisation, solution)


def superposed(problem: BeamProblem, discretisation: Discretisation, x: Array, points: Array | None) -> Model:
    solution = solve_superposed(problem, discretisation, x, _stability(problem), points)
    return FemBeamResult(problem, discretisation, solution)


def _stability(problem: BeamProblem) -> float:
    return stability_of(problem.beam, problem.foundation) if problem.beam.axial_force > 0 else 1.0


def _lift_off(
    problem: BeamProblem,
    discretisation: Discretisation,
    x: Array,
    points: Array | None,
    search: ContactSearch | None = None,
) -> Model:
    solution = (search or ContactSearch(problem)).solve(discretisation, x, points)
    return FemBeamResult(problem, discretisation, solution)


def _buckling(
    problem: BucklingProblem, discretisation: Discretisation, x: Array, points: Array | None
) -> Model:
    return FemBucklingResult(problem, discretisation)


_ANALYSES: dict[str, Analysis] = {
    "surface": _surface,
    "plate": solve_plate,
    "lift-off": _lift_off,
    "buckling": _buckling,
    "beam": _bending,
}


def analysis_of(problem: Problem) -> Analysis:
    """For one model, with all the loads on its mesh."""
    return _ANALYSES[family_of(problem, "fem")]


def for_a_ladder(problem: Any, is_own: bool) -> Analysis:
    """Rungs hand on their contact zones, and built-in ones need not have all the loads on one mesh."""
    if (analysis := analysis_of(problem)) is _lift_off:
        return partial(_lift_off, search=ContactSearch(problem))
    return superposed if analysis is _bending and can_superpose(problem) and not is_own else analysis
