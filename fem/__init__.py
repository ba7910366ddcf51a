"""Finite element models of the continuum, built on scikit-fem."""

from .buckling_result import FemBucklingResult
from .discretisation import Discretisation
from .fields import Fields
from .results import FemBeamResult, FemResult, FemSurfaceResult
from .solver import solve, solve_on

__all__ = [
    "Discretisation",
    "FemBeamResult",
    "FemBucklingResult",
    "FemResult",
    "FemSurfaceResult",
    "Fields",
    "solve",
    "solve_on",
]
