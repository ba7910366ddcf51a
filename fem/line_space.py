"""Finite element functions along a line: a beam's, one axis of a grid's, or a soil's at one depth."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import skfem
from numpy.polynomial import legendre
from scipy import sparse
from scipy.sparse.linalg import splu

from ..meshes import Grid
from ..problems.points import Array
from . import forms
from .elements import ElementLegendre, ElementLobatto
from .piecewise import Indices, Piecewise, gauss_points, locate, series_from_gauss_values


def line_basis(nodes: Array, element: skfem.Element, points: int) -> skfem.CellBasis:
    """A scikit-fem basis on these nodes, with this many Gauss points per cell."""
    where, weights = gauss_points(points)
    return skfem.CellBasis(Grid((nodes,)).mesh(), element, quadrature=(where[None], weights))


def legendre_mass(nodes: Array, degree: int, weight: Array | float = 1.0, power: int = 0) -> sparse.csr_array:
    """∫ weight · xᵖᵒʷᵉʳ PₘPₙ on each cell, with one `weight` per cell."""
    basis = line_basis(nodes, ElementLegendre(degree), degree + 2)
    factor = np.reshape(weight, (-1, 1)) * np.asarray(basis.global_coordinates()[0]) ** power
    matrix = sparse.coo_array(forms.mass.assemble(basis, weight=factor))
    scale = np.sqrt(np.abs(matrix.diagonal()))
    matrix.data[np.abs(matrix.data) < 1e-14 * scale[matrix.row] * scale[matrix.col]] = 0.0  # orthogonality
    matrix.eliminate_zeros()
    return matrix.tocsr()


@dataclass(frozen=True, eq=False)
class LineSpace:
    """`series` maps the unknowns to the Legendre coefficients of each cell in turn."""

    nodes: Array
    series: sparse.csr_array

    @classmethod
    def from_values(cls, nodes: Array, values: Array, unknowns: Indices, size: int) -> Self:
        """From `values[function, cell, Gauss point]`, which belong to `unknowns[function, cell]`."""
        series = series_from_gauss_values(values)
        series[np.abs(series) < 1e-13 * np.abs(series).max(axis=2, keepdims=True)] = 0.0
        function, cell, term = np.nonzero(series)
        rows, columns = cell * series.shape[2] + term, unknowns[function, cell]
        matrix = sparse.csr_array(
            (series[function, cell, term], (rows, columns)), shape=(series[0].size, size)
        )
        return cls(nodes, matrix)

    @classmethod
    def from_basis(cls, basis: skfem.CellBasis, derivative: int = 0) -> Self:
        """The functions of a `line_basis`, or their first or second derivatives."""
        fields = [(field, field.grad, field.hess)[derivative] for (field,) in basis.basis]
        values = np.reshape(fields, (basis.Nbfun, *basis.dx.shape))
        return cls.from_values(basis.mesh.p[0], values, basis.element_dofs, basis.N)

    @property
    def degree(self) -> int:
        return int(self.series.shape[0] // (len(self.nodes) - 1) - 1)

    def function(self, unknowns: Array) -> Piecewise:
        return Piecewise(self.nodes, (self.series @ unknowns).reshape(-1, self.degree + 1))

    def mass(self, weight: Array | float = 1.0, power: int = 0) -> sparse.csr_array:
        return self.series.T @ legendre_mass(self.nodes, self.degree, weight, power) @ self.series

    def density(self, forces: Array, power: int = 0) -> Piecewise:
        """The force per unit length (per unit area if `power` is 1) that does the work of `forces`."""
        return self.function(solve_mass(self.mass(power=power), forces))

    def coarsened(self, smallest: float) -> "LineSpace":
        """The subspace with no cell shorter than `smallest`."""
        kept = [self.nodes[0]]
        for node in self.nodes[1:-1]:
            if min(node - kept[-1], self.nodes[-1] - node) >= smallest:
                kept.append(node)
        nodes = np.append(kept, self.nodes[-1])
        return LineSpace.from_basis(line_basis(nodes, ElementLobatto(self.degree), self.degree + 1))

    def point_forces(self, positions: Array, magnitudes: Array) -> Array:
        """The load vector of concentrated forces."""
        cell, local = locate(self.nodes, positions)
        work = np.zeros((len(self.nodes) - 1, self.degree + 1))
        np.add.at(work, cell, magnitudes[:, None] * legendre.legvander(local, self.degree))
        return np.asarray(self.series.T @ work.ravel())

    def spread_forces(self, intensity: Piecewise, power: int = 0) -> Array:
        """The load vector of a piecewise polynomial, weighted by xᵖᵒʷᵉʳ."""
        projected = intensity.of_degree(self.degree + power).on(self.nodes)
        work = legendre_mass(self.nodes, projected.degree, power=power) @ projected.coefficients.ravel()
        return np.asarray(
            self.series.T @ work.reshape(-1, projected.degree + 1)[:, : self.degree + 1].ravel()
        )


def solve_mass(matrix: sparse.csr_array, right_side: Array) -> Array:
    """Solve with a mass matrix. Row pivoting would mix the equations of tiny and huge cells."""
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    return np.asarray(factors.solve(right_side))


def step_function(nodes: Array, steps: list[tuple[float, float, float]]) -> Piecewise:
    """The sum of (value, start, end) steps over the range of `nodes`, with breaks where needed."""
    edges = [edge for _, *ends in steps for edge in ends]
    breaks = np.union1d(nodes, np.clip(edges, nodes[0], nodes[-1]))
    values = np.zeros((len(breaks) - 1, 1))
    for value, start, end in steps:
        values[np.searchsorted(breaks, start) : np.searchsorted(breaks, end)] += value
    return Piecewise(breaks, values)
