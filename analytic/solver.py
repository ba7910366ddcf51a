"""The entry point: choose the classical solution that fits a problem."""

from typing import overload

from ..problems import (
    BeamProblem,
    BeamResult,
    Problem,
    SurfaceProblem,
    SurfaceResult,
)
from ..problems.results import check_problem
from .infinite_beam import InfiniteBeamResult
from .surface import AnalyticSurfaceResult


@overload
def solve(problem: BeamProblem) -> BeamResult: ...
@overload
def solve(problem: SurfaceProblem) -> SurfaceResult: ...
def solve(problem: Problem) -> BeamResult | SurfaceResult:
    """Solve by Fourier integrals, to 1e-10 of each quantity's peak.

    Integrals are set up when a quantity is first asked for, which raises `AccuracyError` if they
    cannot reach that accuracy.
    """
    check_problem(problem)
    if isinstance(problem, SurfaceProblem):
        return AnalyticSurfaceResult(problem)
    return InfiniteBeamResult(problem)
