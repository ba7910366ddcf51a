"""Graded mesh families, and mesh files."""

from .family import graded_grid
from .grading import Grading
from .grid import Grid

__all__ = ["Grading", "Grid", "graded_grid"]
