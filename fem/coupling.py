"""Tying the soil's surface to the beam."""

import numpy as np
from scipy import sparse

from .line_space import LineSpace, solve_mass
from .piecewise import overlap_matrix


def tie(beam: LineSpace, surface: LineSpace) -> sparse.csr_array:
    """The matrix that gives the surface's unknowns from the beam's: the L² (mortar) projection.

    If the surface can take the beam's shape exactly, each cell is fitted on its own, which gives the
    same matrix with no fill.
    """
    if surface.degree >= beam.degree and np.array_equal(beam.nodes, surface.nodes):
        return _fitted_by_cell(beam, surface)
    degree = max(beam.degree, surface.degree)
    coupling = (
        _padded(surface, degree).T @ overlap_matrix(surface.nodes, beam.nodes, degree) @ _padded(beam, degree)
    )
    return _without_dust(solve_mass(surface.mass(), coupling.toarray()))


def _fitted_by_cell(beam: LineSpace, surface: LineSpace) -> sparse.csr_array:
    terms, target = surface.degree + 1, _padded(beam, surface.degree)
    entries: dict[tuple[int, int], float] = {}
    for start in range(0, target.shape[0], terms):
        own, wanted = surface.series[start : start + terms], target[start : start + terms]
        rows, columns = np.unique(own.indices), np.unique(wanted.indices)
        block = _without_dust(np.linalg.solve(own[:, rows].toarray(), wanted[:, columns].toarray())).tocoo()
        entries.update(zip(zip(rows[block.row], columns[block.col], strict=True), block.data, strict=True))
    shape = (surface.series.shape[1], target.shape[1])
    return sparse.csr_array((list(entries.values()), tuple(np.transpose(list(entries)))), shape=shape)


def _padded(space: LineSpace, degree: int) -> sparse.csr_array:
    padding = sparse.kron(
        sparse.eye_array(len(space.nodes) - 1), sparse.eye_array(degree + 1, space.degree + 1)
    )
    return sparse.csr_array(padding @ space.series)


def _without_dust(matrix: np.ndarray) -> sparse.csr_array:
    return sparse.csr_array(np.where(np.abs(matrix) > 1e-14 * np.abs(matrix).max(axis=0), matrix, 0.0))
