"""A discretised soil: its space, its stiffness by either route, and the solution of systems on it."""

from dataclasses import dataclass

import numpy as np
import skfem
from scipy import sparse

from ..meshes import Grid
from ..problems import UnsupportedError
from .discretisation import Discretisation
from .dissection import dissection_order
from .elements import ElementLobatto
from .general_route import GeneralOperator
from .ground import Ground
from .line_space import selection
from .linear import LinearMap, Operator, factorise
from .piecewise import Indices
from .size import check_size
from .soil_space import SoilSpace, Trace
from .tensor_route import TensorOperator

_SIMPLICES = {
    2: (skfem.ElementTriP1, skfem.ElementTriP2, skfem.ElementTriP3, skfem.ElementTriP4),
    3: (skfem.ElementTetP1, skfem.ElementTetP2),
}


@dataclass(frozen=True)
class SoilModel:
    space: SoilSpace
    operator: Operator
    degree: int

    @classmethod
    def build(cls, ground: Ground, grid: Grid, discretisation: Discretisation) -> "SoilModel":
        degree, dimension, mixed = discretisation.degree, len(grid.axes), ground.needs_pressure
        check_size(grid, discretisation, dimension, mixed)
        element = _element(discretisation.cells, degree, dimension)
        pressure_element = _element(discretisation.cells, degree - 1, dimension) if mixed else None
        space = SoilSpace(ground, grid.mesh(discretisation.cells), element, pressure_element)
        if discretisation.route == "tensor":
            return cls(space, TensorOperator(space, grid), degree)
        return cls(space, GeneralOperator(space, 2 * degree + (2 if dimension == 2 else 0)), degree)

    def trace(self, depth: float = 0.0) -> Trace:
        return self.space.trace(depth, self.degree)

    def free_unknowns(self, tied: Indices | None = None) -> sparse.csr_array:
        """The matrix that places the unknowns that are neither supported nor `tied` among them all."""
        free = np.ones(self.space.size, dtype=bool)
        free[self.space.supports()] = False
        if tied is not None:
            free[tied] = False
        return selection(self.space.size, free)

    def invert(self, matrix: sparse.csr_array, placement: sparse.csr_array) -> LinearMap:
        """The inverse of a matrix whose unknowns give the soil's through `placement`."""
        space = self.space
        table = np.vstack([space.cell_unknowns(field) for field in range(space.dimension + 1)])
        function, cell = np.nonzero(table >= 0)
        shape = (space.mesh.nelements, space.size)
        incidence = sparse.csr_array((np.ones(len(cell)), (cell, table[function, cell])), shape=shape)
        is_pressure = abs(placement[space.displacement_count :]).sum(axis=0) > 0
        return factorise(
            matrix, dissection_order(space.mesh, (incidence @ abs(placement)).tocsc(), is_pressure)
        )


def _element(cells: str, degree: int, dimension: int) -> skfem.Element:
    if cells == "box":
        return ElementLobatto(degree, dimension)
    if degree > len(_SIMPLICES[dimension]):
        raise UnsupportedError("degree", degree, f"these cells go up to degree {len(_SIMPLICES[dimension])}")
    return _SIMPLICES[dimension][degree - 1]()
