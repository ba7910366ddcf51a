"""A discretised soil: its space, its stiffness by either route, and the solution of systems on it."""

from dataclasses import dataclass
from math import inf
from typing import Protocol

import numpy as np
import skfem
from scipy import sparse

from ..meshes import Grid
from ..problems import InputError, UnsupportedError
from ..problems.points import Array
from .discretisation import Discretisation
from .dissection import dissection_order
from .elements import ElementLobatto
from .general_route import GeneralOperator
from .ground import MIXED_ABOVE, Ground
from .piecewise import Indices
from .soil_space import SoilSpace, Trace
from .tensor_route import TensorOperator

MAX_UNKNOWNS = 2_000_000
_TRIANGLES = (skfem.ElementTriP1, skfem.ElementTriP2, skfem.ElementTriP3, skfem.ElementTriP4)


class TooLargeError(InputError):
    """A model would exceed the limit on unknowns."""


class Operator(Protocol):
    """The stiffness of a `SoilSpace`."""

    @property
    def matrix(self) -> sparse.csr_array: ...

    def forces(self, unknowns: Array, above: float = inf) -> Array: ...


@dataclass(frozen=True)
class SoilModel:
    space: SoilSpace
    operator: Operator
    degree: int

    @classmethod
    def build(cls, ground: Ground, grid: Grid, discretisation: Discretisation) -> "SoilModel":
        degree, mixed = discretisation.degree, ground.largest_nu > MIXED_ABOVE
        if mixed and degree < 2:
            raise UnsupportedError(
                "degree", degree, f"ν above {MIXED_ABOVE} needs a mixed form; use 2 or more"
            )
        _check_size(grid, discretisation, mixed)
        pressure_element = _element(discretisation, degree - 1) if mixed else None
        space = SoilSpace(
            ground, grid.mesh(discretisation.cells), _element(discretisation, degree), pressure_element
        )
        if discretisation.route == "tensor":
            return cls(space, TensorOperator(space, grid), degree)
        return cls(space, GeneralOperator(space, 2 * degree + 2), degree)

    def trace(self, depth: float = 0.0) -> Trace:
        return self.space.trace(depth, self.degree)

    def free_unknowns(self, tied: Indices | None = None) -> sparse.csr_array:
        """The matrix that places the unknowns that are neither supported nor `tied` among them all."""
        free = np.ones(self.space.size, dtype=bool)
        free[self.space.supports()] = False
        if tied is not None:
            free[tied] = False
        return sparse.eye_array(self.space.size, format="csc")[:, free].tocsr()

    def elimination_order(self, placement: sparse.csr_array) -> Indices:
        """An order for unknowns from which `placement` gives the soil's."""
        space = self.space
        table = np.vstack([space.cell_unknowns(field) for field in range(space.dimension + 1)])
        function, cell = np.nonzero(table >= 0)
        shape = (space.mesh.nelements, space.size)
        incidence = sparse.csr_array((np.ones(len(cell)), (cell, table[function, cell])), shape=shape)
        is_pressure = abs(placement[space.displacement_count :]).sum(axis=0) > 0
        return dissection_order(space.mesh, (incidence @ abs(placement)).tocsc(), is_pressure)


def _element(discretisation: Discretisation, degree: int) -> skfem.Element:
    if discretisation.cells == "box":
        return ElementLobatto(degree, 2)
    if discretisation.degree > len(_TRIANGLES):
        raise UnsupportedError("degree", discretisation.degree, f"triangles go up to {len(_TRIANGLES)}")
    return _TRIANGLES[degree - 1]()


def _check_size(grid: Grid, discretisation: Discretisation, mixed: bool) -> None:
    degree = discretisation.degree
    unknowns = grid.cell_count * (2 * degree**2 + mixed * (degree - 1) ** 2)
    # Ordinary assembly holds every cell's full matrix, so its memory per unknown grows with the degree.
    limit = MAX_UNKNOWNS if discretisation.route == "tensor" else 4 * MAX_UNKNOWNS // (degree + 1) ** 2
    if unknowns > limit:
        remedy = f"the limit is {limit:,}; use a looser tolerance, a coarser mesh or fewer loads"
        raise TooLargeError("unknowns", unknowns, remedy)
