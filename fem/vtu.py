"""Writing fields for ParaView and its like."""

import numpy as np

from ..problems.files import PathLike, replacing
from .fields import Fields

FORMAT_VERSION = 1

# Viewers and meshers expect the last axis to point up, where the depth z points down.
_PLANE_AXES = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
_TENSOR_ORDER = ([0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2])  # VTK's: xx, yy, zz, xy, yz, xz


def write_vtu(path: PathLike, fields: Fields) -> None:
    """Write `displacement`, `stress` and the vertical `pressure`, with y up and the surface at y = 0."""
    import meshio  # slow to import, and seldom needed

    turn = _PLANE_AXES
    data = {
        "displacement": fields.displacement @ turn.T,
        "stress": (turn @ fields.stress @ turn.T)[:, *_TENSOR_ORDER],
        "pressure": -fields.stress[:, 2, 2],
    }
    # meshio does not write a VTU file's field data, so the version goes with the cells.
    version = {"biotfem_format_version": [np.full(len(fields.cells), FORMAT_VERSION, dtype=np.uint8)]}
    mesh = meshio.Mesh(fields.points @ turn.T, [(fields.cell_type, fields.cells)], data, version)
    with replacing(path) as scratch:
        meshio.vtu.write(scratch, mesh)
