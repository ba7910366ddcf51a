"""Graded mesh families, and mesh files."""

from .family import graded_grid
from .grading import Grading
from .grid import Grid
from .reading import read_mesh
from .writing import write_meshes

__all__ = ["Grading", "Grid", "graded_grid", "read_mesh", "write_meshes"]
