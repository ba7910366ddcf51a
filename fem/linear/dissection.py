"""A nested-dissection order for the unknowns of a mesh."""

import numpy as np
import skfem
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...problems.points import Indices


def dissection_order(
    matrix: sparse.csr_array,
    mesh: skfem.Mesh,
    incidence: sparse.csc_array,
    goes_last: np.ndarray,
    keeps_turn: np.ndarray,
) -> Indices:
    """Order a matrix's unknowns so that each cut of the mesh comes after the two parts that it separates.

    `incidence[cell, unknown]` says which cells an unknown touches. Within a cut, those marked
    `goes_last` follow the others: a pressure then finds a pivot without any search or penalty. For the
    same reason a multiplier, and what it ties, is marked `keeps_turn`.
    """
    paths = _bisection_paths(mesh)[incidence.indices]
    touches = np.diff(incidence.indptr) > 0
    starts = incidence.indptr[:-1][touches]
    lowest, highest, group, rank = np.zeros((4, len(touches)), dtype=np.int64)
    lowest[touches], highest[touches] = np.minimum.reduceat(paths, starts), np.maximum.reduceat(paths, starts)
    height = np.frexp(lowest ^ highest)[1].astype(np.int64)  # of the cut, in the tree of bisections
    # Within a cell, bubbles of unlike parity do not couple, and those of the highest degree couple least.
    inner = np.flatnonzero(touches & (height == 0) & ~keeps_turn)
    count, labels = connected_components(matrix[inner][:, inner], directed=False)
    group[inner], rank[inner] = labels - count, -inner
    return np.lexsort((rank, group, goes_last, height, highest | ((1 << height) - 1)))


def _bisection_paths(mesh: skfem.Mesh) -> Indices:
    """For each cell, the bits of its path through repeated halvings of the longest row of cells."""
    corners = mesh.p[:, mesh.t].min(axis=1)
    ranks = [np.unique(coordinates, return_inverse=True)[1] for coordinates in corners]
    bits = [min(int(rank.max()).bit_length(), 52 // len(ranks)) for rank in ranks]
    spread = [
        (rank.astype(np.int64) << count) // (rank.max() + 1) for rank, count in zip(ranks, bits, strict=True)
    ]
    paths = np.zeros(mesh.nelements, dtype=np.int64)
    for bit in reversed(range(max(bits))):
        for position, count in zip(spread, bits, strict=True):
            if bit < count:
                paths = paths << 1 | position >> bit & 1
    return paths
