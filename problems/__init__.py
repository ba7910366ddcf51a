"""What is asked: validated descriptions, case files, the result interface and the errors."""

from .beam import Beam
from .beam_problem import BeamProblem
from .case import Case, read_case
from .errors import AccuracyError, BiotfemError, InputError, UnsupportedError
from .foundations import Wall
from .loads import CircleLoad, Couple, DistributedLoad, LineLoad, PointLoad, StripLoad
from .results import BeamResult, Problem, Result, SurfaceResult
from .soil import Layer, Soil
from .surface_problem import SurfaceProblem

__all__ = [
    "AccuracyError",
    "Beam",
    "BeamProblem",
    "BeamResult",
    "BiotfemError",
    "Case",
    "CircleLoad",
    "Couple",
    "DistributedLoad",
    "InputError",
    "Layer",
    "LineLoad",
    "PointLoad",
    "Problem",
    "Result",
    "Soil",
    "StripLoad",
    "SurfaceProblem",
    "SurfaceResult",
    "UnsupportedError",
    "Wall",
    "read_case",
]
