"""Finite element results: the shared interface, with the mesh, the fields and the error estimate."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from numpy.typing import ArrayLike

from ..problems import BeamProblem, BeamResult, InputError, Result, SurfaceProblem, SurfaceResult
from ..problems.files import PathLike
from ..problems.points import Array
from ..problems.results import P
from .discretisation import Discretisation
from .fields import Fields, sample_fields
from .piecewise import locate
from .solution import Solution
from .vtu import write_vtu


class FemResult(Result[P]):
    """The answer of one finite element model.

    `error_estimate` gives, per quantity, the error relative to its largest magnitude. It is empty
    after `solve_on`, which has nothing to compare with.
    """

    method = "fem"

    def __init__(self, problem: P, discretisation: Discretisation, solution: Solution) -> None:
        super().__init__(problem)
        self.discretisation, self._solution = discretisation, solution
        self.error_estimate: dict[str, float] = {}
        self._guard: Callable[[str, Array, Array], None] | None = None

    @property
    def dofs(self) -> int:
        """The number of unknowns solved for."""
        return self._solution.dofs

    @property
    def mesh(self) -> skfem.Mesh:
        """The soil's mesh, in x (or the radius) and the depth z."""
        return self._solution.space.mesh

    @cached_property
    def basis(self) -> skfem.CellBasis:
        """The scikit-fem basis of each row of `displacement`."""
        return skfem.CellBasis(
            self.mesh, self._solution.space.element, intorder=2 * self.discretisation.degree
        )

    @property
    def displacement(self) -> Array:
        """The soil's displacement, one row of coefficients in `basis` for each axis of `mesh`."""
        space = self._solution.space
        return self._solution.unknowns[: space.displacement_count].reshape(-1, space.dimension).T

    @property
    def domain_size(self) -> float:
        """The distance from the middle of the mesh, or from the axis, to where it is cut off."""
        nodes = self._solution.nodes
        return float(np.ptp(nodes) / (2 if self._axis is None else 1))

    def mesh_size(self, x: ArrayLike) -> float:
        """The length along x of the longest cell that holds any of these points."""
        nodes = self._solution.nodes
        cells = locate(nodes, self._mesh_coordinate(self.problem.checked_points(x).ravel()))[0]
        return float(np.diff(nodes)[cells].max())

    def fields(self, halvings: int = 2) -> Fields:
        """The soil's displacement and stress, sampled on each element halved this many times."""
        if halvings not in range(6):
            raise InputError("halvings", halvings, "use a whole number from 0 to 5")
        fields = sample_fields(self._solution.space, self._solution.unknowns, halvings)
        return replace(fields, points=fields.points + np.array([self._axis or 0.0, 0.0, 0.0]))

    def write_vtu(self, path: PathLike) -> None:
        """Write the soil's fields to a VTU file."""
        write_vtu(path, self.fields())

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {"dofs": self.dofs, "error_estimate": self.error_estimate}

    @property
    def _axis(self) -> float | None:
        return self.problem.axis if isinstance(self.problem, SurfaceProblem) else None

    def _mesh_coordinate(self, x: Array) -> Array:
        return x if self._axis is None else np.abs(x - self._axis)

    def _compute(self, quantity: str, x: Array) -> Array:
        coordinates = self._mesh_coordinate(x)
        values = self._curve(quantity, coordinates)
        if self._guard:
            self._guard(quantity, coordinates, values)
        return values

    def _curve(self, quantity: str, coordinates: Array) -> Array:
        """A quantity at the mesh's own coordinates."""
        nodes, curve = self._solution.nodes, self._solution.curves[quantity]
        relative = quantity == "deflection" and getattr(self.problem, "has_relative_deflection", False)
        wanted = np.append(coordinates, 0.0) if relative else coordinates
        outside = wanted[(wanted < nodes[0]) | (wanted > nodes[-1])]
        if outside.size:
            remedy = "this is beyond the mesh; pass the points as `x` when solving, or use a larger domain"
            raise InputError("x", float(outside[0]) + (self._axis or 0.0), remedy)
        values = curve(wanted)
        return values[:-1] - values[-1] if relative else values


class FemBeamResult(FemResult[BeamProblem], BeamResult):
    """A beam's response by finite elements."""


class FemSurfaceResult(FemResult[SurfaceProblem], SurfaceResult):
    """The soil's response to surface loads, by finite elements."""
