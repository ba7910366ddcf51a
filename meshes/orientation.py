"""The order of a cell's corners, as mesh files have it."""

import numpy as np

from ..problems.points import Array

_HEXAHEDRON_FROM_SKFEM = [0, 3, 6, 2, 1, 5, 7, 4]
# The corners that span the first corner's edges, and the reordering that turns a cell inside out.
_EDGES_AND_FLIP = {
    "triangle": ([1, 2], [0, 2, 1]),
    "quad": ([1, 3], [0, 3, 2, 1]),
    "tetra": ([1, 2, 3], [0, 2, 1, 3]),
    "hexahedron": ([1, 3, 4], [0, 3, 2, 1, 4, 7, 6, 5]),
}


def standard_cells(points: Array, cell_type: str, cells: np.ndarray) -> np.ndarray:
    """scikit-fem's cells, one a row, in the corner order of VTK and gmsh and with positive volume."""
    if cell_type == "hexahedron":
        cells = cells[:, _HEXAHEDRON_FROM_SKFEM]
    edges, flip = _EDGES_AND_FLIP[cell_type]
    spans = (points[cells[:, edges]] - points[cells[:, :1]])[..., : len(edges)]
    return np.where(np.linalg.det(spans)[:, None] < 0, cells[:, flip], cells)
