"""What is asked: validated descriptions, case files, the result interface and the errors."""

from .beam import Beam
from .beam_problem import BeamProblem
from .beam_result import BeamResult
from .buckling_problem import BucklingProblem
from .buckling_result import BucklingResult
from .case import Case, read_case
from .errors import AccuracyError, BiotfemError, InputError, UnsupportedError
from .foundations import Foundation, HalfSpace, LineStiffness, Pasternak, Wall, Winkler
from .loads import CircleLoad, Couple, DistributedLoad, LineLoad, PointLoad, StripLoad
from .results import Problem, Result
from .soil import Layer, Soil
from .surface_problem import SurfaceProblem
from .surface_result import SurfaceResult

__all__ = [
    "AccuracyError",
    "Beam",
    "BeamProblem",
    "BeamResult",
    "BiotfemError",
    "BucklingProblem",
    "BucklingResult",
    "Case",
    "CircleLoad",
    "Couple",
    "DistributedLoad",
    "Foundation",
    "HalfSpace",
    "InputError",
    "Layer",
    "LineLoad",
    "LineStiffness",
    "Pasternak",
    "PointLoad",
    "Problem",
    "Result",
    "Soil",
    "StripLoad",
    "SurfaceProblem",
    "SurfaceResult",
    "UnsupportedError",
    "Wall",
    "Winkler",
    "read_case",
]
