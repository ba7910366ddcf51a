"""The solid model in plain scikit-fem: Hex2, assembled in full and factorised by `splu`."""

import numpy as np
import skfem
from beam_tie import TiedBeam, lame_constants
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem.models.elasticity import linear_elasticity
from solid_model import Answer


def solve_with_skfem(problem, grid):
    mesh, beam = skfem.MeshHex.init_tensor(*grid.axes), TiedBeam(problem, grid.beam)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementHex2()), intorder=4)
    soil = linear_elasticity(*lame_constants(problem.foundation.soil)).assemble(basis)

    component, (x, y, z) = np.arange(basis.N) % 3, basis.doflocs
    held = np.isclose(z, grid.axes[2][-1])
    for axis, at in enumerate((x, y)):  # rollers on the four sides
        held |= (component == axis) & np.isclose(at[:, None], grid.axes[axis][[0, -1]]).any(axis=1)
    tied = (component == 2) & np.isclose(z, 0) & (y < problem.beam.width / 2 + 1e-9)
    identity = sparse.eye_array(basis.N, format="csc")
    lift = identity[:, tied] @ sparse.csr_array(beam.tie[beam.station_at(x[tied])])
    to_soil = sparse.hstack([identity[:, ~held & ~tied], lift], format="csr")

    count = to_soil.shape[1] - len(beam.load)
    matrix = to_soil.T @ soil @ to_soil + sparse.block_diag([sparse.csr_array((count, count)), beam.matrix])
    solution = splu(sparse.csc_array(matrix)).solve(np.r_[np.zeros(count), beam.load])
    return Answer(beam.deflections(solution), len(solution))
