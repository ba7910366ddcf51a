"""The entry point: choose the classical solution that fits a problem."""

from typing import overload

from ..problems import (
    BeamProblem,
    BeamResult,
    InputError,
    Problem,
    SurfaceProblem,
    SurfaceResult,
)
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
    if isinstance(problem, SurfaceProblem):
        return AnalyticSurfaceResult(problem)
    if not isinstance(problem, BeamProblem):
        raise InputError("problem", problem, "give a problem, such as read_case(path).problem")
    return InfiniteBeamResult(problem)
