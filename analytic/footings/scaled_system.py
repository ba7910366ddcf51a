"""Dense linear equations whose unknowns have different units."""

import numpy as np
from scipy import linalg

from ...problems import AccuracyError
from ...problems.points import Array


class ScaledSystem:
    """With the unknowns' typical `sizes`, pivoting does not depend on units. `matrix` is consumed."""

    def __init__(self, matrix: Array, sizes: Array) -> None:
        matrix *= sizes
        self._rows, self._columns = 1 / np.abs(matrix).max(axis=1, keepdims=True), sizes[:, None]
        matrix *= self._rows
        triangles, pivots, zero_pivot = linalg.lapack.dgetrf(matrix)
        if zero_pivot:
            raise AccuracyError("a part of the beam has lost all support but any tension; use the method fem")
        self._matrix, self._factors = matrix, (triangles, pivots)

    def solve(self, right_sides: Array) -> Array:
        """Refined once, as elimination along a chain of pieces loses digits that the shortest ones need."""
        first = self.solve_roughly(right_sides)
        return first + self.solve_roughly(right_sides - self._matrix @ (first / self._columns) / self._rows)

    def solve_roughly(self, right_sides: Array) -> Array:
        scaled = linalg.lu_solve(self._factors, self._rows * right_sides, check_finite=False)
        return np.asarray(self._columns * scaled)
