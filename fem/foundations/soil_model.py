"""A discretised soil: its space, its stiffness by either route, and the solution of systems on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf

import numpy as np
import skfem
from scipy import sparse

from ...meshes import Grid
from ...problems import InputError, UnsupportedError
from ...problems.points import Array, Indices
from ..discretisation import Discretisation
from ..elements import ElementLobatto
from ..linear.direct import (
    LinearMap,
    Operator,
    factorise,
    factorise_with_pivoting,
    refined_increments,
    with_solver,
)
from ..linear.dissection import dissection_order
from ..lines.space import selection
from ..soil.assembly import GeneralOperator
from ..soil.body import SoilBody
from ..soil.ground import Ground
from ..soil.material import MIXED_ABOVE
from ..soil.space import SoilSpace, Trace
from ..tensor.grid_reading import GridReader
from ..tensor.kronecker import KroneckerForm
from ..tensor.plane_operator import TensorOperator, grid_numbering
from ..user_elements import Elements, usable_on, user_elements
from .size import check_can_mix, check_size

_SIMPLICES = {
    2: (skfem.ElementTriP1, skfem.ElementTriP2, skfem.ElementTriP3, skfem.ElementTriP4),
    3: (skfem.ElementTetP1, skfem.ElementTetP2),
}


@dataclass(frozen=True)
class SoilModel:
    space: SoilSpace
    operator: Operator
    degree: int
    own_inverse: Callable[[sparse.csr_array], LinearMap] | None = None
    grid: Grid | None = None  # if both the cells and the elements are the built-in ones

    @classmethod
    def build(cls, ground: Ground, grid: Grid, discretisation: Discretisation) -> "SoilModel":
        """On the discretisation's own fitted mesh if it has one, or else on the grid."""
        dimension, mesh = 3 if ground.geometry == "solid" else 2, discretisation.mesh
        elements = _elements(discretisation, ground, dimension)
        check_size(grid, discretisation, dimension, elements.pressure is not None)
        if mesh is None:
            mesh = grid.mesh(discretisation.cells)
        if elements.displacement.refdom is not mesh.refdom:
            raise InputError(
                "element", discretisation.element, f"the mesh's cells are {mesh.refdom.name.lower()}"
            )
        if dimension == 3 and mesh.p[1].min() < 0:  # both sides of the centre line
            ground = replace(ground, thickness=1.0)
        # A user's pair is used in every layer, since it is what they want to try.
        scalars = [part and usable_on(mesh, part) for part in elements[:2]]
        mixed_above = MIXED_ABOVE if discretisation.element is None else -inf
        space = SoilSpace(ground, mesh, scalars[0], scalars[1], mixed_above)
        if discretisation.route == "tensor":
            return cls(space, TensorOperator(space, grid), elements.degree, grid=grid)
        operator = GeneralOperator(space, 2 * elements.inner_degree + (2 if dimension == 2 else 0))
        has_own_pair = discretisation.element is not None and elements.pressure is not None
        inverse = factorise_with_pivoting if has_own_pair else None
        is_built_in = discretisation.cells == "box" and discretisation.element is discretisation.mesh is None
        return cls(
            space,
            operator,
            elements.degree,
            partial(with_solver, discretisation.solver) if discretisation.solver else inverse,
            grid if is_built_in else None,
        )

    def body(self, unknowns: Array) -> SoilBody:
        """The soil in this state."""
        space, grid, degree = self.space, self.grid, self.degree  # the operator and its factors can go

        def on_grid() -> GridReader:
            assert grid
            form = KroneckerForm(space.ground, grid, degree)
            return GridReader(
                form, [unknowns[grid_numbering(form, space, n)] for n in range(len(form.spaces))]
            )

        return SoilBody(space.ground, lambda: (space, unknowns), on_grid if grid else None)

    def respond(self, load: Array) -> tuple[list[Array], int]:
        """States that add up to the one under these nodal forces, and the number of unknowns solved for."""
        free = self.free_unknowns()
        placement = self.operator.basis @ free
        inverse = self.invert(free.T.tocsr() @ self.operator.matrix @ free, placement)
        increments = refined_increments(
            lambda unknowns: placement.T @ self.operator.forces(placement @ unknowns),
            inverse,
            placement.T @ load,
        )
        return [placement @ increment for increment in increments], free.shape[1]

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
        if self.own_inverse:
            return self.own_inverse(matrix)
        space = self.space
        table = np.vstack([space.cell_unknowns(field) for field in range(space.dimension + 1)])
        function, cell = np.nonzero(table >= 0)
        shape = (space.mesh.nelements, space.size)
        incidence = sparse.csr_array((np.ones(len(cell)), (cell, table[function, cell])), shape=shape)
        is_pressure = abs(placement[space.displacement_count :]).sum(axis=0) > 0
        is_tied = abs(placement).T @ (np.diff(sparse.csr_array(placement).indptr) > 1) > 0
        touched = (incidence @ abs(placement)).tocsc()
        return factorise(matrix, dissection_order(matrix, space.mesh, touched, is_pressure, is_tied))


def _elements(discretisation: Discretisation, ground: Ground, dimension: int) -> Elements:
    if discretisation.element is not None:
        elements = user_elements(discretisation.element)
        if elements.pressure is None and any(stratum.is_incompressible for stratum in ground.profile.strata):
            raise UnsupportedError(
                "element", discretisation.element, "ν = 0.5 needs a (displacement, pressure) pair"
            )
        return elements
    degree, mesh = discretisation.degree, discretisation.mesh
    family: Sequence[Callable[[], skfem.Element]] = [
        partial(ElementLobatto, n + 1, dimension) for n in range(degree)
    ]
    if discretisation.cells == "simplex" if mesh is None else mesh.refdom.nnodes == dimension + 1:
        family = _SIMPLICES[dimension]
    elif mesh is not None and dimension == 3:  # its hexahedra may be turned any way
        family = (skfem.ElementHex1, skfem.ElementHex2)
    if degree > len(family):
        raise UnsupportedError("degree", degree, f"these cells go up to degree {len(family)}")
    check_can_mix(degree, ground.needs_pressure)
    return Elements(family[degree - 1](), family[degree - 2]() if ground.needs_pressure else None, degree)
