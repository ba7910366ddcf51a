"""Finite element models of the continuum, built on scikit-fem."""

from . import forms
from .buckling_result import FemBucklingResult
from .discretisation import Discretisation
from .elements import ElementBeam, ElementLobatto
from .fields import Fields
from .plugin import tie_to_surface
from .results import FemBeamResult, FemResult, FemSurfaceResult
from .solver import solve, solve_on

__all__ = [
    "Discretisation",
    "ElementBeam",
    "ElementLobatto",
    "FemBeamResult",
    "FemBucklingResult",
    "FemResult",
    "FemSurfaceResult",
    "Fields",
    "forms",
    "solve",
    "solve_on",
    "tie_to_surface",
]
