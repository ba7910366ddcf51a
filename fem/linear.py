"""Direct solution, refined against an operator that is more accurate than its assembled matrix."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..problems import AccuracyError
from ..problems.points import Array
from .piecewise import Indices

LinearMap = Callable[[Array], Array]

_ILL_CONDITIONED = "the equations are too ill-conditioned to solve: the problem's lengths are too far apart"


def factorise(matrix: sparse.csr_array, order: Indices) -> LinearMap:
    """The inverse of a symmetric matrix, eliminating in the given order and without pivoting."""
    try:
        factors = splu(
            matrix[order][:, order].tocsc(), "NATURAL", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
        )
    except RuntimeError:
        raise AccuracyError(_ILL_CONDITIONED) from None
    restore = np.argsort(order)
    return lambda load: factors.solve(load[order])[restore]


def refined_increments(apply: LinearMap, inverse: LinearMap, load: Array) -> list[Array]:
    """Increments that add up to the solution of apply(u) = load.

    They are returned apart because later ones are lost in the round-off of the sum, yet they are what
    corrects the forces in stiff cells. So forces are to be found per increment, and then added.
    """
    increments, works, residual = [], [], load
    for _ in range(60):
        increments.append(inverse(residual))
        works.append(np.abs(increments[-1]) @ np.abs(residual))
        if works[-1] <= 1e-24 * works[0]:
            return increments
        if len(works) > 3 and not works[-1] < works[-4] / 2:
            break
        residual = residual - apply(increments[-1])
    # An assembled operator stalls at its own round-off, which is harmless while it is this small.
    if works[-1] <= 1e-16 * works[0]:
        return increments
    raise AccuracyError(_ILL_CONDITIONED)
